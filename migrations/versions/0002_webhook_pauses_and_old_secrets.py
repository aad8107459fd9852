"""Webhook pauses and old secrets"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("webhooks", sa.Column("disabled_at", sa.BigInteger(), nullable=True))
    op.add_column("webhooks", sa.Column("paused_until", sa.BigInteger(), nullable=True))
    op.add_column("webhooks", sa.Column("old_secret", sa.Text(), nullable=True))
    op.add_column("webhooks", sa.Column("old_secret_until", sa.BigInteger(), nullable=True))
