"""Creating, reading, changing and deleting campaigns."""

import secrets
from contextlib import ExitStack

from sqlalchemy import bindparam, delete, select

from onehop.campaigns.errors import Conflict, NotFound, invalid_field
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people.entries import Entries, as_contact, check_region, make_entries
from onehop.campaigns.people.views import campaign_view
from onehop.campaigns.recruiting.seeds import store_seeds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently_in
from onehop.campaigns.unit.rows import CampaignRow
from onehop.campaigns.unit.transactions import changing, check_key, open_campaign, reading
from onehop.models import Campaign, CampaignChange, NewCampaign, Page
from onehop.storage import tables
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns
from onehop.storage.transaction import Transaction

_INSERT = campaigns.insert().values({c.name: bindparam(c.name) for c in campaigns.c[1:]}).inline()


def create_campaign(context: Context, request: NewCampaign) -> Campaign:
    context.caller.require("admin")
    check_region(request.region)
    public_id = f"c{secrets.token_hex(8)}"
    seeds = make_entries(context, public_id, list(map(as_contact, request.seeds)), request.region)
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
    context: Context, tx: Transaction, public_id: str, request: NewCampaign, seeds: Entries
) -> tuple[Campaign, int]:
    now, opt_out_version = tx.row(select(Now(), tables.installation.c.opt_out_version))
    settings = request.model_dump(exclude={"seeds", "degree_distribution"})
    if request.random_seed is None:
        settings["random_seed"] = secrets.randbits(48)  # fits a JavaScript number
    row = CampaignRow(
        id=0, public_id=public_id, created_at=now, opt_outs_seen=opt_out_version, **settings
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
    with changing(context, campaign_id, "organiser") as unit:
        campaign = unit.campaign
        committed = campaign.recruited + campaign.reserved
        if request.budget is not None and request.budget < committed:
            detail = f"The budget cannot go below {committed}: that much is spent or reserved."
            raise Conflict("budget_too_small", detail)
        given = request.model_dump(exclude_none=True)
        if changed := {name: new for name, new in given.items() if new != vars(campaign)[name]}:
            vars(campaign).update(changed)
            unit.record_event(
                "campaign.updated",
                fields=sorted(changed),
                budget=campaign.budget,
                status=campaign.status,
                policy=campaign.policy,
            )
    if "policy" in changed:
        context.service.cache.forget(campaign_id)
    return campaign_view(campaign)


def delete_campaign(context: Context, campaign_id: str) -> None:
    """Everything goes, its keys included, except the opt-outs."""
    context.caller.require("organiser", campaign_id)
    with context.service.database.writing() as tx:
        campaign = open_campaign(context, tx, campaign_id, ExitStack()).campaign
        for key in (tables.ties.c.recruit_id, tables.identifiers.c.person_id, tables.people.c.id):
            rows = key.between(bindparam("first"), bindparam("last"))
            tx.run(delete(key.table).where(rows), **campaign.id_range)
        tx.run(delete(tables.target_list).where(tables.target_list.c.campaign_id == campaign.id))
        tx.run(delete(campaigns).where(campaigns.c.id == campaign.id))
    context.service.cache.forget(campaign_id)
    context.service.database.drop_old_copies()
