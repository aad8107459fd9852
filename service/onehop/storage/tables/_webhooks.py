"""Webhooks and their deliveries."""

from sqlalchemy import (
    BigInteger,
    Column,
    ForeignKey,
    Integer,
    Table,
    Text,
)

from onehop.storage.tables._columns import campaign_id, metadata, partial_index

webhooks = Table(
    "webhooks",
    metadata,
    Column("id", Text, primary_key=True),
    campaign_id(),
    Column("url", Text, nullable=False),
    Column("secret", Text, nullable=False),
    Column("event_types", Text, nullable=False),  # space-separated; empty for all
    Column("created_at", BigInteger, nullable=False),
    Column("disabled_at", BigInteger),  # when its receiver answered 410
    Column("paused_until", BigInteger),  # its receiver asked for a rest
    Column("old_secret", Text),  # signs too, for a while after a rotation
    Column("old_secret_until", BigInteger),
)

deliveries = Table(
    "deliveries",
    metadata,
    Column("webhook_id", Text, ForeignKey("webhooks.id", ondelete="CASCADE"), primary_key=True),
    Column("event_number", BigInteger, primary_key=True),
    Column("state", Text, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("next_attempt_at", BigInteger),
    Column("last_result", Text),
    partial_index(
        "ix_deliveries_due", "webhook_id", "next_attempt_at", where="next_attempt_at IS NOT NULL"
    ),
)
