"""A report of refs and nothing else. It has no spellings to clean and can merge nobody.

This gives what `intake.prepare` and `identity.resolve` would, for a third of the work.
"""

from collections.abc import Sequence

from onehop.campaigns.people import links, roster
from onehop.campaigns.people.entries import Given, ref_prefix
from onehop.campaigns.people.identity import Resolved
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import is_plain_ref

PlainRefs = dict[int, str]
"""Each ref by its digest, in the order given."""


def prepare(context: Context, campaign_id: str, given: Sequence[Given]) -> PlainRefs | None:
    """None if any entry is more, or less, than a usable ref."""
    if not {str, int}.issuperset(map(type, given)):
        return None
    refs = list(map(str, given))
    if not all(map(is_plain_ref, refs)):
        return None
    digests = context.service.hasher.digests(ref_prefix(campaign_id), refs)
    return dict(zip(digests, refs, strict=True))


def resolve(unit: Unit, refs: PlainRefs, listed_by: int) -> Resolved:
    id_of = links.people_by_ref(unit, refs)
    unknown = [digest for digest in refs if digest not in id_of]
    opted_out, on_list = suppression.active(unit, unknown), links.on_target_list(unit, unknown)
    new = [
        PersonRow(
            roster.new_id(unit),
            unit.campaign.id,
            refs[digest],
            opted_out=digest in opted_out,
            on_target_list=digest in on_list,
            observed_degree=1,
            found_by=listed_by,
        )
        for digest in unknown
    ]
    id_of.update(zip(unknown, [person.id for person in new], strict=True))
    roster.add(unit, new)
    links.add(
        unit, [IdentifierRow(digest, id_of[digest], "ref", None, "own", 0) for digest in unknown]
    )
    return Resolved(list(dict.fromkeys(map(id_of.__getitem__, refs))), new, changed_the_known=False)
