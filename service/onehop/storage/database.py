"""A pool of connections that hands out transactions."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeout

from onehop.storage.dialects import Dialect
from onehop.storage.errors import DatabaseUnavailable, StorageError, UnstorableText
from onehop.storage.sqlite import SQLite
from onehop.storage.transaction import Transaction


class Database:
    def __init__(self, url: str, connections: int = 2) -> None:
        self.dialect = _dialect_for(url, connections)
        self.engine = self.dialect.engine

    def close(self) -> None:
        self.dialect.close()

    def reading(self) -> AbstractContextManager[Transaction]:
        """One snapshot of the database. It neither waits for writers nor holds them up."""
        return self._transaction(writing=False)

    def writing(self) -> AbstractContextManager[Transaction]:
        """Commits durably when the block ends, and rolls back if it raises."""
        return self._transaction(writing=True)

    def drop_old_copies(self) -> None:
        """Call this after a commit that erased something. It neither fails nor waits long."""
        self.dialect.drop_old_copies()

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
    def _transaction(self, *, writing: bool) -> Iterator[Transaction]:
        with self.naming_outages(), self.dialect.session(writing=writing) as session:
            transaction = Transaction(session, self.dialect)
            try:
                yield transaction
                transaction.end()
            except Exception as error:
                if self.dialect.lacks_character(error):
                    raise UnstorableText from None  # the driver's message quotes the text
                raise


def _dialect_for(database_url: str, connections: int) -> Dialect:
    try:
        url = make_url(database_url)
    except (ArgumentError, ValueError):
        url = URL.create("unreadable")
    if url.get_backend_name() == "sqlite":
        return SQLite(url, connections)
    if url.get_backend_name() in ("postgresql", "postgres"):
        try:
            from onehop.storage.postgresql import PostgreSQL
        except ImportError:
            raise StorageError("PostgreSQL needs onehop's `postgres` extra") from None
        return PostgreSQL(url, connections)
    raise StorageError(
        "the database URL must look like sqlite:///onehop.db or postgresql://USER@HOST/DATABASE"
    )
