"""Runs SQLAlchemy statements inside one transaction."""

from collections import defaultdict, namedtuple
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from functools import lru_cache, partial
from typing import Any

from sqlalchemy import ClauseElement, Table

from onehop.storage.dialects import Dialect, Parameters, Row, Rows, Session


class Transaction:
    """Hands compiled statements straight to the driver, and returns named tuples.

    SQLAlchemy's execution layer costs several times what most of these statements do. The price of
    leaving it out: SQLite returns 0 and 1 for booleans, and `among` takes the place of `in_`.

    On PostgreSQL, the methods that return nothing travel with the next read or with the commit,
    and their errors are raised there. So a transaction costs a round trip for each read that it
    waits for, plus one.
    """

    def __init__(self, session: Session, dialect: Dialect) -> None:
        self._session = session
        self._bind = dialect.bind
        self.discarded = False
        """Set this to end with a rollback."""
        self.while_committing: Callable[[Future[bool]], None] | None = None
        """Set this to hand work to another thread once only the database has any left.

        The future will say whether the commit is known to have succeeded.
        """

    def connect(self) -> None:
        """Call this before taking a lock in the process that other transactions wait for.

        Those could be using all of a pooler's connections. The snapshot still starts with the
        first statement.
        """
        self._session.connect()

    def run(self, statement: ClauseElement, **parameters: Any) -> None:
        self._session.run(*self._bind(statement, parameters))

    def run_many(self, statement: ClauseElement, each: Sequence[Parameters]) -> None:
        if bound := [self._bind(statement, parameters) for parameters in each]:
            self._session.run_many(bound[0][0], [values for _, values in bound])

    def count(self, statement: ClauseElement, **parameters: Any) -> int:
        """Run it now, and return how many rows were changed."""
        return self._session.count(*self._bind(statement, parameters))

    def rows(self, statement: ClauseElement, **parameters: Any) -> list[Any]:
        """Each row's fields are named after the statement's columns."""
        found = self.tuples(statement, **parameters)
        return list(map(_row_type(statement)._make, found)) if found else []

    def tuples(self, statement: ClauseElement, **parameters: Any) -> list[Any]:
        """Plain rows, for bulk work and for rows that have a class of their own."""
        return self._session.fetch(*self._bind(statement, parameters))

    def tuples_later(self, statement: ClauseElement, **parameters: Any) -> Callable[[], list[Any]]:
        """As `tuples`, but it travels with the next read. Call the result inside the block."""
        return self._session.fetch_later(*self._bind(statement, parameters))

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
            self._session.insert(table, rows)

    def update(self, table: Table, changes: Sequence[tuple[Row, Row]]) -> None:
        """Write what differs in each (before, after). A row is as for `insert`, with `id` first."""
        names = table.columns.keys()
        alike: dict[tuple[str, ...], dict[Any, Row]] = defaultdict(dict)
        for before, after in changes:
            columns = zip(names, before, after, strict=True)
            if new := {name: value for name, old, value in columns if old != value}:
                alike[tuple(new)][after[0]] = (after[0], *new.values())
        for changed, rows in alike.items():
            self._session.update(table, changed, list(rows.values()))

    def lock(self, number: int) -> None:
        """Later statements wait for other writers that locked the same number."""
        self._session.lock(number)

    def end(self) -> None:
        """`Database` calls this when the block ends without an error."""
        if self.discarded or not self.while_committing:
            self._session.end(commit=not self.discarded)
            return
        committed: Future[bool] = Future()
        try:
            self._session.end(commit=True, meanwhile=partial(self.while_committing, committed))
        except BaseException:
            committed.set_result(False)
            raise
        committed.set_result(True)


def _row_type(statement: Any) -> Any:
    return _named_tuple(tuple(statement.exported_columns.keys()))


@lru_cache(500)
def _named_tuple(names: tuple[str, ...]) -> Any:
    return namedtuple("Row", names, rename=True)
