"""Corrections to the prior, learned from this campaign's latest reports."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dposv

from onehop.recommender.changes import NOBODY

Floats = NDArray[np.float64]

WINDOW = 200
"""Reports that are learned from. A restart need not work out the features of earlier ones."""
_SHAPE = 0.8
"""Of the negative binomial: yields are far more spread than Poisson counts."""
# Twice over, so that a slice lines up with the ring of reports wherever it has got to.
_AGES: Floats = np.tile(np.arange(WINDOW - 1.0, -1, -1), 2)
_FADING = 0.993**_AGES * _SHAPE
_LEVEL_HELD_BY = 6.0
"""The prior's level counts for as much as this many reports."""


class Correction:
    """A negative binomial regression, with the prior as its offset and weights held near zero.

    It is fitted afresh from the window, never from the last fit, so that it depends on the
    latest reports alone.
    """

    def __init__(self, spread: Floats) -> None:
        """`spread` is the standard deviation of each weight before any report."""
        self._precision = np.diag(1 / np.append(_LEVEL_HELD_BY**-0.5, spread) ** 2)
        self._rows = np.ones((len(spread) + 1, WINDOW))
        self._expected = np.zeros(WINDOW)
        self._counts = np.zeros(WINDOW)
        self._recruits = np.full(WINDOW, NOBODY)
        self._place = 0
        self._weights: Floats | None = None

    def advance(self, recruit: int = NOBODY) -> None:
        """Count a first report, and forget the one that leaves the window."""
        self._place = (self._place + 1) % WINDOW
        self._recruits[self._place] = recruit
        self._clear(self._place)

    def forget(self, recruit: int) -> None:
        self._clear(self._recruits == recruit)

    def _clear(self, places: int | NDArray[np.bool_]) -> None:
        self._rows[1:, places] = self._expected[places] = self._counts[places] = 0
        self._weights = None

    def record(self, column: NDArray[np.floating], log_expected: float, count: int) -> None:
        """The latest report brought `count`, where the prior expected `exp(log_expected)`."""
        self._rows[1:, self._place] = column
        self._expected[self._place], self._counts[self._place] = math.exp(log_expected), count

    def of(self, table: NDArray[np.floating]) -> Floats:
        """What to add to the prior's log expectation for each column."""
        if self._weights is None:
            self._weights = self._fit()
        return np.asarray(self._weights[1:] @ table + self._weights[0])

    def _lined_up(self, by_age: Floats) -> Floats:
        return by_age[WINDOW - 1 - self._place :][:WINDOW]

    def _fit(self) -> Floats:
        """The level has a closed form. From there, one Newton step goes most of the way."""
        rows, expected, counts = self._rows, self._expected, self._counts
        fading = self._lined_up(_FADING)
        weight = fading / (expected + _SHAPE)
        level = (weight @ counts + _LEVEL_HELD_BY) / (weight @ expected + _LEVEL_HELD_BY)
        mean = level * expected
        weight = fading / (mean + _SHAPE)
        slope = rows @ (weight * (counts - mean))
        slope[0] = 0
        # The larger of the expected and the observed curvature: the step never overshoots.
        curve = weight * mean * (np.maximum(counts, mean) + _SHAPE) / (mean + _SHAPE)
        weights: Floats = dposv((rows * curve) @ rows.T + self._precision, slope)[1]
        weights[0] += math.log(level)
        return weights
