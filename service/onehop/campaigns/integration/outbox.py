"""The webhook deliveries that are due. `server.dispatcher` sends them."""

from typing import NamedTuple

from sqlalchemy import bindparam, exists, select, update

from onehop.campaigns.integration.events import event_view
from onehop.campaigns.service import Service
from onehop.models import Event
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, deliveries, events, webhooks

RETRY_SECONDS = [5, 30, 300, 1800, 7200, 18_000, 36_000, 86_400]

# If the process that claimed a delivery dies, another takes it over after this long.
_CLAIM_MILLISECONDS = 60_000

_IS_DUE = deliveries.c.next_attempt_at <= Now()
_OF_WEBHOOK = deliveries.c.webhook_id == bindparam("webhook")
_DUE_WEBHOOKS = select(webhooks.c.id).where(
    exists().where(deliveries.c.webhook_id == webhooks.c.id, _IS_DUE)
)
_NEXT = (
    select(deliveries.c.event_number, deliveries.c.attempts)
    .where(_OF_WEBHOOK, _IS_DUE)
    .order_by(deliveries.c.next_attempt_at, deliveries.c.event_number)
    .limit(1)
    .with_for_update(skip_locked=True)
)
_THIS = update(deliveries).where(_OF_WEBHOOK, deliveries.c.event_number == bindparam("number"))
_CLAIM = _THIS.values(next_attempt_at=Now() + _CLAIM_MILLISECONDS)
_RECORD = _THIS.values(
    state=bindparam("state"),
    attempts=bindparam("attempts"),
    last_result=bindparam("last_result"),
    next_attempt_at=Now() + bindparam("wait"),
)
_MESSAGE = (
    select(webhooks.c.url, webhooks.c.secret, campaigns.c.public_id, events)
    .join_from(webhooks, campaigns)
    .join(events, events.c.campaign_id == campaigns.c.id)
    .where(webhooks.c.id == bindparam("webhook"), events.c.number == bindparam("number"))
)


class Message(NamedTuple):
    webhook_id: str
    url: str
    secret: str
    event: Event
    earlier_attempts: int


def due_webhooks(service: Service) -> list[str]:
    with service.database.reading() as tx:
        return tx.column(_DUE_WEBHOOKS)


def claim(service: Service, webhook_id: str) -> Message | None:
    with service.database.writing() as tx:
        if (due := tx.row(_NEXT, webhook=webhook_id)) is None:
            return None
        number = due.event_number
        tx.run(_CLAIM, webhook=webhook_id, number=number)
        row = tx.row(_MESSAGE, webhook=webhook_id, number=number)
    return Message(webhook_id, row.url, row.secret, event_view(row.public_id, row), due.attempts)


def record(service: Service, message: Message, delivered: bool, result: str) -> None:
    will_retry = not delivered and message.earlier_attempts < len(RETRY_SECONDS)
    with service.database.writing() as tx:
        tx.run(
            _RECORD,
            webhook=message.webhook_id,
            number=int(message.event.id),
            state="delivered" if delivered else "pending" if will_retry else "failed",
            attempts=message.earlier_attempts + 1,
            last_result=result,
            wait=1000 * RETRY_SECONDS[message.earlier_attempts] if will_retry else None,
        )
