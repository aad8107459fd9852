"""Pieces of SQL that the two databases spell differently."""

from typing import Any

from sqlalchemy import BigInteger, Boolean, ColumnElement, TableValuedAlias, Text, bindparam, column
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement


class Now(FunctionElement[int]):
    """The database's clock, in milliseconds since 1970."""

    type = BigInteger()


@compiles(Now, "sqlite")
def _sqlite_now(element: Now, compiler: SQLCompiler, **options: Any) -> str:
    return "CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER)"


@compiles(Now, "postgresql")
def _postgresql_now(element: Now, compiler: SQLCompiler, **options: Any) -> str:
    return "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)"


class _Among(FunctionElement[bool]):
    type = Boolean()


def among(subject: ColumnElement[Any], parameter: str) -> ColumnElement[bool]:
    """`subject IN` a list of integers. The list is one parameter, so it can have any length."""
    return _Among(subject, bindparam(parameter, type_=Text)).as_comparison(1, 2)


@compiles(_Among, "sqlite")
def _sqlite_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    subject, values = (compiler.process(part, **options) for part in element.clauses)
    return f"{subject} IN (SELECT value FROM json_each({values}))"


@compiles(_Among, "postgresql")
def _postgresql_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    subject, values = (compiler.process(part, **options) for part in element.clauses)
    # Outside a subquery, the list would be parsed again for each row that it filters.
    return f"{subject} = ANY(CAST((SELECT CAST({values} AS BIGINT[])) AS BIGINT[]))"


class _Each(FunctionElement[int]):
    name = "each"


def each_of(parameter: str) -> ColumnElement[int]:
    """A column with a row for each integer in a list, which is one parameter as for `among`."""
    rows = _Each(bindparam(parameter, type_=Text)).table_valued("value", name="value")
    return rows.c.value


@compiles(_Each, "sqlite")
def _sqlite_each(element: _Each, compiler: SQLCompiler, **options: Any) -> str:
    return f"json_each({compiler.process(element.clauses, **options)})"


@compiles(_Each, "postgresql")
def _postgresql_each(element: _Each, compiler: SQLCompiler, **options: Any) -> str:
    return f"unnest(CAST({compiler.process(element.clauses, **options)} AS BIGINT[]))"


class _Enumerated(FunctionElement[str]):
    name = "enumerated"


def enumerated(parameter: str) -> TableValuedAlias:
    """A row for each item of a JSON array: its `value`, and as `key` its place from 0."""
    columns = column("key", BigInteger), column("value", Text)
    return _Enumerated(bindparam(parameter, type_=Text)).table_valued(*columns, name="item")


@compiles(_Enumerated, "sqlite")
def _sqlite_enumerated(element: _Enumerated, compiler: SQLCompiler, **options: Any) -> str:
    return f"json_each({compiler.process(element.clauses, **options)})"


@compiles(_Enumerated, "postgresql")
def _postgresql_enumerated(element: _Enumerated, compiler: SQLCompiler, **options: Any) -> str:
    items = (
        f"json_array_elements_text(CAST({compiler.process(element.clauses, **options)} AS JSON))"
    )
    return f"(SELECT ordinality - 1 AS key, value FROM {items} WITH ORDINALITY)"
