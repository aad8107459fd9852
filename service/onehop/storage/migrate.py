"""Brings a database's schema up to date."""

from collections.abc import Callable
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, column, inspect, select, table

from onehop.storage.database import Database
from onehop.storage.errors import StorageError
from onehop.storage.tables import installation, metadata

_REVISION = select(table("alembic_version", column("version_num")))
_HASH_KEY = select(installation.c.hash_key, installation.c.hash_key_check)  # in every schema


def alembic_config() -> Config:
    package = Path(__file__).resolve().parents[1]
    in_wheel, in_checkout = package / "migrations", package.parents[1] / "migrations"
    folder = in_wheel if in_wheel.is_dir() else in_checkout
    config = Config()
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def stored_revision(database: Database) -> str:
    with database.reading() as transaction:
        return str(transaction.value(_REVISION))


def require_current(database: Database) -> None:
    """For commands that must neither make a database nor change its schema."""
    database.dialect.require_existing()
    with database.naming_outages(), database.engine.connect() as connection:
        found, newest = _revisions(connection)
    if found != newest:
        raise StorageError("the database's tables are missing or old. Run `onehop migrate`.")


def migrate(
    database: Database, check_hash_key: Callable[[str | None, str], object] | None = None
) -> str:
    """Upgrade in one transaction, and return the revision. Replicas may call this together.

    `check_hash_key` is given the stored key and its check before anything changes, and may raise.
    """
    with database.naming_outages(), database.dialect.migrating() as connection:
        found, newest = _revisions(connection)
        database.dialect.require_unicode(connection, is_new=found is None)
        if check_hash_key and found and (stored := connection.execute(_HASH_KEY).first()):
            check_hash_key(*stored)
        if found != newest:
            config = alembic_config()
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
            _check_foreign_keys(connection)
    return newest


def _revisions(connection: Connection) -> tuple[str | None, str]:
    """The database's and the code's. A database that is ahead of the code is refused."""
    _refuse_another_programs(connection)
    known = [s.revision for s in ScriptDirectory.from_config(alembic_config()).walk_revisions()]
    found = MigrationContext.configure(connection).get_current_revision()
    if found is not None and found not in known:
        raise StorageError(
            f"the database has schema {found}, and this onehop knows only up to {known[0]}. "
            "Upgrade onehop, or restore a backup from before the database was upgraded."
        )
    return found, known[0]


def _refuse_another_programs(connection: Connection) -> None:
    """Its revision tells nothing: another program's may well be called 0001 too."""
    inspector = inspect(connection)
    if inspector.has_table("installation") and any(
        each["name"] == "hash_key_check" for each in inspector.get_columns("installation")
    ):
        return
    taken = set(inspector.get_table_names(inspector.default_schema_name)) & set(metadata.tables)
    if inspector.has_table("alembic_version"):
        taken.add("alembic_version")
    if taken:
        raise StorageError(
            f"the database has another program's tables ({', '.join(sorted(taken))}). "
            "Give onehop a database of its own."
        )
    # onehop changes this number, by which many programs know their own schema.
    is_sqlite = connection.dialect.name == "sqlite"
    if is_sqlite and connection.exec_driver_sql("PRAGMA user_version").scalar():
        raise StorageError(
            "another program has set the database's user_version. Give onehop a file of its own."
        )


def _check_foreign_keys(connection: Connection) -> None:
    is_sqlite = connection.dialect.name == "sqlite"
    if is_sqlite and connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise StorageError("the upgrade would have broken a foreign key, so it was undone")
