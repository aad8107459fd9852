"""Tables for kept reports and entries, and opt-outs as separate requests"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

ROW_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    _create_evidence()
    _create_pairs()
    _separate_opt_outs()
    for table, columns in _new_columns().items():
        for column in columns:
            op.add_column(table, column)


def _required(name: str, kind: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False)


def _count(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer(), server_default=sa.text("0"), nullable=False)


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean(), server_default=sa.false(), nullable=False)


def _create_evidence() -> None:
    op.create_table(
        "reports",
        sa.Column("id", ROW_ID, autoincrement=False, nullable=False),
        _required("person_id", sa.BigInteger()),
        sa.Column("key_id", sa.Text()),
        _required("entries", sa.Integer()),
        _required("created_at", sa.BigInteger()),
        _required("bare_refs", sa.LargeBinary()),
        _required("sender_knew", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="pk_reports"),
    )
    op.create_index("ix_reports_person_id", "reports", ["person_id"])
    op.create_table(
        "entries",
        sa.Column("id", ROW_ID, autoincrement=False, nullable=False),
        _required("source", sa.Text()),
        _required("nature", sa.Text()),
        _required("details", sa.Text()),
        sa.Column("name", sa.Text()),
        sa.Column("organisation", sa.Text()),
        _required("is_company", sa.Boolean()),
        sa.Column("in_target", sa.Boolean()),
        _required("nominated", sa.Boolean()),
        sa.Column("contact_count", sa.Integer()),
        sa.Column("report_id", sa.BigInteger()),
        sa.Column("owner", sa.BigInteger()),
        sa.Column("veil", sa.Text()),
        _required("family", sa.BigInteger()),
        _required("people", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="pk_entries"),
    )
    op.create_index("ix_entries_family", "entries", ["family"])
    op.create_index("ix_entries_report_id", "entries", ["report_id"])
    pins = sa.text("owner IS NOT NULL")
    op.create_index(
        "ix_entries_owner",
        "entries",
        ["owner"],
        sqlite_where=pins,
        postgresql_where=pins,
    )
    op.create_table(
        "entry_values",
        _required("digest", sa.BigInteger()),
        _required("entry_id", sa.BigInteger()),
        sa.PrimaryKeyConstraint("digest", "entry_id", name="pk_entry_values"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "crowded_values",
        _required("campaign_id", sa.Integer()),
        _required("digest", sa.BigInteger()),
        sa.ForeignKeyConstraint(
            ["campaign_id"],
            ["campaigns.id"],
            name="fk_crowded_values_campaign_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("campaign_id", "digest", name="pk_crowded_values"),
        sqlite_with_rowid=False,
    )


def _create_pairs() -> None:
    for table, others in (("doubts", [_required("reason", sa.Text())]), ("distinctions", [])):
        op.create_table(
            table,
            _required("first_id", sa.BigInteger()),
            _required("second_id", sa.BigInteger()),
            *others,
            sa.PrimaryKeyConstraint("first_id", "second_id", name=f"pk_{table}"),
            sqlite_with_rowid=False,
        )


def _separate_opt_outs() -> None:
    """Each group of digests becomes a request."""
    op.create_table(
        "opt_out_requests",
        _required("digest", sa.BigInteger()),
        _required("request_id", sa.BigInteger()),
        _required("is_named", sa.Boolean()),
        _required("is_shared", sa.Boolean()),
        _required("active", sa.Boolean()),
        _required("version", sa.BigInteger()),
        sa.PrimaryKeyConstraint("digest", "request_id", name="pk_opt_out_requests"),
        sqlite_with_rowid=False,
    )
    op.execute(
        "INSERT INTO opt_out_requests"
        " SELECT digest, group_id, TRUE, FALSE, active, version FROM opt_outs"
    )
    op.drop_table("opt_outs")
    op.create_index("ix_opt_out_requests_request_id", "opt_out_requests", ["request_id"])
    op.create_index("ix_opt_out_requests_version", "opt_out_requests", ["version"])


def _new_columns() -> dict[str, list[sa.Column[Any]]]:
    return {
        "campaigns": [
            _count("reports_made"),
            _count("entries_made"),
            sa.Column("id_key", sa.Text(), server_default="", nullable=False),
            _count("unsigned_people"),
            _count("unsigned_holds"),
            sa.Column("population", sa.BigInteger()),
            _count("target_size"),
            _flag("outreach"),
            sa.Column("outreach_limit", sa.Integer()),
            _count("reached"),
            _count("friend_asks"),
            sa.Column("ask_script", sa.Text()),
            sa.Column("invitation_text", sa.Text()),
            sa.Column("outreach_message", sa.Text()),
        ],
        "holds": [
            sa.Column("made_by", sa.Text()),
            sa.Column("closed_by", sa.Text()),
            sa.Column("shown", sa.Text()),
            sa.Column("referrer_id", sa.BigInteger()),
            sa.Column("note", sa.Text()),
            _count("attempts_before"),
            sa.Column("retired", sa.Text()),
        ],
        "identifiers": [_flag("silenced"), sa.Column("first_person", sa.BigInteger())],
        "people": [
            _count("bare_listings"),
            _flag("asked"),
            _flag("reached"),
            _flag("name_is_edited"),
            _flag("looks_like_business"),
            sa.Column("decided_is_person", sa.Boolean()),
            sa.Column("contact_count", sa.Integer()),
        ],
        "steps": [
            sa.Column("state_before", sa.Text(), server_default="frontier", nullable=False),
            sa.Column("due_before", sa.BigInteger()),
        ],
        "target_list": [sa.Column("refs", sa.Text())],
    }
