"""Which refs, phones and emails belong to which people."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sqlalchemy import BigInteger, bindparam, delete, literal_column, select, update

from onehop.campaigns.unit.rows import Link, LinkRole
from onehop.campaigns.unit.unit import Work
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


def by_digest(work: Work, digests: Iterable[int]) -> list[Link]:
    wanted = list(digests)
    rows = work.tx.rows(_BY_DIGEST, digests=wanted, campaign_id=work.campaign.id) if wanted else []
    return list(map(Link._make, rows))


def in_any_campaign(work: Work, digests: Iterable[int]) -> list[Link]:
    return list(map(Link._make, work.tx.rows(_IN_ANY_CAMPAIGN, digests=list(digests))))


def people_by_ref(work: Work, digests: Iterable[int]) -> dict[int, int]:
    return dict(work.tx.rows(_OWNERS, digests=list(digests), campaign_id=work.campaign.id))


def on_target_list(work: Work, digests: Iterable[int]) -> set[int]:
    if not work.campaign.has_target_list:
        return set()
    return set(work.tx.column(_ON_TARGET_LIST, digests=list(digests), campaign_id=work.campaign.id))


def of_people(
    work: Work, person_ids: Iterable[int], *, only_usable: bool = False
) -> dict[int, list[Link]]:
    """Each person's links, in the order in which they were reported."""
    found = map(
        Link._make, work.tx.rows(_USABLE if only_usable else _OF_PEOPLE, ids=list(person_ids))
    )
    by_person = defaultdict(list)
    for link in sorted(found, key=lambda link: link.position):
        by_person[link.person_id].append(link)
    return by_person


def of_person(work: Work, person_id: int) -> list[Link]:
    return of_people(work, [person_id])[person_id]


def with_role(role: LinkRole, links: Iterable[Link]) -> list[Link]:
    return [link for link in links if link.role == role]


def current(links: Iterable[Link]) -> list[Link]:
    return [link for link in links if link.role != "retired"]


def usable(links: Iterable[Link]) -> list[Link]:
    """The phones and emails at which someone can be reached."""
    return [link for link in current(links) if link.value is not None]


def add(work: Work, new: Sequence[Link]) -> None:
    work.tx.insert(identifiers, new)


def save(work: Work, changed: Sequence[Link]) -> None:
    work.tx.run_many(_SAVE, [link._asdict() for link in changed])


def remove_all(work: Work, person_ids: list[int]) -> None:
    work.tx.run(_DELETE, ids=person_ids)
