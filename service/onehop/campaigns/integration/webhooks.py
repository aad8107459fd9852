"""Registering webhooks, and seeing how their deliveries went."""

import secrets
from base64 import b64encode

import httpx
from sqlalchemy import delete, func, select

from onehop.campaigns.errors import Invalid, NotFound, invalid_field
from onehop.campaigns.integration.addresses import addresses_of, is_public
from onehop.campaigns.people.views import cursor_number, page
from onehop.campaigns.service import Call, Service
from onehop.campaigns.unit.idempotency import once
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Work
from onehop.models import CreatedWebhook, Delivery, NewWebhook, Page, Webhook
from onehop.storage.tables import deliveries, webhooks

MAX_WEBHOOKS = 20


def add_webhook(call: Call, campaign_id: str, request: NewWebhook) -> CreatedWebhook:
    call.caller.require("organiser", campaign_id)
    allowed_addresses(call.service, request.url)
    with changing(call, campaign_id, "organiser") as work:
        return once(work, ("webhook", request), CreatedWebhook, lambda: _add(work, request))


def allowed_addresses(service: Service, url: str) -> list[str]:
    """Where the URL leads just now, which may be nowhere. Raises if it may not be called."""
    try:
        parsed = httpx.URL(url)
        host = parsed.raw_host.decode("ascii")
        is_web = parsed.scheme in ("http", "https") and parsed.host and (parsed.port or 0) < 2**16
    except (httpx.InvalidURL, ValueError):
        is_web = False
    if not is_web or parsed.userinfo:
        raise invalid_field("url", "Must be an http or https URL, with no user name or password")
    addresses = addresses_of(host, service.resolver)
    if not (service.settings.allow_private_webhooks or all(map(is_public, addresses))):
        detail = "The URL leads to a private address. ONEHOP_ALLOW_PRIVATE_WEBHOOKS allows that."
        raise Invalid("private_address", detail)
    return addresses


def list_webhooks(
    call: Call, campaign_id: str, limit: int, cursor: str | None = None
) -> Page[Webhook]:
    start = cursor_number(cursor)
    with reading(call, campaign_id, "organiser") as work:
        return page(_all(work)[start : start + limit + 1], limit, lambda _: start + limit)


def delete_webhook(call: Call, campaign_id: str, webhook_id: str) -> None:
    with changing(call, campaign_id, "organiser") as work:
        _require(work, webhook_id)
        work.tx.run(delete(webhooks).where(webhooks.c.id == webhook_id))
        work.campaign.has_webhooks = bool(_all(work))
        work.log("webhook.deleted", webhook_id=webhook_id)


def list_deliveries(
    call: Call, campaign_id: str, webhook_id: str, limit: int, cursor: str | None = None
) -> Page[Delivery]:
    """The latest first."""
    query = select(*deliveries.c[1:]).where(deliveries.c.webhook_id == webhook_id)
    if cursor is not None:
        query = query.where(deliveries.c.event_number < cursor_number(cursor))
    with reading(call, campaign_id, "organiser") as work:
        _require(work, webhook_id)
        rows = work.tx.rows(query.order_by(deliveries.c.event_number.desc()).limit(limit + 1))
    items = [
        Delivery(
            event_id=str(number),
            state=state,
            attempts=attempts,
            next_attempt_at=next_attempt and moment(next_attempt),
            last_result=result,
        )
        for number, state, attempts, next_attempt, result in rows
    ]
    return page(items, limit, lambda index: items[index].event_id)


def _add(work: Work, request: NewWebhook) -> CreatedWebhook:
    if len(_all(work)) >= MAX_WEBHOOKS:
        raise Invalid("too_many_webhooks", f"A campaign can have {MAX_WEBHOOKS} webhooks.")
    webhook_id = f"w{secrets.token_hex(6)}"
    secret = f"whsec_{b64encode(secrets.token_bytes(32)).decode()}"
    types = " ".join(dict.fromkeys(request.event_types))
    work.tx.insert(webhooks, [(webhook_id, work.campaign.id, request.url, secret, types, work.now)])
    work.campaign.has_webhooks = True
    work.log("webhook.created", webhook_id=webhook_id)
    return CreatedWebhook(**dict(_require(work, webhook_id)), secret=secret)


def _require(work: Work, webhook_id: str) -> Webhook:
    for webhook in _all(work):
        if webhook.id == webhook_id:
            return webhook
    raise NotFound("webhook")


def _all(work: Work) -> list[Webhook]:
    counts = [
        select(func.count())
        .where(deliveries.c.webhook_id == webhooks.c.id, deliveries.c.state == state)
        .scalar_subquery()
        for state in ("pending", "failed")
    ]
    query = (
        select(
            webhooks.c.id, webhooks.c.url, webhooks.c.event_types, webhooks.c.created_at, *counts
        )
        .where(webhooks.c.campaign_id == work.campaign.id)
        .order_by(webhooks.c.created_at, webhooks.c.id)
    )
    return [
        Webhook(
            id=webhook_id,
            url=url,
            event_types=types.split(),
            created_at=moment(time),
            pending=pending,
            failed=failed,
        )
        for webhook_id, url, types, time, pending, failed in work.tx.rows(query)
    ]
