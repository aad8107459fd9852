"""One campaign's network, seeds and policy, kept in step."""

from collections.abc import Callable, Sequence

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
        backlog = sum(change.kind == Kind.REPORT for change in changes)
        for change in changes:
            backlog -= change.kind == Kind.REPORT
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

    def explain(self, person: int) -> Explanation:
        if person not in self._explained:
            self._explained[person] = self._explain(person)
        return self._explained[person]

    def _explain(self, person: int) -> Explanation:
        if person not in self._seeds:
            return self.policy.explain(person)
        recruits = len(self.network.contacts)
        typical = self.network.ties / recruits if recruits else 1.0
        if person in self._seeds.call_backs:
            return Explanation(typical, "They asked to be called back, and that time has come.")
        return Explanation(typical, "A seed: you named them as a starting point.")
