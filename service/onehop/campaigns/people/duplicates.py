"""Pairs who may be one person, for an organiser to merge or to tell apart."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations, islice

from sqlalchemy import BigInteger, bindparam, func, select

from onehop.campaigns.errors import invalid_field
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import pins, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import Duplicate, MergeRequest, Page
from onehop.storage.tables import distinctions, doubts, people

MOST_NAMESAKES = 3
"""A name that more people have is a common one, and says nothing."""

_SAME_NAME = "They have the same full name, and no phone or email links them."
_BATCH = 500

_IDS = (bindparam("first", type_=BigInteger), bindparam("last", type_=BigInteger))
_DOUBTS = select(doubts).where(doubts.c.first_id.between(*_IDS)).order_by(*doubts.primary_key)
_DISTINCT = select(distinctions).where(distinctions.c.first_id.between(*_IDS))
_NAME = func.lower(people.c.name)
_NAMED = (
    select(
        people.c.id, _NAME.label("name"), func.count().over(partition_by=_NAME).label("namesakes")
    )
    .where(roster.IN_CAMPAIGN, people.c.name.contains(" "), ~people.c.looks_like_business)
    .subquery()
)
_NAMESAKES = (
    select(_NAMED.c.name, _NAMED.c.id)
    .where(_NAMED.c.namesakes.between(2, MOST_NAMESAKES))
    .order_by(_NAMED.c.id)
)

Pair = tuple[int, int, str]


def list_duplicates(
    context: Context, campaign_id: str, limit: int, cursor: str | None = None
) -> Page[Duplicate]:
    """Those whom a card links come first, then namesakes."""
    with reading(context, campaign_id, "organiser") as unit:
        start, public_id = cursor_number(cursor), unit.campaign.person_id
        pairs = list(islice(_open_pairs(unit), start, start + limit + 1))
    items = [Duplicate(person_ids=[public_id(a), public_id(b)], reason=why) for a, b, why in pairs]
    return page(items, limit, lambda _: start + limit)


def dismiss_duplicate(context: Context, campaign_id: str, request: MergeRequest) -> Duplicate:
    """They are two people: no report will merge them, and the pair is not listed again."""
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Duplicate:
            pair = sorted(roster.by_public_id(unit, each) for each in request.person_ids)
            if pair[0].id == pair[1].id:
                raise invalid_field("person_ids", "These are one person now. Split them instead")
            edits = pins.hold_fast(unit, pair[0]) | pins.hold_fast(unit, pair[1])
            resolving.rework(Draft(unit), edits)
            distinguish(unit, pair[0].id, pair[1].id)
            ids = [unit.campaign.person_id(person.id) for person in pair]
            unit.record_event("people.distinguished", person_ids=ids)
            return Duplicate(person_ids=ids, reason="An organiser says that they are two people.")

        return idempotently(unit, ("dismiss_duplicate", request), Duplicate, act)


def distinguish(unit: Unit, one: int, other: int) -> None:
    first, second = sorted((one, other))
    if (first, second) not in unit.tx.tuples(_DISTINCT, first=first, last=first):
        unit.tx.insert(distinctions, [(first, second)])


def _open_pairs(unit: Unit) -> Iterator[Pair]:
    """Each pair once, without those that are settled or that could not be merged."""
    seen = set(unit.tx.tuples(_DISTINCT, **unit.campaign.id_range))
    candidates = chain(unit.tx.tuples(_DOUBTS, **unit.campaign.id_range), _namesakes(unit))
    while batch := list(islice(candidates, _BATCH)):
        known = roster.load(unit, {each for pair in batch for each in pair[:2]})
        for first, second, reason in batch:
            pair = known[first], known[second]
            is_open = (first, second) not in seen and not any(person.erased for person in pair)
            if is_open and any(person.ref is None for person in pair):
                seen.add((first, second))
                yield first, second, reason


def _namesakes(unit: Unit) -> Iterator[Pair]:
    by_name = defaultdict(list)
    for name, person_id in unit.tx.tuples(_NAMESAKES, **unit.campaign.id_range):
        by_name[name].append(person_id)
    for ids in by_name.values():
        yield from ((first, second, _SAME_NAME) for first, second in combinations(ids, 2))
