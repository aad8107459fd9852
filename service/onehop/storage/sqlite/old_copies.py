"""Gets erased data out of SQLite's files.

A commit only adds pages to the write-ahead log. The earlier pages stay, there and in the main file,
until a checkpoint empties the log, and no checkpoint can do that while a reader needs them.
"""

import sqlite3
import sys
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, suppress
from pathlib import Path

from onehop.storage.dialects import LOCK_WAIT_SECONDS
from onehop.storage.errors import DatabaseUnavailable

_RETRY_SECONDS = 1.0
_PATIENCE_SECONDS = 0.1  # long enough for an ordinary request to end


class OldCopies:
    """The file's `user_version` counts the times that the log could not be emptied at once.

    Every process watches that number, and empties the log whenever it has changed. Each also does
    so when it starts, in case another was killed between an erasure and its checkpoint.
    """

    def __init__(
        self, path: Path, turn_to_write: Callable[[float], AbstractContextManager[None]]
    ) -> None:
        self._uri = f"{path.absolute().as_uri()}?mode=rw"
        self._turn_to_write = turn_to_write
        self._stopping = threading.Event()
        self._watcher = threading.Thread(target=self._watch, name="old-copies", daemon=True)

    def drop(self) -> None:
        """Now if that is possible, and otherwise as soon as it is."""
        if self._empty_log():
            return
        with self._turn_to_write(LOCK_WAIT_SECONDS), self._connect(LOCK_WAIT_SECONDS) as connection:
            connection.execute("BEGIN IMMEDIATE")
            connection.execute(f"PRAGMA user_version = {_times_put_off(connection) + 1}")
            connection.execute("COMMIT")

    def watch(self) -> None:
        if self._watcher.ident is None:
            self._watcher.start()

    def stop_watching(self) -> None:
        self._stopping.set()
        if self._watcher.is_alive():
            self._watcher.join()

    def _watch(self) -> None:
        dealt_with = None
        while not self._stopping.wait(_RETRY_SECONDS):
            with suppress(sqlite3.Error):  # requests report an outage, and this tries again
                with self._connect(_PATIENCE_SECONDS) as connection:
                    put_off = _times_put_off(connection)
                if put_off != dealt_with and self._empty_log():
                    dealt_with = put_off

    def _empty_log(self) -> bool:
        with self._connect(_PATIENCE_SECONDS) as connection, suppress(DatabaseUnavailable):
            connection.executescript("PRAGMA fullfsync = ON; PRAGMA synchronous = FULL")
            if _copy_log(connection):
                with self._turn_to_write(_PATIENCE_SECONDS):
                    return not connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
        return False

    def _connect(self, seconds: float) -> closing[sqlite3.Connection]:
        """Not from the pool, whose connections wait long, and may all be in readers' hands."""
        return closing(sqlite3.connect(self._uri, seconds, isolation_level=None, uri=True))


def _copy_log(connection: sqlite3.Connection) -> bool:
    """Whether readers let what is now in the log reach the main file. Writers go on meanwhile."""
    deadline, wanted = time.monotonic() + _PATIENCE_SECONDS, sys.maxsize
    while time.monotonic() < deadline:
        busy, pages, copied = connection.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
        if not busy and copied >= (wanted := min(wanted, pages)):
            return True
        time.sleep(_PATIENCE_SECONDS / 20)
    return False


def _times_put_off(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])
