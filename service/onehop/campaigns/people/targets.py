"""The target list: once there is one, only people on it, or marked `in_target`, count."""

from collections.abc import Sequence

from sqlalchemy import bindparam, delete, false, select, update

from onehop.campaigns.people import links, roster
from onehop.campaigns.people.entries import Entries, Given
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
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
    context: Context, campaign_id: str, given: Sequence[Given], region: str | None = None
) -> ListTaken:
    """The list is kept as hashes. Being on it does not make anyone known."""
    entries = prepare(context, campaign_id, given, region)
    with changing(context, campaign_id, "organiser") as unit:
        return idempotently(unit, ("target", region, given), ListTaken, lambda: _add(unit, entries))


def clear_target(context: Context, campaign_id: str) -> None:
    with changing(context, campaign_id, "organiser") as unit:
        _switch_list(unit, on=False)
        unit.tx.run(_CLEAR, **unit.campaign.id_range)
        unit.tx.run(delete(target_list).where(_OURS), campaign_id=unit.campaign.id)
        unit.record_event("target.changed", added=0, cleared=True, covered=unit.campaign.covered)


def _add(unit: Unit, entries: Entries) -> ListTaken:
    campaign = unit.campaign
    outside = [entry for entry in entries.usable if entry.contact.in_target is False]
    entries.skip(outside, "It is marked as outside the target.")
    entries.require_some()
    digests = {each.digest for entry in entries.usable for each in entry.identifiers}
    digests -= links.on_target_list(unit, digests)
    unit.tx.insert(target_list, [(digest, campaign.id) for digest in sorted(digests)])
    known = roster.load(unit, {link.person_id for link in links.by_digest(unit, digests)})
    roster.save(unit, [(row, row._replace(on_target_list=True)) for row in sorted(known.values())])
    if entries.usable:  # an empty list would leave nobody in the target
        _switch_list(unit, on=True)
    unit.record_event(
        "target.changed", added=len(entries.usable), cleared=False, covered=campaign.covered
    )
    return ListTaken(
        accepted=len(entries.usable), skipped=entries.skipped, covered=campaign.covered
    )


def _switch_list(unit: Unit, *, on: bool) -> None:
    """People who are neither marked nor on the list count only while there is no list."""
    campaign = unit.campaign
    if campaign.has_target_list != on:
        campaign.has_target_list = on
        undecided = unit.tx.rows(_UNDECIDED, **campaign.id_range)
        campaign.covered += (-1 if on else 1) * sum(reached for _, reached in undecided)
        unit.tell_recommender(Kind.EXCLUDE if on else Kind.INCLUDE, [each for each, _ in undecided])
