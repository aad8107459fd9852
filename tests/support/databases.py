"""Empty databases of both kinds."""

import os
import secrets
import sqlite3
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import make_url

KINDS = ["sqlite", "postgresql"]


@contextmanager
def empty_database(kind):
    """Yields its URL. PostgreSQL gets a schema in the database that ONEHOP_TEST_POSTGRES names."""
    if kind == "sqlite":
        with tempfile.TemporaryDirectory() as folder:
            yield f"sqlite:///{folder}/onehop.db"
        return
    server = os.environ.get("ONEHOP_TEST_POSTGRES")
    if not server:
        pytest.skip("ONEHOP_TEST_POSTGRES is unset, so there is no PostgreSQL to test on")
    schema = f"test_{secrets.token_hex(6)}"
    url = make_url(server).update_query_dict({"options": f"-csearch_path={schema}"})
    sql(server, f"CREATE SCHEMA {schema}")
    try:
        yield url.render_as_string(hide_password=False)
    finally:
        sql(server, f"DROP SCHEMA {schema} CASCADE")


def connect(url):
    if url.startswith("sqlite"):
        return closing(sqlite3.connect(make_url(url).database, isolation_level=None, timeout=20))
    return psycopg.connect(url, autocommit=True)


def sql(url, *statements):
    """Runs them behind the service's back, and returns the last one's rows."""
    with connect(url) as connection:
        for statement in statements:
            cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else []


def dump(url):
    """Every row of every table, by table name."""
    listing = (
        "SELECT name FROM sqlite_master WHERE type = 'table'"
        if url.startswith("sqlite")
        else "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
    )
    with connect(url) as connection:
        names = [name for (name,) in connection.execute(listing).fetchall()]
        read = lambda name: connection.execute(f"SELECT * FROM {name}").fetchall()  # noqa: E731
        return {name: sorted(read(name), key=repr) for name in names}


def everything_stored(url):
    """A dump, and for SQLite the bytes of its files too."""
    stored = repr(dump(url))
    if url.startswith("sqlite"):
        file = Path(url.removeprefix("sqlite:///"))
        stored += "".join(each.read_text("latin-1") for each in file.parent.glob(f"{file.name}*"))
    return stored
