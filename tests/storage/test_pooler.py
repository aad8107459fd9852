"""Behind PgBouncer, where each transaction may get another server connection."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest
from sqlalchemy import func, select

from onehop.campaigns.lifecycle import create_campaign
from onehop.campaigns.recruiting.recommending import preview
from onehop.campaigns.service import OPERATOR, Context
from onehop.campaigns.verification import verify
from onehop.models import NewCampaign
from onehop.storage.database import Database
from onehop.storage.errors import StorageError
from onehop.storage.migrate import migrate
from tests.support.campaigns import Driver
from tests.support.databases import connect, sql
from tests.support.postgres import PgBouncer
from tests.support.servers import open_service, serving, wait_for


@pytest.fixture(scope="module")
def pooled_url(own_postgres):
    sql(own_postgres.url, "CREATE DATABASE pooled")
    with PgBouncer(own_postgres, "pooled") as pooler:
        on_every_server_connection(pooler.url, "SELECT 1")
        yield pooler.url


def on_every_server_connection(url, query):
    with ExitStack() as stack:
        connections = [stack.enter_context(connect(url)) for _ in range(3)]
        for connection in connections:
            stack.enter_context(connection.transaction())
        return [connection.execute(query).fetchone() for connection in connections]


def test_replicas_start_together_and_share_a_campaign(pooled_url):
    def recruit(number):
        hold = clients[number % 2].recommend(campaign.id).items[0]
        contacts = [f"{number}-{each}" for each in range(2500 if number == 0 else 5)]
        clients[1 - number % 2].report(campaign.id, contacts, recommendation_id=hold.id)

    with ThreadPoolExecutor(6) as pool, ExitStack() as stack:
        for service in pool.map(open_service, [pooled_url] * 3):
            service.close()
        servers = [stack.enter_context(serving(pooled_url)) for _ in range(2)]
        clients = [stack.enter_context(server.client(retries=0)) for server in servers]
        campaign = Driver(clients[0], budget=24, seeds=list(range(24)))
        list(pool.map(recruit, range(24)))
        assert campaign.counts("recruited") == (24,)
        assert verify(servers[0].context, campaign.id) == []


def test_each_transaction_has_its_settings_and_leaves_nothing_behind(pooled_url):
    settings = select(func.pg_backend_pid(), func.current_setting("lock_timeout"))
    seen = set()
    with closing(Database(pooled_url)) as database:
        migrate(database)
        for _ in range(12):
            with database.writing() as tx:
                tx.lock(1)
                seen.update(tx.tuples(settings))
    assert [timeout for _, timeout in seen] == ["20s"] * 3
    left = """SELECT current_setting('lock_timeout'), (SELECT count(*) FROM pg_prepared_statements),
        (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory')"""
    assert on_every_server_connection(pooled_url, left) == [("0", 0, 0)] * 3


def test_a_reader_that_waits_for_the_pooler_does_not_hold_the_recommender(pooled_url):
    """The writers that have the pooler's connections may be waiting for it."""
    with closing(open_service(pooled_url)) as service, ThreadPoolExecutor() as pool:
        context = Context(service, OPERATOR)
        campaign = create_campaign(context, NewCampaign(name="Test", budget=1, seeds=["a"]))
        lock = service.cache.entry(campaign.id).lock
        with ExitStack() as writers:
            for _ in range(3):
                writers.enter_context(writers.enter_context(connect(pooled_url)).transaction())
            reading = pool.submit(preview, context, campaign.id)
            wait_for(service.database.engine.pool.checkedout)
            assert lock.acquire(blocking=False)
            lock.release()
        assert reading.result().person.ref == "a"


def test_statement_mode_is_refused_at_start_up(own_postgres):
    refusal = pytest.raises(StorageError, match="statement pooling mode")
    with PgBouncer(own_postgres, mode="statement") as pooler, refusal:
        open_service(pooler.url)
