import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from standardwebhooks.webhooks import Webhook

from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Invalid
from onehop.campaigns.integration import webhooks
from onehop.campaigns.service import OPERATOR, Context
from onehop.models import NewCampaign, NewWebhook
from tests.support.campaigns import Driver, email, let_time_pass, refused
from tests.support.databases import sql
from tests.support.servers import open_service, serving, wait_for


@pytest.fixture
def receiver():
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            server.received.append((body, dict(self.headers)))
            self.send_response(server.status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.received, server.status = [], 204
        server.url = f"http://127.0.0.1:{server.server_port}/hook"
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        yield server
        server.shutdown()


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
    (listed,) = http.get(f"{campaign.path}/webhooks").json()["items"]
    assert (listed["pending"], listed["failed"], "secret" in listed) == (0, 1, False)


def test_the_checked_address_is_called_under_the_urls_name(sqlite_url, receiver):
    url = f"http://app.example:{receiver.server_port}/hook"
    with (
        serving(sqlite_url, lambda _: ["127.0.0.1"], allow_private_webhooks=True) as server,
        server.client() as client,
    ):
        Driver(client).add_webhook(url)
        _, headers = wait_for(lambda: receiver.received)[0]
    assert headers["Host"] == f"app.example:{receiver.server_port}"


def test_a_name_that_turns_private_is_not_called(sqlite_url, receiver):
    answers = iter([[]])
    with (
        serving(sqlite_url, lambda _: next(answers, ["127.0.0.1"])) as server,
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
