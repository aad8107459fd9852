"""Which refs, phones and emails belong to which people."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sqlalchemy import BigInteger, bindparam, delete, literal_column, select, update

from onehop.campaigns.unit.rows import IdentifierRow, LinkRole
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import identifiers, target_list

# Not a range of ids, which PostgreSQL might prefer to the digests and then scan.
_CAMPAIGN_OF_LINK = identifiers.c.person_id.op(">>")(literal_column("32", BigInteger))

_IN_ANY_CAMPAIGN = select(identifiers).where(among(identifiers.c.digest, "digests"))
_BY_DIGEST = _IN_ANY_CAMPAIGN.where(bindparam("campaign_id", type_=BigInteger) == _CAMPAIGN_OF_LINK)
_OWNERS = _BY_DIGEST.with_only_columns(identifiers.c.digest, identifiers.c.person_id)
_ON_TARGET_LIST = select(target_list.c.digest).where(
    among(target_list.c.digest, "digests"), target_list.c.campaign_id == bindparam("campaign_id")
)
_OF_PEOPLE = select(identifiers).where(among(identifiers.c.person_id, "ids"))
_USABLE = _OF_PEOPLE.where(identifiers.c.value.is_not(None), identifiers.c.role != "retired")
_SAVE = (
    update(identifiers)
    .where(identifiers.c.digest == bindparam("digest"))
    .where(identifiers.c.person_id == bindparam("person_id"))
    .values(value=bindparam("value"), role=bindparam("role"))
)
_DELETE = delete(identifiers).where(among(identifiers.c.person_id, "ids"))


def by_digest(unit: Unit, digests: Iterable[int]) -> list[IdentifierRow]:
    wanted = list(digests)
    rows = unit.tx.rows(_BY_DIGEST, digests=wanted, campaign_id=unit.campaign.id) if wanted else []
    return list(map(IdentifierRow._make, rows))


def in_any_campaign(unit: Unit, digests: Iterable[int]) -> list[IdentifierRow]:
    return list(map(IdentifierRow._make, unit.tx.rows(_IN_ANY_CAMPAIGN, digests=list(digests))))


def people_by_ref(unit: Unit, digests: Iterable[int]) -> dict[int, int]:
    return dict(unit.tx.rows(_OWNERS, digests=list(digests), campaign_id=unit.campaign.id))


def on_target_list(unit: Unit, digests: Iterable[int]) -> set[int]:
    if not unit.campaign.has_target_list:
        return set()
    return set(unit.tx.column(_ON_TARGET_LIST, digests=list(digests), campaign_id=unit.campaign.id))


def of_people(
    unit: Unit, person_ids: Iterable[int], *, only_usable: bool = False
) -> dict[int, list[IdentifierRow]]:
    """Each person's links, in the order in which they were reported."""
    found = map(
        IdentifierRow._make,
        unit.tx.rows(_USABLE if only_usable else _OF_PEOPLE, ids=list(person_ids)),
    )
    by_person = defaultdict(list)
    for link in sorted(found, key=lambda link: link.position):
        by_person[link.person_id].append(link)
    return by_person


def of_person(unit: Unit, person_id: int) -> list[IdentifierRow]:
    return of_people(unit, [person_id])[person_id]


def with_role(role: LinkRole, links: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    return [link for link in links if link.role == role]


def current(links: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    return [link for link in links if link.role != "retired"]


def usable(links: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    """The phones and emails at which someone can be reached."""
    return [link for link in current(links) if link.value is not None]


def add(unit: Unit, new: Sequence[IdentifierRow]) -> None:
    unit.tx.insert(identifiers, new)


def save(unit: Unit, changed: Sequence[IdentifierRow]) -> None:
    unit.tx.run_many(_SAVE, [link._asdict() for link in changed])


def remove_all(unit: Unit, person_ids: list[int]) -> None:
    unit.tx.run(_DELETE, ids=person_ids)
