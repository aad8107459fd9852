"""What the rest of the storage layer needs from each of the two databases."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from sqlalchemy import URL, ClauseElement, Connection, Engine, Table, create_engine

LOCK_WAIT_SECONDS = 20

Row = Sequence[Any]
Rows = Sequence[Row]
Parameters = Mapping[str, Any]


class Session(ABC):
    """One transaction on one connection. What returns nothing may be sent later, in its order."""

    @abstractmethod
    def connect(self) -> None:
        """Wait for a connection of its own, without taking a snapshot."""

    @abstractmethod
    def run(self, sql: str, values: Row) -> None: ...

    @abstractmethod
    def run_many(self, sql: str, each: Rows) -> None: ...

    @abstractmethod
    def count(self, sql: str, values: Row) -> int:
        """How many rows it changed."""

    @abstractmethod
    def fetch(self, sql: str, values: Row) -> list[Any]: ...

    def fetch_later(self, sql: str, values: Row) -> Callable[[], list[Any]]:
        """The rows as they are at this point of the transaction, whenever they are asked for."""
        rows = self.fetch(sql, values)
        return lambda: rows

    @abstractmethod
    def insert(self, table: Table, rows: Rows) -> None:
        """Each row has every column, in the table's order."""

    @abstractmethod
    def update(self, table: Table, names: tuple[str, ...], rows: Rows) -> None:
        """Each row is an id, and then a new value for each of the named columns."""

    @abstractmethod
    def lock(self, number: int) -> None:
        """Wait for other transactions that locked the same number."""

    @abstractmethod
    def end(self, *, commit: bool, meanwhile: Callable[[], None] | None = None) -> None:
        """`meanwhile` is called just before the last wait for the database."""


class _Compiled(NamedTuple):
    sql: str
    names: Sequence[str]
    """The parameters, in the order that the driver takes them."""
    constants: dict[str, Any]
    """The values written into the statement itself."""


class Dialect(ABC):
    """Connections are in autocommit mode: transactions start with an explicit BEGIN."""

    paramstyle: str
    list_format: str
    """What goes around a list of integers for `among`."""

    def __init__(self, url: URL, connections: int, **options: Any) -> None:
        self.engine: Engine = create_engine(
            url,
            pool_size=connections,
            max_overflow=4,  # for the background work
            pool_timeout=LOCK_WAIT_SECONDS,
            pool_use_lifo=True,  # the connection used last has the warm caches
            pool_reset_on_return=None,
            hide_parameters=True,
            **options,
        )
        spelling: Any = type(self.engine.dialect)
        self._spelling = spelling(paramstyle=self.paramstyle)
        self._compiled: WeakKeyDictionary[ClauseElement, _Compiled] = WeakKeyDictionary()

    def bind(self, statement: ClauseElement, parameters: Parameters) -> tuple[str, Row]:
        """The SQL and its values. A statement is compiled once for as long as it lives."""
        if (compiled := self._compiled.get(statement)) is None:
            compiled = self._compiled[statement] = self._compile(statement)
        given = {**compiled.constants, **parameters}
        values = [given[name] for name in compiled.names]
        return compiled.sql, [self._list(v) if type(v) is list else v for v in values]

    def _compile(self, statement: ClauseElement) -> _Compiled:
        compiled: Any = statement.compile(dialect=self._spelling)
        bound = compiled.bind_names.items()
        constants = {name: each.value for each, name in bound if not each.required}
        return _Compiled(str(compiled), compiled.positiontup, constants)

    def _list(self, integers: list[int]) -> str:
        return self.list_format % ",".join(map(str, integers))

    def close(self) -> None:
        self.engine.dispose()

    @abstractmethod
    def session(self, *, writing: bool) -> AbstractContextManager[Session]:
        """A transaction that has not been ended when the block is left is rolled back."""

    @abstractmethod
    def migrating(self) -> AbstractContextManager[Connection]:
        """A transaction that no other migration runs beside. It commits when the block ends."""

    @abstractmethod
    def require_existing(self) -> None:
        """Raise if connecting would make a new database."""

    @abstractmethod
    def require_unicode(self, connection: Connection, *, is_new: bool) -> None:
        """Raise if the database cannot hold every name."""

    @abstractmethod
    def is_outage(self, error: BaseException) -> bool:
        """Whether the database is at fault, and not the statement."""

    @abstractmethod
    def lacks_character(self, error: BaseException) -> bool:
        """Whether the statement had text that the database's encoding cannot hold."""

    @abstractmethod
    def drop_old_copies(self) -> None:
        """Remove deleted data from the database's files, where a client can."""
