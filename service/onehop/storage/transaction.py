"""Runs SQLAlchemy statements inside one transaction."""

from collections import defaultdict, namedtuple
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary

from sqlalchemy import ClauseElement, Table, Update, bindparam

from onehop.storage.dialects import Dialect, Row, Rows


class Compiler:
    """Turns a statement into SQL once, and remembers it for as long as the statement lives."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self._known: WeakKeyDictionary[ClauseElement, tuple[str, dict[str, Any]]]
        self._known = WeakKeyDictionary()

    def __call__(self, statement: ClauseElement) -> tuple[str, dict[str, Any]]:
        """The SQL, and the values written into the statement itself."""
        if (known := self._known.get(statement)) is None:
            compiled: Any = statement.compile(dialect=self.dialect.engine.dialect)
            names = compiled.bind_names.items()
            values = {name: bound.value for bound, name in names if not bound.required}
            known = self._known[statement] = (str(compiled), values)
        return known


class Transaction:
    """Hands compiled statements straight to the driver, and returns named tuples.

    SQLAlchemy's execution layer costs several times what most of these statements do. The price of
    leaving it out: SQLite returns 0 and 1 for booleans, and `among` takes the place of `in_`.
    """

    def __init__(self, cursor: Any, compiler: Compiler) -> None:
        self._cursor = cursor
        self._compile = compiler
        self._dialect = compiler.dialect
        self.discarded = False
        """Set this to end with a rollback."""

    def run(self, statement: ClauseElement, **parameters: Any) -> None:
        """It may travel with the next read or the commit, and so may its error."""
        self.count(statement, **parameters)

    def count(self, statement: ClauseElement, **parameters: Any) -> int:
        """Run it now, and return how many rows were changed."""
        sql, values = self._compile(statement)
        for name, value in parameters.items():
            if type(value) is list:
                opening, closing = self._dialect.list_brackets[0], self._dialect.list_brackets[1]
                parameters[name] = opening + ",".join(map(str, value)) + closing
        self._cursor.execute(sql, values | parameters)
        changed: int = self._cursor.rowcount
        return changed

    def run_many(self, statement: ClauseElement, each: Sequence[Mapping[str, Any]]) -> None:
        if len(each) == 1:
            self.run(statement, **each[0])
        elif each:
            sql, values = self._compile(statement)
            self._cursor.executemany(sql, [{**values, **parameters} for parameters in each])

    def rows(self, statement: ClauseElement, **parameters: Any) -> list[Any]:
        """Each row's fields are named after the statement's columns."""
        found = self.tuples(statement, **parameters)
        return list(map(_row_type(statement)._make, found)) if found else []

    def tuples(self, statement: ClauseElement, **parameters: Any) -> list[Any]:
        """Plain rows, for bulk work and for rows that have a class of their own."""
        self.run(statement, **parameters)
        found: list[Any] = self._cursor.fetchall()
        return found

    def row(self, statement: ClauseElement, **parameters: Any) -> Any:
        """The first row, or None."""
        return next(iter(self.rows(statement, **parameters)), None)

    def column(self, statement: ClauseElement, **parameters: Any) -> list[Any]:
        return [row[0] for row in self.tuples(statement, **parameters)]

    def value(self, statement: ClauseElement, **parameters: Any) -> Any:
        """The first column of the first row, or None."""
        return next(iter(self.column(statement, **parameters)), None)

    def insert(self, table: Table, rows: Rows) -> None:
        """Each row has every column, in the table's order."""
        if rows:
            self._dialect.insert(self._cursor, table, rows)

    def update(self, table: Table, changes: Sequence[tuple[Row, Row]]) -> None:
        """Write what differs in each (before, after). A row is as for `insert`, with `id` first."""
        names, alike = table.columns.keys(), defaultdict(list)
        for before, after in changes:
            columns = zip(names, before, after, strict=True)
            if new := {name: value for name, old, value in columns if old != value}:
                alike[tuple(new)].append(new | {"id": after[0]})
        for changed, each in alike.items():
            self.run_many(_update_statement(table, changed), each)

    def lock(self, number: int) -> None:
        """Wait for other writers that locked the same number."""
        self._dialect.lock(self._cursor, number)


def _row_type(statement: Any) -> Any:
    return _named_tuple(tuple(statement.exported_columns.keys()))


@lru_cache(500)
def _named_tuple(names: tuple[str, ...]) -> Any:
    return namedtuple("Row", names, rename=True)


@lru_cache(500)
def _update_statement(table: Table, names: tuple[str, ...]) -> Update:
    this_row = table.c.id == bindparam("id")
    return table.update().where(this_row).values({name: bindparam(name) for name in names})
