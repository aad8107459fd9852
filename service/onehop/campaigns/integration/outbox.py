"""The webhook deliveries that are due. `server.dispatcher` sends them."""

import random
from http import HTTPStatus
from typing import NamedTuple

from sqlalchemy import bindparam, case, exists, func, select, update

from onehop.campaigns.integration.events import event_view
from onehop.campaigns.service import Service
from onehop.models import Event
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, deliveries, events, webhooks

RETRY_SECONDS = [5, 30, 300, 1800, 7200, 18_000, 36_000, 86_400]

_OVERLOADED = {429, 502, 503, 504}
_LONGEST_UNASKED_PAUSE_SECONDS = 300

# If the process that claimed a delivery dies, another takes it over after this long.
_CLAIM_MILLISECONDS = 60_000

_IS_DUE = deliveries.c.next_attempt_at <= Now()
_OF_WEBHOOK = deliveries.c.webhook_id == bindparam("webhook")
_THIS_WEBHOOK = webhooks.c.id == bindparam("webhook")
_PAUSED_UNTIL = func.coalesce(webhooks.c.paused_until, 0)
_IS_OPEN = webhooks.c.disabled_at.is_(None) & (Now() >= _PAUSED_UNTIL)
_DUE_WEBHOOKS = select(webhooks.c.id).where(
    _IS_OPEN, exists().where(deliveries.c.webhook_id == webhooks.c.id, _IS_DUE)
)
_NEXT = (
    select(deliveries.c.event_number, deliveries.c.attempts)
    .where(_OF_WEBHOOK, _IS_DUE, exists().where(_THIS_WEBHOOK, _IS_OPEN))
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
_DISABLE = update(webhooks).where(_THIS_WEBHOOK).values(disabled_at=Now())
_PAUSE = (
    update(webhooks)
    .where(_THIS_WEBHOOK, Now() + bindparam("wait") > _PAUSED_UNTIL)
    .values(paused_until=Now() + bindparam("wait"))
)
_OLD_SECRET = case((webhooks.c.old_secret_until > Now(), webhooks.c.old_secret)).label("old_secret")
_MESSAGE = (
    select(webhooks.c.url, webhooks.c.secret, _OLD_SECRET, campaigns.c.public_id, events)
    .join_from(webhooks, campaigns)
    .join(events, events.c.campaign_id == campaigns.c.id)
    .where(_THIS_WEBHOOK, events.c.number == bindparam("number"))
)


class Message(NamedTuple):
    webhook_id: str
    url: str
    secrets: list[str]
    event: Event
    earlier_attempts: int


class Attempt(NamedTuple):
    result: str
    """For people to read."""
    status: int | None = None
    retry_after: float = 0
    """In seconds."""

    @property
    def is_delivered(self) -> bool:
        return self.status is not None and 200 <= self.status < 300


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
    secrets = [secret for secret in (row.secret, row.old_secret) if secret]
    return Message(webhook_id, row.url, secrets, event_view(row.public_id, row), due.attempts)


def record(service: Service, message: Message, attempt: Attempt) -> None:
    """The webhook's row comes before the delivery's, as in a delete, so that neither deadlocks."""
    earlier = message.earlier_attempts
    will_retry = not attempt.is_delivered and earlier < len(RETRY_SECONDS)
    # The jitter keeps deliveries that failed together from coming back together.
    wait = RETRY_SECONDS[min(earlier, len(RETRY_SECONDS) - 1)] * random.uniform(0.8, 1.2)
    pause = _pause_seconds(attempt, wait)
    with service.database.writing() as tx:
        if attempt.status == HTTPStatus.GONE:
            tx.run(_DISABLE, webhook=message.webhook_id)
        elif pause:
            tx.run(_PAUSE, webhook=message.webhook_id, wait=round(1000 * pause))
        tx.run(
            _RECORD,
            webhook=message.webhook_id,
            number=int(message.event.id),
            state="delivered" if attempt.is_delivered else "pending" if will_retry else "failed",
            attempts=earlier + 1,
            last_result=attempt.result,
            wait=round(1000 * max(wait, pause)) if will_retry else None,
        )


def _pause_seconds(attempt: Attempt, wait: float) -> float:
    """How long the receiver is to be left in peace, by all of its deliveries."""
    if attempt.retry_after and not attempt.is_delivered:
        return min(attempt.retry_after, RETRY_SECONDS[-1])
    return min(wait, _LONGEST_UNASKED_PAUSE_SECONDS) if attempt.status in _OVERLOADED else 0
