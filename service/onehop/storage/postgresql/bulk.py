"""Statements that write many rows. Each column goes as one array, whatever the number of rows."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import psycopg
from sqlalchemy import Column, LargeBinary, String, Table
from sqlalchemy.dialects import postgresql

from onehop.storage.dialects import Rows
from onehop.storage.postgresql.pipeline import Statement

_JOIN_FROM_ROWS = 16  # fewer are updated one by one, which is quicker than planning a join


def insert(table: Table, rows: Rows) -> Statement:
    if len(rows) == 1:
        return Statement(_insert_one(table), rows[0])
    return Statement(_insert_many(table), _arrays(table.columns, rows))


def copy(connection: psycopg.Connection[Any], table: Table, rows: Rows) -> None:
    with connection.cursor() as cursor, cursor.copy(f"COPY {_target(table)} FROM STDIN") as stream:
        for row in rows:
            stream.write_row(row)


def update(table: Table, names: tuple[str, ...], rows: Rows) -> list[Statement]:
    if len(rows) < _JOIN_FROM_ROWS:
        return [Statement(_update_one(table, names), row) for row in rows]
    columns = [table.c[name] for name in ("id", *names)]
    settings = ", ".join(f"{name} = given.{name}" for name in names)
    given = f"{_unnest(columns)} AS given (id, {', '.join(names)})"
    sql = f"UPDATE {table.name} SET {settings} FROM {given} WHERE {table.name}.id = given.id"
    # A join that was planned while the table was small would go on reading all of it.
    return [Statement(sql, _arrays(columns, rows), reuse_plan=False)]


def _target(table: Table) -> str:
    return f"{table.name} ({', '.join(table.columns.keys())})"


@lru_cache(500)
def _insert_one(table: Table) -> str:
    places = ", ".join(f"${place + 1}" for place in range(len(table.columns)))
    return f"INSERT INTO {_target(table)} VALUES ({places})"


@lru_cache(500)
def _insert_many(table: Table) -> str:
    return f"INSERT INTO {_target(table)} SELECT * FROM {_unnest(table.columns)}"


@lru_cache(500)
def _update_one(table: Table, names: tuple[str, ...]) -> str:
    settings = ", ".join(f"{name} = ${place}" for place, name in enumerate(names, 2))
    return f"UPDATE {table.name} SET {settings} WHERE id = $1"


def _unnest(columns: Iterable[Column[Any]]) -> str:
    spelling = postgresql.dialect()  # type: ignore[no-untyped-call]
    arrays = (f"${n}::{column.type.compile(spelling)}[]" for n, column in enumerate(columns, 1))
    return f"unnest({', '.join(arrays)})"


def _arrays(columns: Iterable[Column[Any]], rows: Rows) -> list[str]:
    by_column = zip(columns, zip(*rows, strict=True), strict=True)
    return ["{" + _elements(column, values) + "}" for column, values in by_column]


def _elements(column: Column[Any], values: Sequence[Any]) -> str:
    """psycopg can write arrays too, but takes ten times as long."""
    if len(values) > 1 and values.count(values[0]) == len(values):  # as most columns are
        return ",".join([_elements(column, values[:1])] * len(values))
    if isinstance(column.type, String):
        return ",".join(["NULL" if text is None else _quoted(str(text)) for text in values])
    if isinstance(column.type, LargeBinary):
        return ",".join(["NULL" if data is None else rf"\\x{data.hex()}" for data in values])
    return ",".join(map(str, values)).replace("None", "NULL")


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
