"""The embedded database."""

from onehop.storage.sqlite.dialect import SQLite

__all__ = ["SQLite"]
