"""The names of nodes."""

import re
import unicodedata
from typing import Any

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import Nodes

# As pandas and NumPy save whole numbers: 12.0 and 1.200000000000000000e+01.
_DECIMAL = re.compile(r"([0-9]+)\.0+")
_SCIENTIFIC = re.compile(r"[0-9]\.[0-9]{15,20}e\+(0[0-9]|1[0-4])")
_INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")


def plain_name(name: str) -> str:
    """One spelling for a name that programs save in several ways."""
    if name.isdigit():
        return name
    if whole := _DECIMAL.fullmatch(name):
        return whole[1]
    if _SCIENTIFIC.fullmatch(name) and float(name).is_integer():
        return str(int(float(name)))
    return unicodedata.normalize("NFC", name)


def in_order(names: list[str]) -> tuple[NDArray[Any], Nodes]:
    """The distinct names sorted, and each name's place among them.

    Numbering nodes this way makes results independent of the order of a file's lines.
    """
    if all(map(_INTEGER.fullmatch, names)):
        values: NDArray[Any] = np.fromiter(map(int, names), np.int64, len(names))
    else:
        values = np.array(names, np.dtypes.StringDType())
    ordered, places = np.unique(values, return_inverse=True)
    return ordered, places.astype(np.int32)
