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

# How pandas, NumPy and spreadsheets save whole numbers: 1200.0, 1.2e+03 and 1,200.
_DECIMAL = re.compile(r"[0-9]+\.0+|[0-9](\.[0-9]+)?[eE]\+[01][0-9]")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([, ][0-9]{3})+")


def plain_name(name: str) -> str:
    """One spelling for a name that programs save in several ways."""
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
