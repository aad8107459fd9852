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
    with closing(sqlite3.connect(source)) as live:
        # It copies rows, where a copy of pages would carry traces of erased ones.
        live.execute("VACUUM INTO ?", [str(target.absolute())])
    with closing(sqlite3.connect(target)) as copy:
        # The commit makes macOS flush the drive, which `os.fsync` does not.
        copy.executescript("PRAGMA fullfsync = ON; PRAGMA user_version = 0")
        if (verdict := copy.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
            raise StorageError(f"the database is damaged: {verdict}")
