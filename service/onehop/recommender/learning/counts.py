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


class CountRecord(NamedTuple):
    """How the lists of the latest recruits compare with their counts, in logs."""

    checked: int
    bias: float
    """An app may count in its own way, so that all its counts are too high or too low."""
    error: float

    def degrees(self, counts: NDArray[np.integer]) -> Floats:
        return np.maximum((counts + 1.0) * math.exp(self.bias) - 1, 0)


def count_record(network: Network) -> CountRecord:
    latest = islice(reversed(network.contacts.items()), _RECRUITS_CHECKED)
    recruits, lengths = np.array([(recruit, len(listed)) for recruit, listed in latest]).T
    counts = network.contact_count[recruits]
    known = counts != UNKNOWN
    gaps = np.sort(np.log1p(lengths[known]) - np.log1p(counts[known]))
    checked = len(gaps)
    median = (gaps[checked // 2] + gaps[~(checked // 2)]) / 2 if checked else 0
    bias = median * checked / (checked + 0.5)
    return CountRecord(checked, bias, (abs(gaps - bias).sum() + 0.1) / max(checked, 1))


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

    def describe(self, people: Indices, usual_log_degree: float) -> Floats:
        """A row for each of `FEATURES`."""
        network = self._network
        self._record = checked, _, error = self._record or count_record(network)
        counts, listed_by = network.contact_count[people], network.observed_degree[people]
        degree = self._record.degrees(counts)
        rows = np.ones((len(FEATURES), len(people)))
        rows[1] = np.log(np.maximum(degree - listed_by, 0) + 0.3)
        rows[2] = rows[1] - usual_log_degree
        rows[3] = rows[2] / (1 + (2 * error) ** 2)
        rows[4] = np.log(listed_by / (degree + 1))
        rows[5], rows[6] = np.log1p(5 * error), checked / (checked + 3)
        rows *= counts != UNKNOWN
        rows[7] = checked / min(len(network.contacts), _RECRUITS_CHECKED)
        return rows
