"""One SQLite transaction."""

import sqlite3
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain
from typing import Any

from sqlalchemy import Table

from onehop.storage.dialects import Row, Rows, Session

# Without adapters, sqlite3 searches at length for a way to bind each of these.
sqlite3.register_adapter(bool, int)
sqlite3.register_adapter(type(None), lambda _: None)


class SQLiteSession(Session):
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def connect(self) -> None:
        """It has had one from the start."""

    def run(self, sql: str, values: Row) -> None:
        self._connection.execute(sql, values)

    def run_many(self, sql: str, each: Rows) -> None:
        self._connection.executemany(sql, each)

    def count(self, sql: str, values: Row) -> int:
        return self._connection.execute(sql, values).rowcount

    def fetch(self, sql: str, values: Row) -> list[Any]:
        return self._connection.execute(sql, values).fetchall()

    def insert(self, table: Table, rows: Rows) -> None:
        for count, values in _batches(rows):
            self.run(_insert(table, count), values)

    def update(self, table: Table, names: tuple[str, ...], rows: Rows) -> None:
        for count, values in _batches(rows):
            self.run(_update(table, names, count), values)

    def lock(self, number: int) -> None:
        """There is only ever one writer."""

    def end(self, *, commit: bool, meanwhile: Callable[[], None] | None = None) -> None:
        if meanwhile:
            meanwhile()
        self._connection.execute("COMMIT" if commit else "ROLLBACK")


def _batches(rows: Rows) -> Iterator[tuple[int, Row]]:
    """How many rows, and all their values. With a statement each, rows would queue for the GIL.

    The numbers are powers of two, so that few statements have to be prepared.
    """
    start = 0
    while left := len(rows) - start:
        count = min(1 << (left.bit_length() - 1), 256)
        yield count, list(chain.from_iterable(rows[start : start + count]))
        start += count


def _values(columns: int, rows: int) -> str:
    return "VALUES " + ", ".join([f"({', '.join('?' * columns)})"] * rows)


@lru_cache(500)
def _insert(table: Table, rows: int) -> str:
    names = table.columns.keys()
    return f"INSERT INTO {table.name} ({', '.join(names)}) {_values(len(names), rows)}"


@lru_cache(500)
def _update(table: Table, names: tuple[str, ...], rows: int) -> str:
    if rows == 1:
        settings = ", ".join(f"{name} = ?{place}" for place, name in enumerate(names, 2))
        return f"UPDATE {table.name} SET {settings} WHERE id = ?1"
    settings = ", ".join(f"{name} = given.column{place}" for place, name in enumerate(names, 2))
    given = _values(1 + len(names), rows)
    return f"UPDATE {table.name} SET {settings} FROM ({given}) AS given WHERE id = given.column1"
