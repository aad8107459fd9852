"""One campaign's network, seeds and policy, kept in step."""

from collections.abc import Callable, Collection, Sequence

import numpy as np

from onehop.recommender.changes import Change, Kind
from onehop.recommender.network import Network
from onehop.recommender.policy import Explanation, Policy, Setup
from onehop.recommender.seeds import Seeds

PolicyFactory = Callable[[Network, Setup], Policy]


class Recommender:
    """To ask several people at once: choose, apply a HOLD, and choose again."""

    def __init__(self, policy: PolicyFactory, setup: Setup) -> None:
        self.network = Network()
        self.setup = setup
        self.policy = policy(self.network, setup)
        self._seeds = Seeds(self.network)
        self._draw = 0
        # Both hold until the next change.
        self._choice: int | None = None
        self._explained: dict[int, Explanation] = {}

    def apply(self, changes: Sequence[Change]) -> None:
        self._choice, self._explained = None, {}
        recruitments = self._recruitments(changes)
        backlog = sum(recruitments)
        for change, recruits in zip(changes, recruitments, strict=True):
            backlog -= recruits
            self.network.make_room(change)
            self.policy.before(change, backlog)
            self.network.apply(change)
            self.policy.after(change)
            self._seeds.note(change)
            self._draw += change.kind in (Kind.REPORT, Kind.HOLD)

    def choose(self) -> int | None:
        if self._choice is None:
            seed = self._seeds.first()
            self._choice = self.policy.choose(self._draw) if seed is None else seed
        return self._choice

    def choose_among(self, referrer: int, excluding: Collection[int] = ()) -> int | None:
        """The policy's choice among the available people whom `referrer` lists."""
        ranked = self.rank_among(referrer, len(excluding) + 1)
        return next((person for person in ranked if person not in excluding), None)

    def rank_among(self, referrer: int, count: int) -> list[int]:
        """Up to `count` of the available people whom `referrer` lists, the best first."""
        listed = np.array(self.network.contacts.get(referrer, ()), np.intp)
        people = listed[self.network.available[listed]]
        if not len(people):
            return []
        order = np.argsort(-self.policy.merits(people, self._draw), kind="stable")
        return [int(person) for person in people[order[:count]]]

    def explain(self, person: int) -> Explanation:
        """For anyone who can be asked."""
        if person not in self._explained:
            self._explained[person] = self._explain(person)
        return self._explained[person]

    def _explain(self, person: int) -> Explanation:
        is_listed = person < self.network.size and self.network.observed_degree[person] > 0
        if is_listed and person not in self._seeds:
            return self.policy.explain(person, chosen=person == self.choose())
        recruits = len(self.network.contacts)
        typical = self.network.ties / recruits if recruits else 1.0
        if person in self._seeds.call_backs:
            return Explanation(typical, "They asked to be called back, and that time has come.")
        if person in self._seeds:
            return Explanation(typical, "A seed: you named them as a starting point.")
        return Explanation(typical, "None of your recruits lists them.")

    def _recruitments(self, changes: Sequence[Change]) -> list[bool]:
        """For each change, whether it is certain to be someone's first report."""
        seen: set[int] = set()
        firsts = []
        for kind, _, person in changes:
            may_be_recruit = person in seen or person in self.network.contacts
            firsts.append(kind == Kind.REPORT and not may_be_recruit)
            seen.add(person)
        return firsts
