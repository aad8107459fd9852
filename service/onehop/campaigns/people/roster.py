"""Loading and saving people. Saving keeps the counts, holds and recommender in step with them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sqlalchemy import bindparam, func, select, update

from onehop.campaigns.errors import NotFound
from onehop.campaigns.unit.rows import CampaignRow, HoldRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import Kind
from onehop.storage.sql import among
from onehop.storage.tables import holds, people

IN_CAMPAIGN = people.c.id.between(bindparam("first"), bindparam("last"))

_BY_ID = select(people).where(among(people.c.id, "ids"))
_WAITING = (people.c.campaign_id == bindparam("campaign_id"), people.c.due_at.is_not(None))
_DUE = (
    select(people)
    .where(*_WAITING, people.c.due_at <= bindparam("now"))
    .order_by(people.c.due_at, people.c.id)
)
_NEXT_DUE = select(func.min(people.c.due_at)).where(*_WAITING)
_CLOSE_HOLDS = (
    update(holds)
    .where(among(holds.c.person_id, "ids"), holds.c.outcome.is_(None))
    .values(outcome=bindparam("outcome"))
    .returning(holds)
)
_COUNTER_OF_STATE = {
    "held": "reserved",
    "cooling_down": "cooling_down",
    "call_back": "cooling_down",
    "declined": "declined",
    "unreachable": "unreachable",
}


def load(unit: Unit, ids: Iterable[int]) -> dict[int, PersonRow]:
    wanted = list(ids)
    rows = unit.tx.rows(_BY_ID, ids=wanted) if wanted else []
    return {row[0]: PersonRow._make(row) for row in rows}


def current(unit: Unit, person_id: int | None) -> PersonRow:
    """The person, or the one they were merged into."""
    while person_id is not None and (person := load(unit, [person_id]).get(person_id)):
        if person.merged_into is None:
            return person
        person_id = person.merged_into
    raise NotFound("person")


def by_public_id(unit: Unit, public_id: str) -> PersonRow:
    return current(unit, unit.campaign.parse_id("p", public_id))


def due_people(unit: Unit) -> list[PersonRow]:
    rows = unit.tx.rows(_DUE, campaign_id=unit.campaign.id, now=unit.now)
    return [PersonRow._make(row) for row in rows]


def next_due(unit: Unit) -> int | None:
    time: int | None = unit.tx.value(_NEXT_DUE, campaign_id=unit.campaign.id)
    return time


def new_id(unit: Unit) -> int:
    unit.campaign.people_made += 1
    return unit.campaign.row_id(unit.campaign.people_made - 1)


def add(unit: Unit, new: Sequence[PersonRow]) -> None:
    campaign = unit.campaign
    unit.tx.insert(people, new)
    for person in new:
        _tally(campaign, person, +1)
    if excluded := [person.id for person in new if not person.counts(campaign)]:
        unit.tell_recommender(Kind.EXCLUDE, excluded)
        if out := [person.id for person in new if person.is_out]:
            unit.tell_recommender(Kind.CLOSE, out)


def save(
    unit: Unit, changed: Iterable[tuple[PersonRow, PersonRow]], hold_outcome: str = "cancelled"
) -> list[HoldRow]:
    """Store each (before, after). Returns the holds that this closed."""
    campaign, rows, released = unit.campaign, [], []
    news: dict[Kind, list[int]] = defaultdict(list)
    for before, after in changed:
        if after.is_out and after.due_at is not None:
            after = after._replace(state="frontier", due_at=None)
        if after == before:
            continue
        rows.append((before, after))
        _tally(campaign, before, -1)
        _tally(campaign, after, +1)
        if before.state == "held" and after.state != "held":
            released.append(after.id)
        if after.due_at is not None:
            unit.wake_at(after.due_at)
        for kind in _news(campaign, before, after):
            news[kind].append(after.id)
    unit.tx.update(people, rows)
    for kind in sorted(news):
        unit.tell_recommender(kind, news[kind])
    return _close_holds(unit, released, hold_outcome) if released else []


def _tally(campaign: CampaignRow, person: PersonRow, sign: int) -> None:
    if person.state == "merged":
        return
    counters = vars(campaign)
    if not person.is_reached:
        counters["unlisted"] += sign
    elif person.counts(campaign):
        counters["covered"] += sign
    counters["recruited"] += sign * (person.state == "recruit")
    if person.is_out:
        counters["opted_out"] += sign * person.opted_out
        counters["erased"] += sign * person.erased
    elif person.state != "recruit":
        counters["frontier"] += sign
        if counter := _COUNTER_OF_STATE.get(person.state):
            counters[counter] += sign


def availability(person: PersonRow) -> Kind:
    if person.state == "held":
        return Kind.HOLD
    return Kind.OPEN if person.state == "frontier" and not person.is_out else Kind.CLOSE


def _news(campaign: CampaignRow, before: PersonRow, after: PersonRow) -> list[Kind]:
    """What the recommender must hear, apart from reports and merges."""
    kinds = []
    if after.state not in ("recruit", "merged") and availability(before) != availability(after):
        kinds.append(availability(after))
    if after.state != "merged" and before.counts(campaign) != after.counts(campaign):
        kinds.append(Kind.INCLUDE if after.counts(campaign) else Kind.EXCLUDE)
    return kinds


def _close_holds(unit: Unit, person_ids: list[int], outcome: str) -> list[HoldRow]:
    closed = sorted(map(HoldRow._make, unit.tx.rows(_CLOSE_HOLDS, ids=person_ids, outcome=outcome)))
    for hold in closed:
        log_closed(unit, hold.id, hold.person_id, outcome)
    return closed


def log_closed(unit: Unit, hold_id: int, person_id: int, outcome: str) -> None:
    unit.record_event(
        "recommendation.closed",
        recommendation_id=unit.campaign.hold_id(hold_id),
        person_id=unit.campaign.person_id(person_id),
        outcome=outcome,
    )
