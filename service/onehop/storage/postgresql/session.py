"""One PostgreSQL transaction, in as few round trips as its reads allow."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import psycopg
from psycopg.pq import TransactionStatus
from psycopg.pq.abc import PGresult
from sqlalchemy import Engine, Table

from onehop.storage.dialects import LOCK_WAIT_SECONDS, Row, Rows, Session
from onehop.storage.postgresql import bulk
from onehop.storage.postgresql.pipeline import Pipeline, Statement

BEGIN_WRITING = "BEGIN ISOLATION LEVEL READ COMMITTED"
_BEGIN_READING = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"

# They last for one transaction. A plan made while a table was small would go on scanning it as it
# grows. The idle limit frees the campaigns of a replica that vanished in mid-transaction.
_SETTINGS = Statement(
    f"""SELECT set_config('enable_seqscan', 'off', true),
        set_config('jit', 'off', true),
        set_config('lock_timeout', '{LOCK_WAIT_SECONDS}s', true),
        set_config('idle_in_transaction_session_timeout', '120s', true)"""
)

_LONGEST_QUEUE = 2000  # statements, to bound the memory that they and their results take
_COPY_FROM_ROWS = 2000  # COPY takes round trips of its own, which only this many rows repay


class PostgreSQLSession(Session):
    """Statements wait in a queue until one needs an answer."""

    def __init__(self, engine: Engine, *, writing: bool) -> None:
        self._engine = engine
        self._queue = [Statement(BEGIN_WRITING if writing else _BEGIN_READING), _SETTINGS]
        self._has_begun = False
        self._check_out()

    def connect(self) -> None:
        if not self._has_begun:
            self._queue, later = self._queue[:1], self._queue[1:]
            self._send()  # only BEGIN, since even the settings would take the snapshot
            self._queue = later

    def run(self, sql: str, values: Row) -> None:
        self._enqueue(Statement(sql, values))

    def run_many(self, sql: str, each: Rows) -> None:
        for values in each:
            self.run(sql, values)

    def count(self, sql: str, values: Row) -> int:
        return self._send(Statement(sql, values)).command_tuples or 0

    def fetch(self, sql: str, values: Row) -> list[Any]:
        result = self._send(Statement(sql, values))
        return self._pipeline.rows(result)

    def fetch_later(self, sql: str, values: Row) -> Callable[[], list[Any]]:
        answers: list[PGresult] = []
        self._enqueue(Statement(sql, values, keep_result=answers.append))

        def rows() -> list[Any]:
            if not answers:
                self._send()
            return self._pipeline.rows(answers[0])

        return rows

    def insert(self, table: Table, rows: Rows) -> None:
        if len(rows) < _COPY_FROM_ROWS:
            self._enqueue(bulk.insert(table, rows))
            return
        if self._queue:
            self._send()
        bulk.copy(self._pipeline.connection, table, rows)

    def update(self, table: Table, names: tuple[str, ...], rows: Rows) -> None:
        for statement in bulk.update(table, names, rows):
            self._enqueue(statement)

    def lock(self, number: int) -> None:
        self.run("SELECT pg_advisory_xact_lock($1)", [number])

    def end(self, *, commit: bool, meanwhile: Callable[[], None] | None = None) -> None:
        if not self._has_begun:
            self._send()  # it may be sent twice, which a COMMIT must never be
        ending = "COMMIT" if commit else "ROLLBACK"
        if self._send(Statement(ending), meanwhile=meanwhile).command_status != ending.encode():
            raise psycopg.errors.InFailedSqlTransaction("an earlier statement failed")

    def close(self) -> None:
        try:
            if self._pipeline.is_open and not self._is_idle():
                with suppress(psycopg.Error):
                    self._pipeline.exchange([Statement("ROLLBACK", reuse_plan=False)])
        finally:
            if self._pooled.is_valid and not (self._pipeline.is_open and self._is_idle()):
                self._pooled.invalidate()
            self._pooled.close()

    def _is_idle(self) -> bool:
        return self._pipeline.connection.pgconn.transaction_status == TransactionStatus.IDLE

    def _enqueue(self, statement: Statement) -> None:
        self._queue.append(statement)
        if len(self._queue) >= _LONGEST_QUEUE:
            self._send()

    def _send(self, *last: Statement, meanwhile: Callable[[], None] | None = None) -> PGresult:
        """The first exchange doubles as the check that a pooled connection is still alive."""
        statements, self._queue = [*self._queue, *last], []
        is_first, self._has_begun = not self._has_begun, True
        while True:
            try:
                return self._pipeline.exchange(statements, meanwhile)
            except psycopg.Error:
                if not (is_first and self._was_pooled and self._pipeline.connection.closed):
                    raise
            self._pooled.invalidate()
            self._check_out()

    def _check_out(self) -> None:
        pooled = self._engine.raw_connection()
        self._was_pooled = "pipeline" in pooled.info
        if not self._was_pooled:
            connection: Any = pooled.driver_connection
            try:
                pooled.info["pipeline"] = Pipeline(connection)
            except BaseException:
                pooled.invalidate()
                raise
        self._pooled = pooled
        self._pipeline: Pipeline = pooled.info["pipeline"]
