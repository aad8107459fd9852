"""Creating, reading, changing and deleting campaigns."""

import secrets
from contextlib import ExitStack
from typing import Any

from sqlalchemy import bindparam, delete, select

from onehop.campaigns.errors import Conflict, NotFound, invalid_field
from onehop.campaigns.outreach import planning
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people.submissions import Submission, as_contact, check_region, submit
from onehop.campaigns.people.views import campaign_view
from onehop.campaigns.recruiting.seeds import store_seeds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently, idempotently_in
from onehop.campaigns.unit.rows import CampaignRow
from onehop.campaigns.unit.transactions import changing, check_key, open_campaign, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import Campaign, CampaignChange, NewCampaign, Page
from onehop.models.campaigns import CLEARABLE_SETTINGS
from onehop.storage import tables
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns
from onehop.storage.transaction import Transaction

_INSERT = campaigns.insert().values({c.name: bindparam(c.name) for c in campaigns.c[1:]}).inline()
_WITHOUT_FOREIGN_KEYS = (
    tables.outreach_places.c.contact_id,
    tables.outreach_lists.c.id,
    tables.ties.c.recruit_id,
    tables.identifiers.c.person_id,
    tables.doubts.c.first_id,
    tables.distinctions.c.first_id,
    tables.entry_values.c.entry_id,
    tables.entries.c.id,
    tables.reports.c.id,
    tables.people.c.id,
)


def create_campaign(context: Context, request: NewCampaign) -> Campaign:
    context.caller.require("admin")
    check_region(request.region)
    public_id = f"c{secrets.token_hex(8)}"
    seeds = submit(context, public_id, list(map(as_contact, request.seeds)), request.region)
    with context.service.database.writing() as tx:
        check_key(context, tx)
        return idempotently_in(
            context,
            tx,
            ("create_campaign", request),
            Campaign,
            lambda: _create(context, tx, public_id, request, seeds),
        )


def _create(
    context: Context, tx: Transaction, public_id: str, request: NewCampaign, seeds: Submission
) -> tuple[Campaign, int]:
    now, opt_out_version = tx.row(select(Now(), tables.installation.c.opt_out_version))
    settings = request.model_dump(exclude={"seeds", "degree_distribution"})
    if request.random_seed is None:
        settings["random_seed"] = secrets.randbits(48)  # fits a JavaScript number
    row = CampaignRow(
        id=0,
        public_id=public_id,
        id_key=secrets.token_hex(16),
        created_at=now,
        opt_outs_seen=opt_out_version,
        **settings,
    )
    tx.run(_INSERT, **vars(row))
    unit = open_campaign(context, tx, public_id, ExitStack())
    if shares := request.degree_distribution:
        total = sum(share.probability for share in shares)
        degrees = [(unit.campaign.id, s.degree, s.probability / total) for s in shares]
        tx.insert(tables.given_degrees, degrees)
    unit.record_event("campaign.created", budget=request.budget, policy=request.policy)
    if seeds.usable:
        store_seeds(unit, seeds)
    if seeds.skipped:
        raise invalid_field(f"seeds.{seeds.skipped[0].index}", seeds.skipped[0].reason)
    unit.before_commit()
    return campaign_view(unit.campaign), unit.campaign.id


def get_campaign(context: Context, campaign_id: str) -> Campaign:
    with reading(context, campaign_id, "app") as unit:
        return campaign_view(unit.campaign)


def list_campaigns(context: Context, limit: int, cursor: str | None = None) -> Page[Campaign]:
    """The newest first. A key that belongs to a campaign sees that one alone."""
    query = select(campaigns.c.id, campaigns.c.public_id)
    if cursor is not None:
        query = query.where(campaigns.c.id < cursor_number(cursor))
    if context.caller.campaign_id is not None:
        query = query.where(campaigns.c.public_id == context.caller.campaign_id)
    with context.service.database.reading() as tx:
        check_key(context, tx)
        rows = tx.rows(query.order_by(campaigns.c.id.desc()).limit(limit + 1))
    listed = page(rows, limit, lambda index: rows[index].id)
    items = []
    for row in listed.items:
        try:
            items.append(get_campaign(context, row.public_id))
        except NotFound:  # deleted a moment ago
            continue
    return Page(items=items, next_cursor=listed.next_cursor)


def update_campaign(context: Context, campaign_id: str, request: CampaignChange) -> Campaign:
    check_region(request.region)
    given = request.model_dump(exclude_unset=True).items()
    wanted = {name: new for name, new in given if new is not None or name in CLEARABLE_SETTINGS}
    with changing(context, campaign_id, "organiser") as unit:
        policy = unit.campaign.policy
        campaign = idempotently(unit, ("update", wanted), Campaign, lambda: _update(unit, wanted))
    if unit.campaign.policy != policy:
        context.service.cache.forget(campaign_id)
    if request.outreach:  # so that the first recruit to open a list does not wait for the plan
        planning.prepare(context, campaign_id)
    return campaign


def _update(unit: Unit, wanted: dict[str, Any]) -> Campaign:
    campaign = unit.campaign
    committed = campaign.recruited + campaign.reserved
    if wanted.get("budget", committed) < committed:
        detail = f"The budget cannot go below {committed}: that much is spent or reserved."
        raise Conflict("budget_too_small", detail)
    if changed := {name: new for name, new in wanted.items() if new != vars(campaign)[name]}:
        vars(campaign).update(changed)
        unit.record_event(
            "campaign.updated",
            fields=sorted(changed),
            budget=campaign.budget,
            status=campaign.status,
            policy=campaign.policy,
        )
    return campaign_view(campaign)


def delete_campaign(context: Context, campaign_id: str) -> None:
    """Everything goes, its keys included, except the opt-outs."""
    context.caller.require("organiser", campaign_id)
    with context.service.database.writing() as tx:
        campaign = open_campaign(context, tx, campaign_id, ExitStack()).campaign
        for key in _WITHOUT_FOREIGN_KEYS:
            rows = key.between(bindparam("first"), bindparam("last"))
            tx.run(delete(key.table).where(rows), **campaign.id_range)
        tx.run(delete(tables.target_list).where(tables.target_list.c.campaign_id == campaign.id))
        tx.run(delete(campaigns).where(campaigns.c.id == campaign.id))
    context.service.cache.forget(campaign_id)
    context.service.database.drop_old_copies()
