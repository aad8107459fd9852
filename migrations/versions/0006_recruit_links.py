"""Lasting links for recruits, and the invitations that they forward"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "recruit_links",
        sa.Column("token_hash", sa.Text(), nullable=False),
        sa.Column("campaign_id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.BigInteger(), nullable=False),
        sa.Column("sent_by", sa.Text(), nullable=True),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(
            ["campaign_id"], ["campaigns.id"], "fk_recruit_links_campaign_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("token_hash", name="pk_recruit_links"),
    )
    with op.batch_alter_table("invitations") as invitations:
        invitations.alter_column("key_id", existing_type=sa.Text(), nullable=True)
        invitations.add_column(sa.Column("link_hash", sa.Text(), nullable=True))
        invitations.create_foreign_key(
            "fk_invitations_link_hash",
            "recruit_links",
            ["link_hash"],
            ["token_hash"],
            ondelete="CASCADE",
        )
    rows = sa.text("referrer_id IS NOT NULL")
    op.create_index(
        "ix_holds_referrer", "holds", ["referrer_id"], sqlite_where=rows, postgresql_where=rows
    )
