"""The schema. Every change here needs a new file in migrations/versions.

Times are milliseconds since 1970 by the database's clock, which mean the same in both databases.

The id of a person, hold, report or entry is `campaign id << 32 | number within the campaign`. A
look-up by one column has one possible plan, so it stays fast in a new campaign that PostgreSQL has
no statistics for. The tables that take thousands of rows a report have no foreign keys; `onehop
verify` checks them instead.

Reports and entries are the evidence. People, identifiers, ties and doubts are derived from it.
"""

from sqlalchemy import (
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    false,
    text,
)

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
    }
)

# Only a column declared INTEGER becomes SQLite's row id, the fastest key it has.
RowId = BigInteger().with_variant(Integer, "sqlite")


def _campaign_id(*, primary_key: bool = False, nullable: bool = False) -> Column[int]:
    parent = ForeignKey("campaigns.id", ondelete="CASCADE")
    return Column("campaign_id", Integer, parent, primary_key=primary_key, nullable=nullable)


def _key_id() -> Column[str]:
    return Column("key_id", Text, ForeignKey("keys.id", ondelete="CASCADE"), nullable=False)


def _count(name: str) -> Column[int]:
    return Column(name, Integer, nullable=False, server_default=text("0"))


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False, server_default=false())


def _partial_index(name: str, *columns: str, where: str, unique: bool = False) -> Index:
    rows = text(where)
    return Index(name, *columns, unique=unique, sqlite_where=rows, postgresql_where=rows)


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
    _count("reports_made"),
    _count("entries_made"),
    # Ids are signed with this, apart from those of the first so many people and holds.
    Column("id_key", Text, nullable=False, server_default=""),
    _count("unsigned_people"),
    _count("unsigned_holds"),
    Column("population", BigInteger),
    _count("target_size"),
    _flag("outreach"),
    Column("outreach_limit", Integer),
    _count("reached"),
    _count("friend_asks"),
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
    _campaign_id(primary_key=True),
    Column("degree", Integer, primary_key=True),
    Column("probability", Double, nullable=False),
)

people = Table(
    "people",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),
    Column("campaign_id", Integer, nullable=False),
    Column("ref", Text),
    Column("name", Text),
    Column("state", Text, nullable=False),
    Column("is_seed", Boolean, nullable=False),
    Column("opted_out", Boolean, nullable=False),
    Column("erased", Boolean, nullable=False),
    Column("marked_in_target", Boolean),
    Column("on_target_list", Boolean, nullable=False),
    Column("observed_degree", Integer, nullable=False),
    Column("degree", Integer),
    Column("found_by", BigInteger),
    Column("attempts", Integer, nullable=False),
    Column("due_at", BigInteger),  # when a hold or a wait ends
    Column("merged_into", BigInteger),
    _count("bare_listings"),  # how many reports have their ref with nothing beside it
    _flag("asked"),
    _flag("reached"),
    _flag("name_is_edited"),
    _flag("looks_like_business"),
    Column("decided_is_person", Boolean),
    Column("contact_count", Integer),
    _partial_index("ix_people_due", "campaign_id", "due_at", where="due_at IS NOT NULL"),
)

identifiers = Table(
    "identifiers",
    metadata,
    Column("digest", BigInteger, primary_key=True),
    Column("person_id", BigInteger, primary_key=True, index=True),
    Column("kind", Text, nullable=False),
    Column("value", Text),  # null for a ref, and for people whose details may not be kept
    Column("role", Text, nullable=False),
    Column("position", BigInteger, nullable=False),
    _flag("silenced"),  # by the opt-out of someone else who uses it
    Column("first_person", BigInteger),  # who had it before a merge, and gets it back after a split
    sqlite_with_rowid=False,
)

reports = Table(
    "reports",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),
    Column("person_id", BigInteger, nullable=False, index=True),
    Column("key_id", Text),
    Column("entries", Integer, nullable=False),
    Column("created_at", BigInteger, nullable=False),
    Column("bare_refs", LargeBinary, nullable=False),  # digests, in place of rows in `entries`
    Column("sender_knew", Text, nullable=False),  # of the recruit: all, ref or nothing
)

entries = Table(
    "entries",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),
    Column("source", Text, nullable=False),
    Column("nature", Text, nullable=False),
    Column("details", Text, nullable=False),  # JSON: [digest, kind, text, label] for each value
    Column("name", Text),
    Column("organisation", Text),
    Column("is_company", Boolean, nullable=False),
    Column("in_target", Boolean),
    Column("nominated", Boolean, nullable=False),
    Column("contact_count", Integer),
    Column("report_id", BigInteger, index=True),
    Column("owner", BigInteger),
    Column("veil", Text),  # in place of a name that may not be kept
    Column("family", BigInteger, nullable=False, index=True),
    Column("people", Text, nullable=False),  # space-separated ids of whom it stands for
    _partial_index("ix_entries_owner", "owner", where="owner IS NOT NULL"),
)

