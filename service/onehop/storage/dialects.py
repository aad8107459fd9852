"""How to connect to, lock and bulk-load each of the two databases."""

import os
import sqlite3
import threading
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Engine, Table, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from onehop.storage.errors import DatabaseUnavailable, StorageError

LOCK_WAIT_SECONDS = 20

# Without adapters, sqlite3 searches at length for a way to bind each of these.
sqlite3.register_adapter(bool, int)
sqlite3.register_adapter(type(None), lambda _: None)

Row = Sequence[Any]
Rows = Sequence[Row]


class Dialect(ABC):
    """Connections are in autocommit mode: transactions start with an explicit BEGIN."""

    begin_read: str
    begin_write: str
    list_brackets: str
    """What goes around a list of integers for `among`."""

    def __init__(self, url: URL, connections: int, **options: Any) -> None:
        self.engine: Engine = create_engine(
            url,
            pool_size=connections,
            max_overflow=4,  # for the background work
            pool_timeout=LOCK_WAIT_SECONDS,
            pool_use_lifo=True,  # the connection used last has the warm caches
            pool_reset_on_return=None,
            hide_parameters=True,
            **options,
        )
        event.listen(self.engine, "connect", lambda connection, _: self._set_up(connection))

    @abstractmethod
    def _set_up(self, connection: Any) -> None: ...

    @abstractmethod
    def is_outage(self, error: BaseException) -> bool:
        """Whether the database is at fault, and not the statement."""

    @abstractmethod
    def insert(self, cursor: Any, table: Table, rows: Rows) -> None:
        """Each row has every column, in the table's order."""

    @abstractmethod
    def lock(self, cursor: Any, number: int) -> None:
        """Wait for other transactions that locked the same number."""

    @abstractmethod
    def turn_to_write(self) -> AbstractContextManager[None]: ...

    @abstractmethod
    def drop_old_copies(self, cursor: Any) -> None:
        """Remove deleted data from the database's files, where a client can."""


class SQLite(Dialect):
    begin_read = "BEGIN"
    begin_write = "BEGIN IMMEDIATE"
    list_brackets = "[]"

    def __init__(self, url: URL, connections: int) -> None:
        if url.database in (None, "", ":memory:"):
            raise StorageError("a SQLite URL must name a file, such as sqlite:///onehop.db")
        self.path = Path(str(url.database))
        self._writer = threading.Lock()
        arguments = {
            "isolation_level": None,
            "timeout": LOCK_WAIT_SECONDS,
            "cached_statements": 256,
        }
        super().__init__(url, connections, paramstyle="named", connect_args=arguments)

    def create_file(self) -> None:
        """It will hold address books, so only its owner may read it."""
        try:
            if not self.path.exists():
                os.close(os.open(self.path, os.O_CREAT, 0o600))
        except OSError as error:
            raise StorageError(f"cannot create {self.path}: {error.strerror}") from None

    def _set_up(self, connection: Any) -> None:
        connection.executescript(
            """
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = FULL;
            PRAGMA foreign_keys = ON;
            PRAGMA secure_delete = ON;
            PRAGMA temp_store = MEMORY;
            PRAGMA cache_size = -16000;
            PRAGMA wal_autocheckpoint = 8000;
            PRAGMA journal_size_limit = 67108864;
            """
        )

    def is_outage(self, error: BaseException) -> bool:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        return code in (
            sqlite3.SQLITE_BUSY,
            sqlite3.SQLITE_CANTOPEN,
            sqlite3.SQLITE_CORRUPT,
            sqlite3.SQLITE_FULL,
            sqlite3.SQLITE_IOERR,
            sqlite3.SQLITE_LOCKED,
            sqlite3.SQLITE_NOTADB,
            sqlite3.SQLITE_READONLY,
        )

    def insert(self, cursor: Any, table: Table, rows: Rows) -> None:
        # One statement for many rows: with one each, every row waits its turn for the GIL.
        # Their numbers are powers of two, so that few statements have to be prepared.
        start = 0
        while left := len(rows) - start:
            count = min(1 << (left.bit_length() - 1), 256)
            values = list(chain.from_iterable(rows[start : start + count]))
            cursor.execute(_insert_statement(table, "?", count), values)
            start += count

    def lock(self, cursor: Any, number: int) -> None:
        """There is only ever one writer."""

    @contextmanager
    def turn_to_write(self) -> Iterator[None]:
        # SQLite's own wait polls with growing pauses, which starves whoever has waited longest.
        if not self._writer.acquire(timeout=LOCK_WAIT_SECONDS):
            raise DatabaseUnavailable("the database is busy")
        try:
            yield
        finally:
            self._writer.release()

    def drop_old_copies(self, cursor: Any) -> None:
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()


class PostgreSQL(Dialect):
    begin_read = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    begin_write = "BEGIN ISOLATION LEVEL READ COMMITTED"
    list_brackets = "{}"

    def __init__(self, url: URL, connections: int) -> None:
        try:
            import psycopg
        except ImportError:
            raise StorageError("PostgreSQL needs onehop's `postgres` extra") from None
        self._outages = (
            psycopg.OperationalError,
            psycopg.InterfaceError,
            psycopg.errors.IdleInTransactionSessionTimeout,
            psycopg.errors.ReadOnlySqlTransaction,  # a former primary, after a fail-over
        )
        # Without these, a database that silently goes away holds a request for many minutes.
        patience = {"connect_timeout": "5", "keepalives_idle": "10", "tcp_user_timeout": "15000"}
        url = url.set(drivername="postgresql+psycopg", query=patience | dict(url.query))
        arguments = {"autocommit": True, "client_encoding": "utf8"}
        super().__init__(url, connections, connect_args=arguments)

    def _set_up(self, connection: Any) -> None:
        # A plan made while a table was small would go on scanning it as it grows. The idle limit
        # frees the campaigns of a replica that vanished in the middle of a transaction.
        connection.execute(
            f"""
            SET enable_seqscan = off;
            SET jit = off;
            SET lock_timeout = '{LOCK_WAIT_SECONDS}s';
            SET idle_in_transaction_session_timeout = '120s';
            """
        )

    def is_outage(self, error: BaseException) -> bool:
        return isinstance(error, self._outages)

    def insert(self, cursor: Any, table: Table, rows: Rows) -> None:
        if len(rows) == 1:
            cursor.execute(_insert_statement(table, "%s"), rows[0])
            return
        with cursor.copy(f"COPY {table.name} ({_column_names(table)}) FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)

    def lock(self, cursor: Any, number: int) -> None:
        cursor.execute("SELECT pg_advisory_xact_lock(%s)", [number])

    def turn_to_write(self) -> AbstractContextManager[None]:
        return nullcontext()

    def drop_old_copies(self, cursor: Any) -> None:
        """Autovacuum does, in its own time."""


@cache
def _column_names(table: Table) -> str:
    return ", ".join(table.columns.keys())


@cache
def _insert_statement(table: Table, marker: str, rows: int = 1) -> str:
    row = f"({', '.join([marker] * len(table.columns))})"
    return f"INSERT INTO {table.name} ({_column_names(table)}) VALUES {', '.join([row] * rows)}"


def dialect_for(database_url: str, connections: int) -> Dialect:
    try:
        url = make_url(database_url)
    except (ArgumentError, ValueError):
        url = URL.create("unreadable")
    if url.get_backend_name() == "sqlite":
        return SQLite(url, connections)
    if url.get_backend_name() in ("postgresql", "postgres"):
        return PostgreSQL(url, connections)
    raise StorageError(
        "the database URL must look like sqlite:///onehop.db or postgresql://USER@HOST/DATABASE"
    )
