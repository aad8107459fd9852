"""What share of a candidate's new people will count, when only a target population does."""

import numpy as np

from onehop.recommender.changes import People
from onehop.recommender.learning.evidence import Evidence, Referrals
from onehop.recommender.learning.online import Correction, Floats
from onehop.recommender.learning.tally import BANDS, UNLISTED

_OWN = 0.4
"""How much a candidate's own status says of their contacts, beside their referrers' lists."""
_EVERYONE = 0.1
"""The share of contacts who are taken to be like anyone else."""
_SPREAD = 0.4


class TargetShare:
    """Starts from the guess that people know their own kind, and learns how true that is."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self.correction = Correction(np.full(2, _SPREAD))

    @property
    def matters(self) -> bool:
        """Whether anyone who is listed does not count."""
        return any(self._evidence.tally.everyone[BANDS + UNLISTED + 1 :].tolist())

    @property
    def overall(self) -> float:
        """The share who count, of all who are listed."""
        bands = self._evidence.tally.everyone.reshape(2, BANDS)
        counted, others = bands[:, UNLISTED + 1 :].sum(axis=1).tolist()
        return float((counted + 0.5) / (counted + others + 1))

    def guess(self, referrals: Referrals) -> tuple[Floats, Floats]:
        """The log share before any learning, and the rows that `correction` weighs."""
        tally, overall = self._evidence.tally, self.overall
        lists = tally.by_turn[: tally.turns].take(referrals.turns, axis=0)
        in_lists = (lists[:, :BANDS].sum(axis=1) + overall) / (lists.sum(axis=1) + 1)
        around = referrals.mean(in_lists)
        own = self._evidence.network.counts[referrals.people]
        nearby = _OWN * own + (1 - _OWN) * around
        share = np.log((1 - _EVERYONE) * nearby + _EVERYONE * overall)
        return share, np.array([share - np.log(overall), own - around])

    def log_share(self, referrals: Referrals) -> Floats:
        share, rows = self.guess(referrals)
        return np.asarray(np.minimum(share + self.correction.of(rows), 0))

    def learn(self, recruit: int, new: People) -> None:
        """Call this before the network takes the report in which `recruit` brings `new`."""
        share, rows = self.guess(self._evidence.referrals(np.array([recruit])))
        counted = int(np.count_nonzero(self._evidence.network.counts[new]))
        self.correction.record(rows[:, 0], share[0] + np.log(len(new)), counted)
