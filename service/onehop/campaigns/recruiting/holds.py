"""Finding holds, and keeping two off one line. `roster.save` closes the open ones."""

from sqlalchemy import bindparam, select, update

from onehop.campaigns.errors import NotFound
from onehop.campaigns.people import identifiers, roster
from onehop.campaigns.unit.rows import HoldRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage import tables
from onehop.storage.sql import among
from onehop.storage.tables import holds, people

_IS_OPEN = holds.c.outcome.is_(None)
_WITH_PERSON = (
    select(holds, people)
    .join_from(holds, people, holds.c.person_id == people.c.id)
    .where(holds.c.id == bindparam("id"))
)
_ALL_OPEN = select(holds).where(holds.c.campaign_id == bindparam("campaign_id"), _IS_OPEN)
_OF_HOLDER = _ALL_OPEN.where(holds.c.holder == bindparam("holder"))
_THEIRS = (
    holds.c.id.between(bindparam("first"), bindparam("last")),
    among(holds.c.person_id, "ids"),
)
_OF_PEOPLE = select(holds).where(*_THEIRS).order_by(holds.c.id)
_CLEAR_NOTES = update(holds).where(*_THEIRS).values(note=None, shown="0")

_OURS, _OTHERS = tables.identifiers.alias("ours"), tables.identifiers.alias("others")
_SHARING = (
    select(_OTHERS.c.digest, _OTHERS.c.person_id, people.c.state)
    .join_from(_OURS, _OTHERS, _OURS.c.digest == _OTHERS.c.digest)
    .join(people, people.c.id == _OTHERS.c.person_id)
    .where(_OURS.c.person_id == bindparam("id"), _OTHERS.c.person_id != _OURS.c.person_id)
    .where(identifiers.in_this_campaign(_OTHERS.c.person_id))
    .where(
        *(
            x.c.value.is_not(None) & ~x.c.silenced & (x.c.role != "retired")
            for x in (_OURS, _OTHERS)
        )
    )
)


def with_person(unit: Unit, public_id: str) -> tuple[HoldRow, PersonRow]:
    rows = unit.tx.tuples(_WITH_PERSON, id=unit.campaign.parse_id("r", public_id))
    if not rows:
        raise NotFound("recommendation")
    hold = HoldRow._make(rows[0][: len(holds.c)])
    person = PersonRow._make(rows[0][len(holds.c) :])
    return hold, person if person.merged_into is None else roster.current(unit, person.merged_into)


def by_public_id(unit: Unit, public_id: str) -> HoldRow:
    return with_person(unit, public_id)[0]


def all_open(unit: Unit, holder: str | None = None) -> list[HoldRow]:
    """The oldest first. An app key gets only those that it made."""
    query, caller = _ALL_OPEN if holder is None else _OF_HOLDER, unit.context.caller
    found = map(HoldRow._make, unit.tx.tuples(query, campaign_id=unit.campaign.id, holder=holder))
    return sorted(
        hold for hold in found if caller.may("organiser") or hold.made_by == caller.key_id
    )


def of_people(unit: Unit, person_ids: list[int]) -> list[HoldRow]:
    """Open or not, the oldest first."""
    rows = unit.tx.tuples(_OF_PEOPLE, ids=person_ids, **unit.campaign.id_range)
    return list(map(HoldRow._make, rows))


def save(unit: Unit, before: HoldRow, after: HoldRow) -> None:
    unit.tx.update(holds, [(before, after)])


def clear_notes(unit: Unit, person_ids: list[int]) -> None:
    unit.tx.run(_CLEAR_NOTES, ids=person_ids, **unit.campaign.id_range)


def on_busy_lines(unit: Unit, person: PersonRow) -> set[int]:
    """Two volunteers must not be sent to one household's phone or email at the same time.

    Empty if this person's lines are free. Otherwise they, and all who wait for the same lines.
    """
    if not unit.campaign.reserved:
        return set()
    sharing = unit.tx.tuples(_SHARING, id=person.id, campaign_id=unit.campaign.id)
    busy = {line for line, _, state in sharing if state == "held"}
    waiting = {other for line, other, state in sharing if line in busy and state == "frontier"}
    return {person.id, *waiting} if busy else set()


def cancel_on_busy_lines(unit: Unit, held: list[PersonRow]) -> None:
    """For people who are being asked, and may have just turned out to share a line."""
    for person in sorted(held, key=lambda person: (person.due_at, person.id), reverse=True):
        if unit.campaign.reserved > 1 and on_busy_lines(unit, person):
            roster.save(unit, [(person, person._replace(state="frontier", due_at=None))])
