"""A campaign's keys and webhooks."""

from contextlib import suppress
from typing import get_args

from starlette.responses import Response

from onehop.campaigns.access import keys
from onehop.campaigns.errors import NotFound
from onehop.campaigns.integration import webhooks
from onehop.models import NewKey, NewWebhook, SecretRotation
from onehop.models.integration import EventType
from onehop.web.forms import validated
from onehop.web.guards import OrganiserPages
from onehop.web.visits import OrganiserVisit

_KEYS_ON_A_PAGE = 50
_LATEST_DELIVERIES = 10

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/integrations")
def page(visit: OrganiserVisit, secret: tuple[str, str] | None = None) -> Response:
    """`secret` is one that has just been made, after what to call it."""
    context, campaign_id, cursor = visit.context, visit.campaign_id, visit.query.get("cursor", None)
    hooks = webhooks.list_webhooks(context, campaign_id, webhooks.MAX_WEBHOOKS).items
    return visit.show(
        "integrations.html",
        campaign=visit.campaign,
        keys=keys.list_keys(context, _KEYS_ON_A_PAGE, cursor, campaign_id),
        webhooks=[
            (
                hook,
                webhooks.list_deliveries(context, campaign_id, hook.id, _LATEST_DELIVERIES).items,
            )
            for hook in hooks
        ],
        event_types=get_args(EventType),
        secret=secret,
    )


@pages.post("/keys", back=page)
def create_key(visit: OrganiserVisit) -> Response:
    fields = {**visit.form.texts("role", "name"), "campaign_id": visit.campaign_id}
    made = keys.create_key(visit.context, validated(NewKey, fields))
    return page(visit, ("The new key", made.key))


@pages.post("/keys/{key_id}/revoke", back=page)
def revoke_key(visit: OrganiserVisit) -> Response:
    keys.revoke_key(visit.context, visit["key_id"])
    return visit.done("Revoked. Its sign-ins and invitations have ended too.", "/integrations")


@pages.post("/webhooks", back=page)
def add_webhook(visit: OrganiserVisit) -> Response:
    fields = {"url": visit.form.get("url"), "event_types": visit.form.all("event_types")}
    made = webhooks.add_webhook(visit.context, visit.campaign_id, validated(NewWebhook, fields))
    return page(visit, ("The webhook's signing secret", made.secret))


@pages.post("/webhooks/{webhook_id}/enable", back=page)
def enable_webhook(visit: OrganiserVisit) -> Response:
    webhooks.enable_webhook(visit.context, visit.campaign_id, visit["webhook_id"])
    return visit.done("Events are being sent to it again.", "/integrations")


@pages.post("/webhooks/{webhook_id}/rotate-secret", back=page)
def rotate_secret(visit: OrganiserVisit) -> Response:
    made = webhooks.rotate_secret(
        visit.context, visit.campaign_id, visit["webhook_id"], SecretRotation()
    )
    return page(visit, ("The new signing secret. The old one signs too for a day", made.secret))


@pages.post("/webhooks/{webhook_id}/delete", back=page)
def delete_webhook(visit: OrganiserVisit) -> Response:
    with suppress(NotFound):  # a second click
        webhooks.delete_webhook(visit.context, visit.campaign_id, visit["webhook_id"])
    return visit.done("The webhook is deleted.", "/integrations")
