"""Asks, recruits, and the lists of whom they should reach."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Double,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from onehop.storage.tables._columns import RowId, campaign_id, count, metadata, partial_index

holds = Table(
    "holds",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),
    campaign_id(),
    Column("person_id", BigInteger, nullable=False),
    Column("holder", Text),
    Column("expected_new", Double, nullable=False),
    Column("reason", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False),
    Column("expires_at", BigInteger, nullable=False),
    Column("outcome", Text),  # null while open
    Column("made_by", Text),  # a key
    Column("closed_by", Text),
    Column("shown", Text),  # to an app: space-separated digests of the name and the values
    Column("referrer_id", BigInteger),  # the recruit who makes the ask
    Column("note", Text),
    # What undoing the outcome has to put back.
    count("attempts_before"),
    Column("retired", Text),  # space-separated digests
    partial_index("uq_holds_open", "person_id", where="outcome IS NULL", unique=True),
    partial_index("ix_holds_open", "campaign_id", "holder", where="outcome IS NULL"),
    partial_index("ix_holds_referrer", "referrer_id", where="referrer_id IS NOT NULL"),
)

steps = Table(
    "steps",
    metadata,
    Column("person_id", RowId, primary_key=True, autoincrement=False),
    campaign_id(),
    Column("recruited", Integer, nullable=False),
    Column("covered", Integer, nullable=False),
    Column("new_people", Integer, nullable=False),
    Column("expected_new", Double),
    Column("introduced_by", BigInteger),
    Column("created_at", BigInteger, nullable=False),
    # What withdrawing the recruit's last report has to put back.
    Column("state_before", Text, nullable=False, server_default="frontier"),
    Column("due_before", BigInteger),
    Index("ix_steps_order", "campaign_id", "recruited"),
)

outreach_plans = Table(
    "outreach_plans",
    metadata,
    campaign_id(primary_key=True),
    Column("version", BigInteger, nullable=False),  # the last row of the journal taken in
    Column("revision", BigInteger, nullable=False),
)

outreach_lists = Table(
    "outreach_lists",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),  # the recruit's
    Column("active_at", BigInteger, nullable=False),
    Column("shown", Integer, nullable=False),  # how many of their places are listed
    Column("planned", LargeBinary, nullable=False),  # the numbers of contacts yet to be shown
)

# Each contact whom a recruit has been shown.
outreach_places = Table(
    "outreach_places",
    metadata,
    Column("contact_id", BigInteger, primary_key=True),
    Column("recruit_id", BigInteger, primary_key=True, index=True),
    Column("shown_at", BigInteger, nullable=False),
    Column("is_listed", Boolean, nullable=False),
    Column("outcome", Text),
    Column("retired", Text),  # space-separated digests, for undoing a wrong number
    partial_index("uq_outreach_places_listed", "contact_id", where="is_listed", unique=True),
    sqlite_with_rowid=False,
)
