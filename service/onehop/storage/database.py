"""A pool of connections that hands out transactions."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from sqlalchemy.exc import DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeout

from onehop.storage.dialects import dialect_for
from onehop.storage.errors import DatabaseUnavailable
from onehop.storage.transaction import Compiler, Transaction


class Database:
    def __init__(self, url: str, connections: int = 2) -> None:
        self.dialect = dialect_for(url, connections)
        self.engine = self.dialect.engine
        self._compiler = Compiler(self.dialect)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        """One snapshot of the database. It neither waits for writers nor holds them up."""
        with self.naming_outages(), self._transaction(self.dialect.begin_read) as transaction:
            yield transaction

    @contextmanager
    def writing(self) -> Iterator[Transaction]:
        """Commits durably when the block ends, and rolls back if it raises."""
        with (
            self.naming_outages(),
            self.dialect.turn_to_write(),
            self._transaction(self.dialect.begin_write) as transaction,
        ):
            yield transaction

    def drop_old_copies(self) -> None:
        with self.naming_outages(), self.dialect.turn_to_write(), self.engine.connect() as open_:
            self.dialect.drop_old_copies(open_.connection.cursor())

    @contextmanager
    def naming_outages(self) -> Iterator[None]:
        """Raise DatabaseUnavailable for every way in which a database can be out of action."""
        try:
            yield
        except PoolTimeout:
            raise DatabaseUnavailable("every database connection is busy") from None
        except Exception as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            if cause is None or not self.dialect.is_outage(cause):
                raise
            first_line = str(cause).partition("\n")[0]
            raise DatabaseUnavailable(f"the database is unavailable: {first_line}") from None

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[Transaction]:
        connection, cursor = self._begin(begin)
        try:
            transaction = Transaction(cursor, self._compiler)
            yield transaction
            cursor.execute("ROLLBACK" if transaction.discarded else "COMMIT")
        except BaseException:
            try:
                cursor.execute("ROLLBACK")
            except Exception:
                connection.invalidate()
            raise
        finally:
            with suppress(Exception):
                cursor.close()
            connection.close()

    def _begin(self, begin: str) -> tuple[Any, Any]:
        """BEGIN doubles as the check that a pooled connection is still alive."""
        while True:
            connection = self.engine.raw_connection()
            was_pooled = connection.info.get("used", False)
            connection.info["used"] = True
            try:
                cursor = connection.cursor()
                cursor.execute(begin)
            except Exception:
                was_dead = getattr(connection.driver_connection, "closed", False)
                connection.invalidate()
                if not (was_pooled and was_dead):
                    raise
            else:
                return connection, cursor
