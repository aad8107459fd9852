"""Brings a database's schema up to date."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, column, select, table

from onehop.storage.database import Database
from onehop.storage.dialects import SQLite
from onehop.storage.errors import DatabaseUnavailable, StorageError

_MIGRATION_LOCK = 0x6F6E65686F70  # "onehop"
_REVISION = select(table("alembic_version", column("version_num")))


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
    if isinstance(database.dialect, SQLite) and not database.dialect.path.is_file():
        raise StorageError(f"there is no database at {database.dialect.path}")
    with database.naming_outages(), database.engine.connect() as connection:
        found, newest = _revisions(connection)
    if found != newest:
        raise StorageError("the database's tables are missing or old. Run `onehop migrate`.")


def migrate(database: Database) -> str:
    """Upgrade in one transaction, and return the revision. Replicas may call this together."""
    with database.naming_outages(), _alone(database) as connection:
        found, newest = _revisions(connection)
        if found != newest:
            config = alembic_config()
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
            _check_foreign_keys(connection)
    return newest


def _revisions(connection: Connection) -> tuple[str | None, str]:
    """The database's and the code's. A database that is ahead of the code is refused."""
    known = [s.revision for s in ScriptDirectory.from_config(alembic_config()).walk_revisions()]
    found = MigrationContext.configure(connection).get_current_revision()
    if found is not None and found not in known:
        raise StorageError(
            f"the database has schema {found}, and this onehop knows only up to {known[0]}. "
            "Upgrade onehop, or restore a backup from before the database was upgraded."
        )
    return found, known[0]


@contextmanager
def _alone(database: Database) -> Iterator[Connection]:
    """A transaction that no other migration runs beside."""
    if isinstance(database.dialect, SQLite):
        database.dialect.create_file()
        # Rebuilding a table with foreign keys on would empty the tables that refer to it.
        opening = ["PRAGMA foreign_keys = OFF", "BEGIN IMMEDIATE"]
    else:
        lock = f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"
        opening = ["RESET ALL", database.dialect.begin_write, lock]
    with _connect(database) as connection:
        try:
            for statement in opening:
                connection.exec_driver_sql(statement)
            yield connection
            connection.exec_driver_sql("COMMIT")
        finally:
            connection.invalidate()  # its settings were changed, so it cannot go back in the pool


def _connect(database: Database) -> Connection:
    # Two processes that switch a new SQLite file to WAL together get "locked" without any wait.
    for _ in range(20 if isinstance(database.dialect, SQLite) else 0):
        try:
            with database.naming_outages():
                return database.engine.connect()
        except DatabaseUnavailable:
            time.sleep(0.05)
    return database.engine.connect()


def _check_foreign_keys(connection: Connection) -> None:
    is_sqlite = connection.dialect.name == "sqlite"
    if is_sqlite and connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise StorageError("the upgrade would have broken a foreign key, so it was undone")
