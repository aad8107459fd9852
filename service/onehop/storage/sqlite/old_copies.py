"""Gets erased data out of SQLite's files. It lingers in two places.

A commit only adds pages to the write-ahead log. The earlier pages stay, there and in the main file,
until a checkpoint empties the log, and no checkpoint can do that while a reader needs them.

`secure_delete` overwrites a deleted row, but not a stray copy that SQLite left in a page's unused
space when it once moved the row. About one row in a thousand has one, and only VACUUM removes it.
"""

import logging
import sqlite3
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path

from onehop.storage.errors import DatabaseUnavailable

_RETRY_SECONDS = 1.0
_PATIENCE_SECONDS = 0.1  # long enough for an ordinary request to end
_MARK_WAIT_SECONDS = 2

# VACUUM shuts writers out, and holds a copy of the file in memory.
_QUIET_SECONDS = 5
_LARGEST_VACUUM_BYTES = 64 << 20
_REST_SECONDS = 3600  # after one that failed

_OUTAGES = (sqlite3.Error, OSError, DatabaseUnavailable)

logger = logging.getLogger("onehop")


class OldCopies:
    """The file's `user_version` rises with each erasure, and is odd until a VACUUM has followed.

    Every process watches that number, and empties the log whenever it has changed. Each also does
    so when it starts, in case another was killed just after an erasure's commit.
    """

    def __init__(
        self, path: Path, turn_to_write: Callable[[float], AbstractContextManager[None]]
    ) -> None:
        self._path = path.resolve()
        self._turn_to_write = turn_to_write
        self._emptied_at_mark: int | None = None
        self._owes_mark = False
        self._no_vacuum_before = 0.0
        self._stopping = threading.Event()
        self._watcher = threading.Thread(target=self._watch, name="old-copies", daemon=True)

    def drop(self) -> None:
        """Empty the log now if others allow it, and leave the rest to the watchers.

        It never raises, since the erasure has been committed and must be answered as done.
        """
        with suppress(*_OUTAGES):
            self._raise_mark(_MARK_WAIT_SECONDS)
            with self._connect(_PATIENCE_SECONDS) as connection:
                self._empty_log(connection)

    def watch(self) -> None:
        if self._watcher.ident is None:
            self._watcher.start()

    def stop_watching(self) -> None:
        self._stopping.set()
        if self._watcher.is_alive():
            self._watcher.join()

    def _watch(self) -> None:
        while not self._stopping.wait(_RETRY_SECONDS):
            # Requests report an outage, and the next round tries again.
            with suppress(*_OUTAGES), self._connect(_PATIENCE_SECONDS) as connection:
                if self._owes_mark:
                    self._raise_mark(_PATIENCE_SECONDS)
                if (mark := _mark(connection)) != self._emptied_at_mark:
                    self._empty_log(connection)
                elif mark % 2 and self._may_vacuum(connection):
                    self._vacuum(connection, mark)

    def _raise_mark(self, seconds: float) -> None:
        try:
            with self._turn_to_write(seconds), self._connect(seconds) as connection:
                self._owes_mark = False
                _change_mark(connection, lambda mark: (mark + 1) | 1)
        except _OUTAGES:
            self._owes_mark = True
            raise

    def _empty_log(self, connection: sqlite3.Connection) -> None:
        mark = _mark(connection)
        if _copy_log(connection):
            with self._turn_to_write(_PATIENCE_SECONDS):
                busy, _, _ = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
            if not busy:
                self._emptied_at_mark = mark

    def _may_vacuum(self, connection: sqlite3.Connection) -> bool:
        return (
            time.monotonic() >= self._no_vacuum_before
            and time.time() - Path(f"{self._path}-wal").stat().st_mtime >= _QUIET_SECONDS
            and _size(connection) <= _LARGEST_VACUUM_BYTES
        )

    def _vacuum(self, connection: sqlite3.Connection, mark: int) -> None:
        self._emptied_at_mark = None  # it fills the log, even if it fails
        with self._turn_to_write(_PATIENCE_SECONDS):
            try:
                connection.executescript("PRAGMA temp_store = MEMORY; VACUUM")
            except sqlite3.Error as error:
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                    # On a nearly full disk, each try would take the room that writers need.
                    self._no_vacuum_before = time.monotonic() + _REST_SECONDS
                    logger.warning("could not rewrite the database after an erasure: %s", error)
                raise
            # The writers that it held up go first. To give up now would be to do it all again.
            connection.execute(f"PRAGMA busy_timeout = {1000 * _MARK_WAIT_SECONDS}")
            _change_mark(connection, lambda now: now + 1 if now == mark else now)

    @contextmanager
    def _connect(self, seconds: float) -> Iterator[sqlite3.Connection]:
        """Not from the pool, whose connections wait long, and may all be in readers' hands."""
        uri = f"{self._path.as_uri()}?mode=rw"
        with closing(sqlite3.connect(uri, seconds, isolation_level=None, uri=True)) as connection:
            connection.executescript("PRAGMA fullfsync = ON; PRAGMA synchronous = FULL")
            yield connection


def _copy_log(connection: sqlite3.Connection) -> bool:
    """Whether readers let what is now in the log reach the main file. Writers go on meanwhile."""
    deadline, wanted = time.monotonic() + _PATIENCE_SECONDS, sys.maxsize
    while True:
        busy, pages, copied = connection.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
        if not busy and copied >= (wanted := min(wanted, pages)):
            return True
        if time.monotonic() > deadline:
            return False
        time.sleep(_PATIENCE_SECONDS / 20)


def _size(connection: sqlite3.Connection) -> int:
    query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
    return int(connection.execute(query).fetchone()[0])


def _mark(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _change_mark(connection: sqlite3.Connection, change: Callable[[int], int]) -> None:
    connection.execute("BEGIN IMMEDIATE")
    connection.execute(f"PRAGMA user_version = {change(_mark(connection))}")
    connection.execute("COMMIT")
