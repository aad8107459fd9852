"""Keys, and the links that stand for one person."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    ForeignKey,
    Table,
    Text,
)

from onehop.storage.tables._columns import campaign_id, key_id, metadata

keys = Table(
    "keys",
    metadata,
    Column("id", Text, primary_key=True),
    Column("secret_hash", Text, nullable=False, unique=True),
    Column("role", Text, nullable=False),
    campaign_id(nullable=True),
    Column("name", Text, nullable=False),
    Column("from_environment", Boolean, nullable=False),
    Column("created_at", BigInteger, nullable=False),
    Column("revoked_at", BigInteger),
    CheckConstraint("(role = 'admin') = (campaign_id IS NULL)", name="scope"),
)

sign_ins = Table(
    "sign_ins",
    metadata,
    Column("token_hash", Text, primary_key=True),
    key_id(),
    Column("is_link", Boolean, nullable=False),  # to be exchanged for a cookie, once
    Column("expires_at", BigInteger, nullable=False),
)

recruit_links = Table(
    "recruit_links",
    metadata,
    Column("token_hash", Text, primary_key=True),
    campaign_id(),
    Column("person_id", BigInteger, nullable=False),
    Column("sent_by", Text),  # it reaches only the reports with this `key_id`; null for all
    Column("created_at", BigInteger, nullable=False),
)

# Each is made with a key, or forwarded from a recruit's link.
invitations = Table(
    "invitations",
    metadata,
    Column("token_hash", Text, primary_key=True),
    campaign_id(),
    Column("key_id", Text, ForeignKey("keys.id", ondelete="CASCADE")),
    Column("hold_id", BigInteger, nullable=False),
    Column("expires_at", BigInteger, nullable=False),
    Column("link_hash", Text, ForeignKey("recruit_links.token_hash", ondelete="CASCADE")),
)
