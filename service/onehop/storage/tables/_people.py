"""Reports and entries are the evidence, and the people and their ties are derived from it."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from onehop.storage.tables._columns import RowId, campaign_id, count, flag, metadata, partial_index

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
    partial_index("ix_entries_owner", "owner", where="owner IS NOT NULL"),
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
    campaign_id(primary_key=True),
    Column("digest", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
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
    count("bare_listings"),  # how many reports have their ref with nothing beside it
    flag("asked"),
    flag("reached"),
    flag("name_is_edited"),
    flag("looks_like_business"),
    Column("decided_is_person", Boolean),
    Column("contact_count", Integer),
    partial_index("ix_people_due", "campaign_id", "due_at", where="due_at IS NOT NULL"),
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
    flag("silenced"),  # by the opt-out of someone else who uses it
    Column("first_person", BigInteger),  # who had it before a merge, and gets it back after a split
    sqlite_with_rowid=False,
)

ties = Table(
    "ties",
    metadata,
    Column("recruit_id", BigInteger, primary_key=True),
    Column("contact_id", BigInteger, primary_key=True),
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

target_list = Table(
    "target_list",
    metadata,
    Column("digest", BigInteger, primary_key=True),
    Column("campaign_id", Integer, primary_key=True),
    Column("refs", Text),  # JSON: the ids in the rows that had this phone or email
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
