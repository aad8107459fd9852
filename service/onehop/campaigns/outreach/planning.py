"""How a use case gets a plan that is up to date."""

import threading
from collections.abc import Collection

from sqlalchemy import func

from onehop.campaigns.errors import Conflict
from onehop.campaigns.outreach.plan import Plan, head_of
from onehop.campaigns.outreach.replanning import JOURNAL_AFTER, Replanning, changes_after
from onehop.campaigns.service import Context
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.network import Network
from onehop.storage.tables import journal

_MOST_BYTES_UNDER_LOCK = 100_000
"""Of the journal, which has four for each tie."""
_BACKLOG = JOURNAL_AFTER.with_only_columns(func.sum(func.length(journal.c.changes))).order_by(None)
_long_planning = threading.Lock()


def prepare(context: Context, campaign_id: str) -> None:
    """Do whatever could take seconds, before anything is locked."""
    with reading(context, campaign_id, "app") as unit:
        if not unit.campaign.outreach:
            return
        is_far_behind = _is_far_behind(unit)
    if is_far_behind:
        with _long_planning:  # whoever waits here will find the work done
            _plan_from_a_snapshot(context, campaign_id)
    if is_far_behind or context.service.cache.is_cold(campaign_id):
        with reading(context, campaign_id, "app", with_recommender=True) as unit:
            unit.recommender().network.referrers.of(0)  # the first look files every tie


def check_on(unit: Unit) -> None:
    if not unit.campaign.outreach:
        raise Conflict("outreach_off", "Outreach is off. An organiser can switch it on.")


def current(unit: Unit) -> Plan:
    check_on(unit)
    plan = Plan(unit)
    update(unit, plan)
    return plan


def update(unit: Unit, plan: Plan, doubted: Collection[int] = ()) -> None:
    """Store the plan, after looking again at the contacts with these ids."""
    store(unit, plan)
    Replanning(unit, unit.recommender().network, plan, doubted).solve()
    plan.save(unit)


def store(unit: Unit, plan: Plan) -> None:
    plan.pack(unit.recommender().network.observed_degree)
    plan.save(unit)


def network_from_journal(unit: Unit) -> Network:
    """A copy of our own. Reports would have to wait while we used the recommender's."""
    network = Network()
    for change in changes_after(unit, 0):
        network.make_room(change)
        network.apply(change)
    return network


def _is_far_behind(unit: Unit) -> bool:
    backlog = unit.tx.value(_BACKLOG, id=unit.campaign.id, version=head_of(unit).version)
    return bool(backlog and backlog > _MOST_BYTES_UNDER_LOCK)


def _plan_from_a_snapshot(context: Context, campaign_id: str) -> None:
    with reading(context, campaign_id, "app") as unit:
        if not _is_far_behind(unit):
            return
        plan = Plan(unit)
        replanning = Replanning(unit, network_from_journal(unit), plan)
    replanning.solve()
    with changing(context, campaign_id, "app") as unit:
        if not plan.is_stale(unit):  # or else another replica has done the same
            plan.save(unit)
