"""Contact counts, and how well they have matched the lists of those who were then recruited."""

import math
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import UNKNOWN, Change, Kind
from onehop.recommender.learning.tally import Indices
from onehop.recommender.network import Network

Floats = NDArray[np.float64]

FEATURES = (
    "count: known",
    "count: log unseen contacts",
    "count: log unseen contacts, over the usual degree",
    "count: the same, as far as counts have held",
    "count: log share of contacts recruited",
    "count: error so far",
    "count: recruits checked",
    "counts: share of recruits with one",
)
_RECRUITS_CHECKED = 60
_LOG_MISS_CAP = 2
_LONGEST_REPORT = 50_000
_TIMES_THE_LONGEST_LIST = 8
"""One recruit with a count this far past the longest list shows that such counts are junk."""


class CountRecord(NamedTuple):
    """How the lists of the latest recruits compare with their counts, in logs."""

    checked: int
    bias: float
    """An app may count in its own way, so that all its counts are too high or too low."""
    error: float
    ceiling: float
    """The highest count to believe. Those above may be a placeholder, or a shop's followers."""

    def believed(self, counts: NDArray[np.int32]) -> NDArray[np.int32]:
        return np.where(counts > self.ceiling, UNKNOWN, counts)

    def degrees(self, counts: NDArray[np.integer]) -> Floats:
        return np.maximum((counts + 1.0) * math.exp(self.bias) - 1, 0)


def count_record(network: Network) -> CountRecord:
    latest = islice(reversed(network.contacts.items()), _RECRUITS_CHECKED)
    sizes = [(recruit, len(listed)) for recruit, listed in latest]
    recruits, lengths = np.array(sizes, np.intp).reshape(-1, 2).T
    counts = network.contact_count[recruits]
    ceiling = _TIMES_THE_LONGEST_LIST * (1 + lengths.max(initial=0))
    usable = (counts != UNKNOWN) & (counts <= ceiling)
    bias, error = _bias_and_error(np.log1p(lengths[usable]) - np.log1p(counts[usable]))
    ceiling *= math.exp(max(-bias, 0))
    if not (counts > ceiling).any():
        ceiling = max(ceiling, _LONGEST_REPORT)
    return CountRecord(int(usable.sum()), bias, error, ceiling)


def _bias_and_error(gaps: Floats) -> tuple[float, float]:
    """One wrong count must not discredit the rest, even when it is the first to be checked."""
    # Add one perfect count, and of two middle gaps take the value between them nearest to 0.
    ordered, middle = np.sort(np.append(gaps, 0)), len(gaps) // 2
    bias = min(max(ordered[middle], 0), ordered[~middle])
    all_but_the_worst = np.sort(abs(gaps - bias).clip(max=_LOG_MISS_CAP))[: max(len(gaps) - 1, 1)]
    return bias, (all_but_the_worst.sum() + 0.1) / max(len(all_but_the_worst), 1)


class ContactCounts:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._any_told = False
        self._record: CountRecord | None = None

    def __bool__(self) -> bool:
        return self._any_told

    def note(self, change: Change) -> None:
        self._any_told |= change.kind == Kind.COUNT
        if change.kind != Kind.HOLD:
            self._record = None

    @property
    def record(self) -> CountRecord:
        self._record = self._record or count_record(self._network)
        return self._record

    def of(self, people: Indices) -> NDArray[np.int32]:
        """Their counts, where they are known and believed."""
        counts = self._network.contact_count[people]
        return self.record.believed(counts) if self._any_told else counts

    def describe(self, people: Indices, usual_log_degree: float) -> Floats:
        """A row for each of `FEATURES`."""
        network = self._network
        checked, error = self.record.checked, self.record.error
        counts, listed_by = self.of(people), network.observed_degree[people]
        degree = self.record.degrees(counts)
        rows = np.ones((len(FEATURES), len(people)))
        rows[1] = np.log(np.maximum(degree - listed_by, 0) + 0.3)
        rows[2] = rows[1] - usual_log_degree
        rows[3] = rows[2] / (1 + (2 * error) ** 2)
        rows[4] = np.log(listed_by / (degree + 1))
        rows[5], rows[6] = np.log1p(5 * error), checked / (checked + 3)
        rows *= counts != UNKNOWN
        rows[7] = checked / min(len(network.contacts), _RECRUITS_CHECKED)
        return rows
