"""Adaptive: ask the person who should bring the most new people. See docs/adaptive.md."""

import math
from typing import NamedTuple

import numpy as np

from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.learning import calibration, online
from onehop.recommender.learning.counts import ContactCounts
from onehop.recommender.learning.crowding import log_share_left
from onehop.recommender.learning.evidence import LISTED, Evidence, Referrals
from onehop.recommender.learning.features import FEATURES, describe, with_hints
from onehop.recommender.learning.leaders import Leaders
from onehop.recommender.learning.nominations import Floats, Nominations
from onehop.recommender.learning.prior import NEW, ONWARD, shipped_prior
from onehop.recommender.learning.reasons import (
    NOTHING_STANDS_OUT,
    about_hints,
    about_target,
    appraise,
)
from onehop.recommender.learning.shortlist import Shortlist
from onehop.recommender.learning.tally import Indices
from onehop.recommender.learning.target import TargetShare
from onehop.recommender.network import Network
from onehop.recommender.perceptron import Perceptron, Table
from onehop.recommender.policy import Explanation, Policy, Setup

_ONWARD_WEIGHT = 0.35
"""How much it counts that a candidate's contacts would be good recruits in their turn."""
_TIE_BREAK = 1e-4


class Candidates(NamedTuple):
    people: Indices
    features: Table
    scores: Floats


class _Prospect(NamedTuple):
    person: int
    new: float
    """By the prior alone."""
    reason: str


class Adaptive(Policy):
    """MEED's expected excess degree, extended to the expected number of new people."""

    def __init__(self, network: Network, setup: Setup, prior: Perceptron | None = None) -> None:
        super().__init__(network, setup)
        self.prior = prior or shipped_prior()
        self.evidence = Evidence(network)
        self._shortlist = Shortlist(self.evidence)
        self.nominations = Nominations(self.evidence)
        self._counts = ContactCounts(network)
        self._leaders = Leaders(network, self.nominations, self._counts)
        self._calibration = calibration.Calibration()
        self._target = TargetShare(self.evidence)
        # Work that `choose` and `explain` have done already. Neither alters a result by one bit.
        self._scored: Candidates | None = None
        self._prospect: _Prospect | None = None

    def before(self, change: Change, backlog: int) -> None:
        if change.kind == Kind.RESIGN:
            self._calibration.forget(change.person)
            self._target.correction.forget(change.person)
        elif change.kind == Kind.REPORT and not self.network.is_recruit[change.person]:
            self._target.correction.advance(change.person)
            if backlog < online.WINDOW:
                self.learn(change.person, change.people, backlog)
        if change.kind != Kind.HOLD:
            self._scored = self._prospect = None
        self.evidence.before(change)
        self.nominations.before(change)

    def after(self, change: Change) -> None:
        self.evidence.after(change)
        self.nominations.after(change)
        self._counts.note(change)
        self._shortlist.after(change)
        self._leaders.after(change)

    def choose(self, draw: int) -> int | None:
        self._scored = people, _, scores = self.score_shortlist(draw)
        return int(people[scores.argmax()]) if len(people) else None

    def merits(self, people: Indices, draw: int) -> Floats:
        return self._score(people, np.random.default_rng([self.setup.random_seed, draw])).scores

    def score_shortlist(self, draw: int) -> Candidates:
        rng = np.random.default_rng([self.setup.random_seed, draw])
        return self._score(self._shortlist.draw(rng, self._leaders.draw()), rng)

    def _score(self, people: Indices, rng: np.random.Generator) -> Candidates:
        if not len(people):
            return Candidates(people, np.zeros((len(FEATURES), 0), np.float32), np.zeros(0))
        referrals = self.evidence.referrals(people)
        features = self._describe(referrals)
        outputs = self.prior.predict(self.prior.standardise(features))
        scores = (
            outputs[NEW] + _ONWARD_WEIGHT * outputs[ONWARD] + _TIE_BREAK * rng.random(len(people))
        )
        if self._target.matters or self.network.held:
            scores += self.log_share_gained(referrals, self.network.held)
        return Candidates(people, features, scores)

    def explain(self, person: int, *, chosen: bool) -> Explanation:
        prospect = self._appraise(person)
        expected, reason = self._calibration.of(prospect.new), prospect.reason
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

    def learn(self, recruit: int, contacts: People, backlog: int) -> None:
        """Compare a first report with what the prior expects of it."""
        if not self.network.observed_degree[recruit]:
            self._calibration.record(recruit, 0, 0, 0)
            return
        new = self.evidence.strangers(contacts)
        if backlog < calibration.WINDOW:
            lengths = self.evidence.reports[self.evidence.latest_turns(), LISTED]
            longest = float(lengths.max(initial=len(contacts)))
            self._calibration.record(recruit, self._appraise(recruit).new, len(new), longest)
        if len(new) and self._target.matters:
            self._target.learn(recruit, new)

    def _appraise(self, person: int) -> _Prospect:
        if self._prospect is None or self._prospect.person != person:
            listed_by = int(self.network.observed_degree[person])
            nominations = int(self.nominations.times(np.array([person]))[0])
            hints = about_hints(nominations, int(self._counts.of(np.array([person]))[0]))
            log_new, why = appraise(self.prior, self._features_of(person), listed_by, hints)
            self._prospect = _Prospect(person, math.exp(log_new), why)
        return self._prospect

    def _features_of(self, person: int) -> Table:
        if self._scored is not None:
            (places,) = (self._scored.people == person).nonzero()
            if len(places):
                return self._scored.features[:, places[0], None]
        return self._describe(self.evidence.referrals(np.array([person])))

    def _describe(self, referrals: Referrals) -> Table:
        table = describe(self.evidence, referrals)
        return with_hints(table, referrals.people, self.nominations, self._counts)
