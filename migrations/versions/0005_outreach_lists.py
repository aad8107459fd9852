"""Outreach lists"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "outreach_plans",
        sa.Column("campaign_id", sa.Integer(), nullable=False),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("revision", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(
            ["campaign_id"],
            ["campaigns.id"],
            name=op.f("fk_outreach_plans_campaign_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("campaign_id", name=op.f("pk_outreach_plans")),
    )
    op.create_table(
        "outreach_lists",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), autoincrement=False),
        sa.Column("active_at", sa.BigInteger(), nullable=False),
        sa.Column("shown", sa.Integer(), nullable=False),
        sa.Column("planned", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_outreach_lists")),
    )
    op.create_table(
        "outreach_places",
        sa.Column("contact_id", sa.BigInteger(), nullable=False),
        sa.Column("recruit_id", sa.BigInteger(), nullable=False),
        sa.Column("shown_at", sa.BigInteger(), nullable=False),
        sa.Column("is_listed", sa.Boolean(), nullable=False),
        sa.Column("outcome", sa.Text(), nullable=True),
        sa.Column("retired", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("contact_id", "recruit_id", name=op.f("pk_outreach_places")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_outreach_places_recruit_id"), "outreach_places", ["recruit_id"])
    op.create_index(
        "uq_outreach_places_listed",
        "outreach_places",
        ["contact_id"],
        unique=True,
        sqlite_where=sa.text("is_listed"),
        postgresql_where=sa.text("is_listed"),
    )
