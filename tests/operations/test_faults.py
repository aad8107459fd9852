import csv
import io
import json
import resource
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest

from onehop.campaigns.recruiting import recommending
from onehop.campaigns.unit.cache import CachedRecommender
from onehop.campaigns.verification import verify
from onehop.client import ApiError
from onehop.models import Ask
from onehop.storage.postgresql.session import PostgreSQLSession
from onehop.storage.sqlite.session import SQLiteSession
from tests.support.campaigns import Driver
from tests.support.databases import connect, dump, empty_database, sql
from tests.support.postgres import OwnPostgres
from tests.support.servers import ADMIN_KEY, ServerProcess, onehop, serving, wait_for


def assert_unavailable(answer):
    assert (answer.status_code, answer.json()["code"]) == (503, "unavailable")
    assert int(answer.headers["Retry-After"]) >= 1


def test_the_service_rides_out_a_database_that_is_down():
    with OwnPostgres() as postgres, serving(postgres.url) as server, server.http() as http:
        with server.client(retries=0) as client:
            campaign = Driver(client)
        report = {"url": f"{campaign.path}/reports", "json": {"person": "a", "contacts": ["b"]}}
        postgres.crash()
        assert_unavailable(http.post(**report))
        assert_unavailable(http.get("/readyz"))
        assert http.get("/healthz").status_code == 200
        postgres.start()
        assert http.post(**report).json()["covered"] == 2
        postgres.crash()
        postgres.start()
        assert http.get("/readyz").status_code == 200


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux limits another process")
def test_a_full_disk_half_stores_nothing_and_heals(sqlite_url):
    with ServerProcess(sqlite_url) as server, server.ready().client() as client:
        campaign = Driver(client)
        before, log = dump(sqlite_url), Path(sqlite_url.removeprefix("sqlite:///") + "-wal")
        pid, size, unlimited = server.process.pid, resource.RLIMIT_FSIZE, resource.RLIM_INFINITY
        resource.prlimit(pid, size, (log.stat().st_size + 30_000, unlimited))
        report = {"person": "a", "contacts": list(range(5000))}
        with server.http() as http:
            assert_unavailable(http.post(f"{campaign.path}/reports", json=report))
        assert dump(sqlite_url) == before
        assert campaign.counts("covered") == (0,)
        resource.prlimit(pid, size, (unlimited, unlimited))
        assert campaign.report(**report).covered == 5001


def test_a_failed_commit_leaves_no_trace_in_the_recommender(sqlite_url):
    with serving(sqlite_url) as server, server.client(retries=0) as client:
        campaign = Driver(client, seeds=["a", "b"])
        fail = "BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'no'); END"
        sql(sqlite_url, f"CREATE TRIGGER failing {fail}")
        with pytest.raises(ApiError, match="500 internal_error"):
            campaign.ask()
        sql(sqlite_url, "DROP TRIGGER failing")
        assert campaign.ask().person.ref == "a"
        assert verify(server.context, campaign.id) == []


def test_thinking_ahead_of_a_commit_that_fails_leaves_no_trace(database_url, monkeypatch):
    thought, think_ahead = threading.Event(), CachedRecommender.think_ahead

    def noticed(*arguments):
        think_ahead(*arguments)
        thought.set()

    with serving(database_url) as server, server.client(retries=0) as client:
        campaign = Driver(client)
        offer, cached = campaign.ask(), server.service.cache.peek(campaign.id)
        with monkeypatch.context() as patch:
            patch.setattr(CachedRecommender, "think_ahead", noticed)
            for session in (SQLiteSession, PostgreSQLSession):
                patch.setattr(session, "end", failing_after_meanwhile(session.end))
            with pytest.raises(ApiError, match="500 internal_error"):
                campaign.report(["lost", "gone"], recommendation_id=offer.id)
        assert thought.wait(30)
        assert cached._stamp is None
        campaign.report(["b"], recommendation_id=offer.id)
        assert [each.person.ref for each in campaign.recommend(count=3).items] == ["b"]
        assert verify(server.context, campaign.id) == []


