"""Bad input, size limits and rate limits."""

import socket

import pytest

from onehop.http import rates
from tests.support.campaigns import Driver
from tests.support.databases import dump
from tests.support.servers import ADMIN_KEY, serving

REPORTS = {
    b"{": None,
    b"\xff\xfe\xfd": None,
    b"[" * 100_000: None,
    b'{"person": 1%b, "contacts": []}' % (b"0" * 5000): None,
    b"[]": "body",
    b'{"contacts": []}': "body",
    b'{"person": "a"}': "contacts",
    b'{"person": "a", "person_id": "p", "contacts": []}': "body",
    b'{"person": NaN, "contacts": []}': "person",
    b'{"person": "a\\u0000", "contacts": []}': "person",
    b'{"person": "a", "contacts": ["b", "SECRET\\ud800"]}': "contacts.1",
    b'{"person": "a", "contacts": [true]}': "contacts.0",
    b'{"person": "a", "contacts": [1.5]}': "contacts.0",
    b'{"person": "a", "contacts": [{"name": "SECRET\\u0000"}]}': "contacts.0.name",
    b'{"person": "a", "contacts": [{"phones": "SECRET"}]}': "contacts.0.phones",
    b'{"person": "a", "contacts": [{"phone": "SECRET"}]}': "contacts.0.phone",
    b'{"person": "a", "contacts": [{"\\ud800": 1}]}': "contacts.0",
    b'{"person": "a", "contacts": [%b1]}' % (b"1," * 50_000): "contacts",
}


def test_a_bad_body_gets_a_problem_that_points_at_the_field(server, client, http):
    campaign = Driver(client)
    before = dump(server.database_url)
    for body, field in REPORTS.items():
        answer = http.post(f"{campaign.path}/reports", content=body)
        assert answer.status_code == 422, body[:60]
        assert answer.headers["Content-Type"] == "application/problem+json"
        assert [error["field"] for error in answer.json()["errors"]] == [field] * bool(field)
        assert "SECRET" not in answer.text
    assert dump(server.database_url) == before


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("name", ""),
        ("budget", -1),
        ("budget", 2**63),
        ("policy", "oracle"),
        ("lease_seconds", 0),
        ("random_seed", 2**63),
        ("region", "ZZ"),
        ("seeds", [{"name": "No details"}]),
        ("degree_distribution", {"0": 1}),
    ],
)
def test_a_bad_setting_makes_no_campaign(client, http, field, value):
    answer = http.post("/v1/campaigns", json={"name": "C", "budget": 1, field: value})
    assert answer.json()["errors"][0]["field"].startswith(field)
    assert client.campaigns().items == []


def test_a_whole_number_may_be_written_with_a_point(http):
    for budget, status in ((5.0, 201), (5.5, 422), (True, 422), ("5", 422)):
        assert (
            http.post("/v1/campaigns", json={"name": "C", "budget": budget}).status_code == status
        )


def test_odd_paths_and_queries_get_problems(client, http):
    here = Driver(client).path
    for path, status in {
        "/v1/nothing": 404,
        "/v1/campaigns/%00": 404,
        f"{here}/people/%00": 404,
        f"{here}/webhooks/%00/deliveries": 404,
        f"{here}/seeds": 405,
        f"{here}/people?cursor=99999999999999999999": 422,
        f"{here}/people?search=%00": 422,
        f"{here}/people?limit=0": 422,
        f"{here}/forecast": 422,
    }.items():
        answer = http.get(path)
        assert (answer.status_code, answer.json()["status"]) == (status, status), path


def test_json_is_read_whatever_it_is_called(client, http):
    path, form = f"{Driver(client).path}/seeds", "application/x-www-form-urlencoded"
    body = '{"people": ["é"]}'.encode("utf-8-sig")
    answer = http.post(path, content=body, headers={"Content-Type": form})
    assert answer.json()["people"][0]["ref"] == "é"


@pytest.mark.parametrize(("route", "limit"), [("reports", 2**24), ("reports/upload", 2**26)])
def test_a_declared_length_past_the_limit_is_refused_unread(server, client, route, limit):
    head = (
        f"POST {Driver(client).path}/{route} HTTP/1.1\r\nHost: onehop\r\n"
        f"Authorization: Bearer {ADMIN_KEY}\r\nContent-Length: {limit + 1}\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2])), 30) as wire:
        wire.sendall(head.encode())
        assert wire.recv(12) == b"HTTP/1.1 413"


def test_an_undeclared_length_past_the_limit_is_refused(client, http):
    answer = http.post(f"{Driver(client).path}/reports", content=(b" " * 2**20 for _ in range(17)))
    assert (answer.status_code, answer.json()["code"]) == (413, "too_large")


def test_each_key_has_its_own_rate_limit(sqlite_url):
    with serving(sqlite_url, key_rate_limit=0.01) as server, server.client(retries=0) as admin:
        other = admin.create_key("admin").key
        with server.http() as spent, server.http(other) as fresh:
            answer = spent.get("/v1/campaigns")
            assert (answer.status_code, answer.json()["code"]) == (429, "rate_limited")
            assert int(answer.headers["Retry-After"]) > 0
            assert fresh.get("/v1/campaigns").status_code == 200


def test_guessing_is_limited_and_does_not_shut_out_a_key_in_use(sqlite_url):
    with (
        serving(sqlite_url, anonymous_rate_limit=0.01) as server,
        server.http() as admin,
        server.http("guess") as guesser,
    ):
        admin.get("/v1/campaigns")
        assert [guesser.get("/v1/campaigns").status_code for _ in range(2)] == [401, 429]
        assert admin.get("/v1/campaigns").status_code == 200
        assert guesser.get("/readyz").status_code == 200


def test_a_rate_limit_allows_a_burst_and_then_refills(monkeypatch):
    clock = [1000.0]
    monkeypatch.setattr(rates, "monotonic", lambda: clock[0])
    limit = rates.RateLimit(per_second=4, burst_seconds=2)
    for allowed in (8, 4):
        for _ in range(allowed):
            limit.charge("caller")
        with pytest.raises(rates.TooManyRequests):
            limit.charge("caller")
        clock[0] += 1
