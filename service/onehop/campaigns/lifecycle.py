"""Creating, reading, changing and deleting campaigns."""

import secrets
from contextlib import ExitStack

from sqlalchemy import bindparam, delete, select

from onehop.campaigns.errors import Conflict, NotFound, invalid_field
from onehop.campaigns.people.entries import Entries, as_contact, check_region, make_entries
from onehop.campaigns.people.views import campaign_view, cursor_number, page
from onehop.campaigns.recruiting.seeds import plant
from onehop.campaigns.service import Call
from onehop.campaigns.unit.idempotency import once_in
from onehop.campaigns.unit.rows import CampaignRow
from onehop.campaigns.unit.transactions import changing, check_key, open_campaign, reading
from onehop.models import Campaign, CampaignChange, NewCampaign, Page
from onehop.storage import tables
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns
from onehop.storage.transaction import Transaction

_INSERT = campaigns.insert().values({c.name: bindparam(c.name) for c in campaigns.c[1:]}).inline()


def create_campaign(call: Call, request: NewCampaign) -> Campaign:
    call.caller.require("admin")
    check_region(request.region)
    public_id = f"c{secrets.token_hex(8)}"
    seeds = make_entries(call, public_id, list(map(as_contact, request.seeds)), request.region)
    with call.service.database.writing() as tx:
        check_key(call, tx)
        return once_in(
            call,
            tx,
            ("create_campaign", request),
            Campaign,
            lambda: _create(call, tx, public_id, request, seeds),
        )


def _create(
    call: Call, tx: Transaction, public_id: str, request: NewCampaign, seeds: Entries
) -> tuple[Campaign, int]:
    now, opt_out_version = tx.row(select(Now(), tables.installation.c.opt_out_version))
    settings = request.model_dump(exclude={"seeds", "degree_distribution"})
    if request.random_seed is None:
        settings["random_seed"] = secrets.randbits(48)  # fits a JavaScript number
    row = CampaignRow(
        id=0, public_id=public_id, created_at=now, opt_outs_seen=opt_out_version, **settings
    )
    tx.run(_INSERT, **vars(row))
    work = open_campaign(call, tx, public_id, ExitStack())
    if shares := request.degree_distribution:
        total = sum(share.probability for share in shares)
        degrees = [(work.campaign.id, s.degree, s.probability / total) for s in shares]
        tx.insert(tables.given_degrees, degrees)
    work.log("campaign.created", budget=request.budget, policy=request.policy)
    if seeds.usable:
        plant(work, seeds)
    if seeds.skipped:
        raise invalid_field(f"seeds.{seeds.skipped[0].index}", seeds.skipped[0].reason)
    work.before_commit()
    return campaign_view(work.campaign), work.campaign.id


def get_campaign(call: Call, campaign_id: str) -> Campaign:
    with reading(call, campaign_id, "app") as work:
        return campaign_view(work.campaign)


def list_campaigns(call: Call, limit: int, cursor: str | None = None) -> Page[Campaign]:
    """The newest first. A key that belongs to a campaign sees that one alone."""
    query = select(campaigns.c.id, campaigns.c.public_id)
    if cursor is not None:
        query = query.where(campaigns.c.id < cursor_number(cursor))
    if call.caller.campaign_id is not None:
        query = query.where(campaigns.c.public_id == call.caller.campaign_id)
    with call.service.database.reading() as tx:
        check_key(call, tx)
        rows = tx.rows(query.order_by(campaigns.c.id.desc()).limit(limit + 1))
    listed = page(rows, limit, lambda index: rows[index][0])
    items = []
    for _, public_id in listed.items:
        try:
            items.append(get_campaign(call, public_id))
        except NotFound:  # deleted a moment ago
            continue
    return Page(items=items, next_cursor=listed.next_cursor)


def update_campaign(call: Call, campaign_id: str, request: CampaignChange) -> Campaign:
    check_region(request.region)
    with changing(call, campaign_id, "organiser") as work:
        campaign = work.campaign
        committed = campaign.recruited + campaign.reserved
        if request.budget is not None and request.budget < committed:
            detail = f"The budget cannot go below {committed}: that much is spent or reserved."
            raise Conflict("budget_too_small", detail)
        given = request.model_dump(exclude_none=True)
        if changed := {name: new for name, new in given.items() if new != vars(campaign)[name]}:
            vars(campaign).update(changed)
            work.log(
                "campaign.updated",
                fields=sorted(changed),
                budget=campaign.budget,
                status=campaign.status,
                policy=campaign.policy,
            )
    if "policy" in changed:
        call.service.cache.forget(campaign_id)
    return campaign_view(campaign)


def delete_campaign(call: Call, campaign_id: str) -> None:
    """Everything goes, its keys included, except the opt-outs."""
    call.caller.require("organiser", campaign_id)
    with call.service.database.writing() as tx:
        campaign = open_campaign(call, tx, campaign_id, ExitStack()).campaign
        for key in (tables.ties.c.recruit_id, tables.identifiers.c.person_id, tables.people.c.id):
            rows = key.between(bindparam("first"), bindparam("last"))
            tx.run(delete(key.table).where(rows), **campaign.id_range)
        tx.run(delete(tables.target_list).where(tables.target_list.c.campaign_id == campaign.id))
        tx.run(delete(campaigns).where(campaigns.c.id == campaign.id))
    call.service.cache.forget(campaign_id)
    call.service.database.drop_old_copies()
