"""Rows as the API shows them."""

from collections.abc import Iterable, Sequence
from typing import cast

from onehop.campaigns.people import links
from onehop.campaigns.unit.rows import CampaignRow, IdentifierRow, PersonRow, moment
from onehop.campaigns.unit.unit import Unit
from onehop.models import Campaign, Person
from onehop.models.people import State


def campaign_view(row: CampaignRow) -> Campaign:
    shown = {"id": row.public_id, "remaining": row.remaining, "created_at": moment(row.created_at)}
    return Campaign.model_validate(vars(row) | shown)


def people_view(unit: Unit, people: Iterable[PersonRow]) -> dict[int, Person]:
    rows = list(people)
    links_of = links.of_people(unit, (row.id for row in rows), only_usable=True)
    return {row.id: _person(unit.campaign, row, links_of[row.id]) for row in rows}


def person_view(unit: Unit, person: PersonRow) -> Person:
    shown = people_view(unit, [person])[person.id]
    return (
        without_details(shown)
        if person.is_out and not unit.context.caller.may("organiser")
        else shown
    )


def without_details(person: Person) -> Person:
    return person.model_copy(update={"name": None, "phones": [], "emails": []})


def shown_state(row: PersonRow) -> State:
    return "erased" if row.erased else "opted_out" if row.opted_out else cast(State, row.state)


def _person(campaign: CampaignRow, row: PersonRow, reachable_at: Sequence[IdentifierRow]) -> Person:
    return Person(
        id=campaign.person_id(row.id),
        ref=row.ref,
        name=row.name,
        phones=[str(link.value) for link in reachable_at if link.kind == "phone"],
        emails=[str(link.value) for link in reachable_at if link.kind == "email"],
        in_target=row.in_target(campaign),
        state=shown_state(row),
        is_seed=row.is_seed,
        observed_degree=row.observed_degree,
        degree=row.degree,
        due_at=None if row.due_at is None else moment(row.due_at),
    )
