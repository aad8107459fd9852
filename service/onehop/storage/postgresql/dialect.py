"""How to connect to PostgreSQL.

Nothing relies on what a connection remembers between transactions, since a pooler may give each to
another one. The exception is prepared statements, which `pipeline` uses only without a pooler.
"""

import logging
from collections.abc import Iterator
from contextlib import closing, contextmanager

import psycopg
from sqlalchemy import URL, Connection

from onehop.storage.dialects import Dialect
from onehop.storage.errors import StorageError
from onehop.storage.postgresql.session import BEGIN_WRITING, PostgreSQLSession

_MIGRATION_LOCK = 0x6F6E65686F70  # "onehop"
_OUTAGES = (
    psycopg.OperationalError,
    psycopg.InterfaceError,
    psycopg.errors.IdleInTransactionSessionTimeout,
    psycopg.errors.ReadOnlySqlTransaction,  # a former primary, after a fail-over
)


class PostgreSQL(Dialect):
    paramstyle = "numeric_dollar"
    list_format = "{%s}"

    def __init__(self, url: URL, connections: int) -> None:
        # Without these, a database that silently goes away holds a request for many minutes.
        patience = {"connect_timeout": "5", "keepalives_idle": "10", "tcp_user_timeout": "15000"}
        url = url.set(drivername="postgresql+psycopg", query=patience | dict(url.query))
        arguments = {"autocommit": True, "client_encoding": "utf8", "prepare_threshold": None}
        # The search for hstore opens a transaction, whose rollback would hide a pooler's refusal.
        super().__init__(url, connections, connect_args=arguments, use_native_hstore=False)

    def session(self, *, writing: bool) -> closing[PostgreSQLSession]:
        return closing(PostgreSQLSession(self.engine, writing=writing))

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        with self.engine.connect() as connection:
            try:
                connection.exec_driver_sql(BEGIN_WRITING)
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
                yield connection
                connection.exec_driver_sql("COMMIT")
            finally:
                connection.invalidate()  # which also rolls back after an error

    def require_existing(self) -> None:
        """Connecting never makes one."""

    def require_unicode(self, connection: Connection, *, is_new: bool) -> None:
        encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
        fault = (
            f"the database's encoding is {encoding}, and onehop needs UTF8 for people's names. "
            "Make another with `createdb --encoding UTF8 --template template0`"
        )
        if is_new and encoding != "UTF8":
            raise StorageError(f"{fault}.")
        # What a release wrote must go on opening. SQL_ASCII stores UTF-8 unchanged.
        if encoding not in ("UTF8", "SQL_ASCII"):
            advice = "and move the data there with pg_dump and pg_restore"
            logging.getLogger("onehop").warning("%s, %s.", fault, advice)

    def is_outage(self, error: BaseException) -> bool:
        return isinstance(error, _OUTAGES)

    def lacks_character(self, error: BaseException) -> bool:
        return isinstance(error, psycopg.errors.UntranslatableCharacter)

    def drop_old_copies(self) -> None:
        """Autovacuum does, in its own time."""
