"""Playing every recruit of a graph through a live service's API."""

from collections.abc import Callable
from typing import Any, NamedTuple

from onehop.client import Client
from onehop.models import Skipped
from onehop.recommender.changes import UNKNOWN
from onehop.simulation.address_books import AddressBooks
from onehop.simulation.cover import Cover
from onehop.simulation.field import Field, Scenario, SimulationError
from onehop.simulation.graphs.graph import Nodes
from onehop.simulation.loop import Step, in_reports, play
from onehop.simulation.personas import REGION, Entry, Personas


class Replay(NamedTuple):
    campaign_id: str
    order: list[str]
    """The recruits' node names."""
    cover: list[int]
    """After each recruit, as the service counts it, unless the target is kept from the service."""
    declined: int
    shortfall: str | None
    """If the budget was not spent, the service's reason."""


def replay(
    client: Client,
    scenario: Scenario,
    policy: str = "adaptive",
    *,
    name: str = "Replay",
    phones_and_emails: bool = False,
    sample_names: bool = False,
    address_books: bool = False,
    on_created: Callable[[str], object] | None = None,
    on_step: Callable[[Step], object] | None = None,
) -> Replay:
    """Create a campaign and play it. It recruits whom the first run of an evaluation does.

    `on_created` is given the campaign's id. `on_step` is called after each recruit, and may
    sleep to set the pace or raise to stop. With `address_books`, recruits send untidy invented
    books, so the service has to work out who is who, and may recruit others.
    """
    field = Field(scenario)
    personas = (
        AddressBooks(field)
        if address_books
        else Personas(field, phones_and_emails=phones_and_emails, sample_names=sample_names)
    )
    campaign_id = client.create_campaign(
        name,
        scenario.budget,
        seeds=[personas.describe(field.start)],
        policy=policy,
        random_seed=field.random_seed,
        region=REGION if phones_and_emails or address_books else None,
    ).id
    if on_created:
        on_created(campaign_id)
    campaign = _LiveCampaign(client, campaign_id, field, personas)
    run = play(field, campaign, on_step)
    order = [scenario.graph.name(node) for node in run.order]
    shortfall = campaign.shortfall if len(order) < scenario.budget else None
    return Replay(campaign_id, order, run.cover, run.declined, shortfall)


class _LiveCampaign:
    def __init__(self, client: Client, campaign_id: str, field: Field, personas: Personas) -> None:
        self._client = client
        self._id = campaign_id
        self._personas = personas
        self._field = field
        self._graph = field.scenario.graph
        self._untold_cover = None if field.scenario.target_told else Cover(field)
        self._holds: dict[int, tuple[str, str]] = {}
        self.shortfall: str | None = None

    def ask(self, count: int) -> list[int]:
        answer = self._client.recommend(self._id, count)
        self.shortfall = answer.shortfall.detail if answer.shortfall else None
        asked = []
        for offer in answer.items:
            node = self._personas.node_of(offer.person)
            if node is None:
                self._client.record_outcome(self._id, offer.id, "declined")
            else:
                self._holds[node] = offer.id, offer.person.id
                asked.append(node)
        missing = len(answer.items) - len(asked)
        return asked + self.ask(missing) if missing else asked

    def decline(self, node: int) -> None:
        recommendation_id, _ = self._holds.pop(node)
        self._client.record_outcome(self._id, recommendation_id, "declined")

    def report(self, node: int, contacts: Nodes) -> int:
        recommendation_id, person_id = self._holds.pop(node)
        reporter = {"recommendation_id": recommendation_id}
        hints = self._hints(contacts)
        for part in in_reports(contacts):
            book = self._personas.book(part.tolist())
            people = [e if n not in hints else _with_hints(e, hints[n]) for n, e in book]
            report = self._client.report(self._id, people, **reporter)
            self._refuse_skipped(report.skipped, [n for n, _ in book])
            reporter = {"person_id": person_id}
        if self._untold_cover is None:
            return report.covered
        self._untold_cover.add(contacts)
        return self._untold_cover.size

    def _hints(self, contacts: Nodes) -> dict[int, dict[str, Any]]:
        hints: dict[int, dict[str, Any]] = {}
        if (counts := self._field.counts(contacts)) is not None:
            pairs = zip(contacts.tolist(), counts.tolist(), strict=True)
            hints = {node: {"contact_count": count} for node, count in pairs if count != UNKNOWN}
        if (nominated := self._field.nominated(contacts)) is not None:
            for node in contacts[nominated].tolist():
                hints.setdefault(node, {})["nominated"] = True
        return hints

    def _refuse_skipped(self, skipped: list[Skipped], nodes: list[int | None]) -> None:
        if skipped and (node := nodes[skipped[0].index]) is not None:
            name = self._graph.name(node)
            raise SimulationError(f"the service skipped node {name[:40]!r}: {skipped[0].reason}")


def _with_hints(entry: Entry, hints: dict[str, Any]) -> Entry:
    return ({"ref": entry} if isinstance(entry, str) else entry) | hints
