"""A place is a contact whom a recruit has been shown, with what came of it."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import bindparam, delete, func, select, update

from onehop.campaigns.unit.unit import Unit
from onehop.models.outreach import OutreachOutcomeName
from onehop.storage.sql import among
from onehop.storage.tables import outreach_places as table


class Place(NamedTuple):
    contact_id: int
    recruit_id: int
    shown_at: int
    is_listed: bool = True
    """False once the contact has left this list. The recruit can still give a late outcome."""
    outcome: OutreachOutcomeName | None = None
    retired: str | None = None

    @property
    def is_set_aside(self) -> bool:
        """Whether the recruit took the contact off the list, and must not get them again."""
        return not self.is_listed and self.outcome in ("passed", "wrong_contact")


_OF_CONTACTS = select(table).where(among(table.c.contact_id, "ids"))
_OF_RECRUITS = select(table).where(among(table.c.recruit_id, "ids"))
IN_CAMPAIGN = table.c.contact_id.between(bindparam("first"), bindparam("last"))
_LISTED = select(table.c.contact_id, table.c.recruit_id).where(IN_CAMPAIGN, table.c.is_listed)
_REACHED = (
    select(table.c.recruit_id, func.count())
    .where(among(table.c.recruit_id, "ids"), table.c.outcome == "reached")
    .group_by(table.c.recruit_id)
)
_DELETE = delete(table).where(
    table.c.contact_id == bindparam("contact"), table.c.recruit_id == bindparam("recruit")
)
_FORGET_VALUES = update(table).where(among(table.c.contact_id, "ids")).values(retired=None)


def of_contacts(unit: Unit, ids: Iterable[int]) -> list[Place]:
    wanted = list(ids)
    return list(map(Place._make, unit.tx.tuples(_OF_CONTACTS, ids=wanted))) if wanted else []


def of_recruits(unit: Unit, ids: Iterable[int]) -> list[Place]:
    wanted = list(ids)
    return list(map(Place._make, unit.tx.tuples(_OF_RECRUITS, ids=wanted))) if wanted else []


def all_listed(unit: Unit) -> dict[int, int]:
    """From each contact who has been shown to the recruit on whose list they still are."""
    return dict(unit.tx.tuples(_LISTED, **unit.campaign.id_range))


def reached_by(unit: Unit, recruits: Iterable[int]) -> dict[int, int]:
    return dict(unit.tx.tuples(_REACHED, ids=list(recruits)))


def replace(unit: Unit, before: Iterable[Place], after: Iterable[Place]) -> None:
    """Go through `Plan.replace_places`, which keeps the counts."""
    old, new = set(before), set(after)
    keys = [{"contact": place.contact_id, "recruit": place.recruit_id} for place in old - new]
    unit.tx.run_many(_DELETE, keys)
    unit.tx.insert(table, sorted(new - old))


def forget_values(unit: Unit, contact_ids: list[int]) -> None:
    """For an erasure: digests of wrong numbers are all that a place has of anyone's details."""
    unit.tx.run(_FORGET_VALUES, ids=contact_ids)
