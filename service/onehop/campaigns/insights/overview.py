"""A campaign at a glance. However large it is, these answers stay small."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Integer, bindparam, exists, func, select

from onehop.campaigns.people import duplicates, roster
from onehop.campaigns.people.views import campaign_view, people_view
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import reading
from onehop.models import Campaign, Person
from onehop.storage.tables import distinctions, doubts, people, steps

MOST_STRETCHES = 100
MOST_IN_LINEAGE = 2000
_QUICK_TO_REBUILD = 20_000
_QUICK_TO_SEARCH = 20_000

_OURS = steps.c.campaign_id == bindparam("campaign_id")
_STRETCHES = (
    select(
        func.max(steps.c.recruited),
        func.max(steps.c.covered),
        func.avg(steps.c.new_people),
        func.avg(steps.c.expected_new),
    )
    .where(_OURS)
    .group_by((steps.c.recruited - 1) // bindparam("length", type_=Integer))
)
_PLACE = select(steps.c.recruited).where(steps.c.person_id == bindparam("id"))
_LINEAGE = (
    select(steps.c.person_id, steps.c.introduced_by, steps.c.recruited, steps.c.new_people)
    .where(_OURS, steps.c.recruited >= bindparam("first"))
    .order_by(steps.c.recruited)
    .limit(MOST_IN_LINEAGE)
)
_ONE, _OTHER = people.alias("one"), people.alias("other")
_AN_OPEN_DOUBT = (
    select(doubts.c.first_id)
    .join_from(doubts, _ONE, _ONE.c.id == doubts.c.first_id)
    .join(_OTHER, _OTHER.c.id == doubts.c.second_id)
    .where(doubts.c.first_id.between(bindparam("first"), bindparam("last")))
    .where(~_ONE.c.erased, ~_OTHER.c.erased, _ONE.c.ref.is_(None) | _OTHER.c.ref.is_(None))
    .where(~exists().where(*(column == doubts.c[column.name] for column in distinctions.c)))
    .limit(1)
)


class Standing(NamedTuple):
    campaign: Campaign
    stamp: int
    """It changes whenever anything in the campaign does."""
    next_due: datetime | None
    """No hold or wait ends before this."""
    is_warm: bool
    """False if this process would first have to rebuild a large recommender."""


class Stretch(NamedTuple):
    """Some consecutive recruits: the totals at their end, and what each brought on average."""

    recruited: int
    covered: int
    new_people: float
    expected_new: float | None


class Recruit(NamedTuple):
    id: str
    name: str
    new_people: int
    introducer: int | None
    """The place in the same list of the recruit who introduced this one. It is an earlier one."""


def standing(context: Context, campaign_id: str) -> Standing:
    with reading(context, campaign_id, "organiser") as unit:
        row = unit.campaign
    is_warm = row.people_made < _QUICK_TO_REBUILD or not context.service.cache.is_cold(campaign_id)
    next_due = None if row.next_due is None else moment(row.next_due)
    stamp = row.events_made + row.version  # the end of a wait is in the journal alone
    return Standing(campaign_view(row), stamp, next_due, is_warm)


def has_duplicates(context: Context, campaign_id: str) -> bool:
    """In a large campaign this overlooks namesakes, since finding those reads every name."""
    with reading(context, campaign_id, "organiser") as unit:
        if unit.campaign.people_made >= _QUICK_TO_SEARCH:
            return unit.tx.value(_AN_OPEN_DOUBT, **unit.campaign.id_range) is not None
    return bool(duplicates.list_duplicates(context, campaign_id, 1).items)


def people_by_id(context: Context, campaign_id: str, ids: Iterable[str]) -> dict[str, Person]:
    """Without those who have been merged or forgotten."""
    with reading(context, campaign_id, "organiser") as unit:
        wanted = filter(None, (unit.campaign.parse_id("p", each) for each in set(ids)))
        rows = (row for row in roster.load(unit, wanted).values() if row.merged_into is None)
        return {person.id: person for person in people_view(unit, rows).values()}


def history(context: Context, campaign_id: str) -> list[Stretch]:
    with reading(context, campaign_id, "organiser") as unit:
        length = max(-(-unit.campaign.recruited // MOST_STRETCHES), 1)
        rows = unit.tx.rows(_STRETCHES, campaign_id=unit.campaign.id, length=length)
    return sorted(Stretch(end, cover, float(new), expected) for end, cover, new, expected in rows)


def lineage(context: Context, campaign_id: str, person_id: str | None = None) -> list[Recruit]:
    """The first recruits, in order. With `person_id`, that recruit and those they led to."""
    with reading(context, campaign_id, "organiser") as unit:
        campaign = unit.campaign
        root = None if person_id is None else roster.by_public_id(unit, person_id).id
        first = 0 if root is None else unit.tx.value(_PLACE, id=root)
        rows = unit.tx.rows(_LINEAGE, campaign_id=campaign.id, first=first)
        known = roster.load(unit, {each for row in rows for each in row[:2] if each is not None})
        merged = [each for each, person in known.items() if person.merged_into is not None]
        known |= {each: roster.current(unit, each) for each in merged}
    recruits: list[Recruit] = []
    place_of: dict[int, int] = {}
    for recruit_id, introducer_id, number, new_people in rows:
        person = known[recruit_id]
        introducer = None if introducer_id is None else place_of.get(known[introducer_id].id)
        if root in (None, person.id) or introducer is not None:
            place_of.setdefault(person.id, len(recruits))
            name = person.name or person.ref or f"Recruit {number:,}"
            recruits.append(Recruit(campaign.person_id(person.id), name, new_people, introducer))
    return recruits
