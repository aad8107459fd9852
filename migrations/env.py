"""Alembic's entry point. `onehop.storage.migrate` supplies the connection, lock and transaction."""

from alembic import context

from onehop.storage.tables import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
)
context.run_migrations()
