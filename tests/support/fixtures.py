"""Fixtures for tests of the service. Each runs a test on SQLite and on PostgreSQL."""

import pytest

from onehop.campaigns.lifecycle import list_campaigns
from onehop.campaigns.verification import verify
from onehop.storage.tables import metadata
from tests.support.databases import KINDS, empty_database, sql
from tests.support.servers import serving

_EMPTIED = [table.name for table in metadata.sorted_tables if not table.foreign_keys]
_EMPTIED.remove("installation")


@pytest.fixture(params=KINDS)
def database_url(request):
    """An empty database of the test's own."""
    with empty_database(request.param) as url:
        yield url


@pytest.fixture
def sqlite_url():
    with empty_database("sqlite") as url:
        yield url


@pytest.fixture(scope="session", params=KINDS)
def _shared_server(request):
    settings = {"allow_private_webhooks": True, "anonymous_rate_limit": 1000}
    with empty_database(request.param) as url, serving(url, **settings) as server:
        yield server


@pytest.fixture
def server(_shared_server):
    """A live server with no campaigns. Whatever the test does, its campaigns must then verify."""
    yield _shared_server
    context = _shared_server.context
    try:
        for campaign in list_campaigns(context, 1000).items:
            assert verify(context, campaign.id) == []
    finally:
        sql(
            _shared_server.database_url,
            "PRAGMA foreign_keys = ON" if "sqlite" in _shared_server.database_url else "SELECT 1",
            *(f"DELETE FROM {table}" for table in (*_EMPTIED, "stored_answers")),
            "DELETE FROM keys WHERE NOT from_environment",
        )


@pytest.fixture
def client(server):
    """The typed client, with the admin key."""
    with server.client(retries=0) as client:
        yield client


@pytest.fixture
def http(server):
    """A plain HTTP client, with the admin key."""
    with server.http() as http:
        yield http
