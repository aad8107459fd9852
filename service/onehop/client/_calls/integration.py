"""The event feed and webhooks."""

from collections.abc import Sequence
from types import NoneType

from onehop import models
from onehop.client._calls.common import path_of
from onehop.client._exchange import Exchange
from onehop.models.integration import EventType


def events(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Event]]:
    query = {"limit": limit, "cursor": cursor}
    return Exchange("GET", path_of(campaign_id, "events"), models.Page[models.Event], query=query)


def add_webhook(
    campaign_id: str,
    url: str,
    *,
    event_types: Sequence[EventType] = (),
    idempotency_key: str | None = None,
) -> Exchange[models.CreatedWebhook]:
    path = path_of(campaign_id, "webhooks")
    body = {"url": url, "event_types": event_types}
    return Exchange("POST", path, models.CreatedWebhook, body, key=idempotency_key)


def list_webhooks(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Webhook]]:
    path, query = path_of(campaign_id, "webhooks"), {"limit": limit, "cursor": cursor}
    return Exchange("GET", path, models.Page[models.Webhook], query=query)


def delete_webhook(campaign_id: str, webhook_id: str) -> Exchange[None]:
    return Exchange("DELETE", path_of(campaign_id, "webhooks", webhook_id), NoneType)


def enable_webhook(
    campaign_id: str, webhook_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.Webhook]:
    """End a pause, or the stop that follows a 410."""
    path = path_of(campaign_id, "webhooks", webhook_id, "enable")
    return Exchange("POST", path, models.Webhook, key=idempotency_key)


def rotate_webhook_secret(
    campaign_id: str,
    webhook_id: str,
    *,
    overlap_seconds: int | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.CreatedWebhook]:
    """Make a new secret. The old one signs too, for `overlap_seconds`."""
    path = path_of(campaign_id, "webhooks", webhook_id, "rotate-secret")
    body = {"overlap_seconds": overlap_seconds}
    return Exchange("POST", path, models.CreatedWebhook, body, key=idempotency_key)


def list_deliveries(
    campaign_id: str, webhook_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Delivery]]:
    path, query = (
        path_of(campaign_id, "webhooks", webhook_id, "deliveries"),
        {"limit": limit, "cursor": cursor},
    )
    return Exchange("GET", path, models.Page[models.Delivery], query=query)
