"""Finding holds, and keeping two off one line. `roster.save` closes the open ones."""

from sqlalchemy import bindparam, select, update

from onehop.campaigns.errors import NotFound
from onehop.campaigns.people import links, roster
from onehop.campaigns.unit.rows import HoldRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.tables import holds

_IS_OPEN = holds.c.outcome.is_(None)
_BY_ID = select(holds).where(holds.c.id == bindparam("id"))
_ALL_OPEN = select(holds).where(holds.c.campaign_id == bindparam("campaign_id"), _IS_OPEN)
_OF_HOLDER = _ALL_OPEN.where(holds.c.holder == bindparam("holder"))


def by_public_id(unit: Unit, public_id: str) -> HoldRow:
    row = unit.tx.row(_BY_ID, id=unit.campaign.parse_id("r", public_id))
    if row is None:
        raise NotFound("recommendation")
    return HoldRow._make(row)


def all_open(unit: Unit, holder: str | None = None) -> list[HoldRow]:
    """The oldest first."""
    query = _ALL_OPEN if holder is None else _OF_HOLDER
    rows = unit.tx.rows(query, campaign_id=unit.campaign.id, holder=holder)
    return sorted(map(HoldRow._make, rows))


def line_is_busy(unit: Unit, person: PersonRow) -> bool:
    """Two volunteers must not be sent to one household's phone or email at the same time."""
    if not unit.campaign.reserved:
        return False
    lines = [link.digest for link in links.usable(links.of_person(unit, person.id))]
    sharing = {link.person_id for link in links.usable(links.by_digest(unit, lines))} - {person.id}
    return any(other.state == "held" for other in roster.load(unit, sharing).values())


def cancel_on_busy_lines(unit: Unit, held: list[PersonRow]) -> None:
    """For people who are being asked, and may have just turned out to share a line."""
    for person in sorted(held, key=lambda person: (person.due_at, person.id), reverse=True):
        if unit.campaign.reserved > 1 and line_is_busy(unit, person):
            roster.save(unit, [(person, person._replace(state="frontier", due_at=None))])


def amend(unit: Unit, hold: HoldRow, outcome: str) -> None:
    """Replace the outcome of a closed hold."""
    unit.tx.run(update(holds).where(holds.c.id == hold.id).values(outcome=outcome))
    roster.log_closed(unit, hold.id, hold.person_id, outcome)
