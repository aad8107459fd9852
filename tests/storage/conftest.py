from contextlib import closing

import pytest

from onehop.storage.database import Database
from tests.support.databases import empty_database
from tests.support.notes import notes
from tests.support.postgres import OwnPostgres
from tests.support.relay import Relay


@pytest.fixture
def database(database_url):
    """It has one table, `notes`."""
    with closing(_with_notes(database_url)) as database:
        yield database


@pytest.fixture
def relay():
    with empty_database("postgresql") as url, Relay(url) as relay:
        yield relay


@pytest.fixture
def relayed(relay):
    """As `database`, on PostgreSQL behind `relay`, with a connection waiting in its pool."""
    with closing(_with_notes(relay.url)) as database:
        with database.reading():
            pass
        yield database


@pytest.fixture(scope="session")
def own_postgres():
    with OwnPostgres() as postgres:
        yield postgres


def _with_notes(url):
    database = Database(url)
    with database.engine.begin() as connection:
        notes.create(connection)
    return database
