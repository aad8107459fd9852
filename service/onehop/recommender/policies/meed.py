"""MEED, maximum expected excess degree: ask whoever should have the most ties still unseen."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import Change, Kind
from onehop.recommender.degrees.evidence import Evidence, gather
from onehop.recommender.degrees.excess import excess_by_observed_degree
from onehop.recommender.network import Network
from onehop.recommender.policies._base import RankedPolicy
from onehop.recommender.policies._ranking import Indices
from onehop.recommender.policy import Setup


class MaximumExpectedExcessDegree(RankedPolicy):
    """The degree law is refitted each time the reports grow by a quarter.

    A refit reads the whole network, so this keeps its cost for each report constant. Until there
    is a law, given or learned, the policy is MOD.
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

    def before(self, change: Change, backlog: int) -> None:
        self._reports += change.kind == Kind.REPORT
        self._refit_now = False
        if self._reports == self._next_refit:
            self._next_refit += self._reports // 4 + 1
            self._refit_now = self._reports + backlog < self._next_refit

    def after(self, change: Change) -> None:
        super().after(change)
        if self._refit_now:
            self._unfitted = gather(self.network)

    def priority(self, people: Indices) -> NDArray[np.integer]:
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
        if not len(self._excess):
            return "There are too few reports to estimate more, so the most listed come first."
        excess = self._excess.take(self.network.observed_degree[person], mode="clip")
        return f"Nobody who can be asked should have more other contacts: about {excess:,.0f}."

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
