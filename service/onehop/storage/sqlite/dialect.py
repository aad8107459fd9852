"""How to open a SQLite file, and take turns to write to it."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, event
from sqlalchemy.exc import OperationalError

from onehop.storage.dialects import LOCK_WAIT_SECONDS, Dialect, Session
from onehop.storage.errors import DatabaseUnavailable, StorageError
from onehop.storage.sqlite.old_copies import OldCopies
from onehop.storage.sqlite.session import SQLiteSession

_OLDEST_VERSION = (3, 35)

# On macOS, only `fullfsync` makes the drive itself store what it was given.
_SETTINGS = """
    PRAGMA fullfsync = ON;
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = FULL;
    PRAGMA foreign_keys = ON;
    PRAGMA secure_delete = ON;
    PRAGMA temp_store = MEMORY;
    PRAGMA cache_size = -16000;
    PRAGMA wal_autocheckpoint = 8000;
    PRAGMA journal_size_limit = 67108864;
"""
_OUTAGES = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_NOTADB,
    sqlite3.SQLITE_READONLY,
)


class SQLite(Dialect):
    paramstyle = "qmark"
    list_format = "[%s]"

    def __init__(self, url: URL, connections: int) -> None:
        if url.database in (None, "", ":memory:"):
            raise StorageError("a SQLite URL must name a file, such as sqlite:///onehop.db")
        if sqlite3.sqlite_version_info < _OLDEST_VERSION:
            raise StorageError(
                f"this Python has SQLite {sqlite3.sqlite_version}, and onehop needs 3.35 or later. "
                "Use a Python with a newer SQLite, or use PostgreSQL."
            )
        self.path = Path(str(url.database))
        self._writer = threading.Lock()
        self._old_copies = OldCopies(self.path, self._turn_to_write)
        arguments = {
            "isolation_level": None,
            "timeout": LOCK_WAIT_SECONDS,
            "cached_statements": 256,
        }
        super().__init__(url, connections, paramstyle="named", connect_args=arguments)
        event.listen(self.engine, "connect", lambda new, _: new.executescript(_SETTINGS))

    def close(self) -> None:
        self._old_copies.stop_watching()
        super().close()

    @contextmanager
    def session(self, *, writing: bool) -> Iterator[Session]:
        with (
            self._turn_to_write(LOCK_WAIT_SECONDS) if writing else nullcontext(),
            closing(self.engine.raw_connection()) as pooled,
        ):
            connection: Any = pooled.driver_connection
            try:
                connection.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
                yield SQLiteSession(connection)
            except BaseException:
                try:
                    connection.execute("ROLLBACK")
                except sqlite3.Error:
                    pooled.invalidate()
                raise

    @contextmanager
    def _turn_to_write(self, seconds: float) -> Iterator[None]:
        # SQLite's own wait polls with growing pauses, which starves whoever has waited longest.
        if not self._writer.acquire(timeout=seconds):
            raise DatabaseUnavailable("the database is busy")
        try:
            yield
        finally:
            self._writer.release()

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        self._create_file()
        with self._first_connection() as connection:
            try:
                # Rebuilding a table with foreign keys on would empty the tables that refer to it.
                connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
                connection.exec_driver_sql("COMMIT")
            finally:
                connection.invalidate()  # with its foreign keys off, it cannot go back in the pool
        self._old_copies.watch()  # only now is the file known to be onehop's

    def _create_file(self) -> None:
        """It will hold address books, so only its owner may read it."""
        try:
            if not self.path.exists():
                os.close(os.open(self.path, os.O_CREAT, 0o600))
        except OSError as error:
            raise StorageError(f"cannot create {self.path}: {error.strerror}") from None

    def _first_connection(self) -> Connection:
        # Two processes that switch a new file to WAL together get "locked" without any wait.
        for _ in range(20):
            try:
                return self.engine.connect()
            except (OperationalError, sqlite3.OperationalError):
                time.sleep(0.05)
        return self.engine.connect()

    def require_existing(self) -> None:
        if not self.path.is_file():
            raise StorageError(f"there is no database at {self.path}")

    def require_unicode(self, connection: Connection, *, is_new: bool) -> None:
        """Each of SQLite's encodings is Unicode."""

    def is_outage(self, error: BaseException) -> bool:
        return getattr(error, "sqlite_errorcode", 0) & 0xFF in _OUTAGES

    def lacks_character(self, error: BaseException) -> bool:
        return False

    def drop_old_copies(self) -> None:
        self._old_copies.drop()
