"""Background chores. No answer is ever wrong for want of them."""

from contextlib import suppress

from sqlalchemy import delete, select

from onehop.campaigns.errors import NotFound
from onehop.campaigns.lifecycle import get_campaign
from onehop.campaigns.service import OPERATOR, Context, Service
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, installation, invitations, sign_ins, stored_answers

_BATCH = 2000


def prune(service: Service) -> None:
    """Delete what has expired, in batches small enough not to hold up a request."""
    lifetime = 1000 * service.settings.idempotency_seconds
    for key, time, age in (
        (stored_answers.c.idempotency_hash, stored_answers.c.created_at, lifetime),
        (sign_ins.c.token_hash, sign_ins.c.expires_at, 0),
        (invitations.c.token_hash, invitations.c.expires_at, 0),
    ):
        deleted = _BATCH
        while deleted == _BATCH:
            with service.database.writing() as tx:
                old = select(key).where(time < tx.value(select(Now())) - age).limit(_BATCH)
                unclaimed = old.with_for_update(skip_locked=True)
                deleted = tx.count(delete(key.table).where(key.in_(unclaimed)))


def announce_lapses(service: Service) -> None:
    """Open the idle campaigns that have webhooks, so that expiries and opt-outs get sent."""
    opt_out_version = select(installation.c.opt_out_version).scalar_subquery()
    behind = (campaigns.c.next_due <= Now()) | (campaigns.c.opt_outs_seen < opt_out_version)
    with service.database.reading() as tx:
        idle = tx.column(select(campaigns.c.public_id).where(campaigns.c.has_webhooks, behind))
    for campaign_id in idle:
        with suppress(NotFound):
            get_campaign(Context(service, OPERATOR), campaign_id)
