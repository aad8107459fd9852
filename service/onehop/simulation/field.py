"""The people of a simulated campaign, and how they answer."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from onehop.errors import OnehopError
from onehop.simulation.graphs.graph import Graph, Nodes
from onehop.simulation.hints import Impressions, draw_counts

MAX_OPEN_ASKS = 1000
MAX_COUNT_ERROR = 1000


class SimulationError(OnehopError):
    """A simulation cannot be run as asked."""


@dataclass(frozen=True)
class Conditions:
    """The defaults are the paper's: everyone agrees, lists everyone, and answers at once."""

    decline_share: float = 0.0
    """The share of people who decline. The start never does."""
    report_share: float = 1.0
    """The chance that a recruit lists each of their contacts."""
    open_asks: int = 1
    """How many people are being asked at once. They answer in the order asked."""
    nomination_accuracy: float | None = None
    """With it, each recruit nominates three contacts: at 0 blindly, at 1 the best connected."""
    count_share: float = 0.0
    """The share of people whose contact count comes with every listing of them."""
    count_error: float = 1.0
    """Each count is too high or too low by up to this factor."""

    def __post_init__(self) -> None:
        if not 0 <= self.decline_share <= 1:
            raise SimulationError("the share who decline must be from 0 to 1")
        if not 0 <= self.report_share <= 1:
            raise SimulationError("the share of contacts reported must be from 0 to 1")
        if not 1 <= self.open_asks <= MAX_OPEN_ASKS:
            raise SimulationError(f"the number of open asks must be from 1 to {MAX_OPEN_ASKS:,}")
        if self.nomination_accuracy is not None and not 0 <= self.nomination_accuracy <= 1:
            raise SimulationError("the accuracy of nominations must be from 0 to 1")
        if not 0 <= self.count_share <= 1:
            raise SimulationError("the share with a contact count must be from 0 to 1")
        if not 1 <= self.count_error <= MAX_COUNT_ERROR:
            raise SimulationError(f"the error of counts is a factor from 1 to {MAX_COUNT_ERROR:,}")


@dataclass(frozen=True, eq=False)
class Scenario:
    """What every run of an experiment shares."""

    graph: Graph
    budget: int
    seed: int = 0
    start: int | None = None
    """The first recruit. Without one, each run draws its own."""
    conditions: Conditions = Conditions()
    target: NDArray[np.bool_] | None = None
    """Which nodes count towards the cover. Without it, all do."""
    target_told: bool = True
    """Whether a policy learns, on hearing of a person, if they are in the target."""

    def __post_init__(self) -> None:
        if self.budget < 1:
            raise SimulationError("the budget must be at least 1")
        if self.seed < 0:
            raise SimulationError("the seed must not be negative")

    @property
    def told_target(self) -> NDArray[np.bool_] | None:
        return self.target if self.target_told else None


class Field:
    """One run's chance. Every policy meets the same start and the same people who decline."""

    def __init__(self, scenario: Scenario, run: int = 0) -> None:
        self.scenario = scenario
        self._rng = np.random.default_rng([scenario.seed, run])
        graph, conditions = scenario.graph, scenario.conditions
        drawn = int(graph.starts[self._rng.integers(len(graph.starts))])
        self.start = drawn if scenario.start is None else scenario.start
        self.random_seed = int(self._rng.integers(2**63))
        """The campaign's own seed, from which its policy breaks ties."""
        self._declines = np.zeros(scenario.graph.nodes, np.bool_)
        if share := scenario.conditions.decline_share:
            self._declines = self._rng.random(scenario.graph.nodes) < share
            self._declines[self.start] = False
        # Hints have their own chance, so that they change nothing else in a run.
        for_nominations, for_counts = self._rng.spawn(2)
        self._impressions = self._counts = None
        if conditions.nomination_accuracy is not None:
            self._impressions = Impressions(graph, conditions.nomination_accuracy, for_nominations)
        if share := conditions.count_share:
            self._counts = draw_counts(graph, share, conditions.count_error, for_counts)

    def declines(self, node: int) -> bool:
        return bool(self._declines[node])

    def contacts(self, node: int) -> Nodes:
        """What `node` lists, in random order, so that the order carries no hint."""
        contacts = self.scenario.graph.neighbours(node).copy()
        self._rng.shuffle(contacts)
        share = self.scenario.conditions.report_share
        return contacts if share == 1 else contacts[: self._rng.binomial(len(contacts), share)]

    def nominated(self, contacts: Nodes) -> NDArray[np.bool_] | None:
        """Which of their `contacts` a recruit nominates. Ask once for each recruit."""
        return None if self._impressions is None else self._impressions.nominated(contacts)

    def counts(self, contacts: Nodes) -> Nodes | None:
        """The contact count of each, or -1."""
        return None if self._counts is None else self._counts[contacts]