def failing_after_meanwhile(end):
    def failing(session, *, commit, meanwhile=None):
        end(session, commit=commit and not meanwhile, meanwhile=meanwhile)
        if meanwhile:
            raise RuntimeError("the commit failed")

    return failing


def test_a_locked_campaign_does_not_stall_the_others():
    waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    with empty_database("postgresql") as url, serving(url) as server, server.client() as client:
        busy, other = Driver(client, budget=30, seeds=list(range(30))), Driver(client)
        with ThreadPoolExecutor(30) as pool, connect(url) as rival, rival.transaction():
            rival.execute("SELECT 1 FROM campaigns WHERE public_id = %s FOR UPDATE", [busy.id])
            stuck = [pool.submit(busy.ask) for _ in range(30)]
            wait_for(lambda: sql(url, waiting)[0][0] >= 3)
            assert other.report(["b"], recommendation_id=other.ask().id).covered == 2
            assert not any(job.done() for job in stuck)
        assert len({job.result().id for job in stuck}) == 30


def test_shutdown_finishes_the_request_under_way(sqlite_url):
    with ServerProcess(sqlite_url) as server, server.ready().client() as client:
        body = json.dumps({"person": "a", "contacts": ["b"]})
        head = (
            f"POST {Driver(client).path}/reports HTTP/1.1\r\nHost: onehop\r\n"
            f"Authorization: Bearer {ADMIN_KEY}\r\nContent-Length: {len(body)}\r\n"
            "Expect: 100-continue\r\n\r\n"
        )
        with socket.create_connection(("127.0.0.1", httpx.URL(server.url).port), 30) as wire:
            wire.sendall(head.encode())
            assert wire.recv(1000).startswith(b"HTTP/1.1 100")
            server.process.terminate()
            wait_for(lambda: is_refusing(server))
            wire.sendall(body.encode())
            assert wire.recv(12) == b"HTTP/1.1 201"
        assert server.process.wait() == 0
    assert len(dump(sqlite_url)["ties"]) == 1


def is_refusing(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", httpx.URL(server.url).port)) != 0


def stored_reports(http, campaign_id):
    def table(name):
        export = http.get(f"/v1/campaigns/{campaign_id}/exports/{name}")
        return list(csv.DictReader(io.StringIO(export.content.decode("utf-8-sig"))))

    people = table("people.csv")
    ref_of = {person["id"]: person["ref"] for person in people}
    reports = {person["ref"]: set() for person in people if person["state"] == "recruit"}
    for edge in table("edges.csv"):
        reports[ref_of[edge["source"]]].add(ref_of[edge["target"]])
    return reports


def test_a_backup_taken_under_load_verifies_and_resumes(sqlite_url, tmp_path):
    done, reports = threading.Event(), []

    def load(campaign):
        while not done.is_set():
            offer, first = campaign.ask(), 10 * len(reports)
            contacts = set(map(str, range(first, first + 30))) - {offer.person.ref}
            campaign.report(sorted(contacts), recommendation_id=offer.id)
            reports.append((offer.person.ref, contacts))

    with serving(sqlite_url) as server, server.client() as client, ThreadPoolExecutor() as pool:
        campaign = Driver(client, budget=100_000)
        loading = pool.submit(load, campaign)
        wait_for(lambda: len(reports) > 5 or loading.done())
        acknowledged = len(reports)
        backup = onehop("backup", tmp_path / "copy.db", database_url=sqlite_url)
        done.set()
        loading.result()
    assert backup.returncode == 0, backup.stderr
    assert (tmp_path / "copy.db").stat().st_mode & 0o077 == 0
    with serving(f"sqlite:///{tmp_path}/copy.db") as restored, restored.http() as http:
        assert verify(restored.context, campaign.id) == []
        kept = stored_reports(http, campaign.id)
        assert len(kept) >= acknowledged
        assert kept == dict(reports[: len(kept)])
        assert recommending.recommend(restored.context, campaign.id, Ask()).items
