"""Loading and saving people. Saving keeps the counts, holds and recommender in step with them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sqlalchemy import bindparam, func, select, update

from onehop.campaigns.errors import NotFound
from onehop.campaigns.people import identifiers
from onehop.campaigns.unit.rows import CampaignRow, HoldRow, IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import Kind
from onehop.storage.sql import among
from onehop.storage.tables import holds, people

IN_CAMPAIGN = people.c.id.between(bindparam("first"), bindparam("last"))
IS_PERSON = (people.c.state == "recruit") | func.coalesce(
    people.c.decided_is_person, ~people.c.looks_like_business
)

_BY_ID = select(people).where(among(people.c.id, "ids"))
_DELETE = people.delete().where(among(people.c.id, "ids"))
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
    .values(outcome=bindparam("outcome"), note=None)  # an open hold has the last caller's note
)
_CLOSE_AND_READ_HOLDS = _CLOSE_HOLDS.returning(holds)
_COUNTER_OF_STATE = {
    "held": "reserved",
    "cooling_down": "cooling_down",
    "call_back": "cooling_down",
    "declined": "declined",
    "unreachable": "unreachable",
}


def load(unit: Unit, ids: Iterable[int]) -> dict[int, PersonRow]:
    wanted = list(ids)
    rows = unit.tx.tuples(_BY_ID, ids=wanted) if wanted else []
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
    unit.tx.insert(people, new)
    recount(unit, [], new)
    if excluded := [person for person in new if not person.counts(unit.campaign)]:
        unit.tell_recommender(Kind.EXCLUDE, [person.id for person in excluded])
    if closed := [p.id for p in new if p.state != "frontier" or not p.may_be_contacted]:
        unit.tell_recommender(Kind.CLOSE, closed)
    if seeds := [person.id for person in new if person.is_seed]:
        unit.tell_recommender(Kind.SEED, seeds)
    if counts := {p.id: p.contact_count for p in new if p.contact_count is not None}:
        unit.tell_contact_counts(counts)


def save(
    unit: Unit,
    changed: Iterable[tuple[PersonRow, PersonRow]],
    hold_outcome: str = "cancelled",
    hold: HoldRow | None = None,
) -> list[HoldRow]:
    """Store each (before, after). Returns the holds that this closed.

    Passing a `hold` that may be one of those saves reading it again.
    """
    rows = [(before, new) for before, after in changed if (new := settled(after)) != before]
    if not rows:
        return []
    unit.tx.update(people, rows)
    recount(unit, *zip(*rows, strict=True))
    news: dict[Kind, list[int]] = defaultdict(list)
    for before, after in rows:
        if after.due_at is not None:
            unit.wake_at(after.due_at)
        for kind in _news(unit.campaign, before, after):
            news[kind].append(after.id)
    for kind in sorted(news):
        unit.tell_recommender(kind, news[kind])
    if counts := {b.id: a.contact_count for b, a in rows if a.contact_count != b.contact_count}:
        unit.tell_contact_counts(counts)
    _record_opt_outs(unit, rows)
    released = [after.id for before, after in rows if before.state == "held" != after.state]
    return _close_holds(unit, released, hold_outcome, hold) if released else []


def delete(unit: Unit, ids: list[int]) -> None:
    """For people who were saved as merged first, so that they are counted nowhere."""
    if ids:
        unit.tx.run(_DELETE, ids=ids)


def settled(person: PersonRow) -> PersonRow:
    """Someone who is out waits for nothing, and a business is not held."""
    if person.due_at is None or not (
        person.is_out or (person.state == "held" and not person.is_person)
    ):
        return person
    return person._replace(state="frontier", due_at=None)


def with_reachability(
    campaign: CampaignRow, person: PersonRow, had: list[IdentifierRow], has: list[IdentifierRow]
) -> PersonRow:
    """A new way to reach someone earns them another try, and losing it takes that back."""
    before, now = ({row.digest for row in identifiers.usable(rows)} for rows in (had, has))
    if person.state == "unreachable" and now - before:
        return person._replace(state="frontier")
    if person.state != "frontier" or person.is_out:
        return person
    was_given_up = person.attempts >= campaign.max_attempts or (
        not now and bool(identifiers.with_role("retired", has))
    )
    if (not now and person.ref is None) or (was_given_up and before - now):
        return person._replace(state="unreachable")
    return person


def recount(unit: Unit, before: Iterable[PersonRow], after: Iterable[PersonRow]) -> None:
    for sign, some in ((-1, before), (+1, after)):
        for person in some:
            tally(unit.campaign, person, sign)


def tally(campaign: CampaignRow, person: PersonRow, sign: int) -> None:
    """Count `sign` more people like this one."""
    if person.state == "merged":
        return
    counters = vars(campaign)
    if not person.is_in_network:
        counters["unlisted"] += sign
    elif person.counts(campaign):
        counters["covered"] += sign
        counters["reached"] += sign * person.reached
    counters["recruited"] += sign * (person.state == "recruit")
    if person.is_out:
        counters["opted_out"] += sign * person.opted_out
        counters["erased"] += sign * person.erased
    elif person.state != "recruit" and person.is_person:
        counters["frontier"] += sign
        if counter := _COUNTER_OF_STATE.get(person.state):
            counters[counter] += sign


def availability(person: PersonRow) -> Kind:
    if person.state == "held":
        return Kind.HOLD
    return Kind.OPEN if person.state == "frontier" and person.may_be_contacted else Kind.CLOSE


def _news(campaign: CampaignRow, before: PersonRow, after: PersonRow) -> list[Kind]:
    """What the recommender must hear, apart from ties."""
    kinds = []
    if after.state != "recruit" and availability(before) != availability(after):
        kinds.append(availability(after))
    if before.counts(campaign) != after.counts(campaign):
        kinds.append(Kind.INCLUDE if after.counts(campaign) else Kind.EXCLUDE)
    if after.state != "recruit":
        was_queued = before.is_seed and before.state != "recruit"
        if bool(after.is_seed) != bool(was_queued):
            kinds.append(Kind.SEED if after.is_seed else Kind.UNSEED)
    return kinds


def _record_opt_outs(unit: Unit, rows: list[tuple[PersonRow, PersonRow]]) -> None:
    flipped = [
        a for b, a in rows if a.opted_out != b.opted_out and "merged" not in (a.state, b.state)
    ]
    if left := [unit.campaign.person_id(p.id) for p in flipped if p.opted_out]:
        unit.record_event("people.opted_out", person_ids=left)
    if returned := [unit.campaign.person_id(p.id) for p in flipped if not p.opted_out]:
        unit.record_event("people.opt_out_undone", person_ids=returned)


def _close_holds(
    unit: Unit, person_ids: list[int], outcome: str, at_hand: HoldRow | None
) -> list[HoldRow]:
    if at_hand and at_hand.outcome is None and [at_hand.person_id] == person_ids:
        unit.tx.run(_CLOSE_HOLDS, ids=person_ids, outcome=outcome)
        closed = [at_hand]
    else:
        rows = unit.tx.tuples(_CLOSE_AND_READ_HOLDS, ids=person_ids, outcome=outcome)
        closed = sorted(map(HoldRow._make, rows))
    for hold in closed:
        record_closing(unit, hold, outcome)
    return closed


def record_closing(unit: Unit, hold: HoldRow, outcome: str) -> None:
    unit.record_event(
        "recommendation.closed",
        recommendation_id=unit.campaign.hold_id(hold.id),
        person_id=unit.campaign.person_id(hold.person_id),
        outcome=outcome,
    )
