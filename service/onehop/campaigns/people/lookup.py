"""Looking people up."""

import re

from sqlalchemy import ColumnElement, bindparam, or_, select

from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import roster
from onehop.campaigns.people.spelling import name_pattern
from onehop.campaigns.people.views import people_view, person_view
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import NUMBER_MASK, CampaignRow, PersonRow
from onehop.campaigns.unit.transactions import reading
from onehop.models import Page, Person
from onehop.models.people import State
from onehop.storage.tables import identifiers, people


def get_person(context: Context, campaign_id: str, person_id: str) -> Person:
    with reading(context, campaign_id, "organiser") as unit:
        return person_view(unit, roster.by_public_id(unit, person_id))


def list_people(
    context: Context,
    campaign_id: str,
    limit: int,
    cursor: str | None = None,
    state: State | None = None,
    search: str | None = None,
    is_person: bool | None = None,
) -> Page[Person]:
    """In the order in which they became known."""
    with reading(context, campaign_id, "organiser") as unit:
        query = select(people).where(roster.IN_CAMPAIGN, _in_state(state))
        if search and search.strip():
            query = query.where(_matches(unit.campaign, search.strip()))
        if is_person is not None:
            query = query.where(roster.IS_PERSON if is_person else ~roster.IS_PERSON)
        ids = unit.campaign.id_range | {"first": unit.campaign.row_id(cursor_number(cursor))}
        rows = unit.tx.rows(query.order_by(people.c.id).limit(limit + 1), **ids)
        shown = people_view(unit, map(PersonRow._make, rows))
        return page(list(shown.values()), limit, lambda index: (rows[index][0] & NUMBER_MASK) + 1)


def _in_state(state: State | None) -> ColumnElement[bool]:
    match state:
        case None:
            return people.c.state != "merged"
        case "erased":
            return people.c.erased.is_(True)
        case "opted_out":
            return people.c.opted_out & ~people.c.erased
        case _:
            return (people.c.state == state) & ~people.c.opted_out & ~people.c.erased


def _matches(campaign: CampaignRow, search: str) -> ColumnElement[bool]:
    """By id, or by part of a name, ref, email or phone."""
    if (person_id := campaign.parse_id("p", search)) is not None:
        return people.c.id == person_id
    is_number = re.fullmatch(r"[-+(). /0-9]+", search) and len(re.sub(r"\D", "", search)) > 3
    value = re.sub(r"\D", "", search).lstrip("0") if is_number else ""
    # Adding 0 rules out the index. For a large campaign, reading the table is far quicker.
    owner = identifiers.c.person_id
    reachable = select(owner).where(
        (owner + 0 if campaign.people_made > 200_000 else owner).between(
            bindparam("first"), bindparam("last")
        ),
        identifiers.c.value.contains(value or search.lower(), autoescape=True),
    )
    return or_(
        people.c.name.icontains(search, autoescape=True),
        people.c.name.is_not(None) & people.c.name.regexp_match(name_pattern(search)),
        people.c.ref.icontains(search, autoescape=True),
        people.c.id.in_(reachable),
    )
