"""The cover to expect from a larger budget."""

from collections.abc import Sequence
from typing import NamedTuple

from onehop.recommender.engine import Recommender


class Band(NamedTuple):
    """A forecast and its 80% interval."""

    expected: float
    low: float
    high: float


def forecast(
    recommender: Recommender, gains: Sequence[int], covered: int, recruits: Sequence[int]
) -> list[Band]:
    """The cover at each total number of `recruits`. `gains[i]` is what recruit i added."""
    recent = gains[len(gains) // 2 :]
    rate = sum(recent) / len(recent) if recent else 1.0
    spread = 1.2 + 4 / (1 + len(gains)) ** 0.5
    added = [rate * max(total - len(gains), 0) for total in recruits]
    return [Band(covered + a, covered + a / spread, covered + a * spread) for a in added]
