"""Moves contacts away from recruits who have done nothing for the length of a lease."""

from collections.abc import Collection, Iterable

from sqlalchemy import func, select

from onehop.campaigns.outreach import cards
from onehop.campaigns.outreach.places import Place
from onehop.campaigns.outreach.plan import Plan, row_ids
from onehop.campaigns.unit.rows import NUMBER_MASK
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import NOBODY
from onehop.storage.sql import among
from onehop.storage.tables import reports

_LAST_REPORTS = (
    select(reports.c.person_id, func.max(reports.c.created_at))
    .where(among(reports.c.person_id, "ids"))
    .group_by(reports.c.person_id)
)


def moves(
    unit: Unit, plan: Plan, recruit_id: int, visible: Collection[int], known: list[Place]
) -> dict[int, int]:
    """The contacts who leave or join this recruit's list, each with their new recruit, by id.

    `visible` are the contacts who can be shown to this recruit, and `known` all their places.
    """
    campaign, deadline = unit.campaign, unit.now - 1000 * unit.campaign.lease_seconds
    barred = {(place.contact_id, place.recruit_id) for place in known if place.is_set_aside}
    shown = {
        place.contact_id: place.recruit_id
        for place in known
        if place.is_listed and place.outcome != "reached" and place.shown_at <= deadline
    }
    owners = ((contact, int(plan.owner[contact & NUMBER_MASK])) for contact in visible)
    planned = {contact: campaign.row_id(owner) for contact, owner in owners if owner != NOBODY}
    idle = _idle(unit, plan, {recruit_id, *shown.values(), *planned.values()}, deadline)
    # What nobody has been shown is only worth moving to someone who is at work.
    holders = shown if recruit_id in idle else shown | planned
    lapsed = {contact: holder for contact, holder in holders.items() if holder in idle}
    barred |= cards.blind_ties(unit, [c for c in lapsed if lapsed[c] == recruit_id], ())

    load, limit, moved = plan.load.copy() if lapsed else plan.load, campaign.outreach_limit, {}
    for contact, holder in sorted(lapsed.items(), key=lambda pair: (pair[1] != recruit_id, pair)):
        listing = [recruit_id]
        if holder == recruit_id:
            referrers = unit.recommender().network.referrers.of(contact & NUMBER_MASK)
            listing = row_ids(campaign, referrers)
        able = [
            (load[number], each)
            for each in listing
            if each != holder and (contact, each) not in barred
            if (number := each & NUMBER_MASK) in plan.lists
            and (limit is None or load[number] < limit)
        ]
        if able:
            moved[contact] = min(able)[1]
            load[moved[contact] & NUMBER_MASK] += 1
            load[holder & NUMBER_MASK] -= 1
    return moved


def _idle(unit: Unit, plan: Plan, recruit_ids: Iterable[int], deadline: int) -> set[int]:
    quiet = [x for x in recruit_ids if plan.lists[x & NUMBER_MASK].active_at <= deadline]
    last_reports = unit.tx.tuples(_LAST_REPORTS, ids=quiet) if quiet else []
    return {recruit for recruit, time in last_reports if time <= deadline}
