"""The names of nodes."""

import re
import unicodedata
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

INTEGER = r"0|[1-9][0-9]{0,17}+"
"""A name that can be kept as a number and spelt again just as it was."""
ROUNDED = re.compile(r"[0-9]([.,][0-9]{1,9})?E\+1[1-9]")
"""A long number whose last digits a spreadsheet has thrown away."""
POINTED = re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+")
"""1.200 may be 1200, and then 1.000 is not 1."""
MISSING = frozenset(
    {"NA", "N/A", "n/a", "<NA>", "#N/A", "NaN", "nan", "NULL", "null", "None", "none", "\\N"}
    | {"-", "--", ".", "?", "\u2013", "\u2014"}
)
"""How programs and people mark an empty cell."""

_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")
_TIME = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2})([T ].*)?"
    r"|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?"
)
_NOBODY = re.compile(
    r"0+(\.0+)?|-\d+(\.0+)?|9{2,6}(\.0+)?|n\.?/?a\.?|nan|null|nil|none|nobody|no one|unknown|"
    r"missing|\(?(self|root|blank|none)\)?|\(?seed[ _-]?\d*\)?|no|nothing|no answer|"
    r"refused|declined|not applicable|do(n.?t| not) know|keiner?|niemand|nadie|"
    r"ningun[oa]|ningu[eé]m|personne|aucune?|nessuno",
    re.IGNORECASE,
)
# How pandas, NumPy and spreadsheets save whole numbers: 1200.0, 1.2e+03 and 1,200.
_DECIMAL = re.compile(r"[0-9]+\.0+|[0-9](\.[0-9]+)?[eE]\+[01][0-9]")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([, ][0-9]{3})+")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_time(cell: str) -> bool:
    return _TIME.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    return not cell or cell in MISSING


def is_nobody(cell: str) -> bool:
    """Whether it may be what a survey puts for no friend, or for no recruiter."""
    return is_missing(cell) or _NOBODY.fullmatch(cell) is not None


def names_in(cell: str, separator: str) -> list[str]:
    """The names in a cell such as `Ann; Bob` or `['Ann', 'Bob']`."""
    if cell[:1] + cell[-1:] in ("[]", "{}"):
        cell = cell[1:-1]
    return [name.strip().strip("'\"") for name in cell.split(separator)]


def plain_name(name: str) -> str:
    """One spelling for a name that programs save in several ways."""
    if name.isascii() and name.isalnum():
        return name
    name = unicodedata.normalize("NFKC", name).strip().replace("\u2019", "'")
    if name.isdigit() or ROUNDED.fullmatch(name):
        return name
    if _GROUPED.fullmatch(name):
        return re.sub("[, ]", "", name)
    if _DECIMAL.fullmatch(name) and (number := Decimal(name)) == number.to_integral_value():
        return f"{number.to_integral_value():f}"
    return name


def in_order(names: list[str]) -> tuple[NDArray[Any], NDArray[np.int32]]:
    """The distinct names sorted, and each name's place among them.

    Numbering nodes this way makes results independent of the order of a file's lines.
    """
    if all(map(re.compile(INTEGER).fullmatch, names)):
        values: NDArray[Any] = np.fromiter(map(int, names), np.int64, len(names))
    else:
        values = np.array(names, np.dtypes.StringDType())
    ordered, places = np.unique(values, return_inverse=True)
    return ordered, places.astype(np.int32)
