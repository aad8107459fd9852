"""Array helpers for state that grows with the network."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Scalar = TypeVar("Scalar", bound=np.generic)


def with_room(array: NDArray[Scalar], size: int, fill: float = 0) -> NDArray[Scalar]:
    """`array`, or a longer copy that has at least `size` rows. Growth is amortised."""
    if size <= len(array):
        return array
    longer = np.full((max(size, len(array) * 3 // 2, 64), *array.shape[1:]), fill, array.dtype)
    longer[: len(array)] = array
    return longer


def spans(starts: NDArray[np.integer], lengths: NDArray[np.integer]) -> NDArray[np.int64]:
    """The ranges `start, ..., start + length - 1`, one after another."""
    wide = lengths.astype(np.int64, copy=False)  # Mixing widths is slower than widening once.
    offsets: NDArray[np.int64] = (starts - np.add.accumulate(wide) + wide).repeat(wide)
    return offsets + np.arange(len(offsets))
