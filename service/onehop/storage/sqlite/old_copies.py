"""Gets erased data out of SQLite's files. It lingers in two places.

A commit only adds pages to the write-ahead log. The earlier pages stay, there and in the main file,
until a checkpoint empties the log, and no checkpoint can do that while a reader needs them.

`secure_delete` overwrites a deleted row, but not a stray copy that SQLite left in a page's unused
space when it once moved the row. About one row in a thousand has one, and only VACUUM removes it.
"""

import sqlite3
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path

from onehop.storage.dialects import LOCK_WAIT_SECONDS
from onehop.storage.errors import DatabaseUnavailable

_RETRY_SECONDS = 1.0
_PATIENCE_SECONDS = 0.1  # long enough for an ordinary request to end

# VACUUM shuts writers out, and holds a copy of the file in memory.
_QUIET_SECONDS = 5
_LARGEST_VACUUM_BYTES = 64 << 20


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
        self._stopping = threading.Event()
        self._watcher = threading.Thread(target=self._watch, name="old-copies", daemon=True)

    def drop(self) -> None:
        """Empty the log now if readers allow it, and leave the rest to the watchers."""
        with self._turn_to_write(LOCK_WAIT_SECONDS), self._connect(LOCK_WAIT_SECONDS) as connection:
            _change_mark(connection, lambda mark: (mark + 1) | 1)
        with self._connect(_PATIENCE_SECONDS) as connection, suppress(DatabaseUnavailable):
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
            with (
                suppress(sqlite3.Error, OSError, DatabaseUnavailable),
                self._connect(_PATIENCE_SECONDS) as connection,
            ):
                if (mark := _mark(connection)) != self._emptied_at_mark:
                    self._empty_log(connection)
                elif mark % 2 and self._is_quiet() and _size(connection) <= _LARGEST_VACUUM_BYTES:
                    self._vacuum(connection, mark)

    def _empty_log(self, connection: sqlite3.Connection) -> None:
        mark = _mark(connection)
        if _copy_log(connection):
            with self._turn_to_write(_PATIENCE_SECONDS):
                busy, _, _ = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
            if not busy:
                self._emptied_at_mark = mark

    def _is_quiet(self) -> bool:
        return time.time() - Path(f"{self._path}-wal").stat().st_mtime >= _QUIET_SECONDS

    def _vacuum(self, connection: sqlite3.Connection, mark: int) -> None:
        self._emptied_at_mark = None  # it fills the log, even if it fails
        with self._turn_to_write(_PATIENCE_SECONDS):
            connection.executescript("PRAGMA temp_store = MEMORY; VACUUM")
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
