"""Keeping `expected_new` true to what this campaign's recruits bring."""

from collections import deque

from onehop.recommender.changes import NOBODY

WINDOW = 50
"""Recruits who are remembered. A restart need not work out what was expected of earlier ones."""
_FADING = 0.95
_HELD_BY = 2.0
"""The prior counts for as much as this many recruits."""
_WINNERS_CURSE = 0.85
"""The best of many estimates tends to be too high."""
_LONGEST_LISTS = 3
"""An expectation is remembered as at most this many times the longest list that has come."""


class Calibration:
    def __init__(self) -> None:
        self._latest: deque[tuple[int, float, int]] = deque(maxlen=WINDOW)

    def record(self, recruit: int, expected: float, came: int, longest_list: float) -> None:
        # Otherwise one absurd contact count would flatten every estimate in the window.
        self._latest.append((recruit, min(expected, _LONGEST_LISTS * longest_list), came))

    def forget(self, recruit: int) -> None:
        # Their place stays taken, so that the window moves on as it would have.
        kept = [(NOBODY, 0, 0) if each[0] == recruit else each for each in self._latest]
        self._latest = deque(kept, WINDOW)

    def of(self, expected: float) -> float:
        """The prior's expectation, scaled by what came over what it expected of late."""
        all_expected = all_came = 0.0
        for _, earlier, came in self._latest:
            all_expected = _FADING * all_expected + earlier
            all_came = _FADING * all_came + came
        held = _HELD_BY * expected
        return expected * (all_came + _WINNERS_CURSE * held) / (all_expected + held)
