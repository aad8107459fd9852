"""The installation, its campaigns, and what each has been through."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Double,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from onehop.storage.tables._columns import campaign_id, count, flag, metadata

installation = Table(
    "installation",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("hash_key", Text),  # null when it is kept in the environment
    Column("hash_key_check", Text, nullable=False),
    Column("opt_out_version", BigInteger, nullable=False),
    CheckConstraint("id = 1", name="one_row"),
)

campaigns = Table(
    "campaigns",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("public_id", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("organiser", Text),
    Column("status", Text, nullable=False),
    Column("policy", Text, nullable=False),
    Column("random_seed", BigInteger, nullable=False),
    Column("region", Text),
    Column("budget", Integer, nullable=False),
    Column("lease_seconds", Integer, nullable=False),
    Column("cool_down_seconds", Integer, nullable=False),
    Column("max_attempts", Integer, nullable=False),
    Column("has_target_list", Boolean, nullable=False),
    Column("has_webhooks", Boolean, nullable=False),
    Column("created_at", BigInteger, nullable=False),
    # How many people are in each condition.
    Column("recruited", Integer, nullable=False),
    Column("reserved", Integer, nullable=False),
    Column("covered", Integer, nullable=False),
    Column("frontier", Integer, nullable=False),
    Column("cooling_down", Integer, nullable=False),
    Column("declined", Integer, nullable=False),
    Column("unreachable", Integer, nullable=False),
    Column("opted_out", Integer, nullable=False),
    Column("erased", Integer, nullable=False),
    Column("unlisted", Integer, nullable=False),  # seeds who have neither reported nor been listed
    # How many rows have been numbered.
    Column("people_made", Integer, nullable=False),
    Column("holds_made", Integer, nullable=False),
    Column("events_made", BigInteger, nullable=False),
    # The journal's last row.
    Column("version", BigInteger, nullable=False),
    Column("changed_at", BigInteger, nullable=False),
    # What the next request has to catch up with.
    Column("next_due", BigInteger),
    Column("opt_outs_seen", BigInteger, nullable=False),
    count("reports_made"),
    count("entries_made"),
    # Ids are signed with this, apart from those of the first so many people and holds.
    Column("id_key", Text, nullable=False, server_default=""),
    count("unsigned_people"),
    count("unsigned_holds"),
    Column("population", BigInteger),
    count("target_size"),
    flag("outreach"),
    Column("outreach_limit", Integer),
    count("reached"),
    count("friend_asks"),
    Column("ask_script", Text),
    Column("invitation_text", Text),
    Column("outreach_message", Text),
    CheckConstraint(
        "recruited >= 0 AND reserved >= 0 AND recruited + reserved <= budget", name="within_budget"
    ),
    sqlite_autoincrement=True,
)

given_degrees = Table(
    "given_degrees",
    metadata,
    campaign_id(primary_key=True),
    Column("degree", Integer, primary_key=True),
    Column("probability", Double, nullable=False),
)

# What the recommender has been told, so that any process can rebuild it.
journal = Table(
    "journal",
    metadata,
    campaign_id(primary_key=True),
    Column("version", BigInteger, primary_key=True),
    Column("changed_at", BigInteger, nullable=False),
    Column("changes", LargeBinary, nullable=False),
)

# Events hold ids and counts only, so an erasure has nothing to remove from them.
events = Table(
    "events",
    metadata,
    campaign_id(primary_key=True),
    Column("number", BigInteger, primary_key=True),
    Column("type", Text, nullable=False),
    Column("key_id", Text),
    Column("created_at", BigInteger, nullable=False),
    Column("data", Text, nullable=False),
    sqlite_with_rowid=False,
)

stored_answers = Table(
    "stored_answers",
    metadata,
    Column("idempotency_hash", Text, primary_key=True),
    campaign_id(nullable=True),
    Column("request_hash", Text, nullable=False),
    Column("answer", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False, index=True),
)
