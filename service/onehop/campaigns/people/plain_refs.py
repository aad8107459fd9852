"""A report of refs and nothing else. It has no spellings to clean and can merge nobody.

This gives what `resolving.rework` would, for a fraction of the work.
"""

from collections.abc import Sequence

from pydantic_core import to_json
from sqlalchemy import BigInteger, bindparam, cast, literal, select, update

from onehop.campaigns.people import identifiers, roster, ties
from onehop.campaigns.people.submissions import Given, ref_prefix
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import is_plain_ref
from onehop.recommender.changes import Kind
from onehop.storage import tables
from onehop.storage.sql import among, enumerated
from onehop.storage.tables import people

PlainRefs = dict[int, str]
"""Each ref by its digest, in the order given."""

_THESE = among(people.c.id, "ids")
_UNLISTED = select(people).where(_THESE, people.c.observed_degree == 0, people.c.degree.is_(None))
_COUNT_LISTING = (
    update(people)
    .where(_THESE)
    .values(
        observed_degree=people.c.observed_degree + bindparam("ties"),
        bare_listings=people.c.bare_listings + 1,
    )
    .prefix_with("OR FAIL", dialect="sqlite")  # saves copying pages to undo this statement alone
)
_REFS, _DIGESTS = enumerated("refs"), enumerated("digests")
_VARYING = {"id": bindparam("id", type_=BigInteger) + _REFS.c.key, "ref": _REFS.c.value}
_ADD_PEOPLE = people.insert().from_select(
    list(people.c),
    select(*(_VARYING.get(c.name, cast(bindparam(c.name), c.type)) for c in people.c)),
)
_ADD_REFS = tables.identifiers.insert().from_select(
    ["digest", "person_id", "kind", "role", "position"],
    select(
        cast(_DIGESTS.c.value, BigInteger),
        bindparam("first", type_=BigInteger) + _DIGESTS.c.key,
        *(literal(each) for each in ("ref", "own", 0)),
    ),
)


def prepare(context: Context, campaign_id: str, given: Sequence[Given]) -> PlainRefs | None:
    """None if any entry is more, or less, than a usable ref."""
    if not {str, int}.issuperset(map(type, given)):
        return None
    refs = list(map(str, given))
    if not all(map(is_plain_ref, refs)):
        return None
    digests = context.service.hasher.digests(ref_prefix(campaign_id), refs)
    return dict(zip(digests, refs, strict=True))


def take(unit: Unit, recruit: PersonRow, refs: PlainRefs) -> tuple[list[int], int]:
    """Returns the contacts that are new to this recruit, and how many of them are newly covered.

    The caller saves the recruit's degree, and tells the recommender.
    """
    id_of = identifiers.people_by_ref(unit, refs)
    listed_before = {recruit.id, *ties.contacts_of(unit, recruit)}
    known = [each for each in id_of.values() if each not in listed_before]
    repeats = [each for each in id_of.values() if each in listed_before]
    first_listed = _first_listed(unit, recruit, known)
    for ids, new_ties in ((known, 1), (repeats, 0)):
        if ids:
            unit.tx.run(_COUNT_LISTING, ids=ids, ties=new_ties)

    unknown = {digest: ref for digest, ref in refs.items() if digest not in id_of}
    new_ids, newly_covered = _add(unit, recruit, unknown)
    id_of.update(zip(unknown, new_ids, strict=True))
    added = [each for each in map(id_of.__getitem__, refs) if each not in listed_before]
    ties.add(unit, recruit.id, added)
    return added, newly_covered + sum(person.counts(unit.campaign) for person in first_listed)


def _first_listed(unit: Unit, recruit: PersonRow, known: list[int]) -> list[PersonRow]:
    """Seeds, mostly, whom nobody had listed. They are covered from now on."""
    rows = unit.tx.tuples(_UNLISTED, ids=known) if known and unit.campaign.unlisted else []
    before = list(map(PersonRow._make, rows))
    roster.recount(unit, before, [person._replace(observed_degree=1) for person in before])
    roster.save(unit, [(person, person._replace(found_by=recruit.id)) for person in before])
    return before


def _add(unit: Unit, recruit: PersonRow, refs: PlainRefs) -> tuple[range, int]:
    """The new people's ids, and how many of them count.

    They differ only in their refs, so the database makes the rows. The few who have opted out, or
    are on the target list, are changed afterwards.
    """
    campaign = unit.campaign
    ids = range(
        campaign.row_id(campaign.people_made), campaign.row_id(campaign.people_made + len(refs))
    )
    if not refs:
        return ids, 0
    covered_before = campaign.covered
    campaign.people_made += len(refs)
    alike = PersonRow(ids[0], campaign.id, observed_degree=1, found_by=recruit.id, bare_listings=1)
    unit.tx.run(_ADD_PEOPLE, refs=to_json(list(refs.values())).decode(), **alike._asdict())
    unit.tx.run(_ADD_REFS, digests=to_json(list(refs)).decode(), first=ids[0])
    roster.tally(campaign, alike, len(refs))
    if not alike.counts(campaign):
        unit.tell_recommender(Kind.EXCLUDE, ids)

    opted_out, on_list = suppression.covered(unit, refs), identifiers.on_target_list(unit, refs)
    if special := opted_out.keys() | on_list:
        rows = {d: alike._replace(id=id_) for d, id_ in zip(refs, ids, strict=True) if d in special}
        changes = (
            (row, row._replace(opted_out=digest in opted_out, on_target_list=digest in on_list))
            for digest, row in rows.items()
        )
        roster.save(unit, changes)
    return ids, campaign.covered - covered_before
