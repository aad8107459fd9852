"""Which refs, phones and emails belong to which people."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from sqlalchemy import BigInteger, ColumnElement, bindparam, delete, literal_column, select

from onehop.campaigns.unit.rows import IdentifierRow
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact, clean
from onehop.identity import Role
from onehop.storage.sql import among
from onehop.storage.tables import identifiers, target_list


def in_this_campaign(row_id: ColumnElement[int]) -> ColumnElement[bool]:
    """Not a range of ids, which PostgreSQL might prefer to the digests and then scan."""
    campaign_of_row = row_id.op(">>")(literal_column("32", BigInteger))
    return bindparam("campaign_id", type_=BigInteger) == campaign_of_row


_IN_ANY_CAMPAIGN = select(identifiers).where(among(identifiers.c.digest, "digests"))
_BY_DIGEST = _IN_ANY_CAMPAIGN.where(in_this_campaign(identifiers.c.person_id))
_OWNERS = _BY_DIGEST.with_only_columns(identifiers.c.digest, identifiers.c.person_id)
_ON_TARGET_LIST = select(target_list.c.digest).where(
    among(target_list.c.digest, "digests"), target_list.c.campaign_id == bindparam("campaign_id")
)
_OF_PEOPLE = select(identifiers).where(among(identifiers.c.person_id, "ids"))
_DELETE = delete(identifiers).where(among(identifiers.c.person_id, "ids"))


def by_digest(unit: Unit, digests: Iterable[int]) -> list[IdentifierRow]:
    wanted = list(digests)
    if not wanted:
        return []
    rows = unit.tx.tuples(_BY_DIGEST, digests=wanted, campaign_id=unit.campaign.id)
    return list(map(IdentifierRow._make, rows))


def in_any_campaign(unit: Unit, digests: Iterable[int]) -> list[IdentifierRow]:
    return list(map(IdentifierRow._make, unit.tx.tuples(_IN_ANY_CAMPAIGN, digests=list(digests))))


def people_by_ref(unit: Unit, digests: Iterable[int]) -> dict[int, int]:
    return dict(unit.tx.tuples(_OWNERS, digests=list(digests), campaign_id=unit.campaign.id))


def on_target_list(unit: Unit, digests: Iterable[int]) -> set[int]:
    if not unit.campaign.has_target_list:
        return set()
    return set(unit.tx.column(_ON_TARGET_LIST, digests=list(digests), campaign_id=unit.campaign.id))


def of_people(unit: Unit, person_ids: Iterable[int]) -> dict[int, list[IdentifierRow]]:
    """Each person's own ones come first, in the order in which they were reported."""
    wanted = list(person_ids)
    return _by_person(unit.tx.tuples(_OF_PEOPLE, ids=wanted) if wanted else [])


def of_people_later(
    unit: Unit, person_ids: Iterable[int]
) -> Callable[[], dict[int, list[IdentifierRow]]]:
    """As `of_people`, in the same round trip as the next read."""
    rows = unit.tx.tuples_later(_OF_PEOPLE, ids=list(person_ids))
    return lambda: _by_person(rows())


def _by_person(rows: Iterable[Sequence[object]]) -> dict[int, list[IdentifierRow]]:
    found = map(IdentifierRow._make, rows)
    by_person = defaultdict(list)
    for identifier in sorted(found, key=lambda identifier: identifier.position):
        by_person[identifier.person_id].append(identifier)
    return by_person


def of_person(unit: Unit, person_id: int) -> list[IdentifierRow]:
    return of_people(unit, [person_id])[person_id]


def former_ids(unit: Unit, person_ids: Iterable[int]) -> dict[int, int]:
    """From each id that was merged into one of these people to that person's."""
    rows = (row for theirs in of_people(unit, person_ids).values() for row in theirs)
    return {row.first_person: row.person_id for row in rows if row.first_person}


def with_role(role: Role, some: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    return [each for each in some if each.role == role]


def current(some: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    return [each for each in some if each.role != "retired"]


def usable(some: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    """The phones and emails at which someone can be reached."""
    return [each for each in current(some) if each.value is not None and not each.silenced]


def stored_forms(unit: Unit, kind: str, written: str) -> tuple[str, ...]:
    """What a phone or an email that someone typed may be stored as."""
    given = Contact(phones=(written,)) if kind == "phone" else Contact(emails=(written,))
    cleaned = clean(given, unit.campaign.region)
    return written, *cleaned.phones, *cleaned.emails


def replace(
    unit: Unit, before: dict[int, list[IdentifierRow]], after: dict[int, list[IdentifierRow]]
) -> None:
    """Both are by person. Whoever is in `before` alone is left with none."""
    changed = [each for each, theirs in before.items() if theirs and theirs != after.get(each)]
    if changed:
        unit.tx.run(_DELETE, ids=changed)
    add(
        unit,
        [row for each, theirs in after.items() if theirs != before.get(each) for row in theirs],
    )


def add(unit: Unit, new: Sequence[IdentifierRow]) -> None:
    unit.tx.insert(identifiers, new)
