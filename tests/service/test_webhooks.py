import shutil
import socket
import ssl
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from email.utils import formatdate
from types import SimpleNamespace

import pytest
from standardwebhooks.webhooks import Webhook, WebhookVerificationError

from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Invalid
from onehop.campaigns.integration import outbox, webhooks
from onehop.campaigns.service import OPERATOR, Context
from onehop.models import NewCampaign, NewWebhook
from tests.support.campaigns import Driver, email, let_time_pass, refused
from tests.support.databases import sql
from tests.support.receiver import receiving
from tests.support.servers import open_service, serving, wait_for


@pytest.fixture
def receiver():
    with receiving() as server:
        yield server


@pytest.fixture
def tls(tmp_path, monkeypatch):
    """For a receiver named app.example. A server that starts after this trusts it."""
    if not shutil.which("openssl"):
        pytest.skip("openssl is not installed")
    command = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
        " -addext subjectAltName=DNS:app.example -keyout key.pem -out certificate.pem"
    )
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "certificate.pem"))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "certificate.pem", tmp_path / "key.pem")
    return context


def first_delivery(database_url, url, addresses=("127.0.0.1",), **settings):
    with (
        serving(database_url, lambda _: addresses, allow_private_webhooks=True, **settings) as site,
        site.client() as client,
        site.http() as http,
    ):
        campaign = Driver(client)
        return delivery_after(1, http, campaign, campaign.add_webhook(url))


def listed(http, campaign):
    (hook,) = http.get(f"{campaign.path}/webhooks").json()["items"]
    return hook


def seconds_until(time):
    return (datetime.fromisoformat(time) - datetime.now(UTC)).total_seconds()


def delivery_after(attempts, http, campaign, hook):
    def latest():
        items = http.get(f"{campaign.path}/webhooks/{hook.id}/deliveries").json()["items"]
        return items[0] if items and items[0]["attempts"] >= attempts else None

    return wait_for(latest)


def test_committed_events_arrive_signed_in_order_and_without_details(client, http, receiver):
    campaign = Driver(client)
    hook = campaign.add_webhook(receiver.url, event_types=["report.received", "seeds.added"])
    campaign.upload_report(b"email\ndry@example.org\n", person="a", dry_run=True)
    with refused(404, "person_not_found"):
        campaign.report([], person="nobody")
    campaign.report([email("pat@example.org")], recommendation_id=campaign.ask().id)
    campaign.add_seeds(["b"])
    assert delivery_after(1, http, campaign, hook)["state"] == "delivered"
    events = [Webhook(hook.secret).verify(*message) for message in receiver.received]
    assert [event["type"] for event in events] == ["report.received", "seeds.added"]
    assert events[0]["data"]["covered"] == 2
    assert "pat@" not in repr(events)


def test_a_failure_is_visible_and_retried_under_the_same_id(server, client, http, receiver):
    campaign, receiver.status = Driver(client), 307
    hook = campaign.add_webhook(receiver.url)
    failed = delivery_after(1, http, campaign, hook)
    assert (failed["state"], failed["last_result"]) == ("pending", "HTTP 307")
    receiver.status = 200
    let_time_pass(server.database_url, 60)
    assert delivery_after(2, http, campaign, hook)["state"] == "delivered"
    first, second = (headers["webhook-id"] for _, headers in receiver.received)
    assert first == second


def test_a_delivery_fails_for_good_after_the_last_attempt(server, client, http, receiver):
    campaign, receiver.status = Driver(client), 500
    hook = campaign.add_webhook(receiver.url)
    delivery_after(1, http, campaign, hook)
    sql(server.database_url, "UPDATE deliveries SET attempts = 8, next_attempt_at = 0")
    assert delivery_after(9, http, campaign, hook)["state"] == "failed"
    now = listed(http, campaign)
    assert (now["pending"], now["failed"], "secret" in now) == (0, 1, False)


def test_retries_are_spread_out(server, client, receiver):
    campaign = Driver(client)
    hook = campaign.add_webhook(receiver.url, event_types=["key.revoked"])
    for number in range(1, 21):
        row = f"'{hook.id}', {number}, 'pending', 7, NULL, NULL"
        sql(server.database_url, f"INSERT INTO deliveries VALUES ({row})")
        message = outbox.Message(hook.id, hook.url, [], SimpleNamespace(id=number), 7)
        outbox.record(server.service, message, outbox.Attempt("HTTP 500", 500))
    times = sql(server.database_url, "SELECT next_attempt_at FROM deliveries")
    hours = sorted((due / 1000 - time.time()) / 3600 for (due,) in times)
    assert 19 < hours[0] < hours[-1] - 1 < 28


