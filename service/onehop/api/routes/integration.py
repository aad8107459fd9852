"""The event feed and webhooks."""

from fastapi import APIRouter

from onehop.api.access import AsOrganiser
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns.integration import events, webhooks
from onehop.models import CreatedWebhook, Delivery, Event, NewWebhook, Page, SecretRotation, Webhook

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["Integration"])


@router.get("/events")
async def list_events(
    run: AsOrganiser, campaign_id: str, limit: Limit = DEFAULT_LIMIT, cursor: Cursor = None
) -> Page[Event]:
    """Which key did what, the oldest first. To poll, send the last event's id as `cursor`."""
    return await run(events.list_events, campaign_id, limit, cursor)


@router.post("/webhooks", status_code=201)
async def add_webhook(run: AsOrganiser, campaign_id: str, body: NewWebhook) -> CreatedWebhook:
    """Have events sent to a URL, signed as Standard Webhooks."""
    return await run(webhooks.add_webhook, campaign_id, body)


@router.get("/webhooks")
async def list_webhooks(
    run: AsOrganiser, campaign_id: str, limit: Limit = DEFAULT_LIMIT, cursor: Cursor = None
) -> Page[Webhook]:
    return await run(webhooks.list_webhooks, campaign_id, limit, cursor)


@router.delete("/webhooks/{webhook_id}", status_code=204)
async def delete_webhook(run: AsOrganiser, campaign_id: str, webhook_id: str) -> None:
    """Its pending deliveries are dropped."""
    await run(webhooks.delete_webhook, campaign_id, webhook_id)


@router.post("/webhooks/{webhook_id}/enable")
async def enable_webhook(run: AsOrganiser, campaign_id: str, webhook_id: str) -> Webhook:
    """End a pause, or the stop that follows a 410, and send the pending deliveries now."""
    return await run(webhooks.enable_webhook, campaign_id, webhook_id)


@router.post("/webhooks/{webhook_id}/rotate-secret")
async def rotate_webhook_secret(
    run: AsOrganiser, campaign_id: str, webhook_id: str, body: SecretRotation | None = None
) -> CreatedWebhook:
    """Make a new secret. For a while, each delivery is signed with the old one too."""
    return await run(webhooks.rotate_secret, campaign_id, webhook_id, body or SecretRotation())


@router.get("/webhooks/{webhook_id}/deliveries")
async def list_deliveries(
    run: AsOrganiser,
    campaign_id: str,
    webhook_id: str,
    limit: Limit = DEFAULT_LIMIT,
    cursor: Cursor = None,
) -> Page[Delivery]:
    """The latest first."""
    return await run(webhooks.list_deliveries, campaign_id, webhook_id, limit, cursor)
