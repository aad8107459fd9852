"""A campaign without the service: its recommender, told exactly what the service would tell it."""

from collections.abc import Mapping

import numpy as np

from onehop.recommender.changes import UNKNOWN, Change, Kind, change
from onehop.recommender.engine import PolicyFactory, Recommender
from onehop.recommender.policy import Setup
from onehop.simulation.cover import Cover
from onehop.simulation.field import Field
from onehop.simulation.graphs.graph import Nodes
from onehop.simulation.hints import hint_changes
from onehop.simulation.loop import in_reports


class InProcessCampaign:
    """The recommender knows people only by the order in which it heard of them."""

    def __init__(
        self,
        field: Field,
        policy: PolicyFactory,
        degree_distribution: Mapping[int, float] | None = None,
    ) -> None:
        self.recommender = Recommender(policy, Setup(field.random_seed, degree_distribution))
        self._field = field
        self._cover = Cover(field)
        self._target = field.scenario.told_target
        self._person_of = np.empty(field.scenario.graph.nodes, np.int32)
        self._node_of = np.empty(field.scenario.graph.nodes, np.int32)
        self._known = 0
        excluded = self._hear_of(np.array([field.start], np.int32))
        self.recommender.apply([*excluded, change(Kind.SEED, [0])])

    @property
    def node_of(self) -> Nodes:
        """The node of each person whom the recommender knows."""
        return self._node_of[: self._known]

    def ask(self, count: int) -> list[int]:
        nodes: list[int] = []
        while len(nodes) < count and (person := self.recommender.choose()) is not None:
            self.recommender.apply([change(Kind.HOLD, [person])])
            nodes.append(int(self._node_of[person]))
        return nodes

    def decline(self, node: int) -> None:
        self.recommender.apply([change(Kind.CLOSE, [self._person_of[node]])])

    def report(self, node: int, contacts: Nodes) -> int:
        recruit = int(self._person_of[node])
        for part in in_reports(contacts):
            excluded = self._hear_of(self._cover.add(part))
            report = Change(Kind.REPORT, self._person_of.take(part), recruit)
            self.recommender.apply([*excluded, report])
        nominated, counts = self._field.nominated(contacts), self._field.counts(contacts)
        if nominated is not None or counts is not None:
            people = self._person_of.take(contacts)
            if counts is not None:
                told_before = self.recommender.network.contact_count[people] == counts
                counts[told_before] = UNKNOWN
            self.recommender.apply(hint_changes(recruit, people, nominated, counts))
        return self._cover.size

    def _hear_of(self, new: Nodes) -> list[Change]:
        """Number `new`, and return the change that excludes those outside the target, if any."""
        first, self._known = self._known, self._known + len(new)
        people = np.arange(first, self._known, dtype=np.int32)
        self._person_of.put(new, people)
        self._node_of[first : self._known] = new
        if self._target is None or not len(outside := people[~self._target[new]]):
            return []
        return [Change(Kind.EXCLUDE, outside)]
