"""Registering webhooks, and seeing how their deliveries went."""

import secrets
from base64 import b64encode

import httpx
from sqlalchemy import delete, func, insert, select, update

from onehop.campaigns.errors import Invalid, NotFound, invalid_field
from onehop.campaigns.integration.addresses import addresses_of, is_public
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.service import Context, Service
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import CreatedWebhook, Delivery, NewWebhook, Page, SecretRotation, Webhook
from onehop.storage.tables import deliveries, webhooks

MAX_WEBHOOKS = 20


def add_webhook(context: Context, campaign_id: str, request: NewWebhook) -> CreatedWebhook:
    context.caller.require("organiser", campaign_id)
    allowed_addresses(context.service, request.url)
    with changing(context, campaign_id, "organiser") as unit:
        return idempotently(unit, ("webhook", request), CreatedWebhook, lambda: _add(unit, request))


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
    context: Context, campaign_id: str, limit: int, cursor: str | None = None
) -> Page[Webhook]:
    start = cursor_number(cursor)
    with reading(context, campaign_id, "organiser") as unit:
        return page(_all(unit)[start : start + limit + 1], limit, lambda _: start + limit)


def delete_webhook(context: Context, campaign_id: str, webhook_id: str) -> None:
    with changing(context, campaign_id, "organiser") as unit:
        _require(unit, webhook_id)
        unit.tx.run(delete(webhooks).where(webhooks.c.id == webhook_id))
        unit.campaign.has_webhooks = bool(_all(unit))
        unit.record_event("webhook.deleted", webhook_id=webhook_id)


def enable_webhook(context: Context, campaign_id: str, webhook_id: str) -> Webhook:
    with changing(context, campaign_id, "organiser") as unit:
        request = ("enable webhook", webhook_id)
        return idempotently(unit, request, Webhook, lambda: _enable(unit, webhook_id))


def rotate_secret(
    context: Context, campaign_id: str, webhook_id: str, rotation: SecretRotation
) -> CreatedWebhook:
    with changing(context, campaign_id, "organiser") as unit:
        request = ("rotate secret", webhook_id, rotation)
        return idempotently(
            unit, request, CreatedWebhook, lambda: _rotate(unit, webhook_id, rotation)
        )


def list_deliveries(
    context: Context, campaign_id: str, webhook_id: str, limit: int, cursor: str | None = None
) -> Page[Delivery]:
    """The latest first."""
    query = select(*deliveries.c[1:]).where(deliveries.c.webhook_id == webhook_id)
    if cursor is not None:
        query = query.where(deliveries.c.event_number < cursor_number(cursor))
    with reading(context, campaign_id, "organiser") as unit:
        _require(unit, webhook_id)
        rows = unit.tx.rows(query.order_by(deliveries.c.event_number.desc()).limit(limit + 1))
    items = [
        Delivery(
            event_id=str(row.event_number),
            state=row.state,
            attempts=row.attempts,
            next_attempt_at=row.next_attempt_at and moment(row.next_attempt_at),
            last_result=row.last_result,
        )
        for row in rows
    ]
    return page(items, limit, lambda index: items[index].event_id)


def _add(unit: Unit, request: NewWebhook) -> CreatedWebhook:
    if len(_all(unit)) >= MAX_WEBHOOKS:
        raise Invalid("too_many_webhooks", f"A campaign can have {MAX_WEBHOOKS} webhooks.")
    webhook_id, secret = f"w{secrets.token_hex(6)}", _new_secret()
    types = " ".join(dict.fromkeys(request.event_types))
    row = {"url": request.url, "secret": secret, "event_types": types, "created_at": unit.now}
    unit.tx.run(insert(webhooks).values(id=webhook_id, campaign_id=unit.campaign.id, **row))
    unit.campaign.has_webhooks = True
    unit.record_event("webhook.created", webhook_id=webhook_id)
    return CreatedWebhook(**dict(_require(unit, webhook_id)), secret=secret)


def _enable(unit: Unit, webhook_id: str) -> Webhook:
    _change(unit, webhook_id, disabled_at=None, paused_until=None)
    is_waiting = (deliveries.c.webhook_id == webhook_id) & (deliveries.c.state == "pending")
    unit.tx.run(update(deliveries).where(is_waiting).values(next_attempt_at=unit.now))
    unit.record_event("webhook.enabled", webhook_id=webhook_id)
    return _require(unit, webhook_id)


def _rotate(unit: Unit, webhook_id: str, rotation: SecretRotation) -> CreatedWebhook:
    secret, until = _new_secret(), unit.now + 1000 * rotation.overlap_seconds
    _change(unit, webhook_id, secret=secret, old_secret=webhooks.c.secret, old_secret_until=until)
    unit.record_event("webhook.secret_rotated", webhook_id=webhook_id)
    return CreatedWebhook(**dict(_require(unit, webhook_id)), secret=secret)


def _change(unit: Unit, webhook_id: str, **values: object) -> None:
    _require(unit, webhook_id)
    unit.tx.run(update(webhooks).where(webhooks.c.id == webhook_id).values(**values))


def _new_secret() -> str:
    return f"whsec_{b64encode(secrets.token_bytes(32)).decode()}"


def _require(unit: Unit, webhook_id: str) -> Webhook:
    for webhook in _all(unit):
        if webhook.id == webhook_id:
            return webhook
    raise NotFound("webhook")


def _all(unit: Unit) -> list[Webhook]:
    counts = [
        select(func.count())
        .where(deliveries.c.webhook_id == webhooks.c.id, deliveries.c.state == state)
        .label(state)
        for state in ("pending", "failed")
    ]
    query = (
        select(webhooks, *counts)
        .where(webhooks.c.campaign_id == unit.campaign.id)
        .order_by(webhooks.c.created_at, webhooks.c.id)
    )
    return [
        Webhook(
            id=row.id,
            url=row.url,
            event_types=row.event_types.split(),
            created_at=moment(row.created_at),
            pending=row.pending,
            failed=row.failed,
            disabled_at=row.disabled_at and moment(row.disabled_at),
            paused_until=moment(row.paused_until) if (row.paused_until or 0) > unit.now else None,
        )
        for row in unit.tx.rows(query)
    ]