def test_a_receiver_that_is_gone_gets_nothing_until_it_is_enabled(server, client, http, receiver):
    campaign, receiver.status = Driver(client), 410
    hook = campaign.add_webhook(receiver.url)
    delivery_after(1, http, campaign, hook)
    campaign.add_seeds(["b"])
    let_time_pass(server.database_url, 60)
    assert outbox.due_webhooks(server.service) == []
    assert outbox.claim(server.service, hook.id) is None
    assert listed(http, campaign)["disabled_at"]
    receiver.status = 204
    assert http.post(f"{campaign.path}/webhooks/{hook.id}/enable").json()["disabled_at"] is None
    wait_for(lambda: not listed(http, campaign)["pending"])
    types = [Webhook(hook.secret).verify(*message)["type"] for message in receiver.received[1:]]
    assert types == ["webhook.created", "seeds.added", "webhook.enabled"]


@pytest.mark.parametrize(
    ("status", "retry_after", "hours"),
    [(429, "7200", 2), (503, "a date", 3), (500, "9" * 400, 24)],
    ids=["seconds", "date", "huge"],
)
def test_retry_after_holds_back_every_delivery(
    server, client, http, receiver, status, retry_after, hours
):
    date = formatdate(time.time() + 3600 * hours, usegmt=True)
    receiver.status, receiver.headers = status, {"Retry-After": retry_after.replace("a date", date)}
    campaign = Driver(client)
    hook = campaign.add_webhook(receiver.url)
    failed = delivery_after(1, http, campaign, hook)
    for until in (failed["next_attempt_at"], listed(http, campaign)["paused_until"]):
        assert seconds_until(until) / 3600 == pytest.approx(hours, abs=0.1)
    campaign.add_seeds(["b"])
    assert outbox.claim(server.service, hook.id) is None
    receiver.status = 204
    let_time_pass(server.database_url, 3600 * hours)
    wait_for(lambda: not listed(http, campaign)["pending"])
    assert (len(receiver.received), listed(http, campaign)["paused_until"]) == (3, None)


@pytest.mark.parametrize(("status", "is_paused"), [(429, True), (502, True), (500, False)])
def test_an_overloaded_receiver_gets_a_rest(server, client, http, receiver, status, is_paused):
    campaign, receiver.status, receiver.headers = Driver(client), status, {"Retry-After": "soon"}
    hook = campaign.add_webhook(receiver.url)
    assert delivery_after(1, http, campaign, hook)["last_result"] == f"HTTP {status}"
    assert bool(sql(server.database_url, "SELECT paused_until FROM webhooks")[0][0]) == is_paused


def test_both_secrets_sign_until_the_overlap_ends(client, http, receiver):
    campaign = Driver(client)
    hook = campaign.add_webhook(receiver.url, event_types=["webhook.secret_rotated"])
    path, once = f"{campaign.path}/webhooks/{hook.id}/rotate-secret", {"Idempotency-Key": "k"}
    second = http.post(path, headers=once).json()["secret"]
    assert http.post(path, headers=once).json()["secret"] == second != hook.secret
    (overlapping,) = wait_for(lambda: receiver.received)
    assert Webhook(hook.secret).verify(*overlapping) == Webhook(second).verify(*overlapping)
    third = http.post(path, json={"overlap_seconds": 0}).json()["secret"]
    (alone,) = wait_for(lambda: receiver.received[1:])
    assert Webhook(third).verify(*alone)
    for old in (hook.secret, second):
        with pytest.raises(WebhookVerificationError):
            Webhook(old).verify(*alone)


def test_another_campaigns_webhook_cannot_be_changed(client, http, receiver):
    hook, other = Driver(client).add_webhook(receiver.url), Driver(client)
    for action in ("enable", "rotate-secret"):
        assert http.post(f"{other.path}/webhooks/{hook.id}/{action}").status_code == 404


@pytest.mark.parametrize(
    ("host", "result"), [("app.example", "HTTP 204"), ("other.example", "TLS failed: Hostname")]
)
def test_the_certificate_must_be_for_the_urls_name(sqlite_url, tls, host, result):
    with receiving(tls) as receiver:
        delivery = first_delivery(sqlite_url, f"https://{host}:{receiver.server_port}")
    assert delivery["last_result"].startswith(result)


