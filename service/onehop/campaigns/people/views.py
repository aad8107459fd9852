"""Rows as the API shows them."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar, cast

from onehop.campaigns.errors import invalid_field
from onehop.campaigns.people import links
from onehop.campaigns.unit.rows import CampaignRow, Link, PersonRow, moment
from onehop.campaigns.unit.unit import Work
from onehop.models import Campaign, Page, Person
from onehop.models.people import State

Item = TypeVar("Item")


def campaign_view(row: CampaignRow) -> Campaign:
    shown = {"id": row.public_id, "remaining": row.remaining, "created_at": moment(row.created_at)}
    return Campaign.model_validate(vars(row) | shown)


def people_view(work: Work, people: Iterable[PersonRow]) -> dict[int, Person]:
    rows = list(people)
    links_of = links.of_people(work, (row.id for row in rows), only_usable=True)
    return {row.id: _person(work.campaign, row, links_of[row.id]) for row in rows}


def person_view(work: Work, person: PersonRow) -> Person:
    shown = people_view(work, [person])[person.id]
    return (
        without_details(shown) if person.is_out and not work.call.caller.may("organiser") else shown
    )


def without_details(person: Person) -> Person:
    return person.model_copy(update={"name": None, "phones": [], "emails": []})


def shown_state(row: PersonRow) -> State:
    return "erased" if row.erased else "opted_out" if row.opted_out else cast(State, row.state)


def _person(campaign: CampaignRow, row: PersonRow, reachable_at: Sequence[Link]) -> Person:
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


def cursor_number(cursor: str | None, start: int = 0) -> int:
    if cursor is None:
        return start
    if not (cursor.isascii() and cursor.isdecimal() and len(cursor) < 10):
        raise invalid_field("cursor", "Must be the next_cursor of an earlier page")
    return int(cursor)


def page(items: Sequence[Item], limit: int, cursor_after: Callable[[int], object]) -> Page[Item]:
    """`items` has one more than `limit` if more follow. `cursor_after` is given an index."""
    cursor = str(cursor_after(limit - 1)) if len(items) > limit else None
    return Page(items=list(items[:limit]), next_cursor=cursor)
