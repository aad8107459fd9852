"""The target list: once there is one, only people on it, or marked `in_target`, count."""

from collections.abc import Sequence

from sqlalchemy import bindparam, delete, false, select, update

from onehop.campaigns.people import links, roster
from onehop.campaigns.people.entries import Entries, Given
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.service import Call
from onehop.campaigns.unit.idempotency import once
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Work
from onehop.models import ListTaken
from onehop.recommender.changes import Kind
from onehop.storage.tables import people, target_list

_OURS = target_list.c.campaign_id == bindparam("campaign_id")
_UNDECIDED = (
    select(people.c.id, (people.c.observed_degree > 0) | (people.c.state == "recruit"))
    .where(roster.IN_CAMPAIGN, people.c.marked_in_target.is_(None), people.c.state != "merged")
    .where(~people.c.on_target_list, ~people.c.opted_out, ~people.c.erased)
    .order_by(people.c.id)
)
_CLEAR = (
    update(people).where(roster.IN_CAMPAIGN, people.c.on_target_list).values(on_target_list=false())
)


def add_to_target(
    call: Call, campaign_id: str, given: Sequence[Given], region: str | None = None
) -> ListTaken:
    """The list is kept as hashes. Being on it does not make anyone known."""
    entries = prepare(call, campaign_id, given, region)
    with changing(call, campaign_id, "organiser") as work:
        return once(work, ("target", region, given), ListTaken, lambda: _add(work, entries))


def clear_target(call: Call, campaign_id: str) -> None:
    with changing(call, campaign_id, "organiser") as work:
        _switch_list(work, on=False)
        work.tx.run(_CLEAR, **work.campaign.id_range)
        work.tx.run(delete(target_list).where(_OURS), campaign_id=work.campaign.id)
        work.log("target.changed", added=0, cleared=True, covered=work.campaign.covered)


def _add(work: Work, entries: Entries) -> ListTaken:
    campaign = work.campaign
    outside = [entry for entry in entries.usable if entry.contact.in_target is False]
    entries.skip(outside, "It is marked as outside the target.")
    entries.require_some()
    digests = {each.digest for entry in entries.usable for each in entry.identifiers}
    digests -= links.on_target_list(work, digests)
    work.tx.insert(target_list, [(digest, campaign.id) for digest in sorted(digests)])
    known = roster.load(work, {link.person_id for link in links.by_digest(work, digests)})
    roster.save(work, [(row, row._replace(on_target_list=True)) for row in sorted(known.values())])
    if entries.usable:  # an empty list would leave nobody in the target
        _switch_list(work, on=True)
    work.log("target.changed", added=len(entries.usable), cleared=False, covered=campaign.covered)
    return ListTaken(
        accepted=len(entries.usable), skipped=entries.skipped, covered=campaign.covered
    )


def _switch_list(work: Work, *, on: bool) -> None:
    """People who are neither marked nor on the list count only while there is no list."""
    campaign = work.campaign
    if campaign.has_target_list != on:
        campaign.has_target_list = on
        undecided = work.tx.rows(_UNDECIDED, **campaign.id_range)
        campaign.covered += (-1 if on else 1) * sum(reached for _, reached in undecided)
        work.tell(Kind.EXCLUDE if on else Kind.INCLUDE, [each for each, _ in undecided])
