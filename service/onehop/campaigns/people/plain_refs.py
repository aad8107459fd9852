"""A report of refs and nothing else. It has no spellings to clean and can merge nobody.

This gives what `resolving.rework` would, for a fraction of the work.
"""

from collections.abc import Sequence

from sqlalchemy import bindparam, select, update

from onehop.campaigns.people import identifiers, roster, ties
from onehop.campaigns.people.submissions import Given, ref_prefix
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import is_plain_ref
from onehop.storage.sql import among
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
    new = _add(unit, recruit, unknown)
    id_of.update(zip(unknown, [person.id for person in new], strict=True))
    added = [each for each in map(id_of.__getitem__, refs) if each not in listed_before]
    ties.add(unit, recruit.id, added)
    return added, sum(person.counts(unit.campaign) for person in (*new, *first_listed))


def _first_listed(unit: Unit, recruit: PersonRow, known: list[int]) -> list[PersonRow]:
    """Seeds, mostly, whom nobody had listed. They are covered from now on."""
    rows = unit.tx.tuples(_UNLISTED, ids=known) if known and unit.campaign.unlisted else []
    before = list(map(PersonRow._make, rows))
    roster.recount(unit, before, [person._replace(observed_degree=1) for person in before])
    roster.save(unit, [(person, person._replace(found_by=recruit.id)) for person in before])
    return before


def _add(unit: Unit, recruit: PersonRow, refs: PlainRefs) -> list[PersonRow]:
    opted_out, on_list = suppression.covered(unit, refs), identifiers.on_target_list(unit, refs)
    new = [
        PersonRow(
            roster.new_id(unit),
            unit.campaign.id,
            ref,
            opted_out=digest in opted_out,
            on_target_list=digest in on_list,
            observed_degree=1,
            found_by=recruit.id,
            bare_listings=1,
        )
        for digest, ref in refs.items()
    ]
    roster.add(unit, new)
    rows = zip(refs, new, strict=True)
    identifiers.add(
        unit, [IdentifierRow(digest, p.id, "ref", None, "own", 0) for digest, p in rows]
    )
    return new