@pytest.mark.parametrize("name", ["missing.pem", "notes.txt"])
def test_an_unreadable_file_of_authorities_is_named(
    sqlite_url, receiver, tmp_path, monkeypatch, name
):
    (tmp_path / "notes.txt").write_text("not a certificate")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / name))
    delivery = first_delivery(sqlite_url, f"https://app.example:{receiver.server_port}")
    assert "SSL_CERT_FILE" in delivery["last_result"]


def test_a_tls_error_after_the_handshake_counts_as_an_attempt(sqlite_url, tls):
    def answer_without_tls():
        with tls.wrap_socket(listener.accept()[0], server_side=True) as connection:
            connection.recv(65536)
            socket.socket.send(connection, b"HTTP/1.1 204 No Content\r\n\r\n")
            while socket.socket.recv(connection, 65536):
                pass

    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as pool:
        listener.settimeout(60)
        pool.submit(answer_without_tls)
        delivery = first_delivery(sqlite_url, f"https://app.example:{listener.getsockname()[1]}")
    assert delivery["last_result"].startswith("TLS failed")


def test_a_proxy_is_given_the_name_and_its_password(sqlite_url, tls, receiver):
    proxy, setting = receiver, f"http://me:p%40ss@127.0.0.1:{receiver.server_port}"
    with receiving(tls) as behind:
        proxy.tunnel_to = behind.server_port
        for url in ("https://app.example/hook", "http://app.example/hook"):
            delivery = first_delivery(sqlite_url, url, (), webhook_proxy=setting)
            assert delivery["state"] == "delivered"
    assert proxy.targets == [("app.example:443", "Basic bWU6cEBzcw=="), "http://app.example/hook"]
    assert "Proxy-Authorization" not in behind.received[0][1]


def test_the_checked_address_is_called_under_the_urls_name(sqlite_url, receiver):
    url = f"http://app.example:{receiver.server_port}/hook"
    with (
        serving(sqlite_url, lambda _: ["127.0.0.1"], allow_private_webhooks=True) as server,
        server.client() as client,
    ):
        Driver(client).add_webhook(url)
        _, headers = wait_for(lambda: receiver.received)[0]
    assert headers["Host"] == f"app.example:{receiver.server_port}"


@pytest.mark.parametrize("by_proxy", [False, True])
def test_a_name_that_turns_private_is_not_called(sqlite_url, receiver, by_proxy):
    answers, proxy = iter([[]]), receiver.url if by_proxy else None
    with (
        serving(sqlite_url, lambda _: next(answers, ["127.0.0.1"]), webhook_proxy=proxy) as server,
        server.client() as client,
        server.http() as http,
    ):
        campaign = Driver(client)
        hook = campaign.add_webhook(f"http://app.example:{receiver.server_port}/hook")
        assert "private" in delivery_after(1, http, campaign, hook)["last_result"]
    assert receiver.received == []


def test_private_addresses_are_refused(sqlite_url):
    """No server runs here, so nothing is ever sent, even if the guard fails."""
    resolved = []
    call = Context(open_service(sqlite_url, lambda _: resolved), OPERATOR)
    campaign_id = lifecycle.create_campaign(call, NewCampaign(name="C", budget=1)).id
    private = "127.0.0.1 10.0.0.1 192.168.0.1 172.16.0.1 169.254.0.1 100.64.0.1 0.0.0.0 224.0.0.1"
    for address in f"{private} ::1 fd00::1 fe80::1 ::ffff:10.0.0.1 64:ff9b::a00:1".split():
        resolved[:] = ["93.184.216.34", address]
        for host in ("app.example", f"[{address}]" if ":" in address else address):
            with pytest.raises(Invalid, match="private address"):
                webhooks.add_webhook(call, campaign_id, NewWebhook(url=f"https://{host}/"))
    resolved[:] = ["93.184.216.34"]
    for url in ("ftp://app.example", "app.example", "https://user:word@app.example", "http://"):
        with pytest.raises(Invalid, match="http or https"):
            webhooks.add_webhook(call, campaign_id, NewWebhook(url=url))
    assert webhooks.add_webhook(call, campaign_id, NewWebhook(url="https://app.example")).secret
    call.service.close()
