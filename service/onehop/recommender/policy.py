"""The interface that every policy implements."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import Change
from onehop.recommender.network import Network


@dataclass(frozen=True)
class Setup:
    """What a campaign fixes in advance."""

    random_seed: int
    degree_distribution: Mapping[int, float] | None = None
    """Side information: the probability of each degree in the population."""


class Explanation(NamedTuple):
    expected_new: float
    """How many people who count, and are not yet covered, this person should bring."""
    reason: str
    """A sentence for an organiser. It names nobody."""


class Policy(ABC):
    """A rule for choosing the next person to ask.

    Choices depend on the setup and on the changes so far, and on nothing else: not on how often
    `choose`, `merits` or `explain` were called, nor on `backlog`. That is why a restart, a second
    replica and an evaluation in process all agree.
    """

    def __init__(self, network: Network, setup: Setup) -> None:
        self.network = network
        self.setup = setup

    def before(self, change: Change, backlog: int) -> None:  # noqa: B027
        """The network has room for `change`, and is about to take it.

        At least `backlog` more people become recruits before the next choice. It is large after
        a restart, when a policy may skip work whose result would not last.
        """

    def after(self, change: Change) -> None:  # noqa: B027
        """The network has taken `change`."""

    @abstractmethod
    def choose(self, draw: int) -> int | None:
        """An available person, or None only if there is none.

        `draw` counts the holds and reports so far. Derive all chance from it and `random_seed`.
        """

    @abstractmethod
    def merits(self, people: NDArray[np.intp], draw: int) -> NDArray[np.float64]:
        """A number for each of some available people. The policy would ask the highest first."""

    @abstractmethod
    def explain(self, person: int, *, chosen: bool) -> Explanation:
        """What speaks for someone who is listed. Only the `chosen` may be called the best."""
