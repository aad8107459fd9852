"""Adaptive: ask the person who should bring the most new people. See docs/adaptive.md."""

import math
from typing import NamedTuple

import numpy as np

from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.learning.crowding import log_share_left
from onehop.recommender.learning.evidence import Evidence, Referrals
from onehop.recommender.learning.features import FEATURES, Table, describe
from onehop.recommender.learning.online import WINDOW, Correction, Floats
from onehop.recommender.learning.prior import NEW, ONWARD, Prior, shipped_prior
from onehop.recommender.learning.reasons import NOTHING_STANDS_OUT, about_target, appraise
from onehop.recommender.learning.shortlist import Shortlist
from onehop.recommender.learning.tally import Indices
from onehop.recommender.learning.target import TargetShare
from onehop.recommender.network import Network
from onehop.recommender.policy import Explanation, Policy, Setup

_CORRECTED = np.array(
    [
        FEATURES.index(name)
        for name in (
            "log observed degree",
            "listed once",
            "log listings, alike referrers discounted",
            "share of referrer pairs linked",
            "log sum of 1 / referrer's degree",
            "referrers' mean: log degree",
            "referrers' mean: share listed by nobody else",
            "referrers' mean: log age",
            "referrers' mean: share new when reported",
            "referrers' mean: log degree of recruited contacts",
            "referrers' mean: log yield of recruited contacts",
        )
    ]
)
"""The features whose weights each campaign learns for itself."""
_CORRECTION_SPREAD = 0.11
_ONWARD_WEIGHT = 0.35
"""How much it counts that a candidate's contacts would be good recruits in their turn."""
_TIE_BREAK = 1e-4


class Candidates(NamedTuple):
    people: Indices
    features: Table
    scores: Floats


class _Prospect(NamedTuple):
    person: int
    corrected: Table
    """The standardised features that the correction weighs."""
    log_new: float
    """By the prior alone."""
    reason: str


class Adaptive(Policy):
    """MEED's expected excess degree, extended to the expected number of new people."""

    def __init__(self, network: Network, setup: Setup, prior: Prior | None = None) -> None:
        super().__init__(network, setup)
        self.prior = prior or shipped_prior()
        self.evidence = Evidence(network)
        self._shortlist = Shortlist(self.evidence)
        self._correction = Correction(np.full(len(_CORRECTED), _CORRECTION_SPREAD))
        self._target = TargetShare(self.evidence)
        # Work that `choose` and `explain` have done already. Neither alters a result by one bit.
        self._scored: Candidates | None = None
        self._prospect: _Prospect | None = None

    def before(self, change: Change, backlog: int) -> None:
        if change.kind == Kind.RESIGN:
            self._correction.forget(change.person)
            self._target.correction.forget(change.person)
        elif change.kind == Kind.REPORT and not self.network.is_recruit[change.person]:
            self._correction.advance(change.person)
            self._target.correction.advance(change.person)
            if backlog < WINDOW:
                self.learn(change.person, change.people)
        if change.kind != Kind.HOLD:
            self._scored = self._prospect = None
        self.evidence.before(change)

    def after(self, change: Change) -> None:
        self.evidence.after(change)
        self._shortlist.after(change)

    def choose(self, draw: int) -> int | None:
        self._scored = people, _, scores = self.score_shortlist(draw)
        return int(people[scores.argmax()]) if len(people) else None

    def merits(self, people: Indices, draw: int) -> Floats:
        return self._score(people, np.random.default_rng([self.setup.random_seed, draw])).scores

    def score_shortlist(self, draw: int) -> Candidates:
        rng = np.random.default_rng([self.setup.random_seed, draw])
        return self._score(self._shortlist.draw(rng), rng)

    def _score(self, people: Indices, rng: np.random.Generator) -> Candidates:
        if not len(people):
            return Candidates(people, np.zeros((len(FEATURES), 0), np.float32), np.zeros(0))
        referrals = self.evidence.referrals(people)
        features = describe(self.evidence, referrals)
        standard = self.prior.standardise(features)
        outputs = self.prior.predict(standard)
        scores = self._correction.of(standard.take(_CORRECTED, axis=0))
        scores += outputs[NEW] + _ONWARD_WEIGHT * outputs[ONWARD]
        if self._target.matters or self.network.held:
            scores += self.log_share_gained(referrals, self.network.held)
        return Candidates(people, features, scores + _TIE_BREAK * rng.random(len(people)))

    def explain(self, person: int, *, chosen: bool) -> Explanation:
        prospect = self._appraise(person)
        expected, reason = self._correction.calibrated(prospect.log_new), prospect.reason
        if not chosen:
            reason = reason.removesuffix(f" {NOTHING_STANDS_OUT}")
        others = self.network.held - {person}
        if self._target.matters or others:
            referrals = self.evidence.referrals(np.array([person]))
            expected *= math.exp(log_share_left(self.evidence, referrals, others)[0])
            if self._target.matters:
                counted = math.exp(self._target.log_share(referrals)[0])
                expected *= counted
                reason += about_target(counted, self._target.overall)
        return Explanation(expected, reason)

    def log_share_gained(self, referrals: Referrals, held: set[int]) -> Floats:
        """Of a candidate's new people, those who count and whom no open ask brings first."""
        share = log_share_left(self.evidence, referrals, held)
        return share + self._target.log_share(referrals) if self._target.matters else share

    def learn(self, recruit: int, contacts: People) -> None:
        """Compare a first report with what the prior expects of it."""
        if not self.network.observed_degree[recruit]:
            return
        new = self.evidence.strangers(contacts)
        prospect = self._appraise(recruit)
        self._correction.record(prospect.corrected[:, 0], prospect.log_new, len(new))
        if len(new) and self._target.matters:
            self._target.learn(recruit, new)

    def _appraise(self, person: int) -> _Prospect:
        if self._prospect is None or self._prospect.person != person:
            features = self._features_of(person)
            standard = self.prior.standardise(features)
            listed_by = int(self.network.observed_degree[person])
            log_new, why = appraise(self.prior, features, standard, listed_by)
            self._prospect = _Prospect(person, standard[_CORRECTED], log_new, why)
        return self._prospect

    def _features_of(self, person: int) -> Table:
        if self._scored is not None:
            (places,) = (self._scored.people == person).nonzero()
            if len(places):
                return self._scored.features[:, places[0], None]
        return describe(self.evidence, self.evidence.referrals(np.array([person])))
