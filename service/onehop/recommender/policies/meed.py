"""MEED, maximum expected excess degree: ask whoever should have the most ties still unseen."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import UNKNOWN, Change, Kind
from onehop.recommender.degrees.evidence import Evidence, gather
from onehop.recommender.degrees.excess import excess_by_observed_degree
from onehop.recommender.network import Network
from onehop.recommender.policies._base import RankedPolicy
from onehop.recommender.policies._ranking import Indices
from onehop.recommender.policy import Setup

_STEPS_A_TIE = 100
"""Priorities are whole numbers, so with counts an excess is measured in hundredths."""


class MaximumExpectedExcessDegree(RankedPolicy):
    """The degree law is refitted each time the reports grow by a quarter.

    A refit reads the whole network, so this keeps its cost for each report constant. Until there
    is a law, given or learned, the policy is MOD. A contact count takes the place of the law.
    """

    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self._reports = 0
        self._next_refit = 1
        self._refit_now = False
        self._unfitted: Evidence | None = None
        self._excess = np.zeros(0)
        """By observed degree, as is `_rank`."""
        self._rank = np.zeros(0, np.intp)
        self._has_counts = False

    def before(self, change: Change, backlog: int) -> None:
        self._reports += change.kind == Kind.REPORT
        self._refit_now = False
        if self._reports == self._next_refit:
            self._next_refit += self._reports // 4 + 1
            self._refit_now = self._reports + backlog < self._next_refit

    def after(self, change: Change) -> None:
        super().after(change)
        if change.kind == Kind.COUNT:
            first, self._has_counts = not self._has_counts, True
            everyone = np.flatnonzero(self.network.available) if first else change.named
            self.ranking.update(everyone)
        if self._refit_now:
            self._unfitted = gather(self.network)

    def priority(self, people: Indices) -> NDArray[np.integer]:
        if self._has_counts:
            return (_STEPS_A_TIE * self._unseen(people)).round().astype(np.int64)
        observed_degree = self.network.observed_degree[people]
        return self._rank.take(observed_degree, mode="clip") if len(self._rank) else observed_degree

    def choose(self, draw: int) -> int | None:
        self._refit()
        return super().choose(draw)

    def merits(self, people: Indices, draw: int) -> NDArray[np.float64]:
        self._refit()
        return super().merits(people, draw)

    def why(self, person: int) -> str:
        self._refit()
        if not len(self._excess) and self.network.contact_count[person] == UNKNOWN:
            counts = self.network.contact_count[self.network.available]
            who = "the most listed" + (" without a count" if (counts != UNKNOWN).any() else "")
            return f"There are too few reports to estimate more, so {who} come first."
        excess = self._unseen(np.array([person]))[0]
        return f"Nobody who can be asked should have more other contacts: about {excess:,.0f}."

    def _unseen(self, people: Indices) -> NDArray[np.float64]:
        listed_by, counts = self.network.observed_degree[people], self.network.contact_count[people]
        guess = self._excess.take(listed_by, mode="clip") if len(self._excess) else listed_by
        return np.where(counts == UNKNOWN, guess, np.maximum(counts - listed_by, 0.0))

    def _refit(self) -> None:
        if self._unfitted is not None:
            # Nobody can be listed by more recruits than there are reports.
            self._excess = excess_by_observed_degree(
                self._unfitted, self.setup.degree_distribution, self._next_refit
            )
            # Rounding keeps the last bits of a fit, which vary by processor, out of the choice.
            self._rank = np.argsort(np.argsort(self._excess.round(3), kind="stable"))
            self._unfitted = None
            self.ranking.update_everyone()
