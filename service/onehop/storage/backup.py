"""A consistent copy of a SQLite database that is in use."""

import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from onehop.storage.database import Database
from onehop.storage.errors import StorageError
from onehop.storage.sqlite import SQLite


def back_up(database: Database, destination: Path) -> None:
    """The destination appears whole or not at all, and is never overwritten."""
    if not isinstance(database.dialect, SQLite):
        raise StorageError("onehop backs up SQLite only. For PostgreSQL, use pg_dump.")
    database.dialect.require_existing()
    if destination.exists():
        raise StorageError(f"{destination} exists already. Name a new file.")
    try:
        with tempfile.TemporaryDirectory(dir=destination.parent) as folder:
            partial = Path(folder, "partial.db")
            partial.touch(0o600)
            _copy(database.dialect.path, partial)
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            partial.rename(destination)
    except (OSError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", error)
        raise StorageError(f"could not write {destination}: {cause}") from None


def _copy(source: Path, target: Path) -> None:
    with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(target)) as copy:
        copy.execute("PRAGMA fullfsync = ON")
        live.backup(copy)  # in one step, so that writers cannot make it start again
        copy.execute("PRAGMA journal_mode = DELETE")
        if (verdict := copy.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
            raise StorageError(f"the database is damaged: {verdict}")
