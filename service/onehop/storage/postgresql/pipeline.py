"""Sends several statements in one round trip, through libpq's pipeline mode.

psycopg's own `Connection.pipeline` writes each statement to the socket by itself, and takes several
times the processor time. So this drives the layer below it, `psycopg.pq`.
"""

import selectors
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import psycopg
from psycopg.adapt import PyFormat, Transformer
from psycopg.pq import DiagnosticField, ExecStatus, TransactionStatus
from psycopg.pq.abc import PGresult

from onehop.storage.dialects import Row

_MOST_PREPARED = 500
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)

_Key = tuple[str, tuple[int, ...] | None]
"""A statement's SQL, and the types of its values."""
_Preparing = dict[_Key, tuple[bytes, int]]
"""Each new statement's name, and which of the results will confirm it."""


class Statement(NamedTuple):
    sql: str
    """With $1, $2 and so on."""
    values: Row = ()
    reuse_plan: bool = True
    keep_result: Callable[[PGresult], None] | None = None
    """Called only if the whole exchange succeeds."""


class Pipeline:
    """After an error, roll back if `is_open`, and otherwise discard the connection."""

    def __init__(self, connection: psycopg.Connection[Any]) -> None:
        self.connection = connection
        self._libpq = connection.pgconn
        self._adapter = Transformer(connection)
        self._selector = _Selector()
        self._selector.register(self._libpq.socket, selectors.EVENT_READ)
        self._prepared: dict[_Key, bytes] = {}
        self._names_used = 0
        # A pooler greets its clients with a process id that it made up.
        actual = connection.execute("SELECT pg_backend_pid()").fetchone()
        self._may_prepare = actual == (connection.info.backend_pid,)

    @property
    def is_open(self) -> bool:
        """Whether the connection is alive, and has no answer still to come."""
        return not self.connection.closed and not self._libpq.pipeline_status

    def exchange(
        self, statements: Sequence[Statement], meanwhile: Callable[[], None] | None = None
    ) -> PGresult:
        """The last one's result. After one that fails, the server skips the rest.

        `meanwhile` is called once they have all been sent.
        """
        if not self.is_open:
            raise psycopg.OperationalError("the connection was lost, or an exchange was cut short")
        # Ahead of a BEGIN, this would take a snapshot, and the isolation level could not be set.
        has_begun = self._libpq.transaction_status == TransactionStatus.INTRANS
        if has_begun and len(self._prepared) >= _MOST_PREPARED:
            self._prepared.clear()
            statements = [Statement("DEALLOCATE ALL", reuse_plan=False), *statements]
        self._libpq.enter_pipeline_mode()
        preparing: _Preparing = {}
        keepers = {}
        for place, statement in enumerate(statements):
            self._send(statement, preparing, place)
            if statement.keep_result:
                keepers[place + len(preparing)] = statement.keep_result
        self._libpq.pipeline_sync()
        self._flush()
        if meanwhile:
            meanwhile()
        results = self._results()
        self._libpq.exit_pipeline_mode()
        for key, (name, place) in preparing.items():
            if results[place].status == ExecStatus.COMMAND_OK:
                self._prepared[key] = name
        for result in results:
            if result.status == ExecStatus.FATAL_ERROR:
                raise psycopg.errors.error_from_result(result)
        for place, keep in keepers.items():
            keep(results[place])
        return results[-1]

    def rows(self, result: PGresult) -> list[Any]:
        self._adapter.set_pgresult(result)
        rows = self._adapter.load_rows(0, result.ntuples, tuple)
        self._adapter.set_pgresult(None)
        return rows

    def _send(self, statement: Statement, preparing: _Preparing, place: int) -> None:
        sql, values, reuse_plan, _ = statement
        dumped = self._adapter.dump_sequence(values, [PyFormat.TEXT] * len(values))
        types = self._adapter.types
        if name := self._prepared.get(key := (sql, types)):
            self._libpq.send_query_prepared(name, dumped)
        elif key in preparing:
            self._libpq.send_query_prepared(preparing[key][0], dumped)
        elif reuse_plan and self._may_prepare:
            self._names_used += 1
            name = b"onehop_%d" % self._names_used
            preparing[key] = name, place + len(preparing)
            self._libpq.send_prepare(name, sql.encode(), types)
            self._libpq.send_query_prepared(name, dumped)
        else:
            self._libpq.send_query_params(sql.encode(), dumped, types)

    def _flush(self) -> None:
        while self._libpq.flush():
            # It reads meanwhile, or a server that cannot send would stop receiving.
            self._receive(selectors.EVENT_READ | selectors.EVENT_WRITE)

    def _results(self) -> list[PGresult]:
        results: list[PGresult] = []
        while True:
            while self._libpq.is_busy():
                self._receive(selectors.EVENT_READ)
            if (result := self._libpq.get_result()) is None:  # comes between two statements
                if self.connection.closed:
                    raise psycopg.OperationalError("the connection was lost")
            elif result.status == ExecStatus.PIPELINE_SYNC:
                return results
            elif result.error_field(DiagnosticField.SEVERITY_NONLOCALIZED) == b"FATAL":
                # The server is hanging up. Reading on would lose its reason.
                self.connection.close()
                raise psycopg.OperationalError(str(psycopg.errors.error_from_result(result)))
            else:
                results.append(result)

    def _receive(self, events: int) -> None:
        self._selector.modify(self._libpq.socket, events)
        self._selector.select(1)  # not for ever: TLS may hold bytes that the socket no longer shows
        self._libpq.consume_input()
