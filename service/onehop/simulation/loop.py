"""The one loop that plays a campaign, in process or over HTTP."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple, Protocol

from onehop.simulation.field import Field
from onehop.simulation.graphs.graph import Nodes

MOST_IN_A_REPORT = 50_000


class Campaign(Protocol):
    """A campaign whose one seed is the field's start. People are the graph's nodes."""

    def ask(self, count: int) -> list[int]:
        """Hold up to `count` more people."""

    def decline(self, node: int) -> None: ...

    def report(self, node: int, contacts: Nodes) -> int:
        """Make `node` a recruit, and return the cover."""


class Step(NamedTuple):
    recruited: int
    covered: int


class Run(NamedTuple):
    """It is shorter than the budget if nobody was left to ask."""

    order: list[int]
    """The recruits' nodes."""
    cover: list[int]
    """The cover after each recruit."""
    declined: int


def in_reports(contacts: Nodes) -> list[Nodes]:
    """The service limits a report's length, so a longer list goes in several."""
    starts = range(0, len(contacts) or 1, MOST_IN_A_REPORT)
    return [contacts[start : start + MOST_IN_A_REPORT] for start in starts]


def play(field: Field, campaign: Campaign, on_step: Callable[[Step], object] | None = None) -> Run:
    budget, open_asks = field.scenario.budget, field.scenario.conditions.open_asks
    order: list[int] = []
    cover: list[int] = []
    declined = 0
    asked: deque[int] = deque()
    while len(order) < budget:
        if room := min(open_asks, budget - len(order)) - len(asked):
            asked.extend(campaign.ask(room))
        if not asked:
            break
        node = asked.popleft()
        if field.declines(node):
            campaign.decline(node)
            declined += 1
            continue
        order.append(node)
        cover.append(campaign.report(node, field.contacts(node)))
        if on_step:
            on_step(Step(len(order), cover[-1]))
    return Run(order, cover, declined)
