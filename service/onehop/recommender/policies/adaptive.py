"""Adaptive: ask the person who should bring the most new people. See docs/adaptive.md."""

import math
from typing import NamedTuple

import numpy as np

from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.learning.crowding import log_share_left
from onehop.recommender.learning.evidence import Evidence, Referrals
from onehop.recommender.learning.features import Table, describe
from onehop.recommender.learning.online import WINDOW, Correction, Floats
from onehop.recommender.learning.prior import Prior, shipped_prior
from onehop.recommender.learning.reasons import reason
from onehop.recommender.learning.shortlist import Shortlist
from onehop.recommender.learning.tally import Indices
from onehop.recommender.learning.target import TargetShare
from onehop.recommender.network import Network
from onehop.recommender.policy import Explanation, Policy, Setup

_CORRECTED = np.array([0, 1, 4, 5, 9, 11, 12, 13, 19, 23, 24])


class _Chosen(NamedTuple):
    person: int
    features: Table


class Adaptive(Policy):
    """MEED's expected excess degree, extended to the expected number of new people."""

    def __init__(self, network: Network, setup: Setup, prior: Prior | None = None) -> None:
        super().__init__(network, setup)
        self.prior = prior or shipped_prior()
        self.evidence = Evidence(network)
        self._shortlist = Shortlist(self.evidence)
        self._correction = Correction(np.array([0.3] + [0.05] * len(_CORRECTED)))
        self._target = TargetShare(self.evidence)
        self._chosen: _Chosen | None = None

    def before(self, change: Change, backlog: int) -> None:
        if change.kind == Kind.REPORT:
            self._learn(change.person, change.people, lasts=backlog < WINDOW)
        if change.kind != Kind.HOLD:
            self._chosen = None
        self.evidence.before(change)

    def after(self, change: Change) -> None:
        self.evidence.after(change)
        self._shortlist.after(change)

    def choose(self, draw: int) -> int | None:
        people, features, scores = self.score_shortlist(draw)
        if not len(people):
            return None
        best = scores.argmax()
        self._chosen = _Chosen(int(people[best]), features[:, best : best + 1].copy())
        return self._chosen.person

    def score_shortlist(self, draw: int) -> tuple[Indices, Table, Floats]:
        """The people worth scoring, a column of features for each, and their scores."""
        rng = np.random.default_rng([self.setup.random_seed, draw])
        people = self._shortlist.draw(rng)
        if not len(people):
            return people, np.zeros((0, 0), np.float32), np.zeros(0)
        referrals = self.evidence.referrals(people)
        features = describe(self.evidence, referrals)
        outputs, rows = self._prior_view(features)
        score = outputs[:, 0] + rows @ self._correction.weights
        if self._target.matters or self.network.held:
            score += self._log_share_gained(referrals)
        return people, features, score + 1e-4 * rng.standard_normal(len(people))

    def explain(self, person: int) -> Explanation:
        features = self._features_of(person)
        outputs, rows = self._prior_view(features)
        log_new = float(outputs[0, 0] + rows[0] @ self._correction.weights)
        why = reason(self.prior, features, int(self.network.observed_degree[person]))
        if self._target.matters or self.network.held:
            referrals = self.evidence.referrals(np.array([person]))
            log_new += self._log_share_gained(referrals, ignoring=person)[0]
        return Explanation(math.exp(log_new), why)

    def _features_of(self, person: int) -> Table:
        if self._chosen and self._chosen.person == person:
            return self._chosen.features
        return describe(self.evidence, self.evidence.referrals(np.array([person])))

    def _prior_view(self, features: Table) -> tuple[Table, Floats]:
        """The prior's outputs, and the rows that the correction weighs."""
        standard = self.prior.standardise(features)
        rows = np.ones((len(_CORRECTED) + 1, len(standard)))
        rows[1:] = standard.T.take(_CORRECTED, axis=0)
        return self.prior.predict(standard), rows.T

    def _log_share_gained(self, referrals: Referrals, ignoring: int | None = None) -> Floats:
        """Of a candidate's new people, those who count and whom no open ask brings first."""
        share = log_share_left(self.evidence, referrals, self.network.held - {ignoring})
        return share + self._target.log_share(referrals) if self._target.matters else share

    def _learn(self, recruit: int, contacts: People, *, lasts: bool) -> None:
        network = self.network
        self._correction.advance()
        self._target.correction.advance()
        if not lasts or network.is_recruit[recruit] or not network.observed_degree[recruit]:
            return
        new = self.evidence.strangers(contacts)
        outputs, rows = self._prior_view(self._features_of(recruit))
        self._correction.record(rows[0], outputs[0, 0], len(new))
        if len(new) and self._target.matters:
            share, rows = self._target.guess(self.evidence.referrals(np.array([recruit])))
            counted = int(np.count_nonzero(network.counts[new]))
            self._target.correction.record(rows[0], share[0] + math.log(len(new)), counted)