entry_values = Table(
    "entry_values",
    metadata,
    Column("digest", BigInteger, primary_key=True),
    Column("entry_id", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
)

# Phones and emails that so many people share that they link no entries.
crowded_values = Table(
    "crowded_values",
    metadata,
    _campaign_id(primary_key=True),
    Column("digest", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
)

# Pairs who may be one person.
doubts = Table(
    "doubts",
    metadata,
    Column("first_id", BigInteger, primary_key=True),
    Column("second_id", BigInteger, primary_key=True),
    Column("reason", Text, nullable=False),
    sqlite_with_rowid=False,
)

# Pairs who an organiser says are two people.
distinctions = Table(
    "distinctions",
    metadata,
    Column("first_id", BigInteger, primary_key=True),
    Column("second_id", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
)

ties = Table(
    "ties",
    metadata,
    Column("recruit_id", BigInteger, primary_key=True),
    Column("contact_id", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
)

holds = Table(
    "holds",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),
    _campaign_id(),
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
    _count("attempts_before"),
    Column("retired", Text),  # space-separated digests
    _partial_index("uq_holds_open", "person_id", where="outcome IS NULL", unique=True),
    _partial_index("ix_holds_open", "campaign_id", "holder", where="outcome IS NULL"),
    _partial_index("ix_holds_referrer", "referrer_id", where="referrer_id IS NOT NULL"),
)

steps = Table(
    "steps",
    metadata,
    Column("person_id", RowId, primary_key=True, autoincrement=False),
    _campaign_id(),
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
    _campaign_id(primary_key=True),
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
    _partial_index("uq_outreach_places_listed", "contact_id", where="is_listed", unique=True),
    sqlite_with_rowid=False,
)

# What the recommender has been told, so that any process can rebuild it.
journal = Table(
    "journal",
    metadata,
    _campaign_id(primary_key=True),
    Column("version", BigInteger, primary_key=True),
    Column("changed_at", BigInteger, nullable=False),
    Column("changes", LargeBinary, nullable=False),
)

# Events hold ids and counts only, so an erasure has nothing to remove from them.
events = Table(
    "events",
    metadata,
    _campaign_id(primary_key=True),
    Column("number", BigInteger, primary_key=True),
    Column("type", Text, nullable=False),
    Column("key_id", Text),
    Column("created_at", BigInteger, nullable=False),
    Column("data", Text, nullable=False),
    sqlite_with_rowid=False,
)

# A row for each value that a request covers.
opt_out_requests = Table(
    "opt_out_requests",
    metadata,
    Column("digest", BigInteger, primary_key=True),
    Column("request_id", BigInteger, primary_key=True, index=True),
    Column("is_named", Boolean, nullable=False),  # by whoever asked, and not only known to us
    Column("is_shared", Boolean, nullable=False),
    Column("active", Boolean, nullable=False),
    Column("version", BigInteger, nullable=False, index=True),
    sqlite_with_rowid=False,
)

target_list = Table(
    "target_list",
    metadata,
    Column("digest", BigInteger, primary_key=True),
    Column("campaign_id", Integer, primary_key=True),
    Column("refs", Text),  # JSON: the ids in the rows that had this phone or email
    sqlite_with_rowid=False,
)

keys = Table(
    "keys",
    metadata,
    Column("id", Text, primary_key=True),
    Column("secret_hash", Text, nullable=False, unique=True),
    Column("role", Text, nullable=False),
    _campaign_id(nullable=True),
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
    _key_id(),
    Column("is_link", Boolean, nullable=False),  # to be exchanged for a cookie, once
    Column("expires_at", BigInteger, nullable=False),
)

recruit_links = Table(
    "recruit_links",
    metadata,
    Column("token_hash", Text, primary_key=True),
    _campaign_id(),
    Column("person_id", BigInteger, nullable=False),
    Column("sent_by", Text),  # it reaches only the reports with this `key_id`; null for all
    Column("created_at", BigInteger, nullable=False),
)

# Each is made with a key, or forwarded from a recruit's link.
invitations = Table(
    "invitations",
    metadata,
    Column("token_hash", Text, primary_key=True),
    _campaign_id(),
    Column("key_id", Text, ForeignKey("keys.id", ondelete="CASCADE")),
    Column("hold_id", BigInteger, nullable=False),
    Column("expires_at", BigInteger, nullable=False),
    Column("link_hash", Text, ForeignKey("recruit_links.token_hash", ondelete="CASCADE")),
)

stored_answers = Table(
    "stored_answers",
    metadata,
    Column("idempotency_hash", Text, primary_key=True),
    _campaign_id(nullable=True),
    Column("request_hash", Text, nullable=False),
    Column("answer", Text, nullable=False),
    Column("created_at", BigInteger, nullable=False, index=True),
)

webhooks = Table(
    "webhooks",
    metadata,
    Column("id", Text, primary_key=True),
    _campaign_id(),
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
    _partial_index(
        "ix_deliveries_due", "webhook_id", "next_attempt_at", where="next_attempt_at IS NOT NULL"
    ),
)
