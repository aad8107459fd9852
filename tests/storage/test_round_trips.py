"""What crosses the network to PostgreSQL, and what happens when it is cut."""

# ruff: noqa: PT012 (a transaction may raise at any statement, or as its block ends)

from concurrent.futures import ThreadPoolExecutor
from statistics import median

import pytest
from sqlalchemy import func, select, update

from onehop.storage.errors import DatabaseUnavailable
from onehop.storage.postgresql.pipeline import Pipeline
from tests.support.campaigns import Driver
from tests.support.databases import sql
from tests.support.notes import ALL_NOTES, note, notes, stored_notes
from tests.support.servers import serving, wait_for


def test_a_transaction_takes_one_for_each_read_and_one_more(relay, relayed):
    before = relay.round_trips
    with relayed.writing() as tx:
        tx.lock(1)
        tx.rows(ALL_NOTES)
        tx.insert(notes, [note(n) for n in range(30)])
        tx.update(notes, [(note(n), note(n, "new")) for n in range(30)])
        tx.rows(ALL_NOTES)
        tx.run(update(notes).values(amount=1))
        tx.insert(notes, [note(30)])
    assert relay.round_trips - before == 3


def test_a_read_for_later_travels_with_the_next(relay, relayed):
    before = relay.round_trips
    with relayed.writing() as tx:
        later = tx.tuples_later(ALL_NOTES)
        assert tx.tuples(ALL_NOTES) == later() == []
    assert relay.round_trips - before == 2


def test_a_step_takes_at_most_twelve(relay):
    trips = []
    with serving(relay.url) as server, server.http() as http, server.client() as client:
        path = Driver(client, budget=20, policy="adaptive").path
        for step in range(15):
            before = relay.round_trips
            (hold,) = http.post(f"{path}/recommendations").json()["items"]
            contacts = list(range(10 * step, 10 * step + 30))
            report = {"recommendation_id": hold["id"], "contacts": contacts}
            http.post(f"{path}/reports", json=report).raise_for_status()
            trips.append(relay.round_trips - before)
    assert 4 <= median(trips) <= 12  # background work adds to a few of them


def test_a_report_of_refs_sends_its_writes_with_the_commit(relay, monkeypatch):
    exchanges, exchange = [], Pipeline.exchange

    def recording(pipeline, statements, *rest):
        exchanges.append([statement.sql for statement in statements])
        return exchange(pipeline, statements, *rest)

    with serving(relay.url) as server, server.client() as client:
        campaign = Driver(client)
        campaign.report(["b", "c"], person="a")
        offer = campaign.ask()
        monkeypatch.setattr(Pipeline, "exchange", recording)
        campaign.report(["b", "c", "d"], recommendation_id=offer.id)
    (writes,) = (each for each in exchanges if any("INSERT" in sql for sql in each))
    assert writes[-1] == "COMMIT"


@pytest.mark.parametrize("count", [1, 2500])
def test_a_pooled_connection_that_died_is_replaced(relay, relayed, count):
    with relayed.reading() as first, relayed.reading() as second:
        assert first.rows(ALL_NOTES) == second.rows(ALL_NOTES) == []
    relay.cut()
    with relayed.writing() as tx:
        tx.insert(notes, [note(n) for n in range(count)])
    assert len(stored_notes(relayed)) == count


def test_a_connection_that_dies_later_is_an_outage(relay, relayed):
    with pytest.raises(DatabaseUnavailable), relayed.writing() as tx:
        tx.insert(notes, [note(1)])
        tx.rows(ALL_NOTES)
        relay.cut()
        tx.insert(notes, [note(2)])
    assert stored_notes(relayed) == []
    assert relayed.engine.pool.checkedout() == 0


def test_a_server_that_hangs_up_is_quoted(relayed):
    refusal = pytest.raises(DatabaseUnavailable, match="administrator command")
    with refusal, relayed.writing() as tx:
        tx.insert(notes, [note(1)])
        tx.rows(ALL_NOTES)
        tx.run(select(func.pg_terminate_backend(func.pg_backend_pid())))
    assert stored_notes(relayed) == []


def test_a_commit_whose_answer_is_lost_is_not_repeated(relay, relayed):
    sql(relay.url, "INSERT INTO notes (id, amount) VALUES (1, 0)")
    relay.lose_answer_to = b"amount + "
    with relayed.writing() as tx:  # lost before the commit, so it is safe to send again
        tx.run(update(notes).values(amount=notes.c.amount + 1))
    assert relay.lose_answer_to is None
    with pytest.raises(DatabaseUnavailable), relayed.writing() as tx:
        tx.rows(ALL_NOTES)
        tx.run(update(notes).values(amount=notes.c.amount + 10))
        relay.lose_answer_to = b"10"
    assert stored_notes(relayed)[0][2] == 11


def test_a_read_that_travels_with_a_lock_sees_what_the_last_holder_wrote(relay, relayed):
    def lock_and_read():
        with relayed.writing() as tx:
            tx.lock(2**40 + 14)
            return tx.tuples(ALL_NOTES)

    waiting = "SELECT 1 FROM pg_locks WHERE classid = 256 AND objid = 14 AND NOT granted"
    with ThreadPoolExecutor() as pool:
        with relayed.writing() as tx:
            tx.lock(2**40 + 14)
            tx.rows(ALL_NOTES)
            second = pool.submit(lock_and_read)
            wait_for(lambda: sql(relay.url, waiting))
            tx.insert(notes, [note(1)])
        assert second.result() == [note(1)]
