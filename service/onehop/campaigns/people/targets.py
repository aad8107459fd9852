"""The target list: once there is one, only people on it, or marked `in_target`, count."""

import json
from collections.abc import Iterable, Sequence

from sqlalchemy import bindparam, delete, false, select, update

from onehop.campaigns.people import identifiers, roster
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.people.submissions import Given, Submission
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Role
from onehop.models import ListTaken
from onehop.recommender.changes import Kind
from onehop.storage.sql import among
from onehop.storage.tables import people, target_list

_OURS = target_list.c.campaign_id == bindparam("campaign_id")
_THESE = (among(target_list.c.digest, "digests"), _OURS)
_REFS = select(target_list.c.digest, target_list.c.refs).where(*_THESE)
_DELETE = delete(target_list).where(*_THESE)
_IN_NETWORK = (people.c.observed_degree > 0) | (people.c.state == "recruit")
_UNDECIDED = (
    select(people.c.id, _IN_NETWORK, _IN_NETWORK & people.c.reached)
    .where(roster.IN_CAMPAIGN, people.c.marked_in_target.is_(None), people.c.state != "merged")
    .where(~people.c.on_target_list, ~people.c.opted_out, ~people.c.erased, roster.IS_PERSON)
    .order_by(people.c.id)
)
_CLEAR = (
    update(people).where(roster.IN_CAMPAIGN, people.c.on_target_list).values(on_target_list=false())
)


def add_to_target(
    context: Context,
    campaign_id: str,
    given: Sequence[Given],
    region: str | None = None,
    dry_run: bool = False,
) -> ListTaken:
    """Phones and emails are kept as hashes. Being on the list does not make anyone known."""
    sent = prepare(context, campaign_id, given, region)
    outside = [each for each in sent.usable if each.contact.in_target is False]
    sent.skip(outside, "It is marked as outside the target.")
    sent.require_some()
    with changing(context, campaign_id, "organiser") as unit:
        if dry_run:
            unit.tx.discarded = True
            return _add(unit, sent).model_copy(update={"dry_run": True})
        return idempotently(unit, ("target", region, given), ListTaken, lambda: _add(unit, sent))


def clear_target(context: Context, campaign_id: str) -> None:
    with changing(context, campaign_id, "organiser") as unit:
        _switch_list(unit, on=False)
        unit.campaign.target_size = 0
        unit.tx.run(_CLEAR, **unit.campaign.id_range)
        unit.tx.run(delete(target_list).where(_OURS), campaign_id=unit.campaign.id)
        unit.record_event("target.changed", added=0, cleared=True, covered=unit.campaign.covered)


def target_refs(unit: Unit, people: Iterable[PersonRow]) -> dict[int, list[str]]:
    """The ids of the target list's rows that match each person.

    A shared line could be any of its users, so it counts only for someone who has no other match.
    """
    if not unit.campaign.has_target_list:
        return {}
    theirs = identifiers.of_people(unit, (person.id for person in people if not person.erased))
    digests = [row.digest for rows in theirs.values() for row in rows]
    ref_of = dict(unit.tx.tuples(_REFS, digests=digests, campaign_id=unit.campaign.id))

    def matching(rows: list[IdentifierRow], role: Role) -> list[str]:
        found = (ref_of.get(row.digest) for row in identifiers.with_role(role, rows))
        return sorted({ref for refs in found if refs for ref in json.loads(refs)})

    return {
        each: matching(rows, "own") or matching(rows, "shared") for each, rows in theirs.items()
    }


def _add(unit: Unit, sent: Submission) -> ListTaken:
    campaign, covered_before = unit.campaign, unit.campaign.covered
    rows = [(each.contact.ref, sent.digests_of(each)) for each in sent.usable]
    digests = {digest for _, theirs in rows for digest in theirs}
    listed = dict(unit.tx.tuples(_REFS, digests=list(digests), campaign_id=campaign.id))
    campaign.target_size += sum(not listed.keys() >= set(theirs) for _, theirs in rows)
    _store(unit, sent, listed)

    holders = identifiers.current(identifiers.by_digest(unit, digests))
    known = sorted(roster.load(unit, {row.person_id for row in holders}).values())
    roster.save(unit, [(person, person._replace(on_target_list=True)) for person in known])
    if rows:  # an empty list would leave nobody in the target
        _switch_list(unit, on=True)
    unit.record_event("target.changed", added=len(rows), cleared=False, covered=campaign.covered)
    matching = {row.digest for row in holders}
    return ListTaken(
        accepted=len(rows),
        skipped=sent.skipped,
        dropped=sent.dropped,
        matched=sum(not matching.isdisjoint(theirs) for _, theirs in rows),
        covered_before=covered_before,
        covered=campaign.covered,
    )


def _store(unit: Unit, sent: Submission, listed: dict[int, str | None]) -> None:
    """Beside each phone and email go the ids of its rows, except for people who have opted out."""
    refs: dict[int, set[str]] = {}
    for each in sent.usable:
        is_ref = {value.digest for value in each.values if value.kind == "ref"}
        for digest in sent.digests_of(each):
            ids = refs.setdefault(digest, set(json.loads(listed.get(digest) or "[]")))
            if each.contact.ref is not None and digest not in is_ref:
                ids.add(each.contact.ref)
    out = suppression.covered(unit, refs)
    stored = {
        d: json.dumps(sorted(ids)) if ids and d not in out else None for d, ids in refs.items()
    }
    changed = {digest: ids for digest, ids in stored.items() if listed.get(digest, "") != ids}
    unit.tx.run(_DELETE, digests=list(changed.keys() & listed.keys()), campaign_id=unit.campaign.id)
    unit.tx.insert(target_list, [(d, unit.campaign.id, changed[d]) for d in sorted(changed)])


def _switch_list(unit: Unit, *, on: bool) -> None:
    """People who are neither marked nor on the list count only while there is no list."""
    campaign = unit.campaign
    if campaign.has_target_list != on:
        campaign.has_target_list = on
        undecided, sign = unit.tx.tuples(_UNDECIDED, **campaign.id_range), -1 if on else 1
        campaign.covered += sign * sum(in_network for _, in_network, _ in undecided)
        campaign.reached += sign * sum(reached for *_, reached in undecided)
        unit.tell_recommender(Kind.EXCLUDE if on else Kind.INCLUDE, [row[0] for row in undecided])
