"""Corrections to the prior, learned from this campaign's latest reports."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

WINDOW = 200
"""Reports that are learned from. A restart need not work out the features of earlier ones."""
_FADING = 0.993
_SHAPE = 0.8
_NEWTON_STEPS = 3


class Correction:
    """A negative binomial regression, with the prior as its offset and weights held near zero.

    It is fitted afresh from the window, never from the last fit, so that it depends on the
    latest reports alone.
    """

    def __init__(self, spread: Floats) -> None:
        self._precision = np.diag(1 / spread**2)
        self._rows = np.zeros((WINDOW, len(spread)))
        self._offsets = np.zeros(WINDOW)
        self._counts = np.zeros(WINDOW)
        self._times = np.full(WINDOW, -np.inf)
        self._seen = 0
        self._weights: Floats | None = None

    def advance(self) -> None:
        """Count a report, and forget the one that leaves the window."""
        self._seen += 1
        self._times[self._seen % WINDOW] = -np.inf
        self._weights = None

    def record(self, row: Floats, offset: float, count: int) -> None:
        """The latest report brought `count`, where the prior expected `exp(offset)`."""
        place = self._seen % WINDOW
        self._rows[place], self._offsets[place], self._counts[place] = row, offset, count
        self._times[place] = self._seen

    @property
    def weights(self) -> Floats:
        if self._weights is None:
            self._weights = self._fit()
        return self._weights

    def _fit(self) -> Floats:
        used = self._times >= 0
        rows, offsets, counts = self._rows[used], self._offsets[used], self._counts[used]
        fading = _FADING ** (self._seen - self._times[used]) * _SHAPE
        weights = np.zeros(len(self._precision))
        for _ in range(_NEWTON_STEPS):
            mean = np.exp(np.clip(offsets + rows @ weights, -10, 15))
            slope = fading * (counts - mean) / (mean + _SHAPE)
            # The larger of the expected and the observed curvature: a step never overshoots.
            curve = fading * mean * (np.maximum(counts, mean) + _SHAPE) / (mean + _SHAPE) ** 2
            weights += np.linalg.solve(
                (rows.T * curve) @ rows + self._precision, slope @ rows - self._precision @ weights
            )
        return weights
