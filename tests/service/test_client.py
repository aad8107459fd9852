import inspect
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from onehop.client import ApiError, AsyncClient, Client, ClientError, ConnectionFailed
from tests.support.campaigns import Driver
from tests.support.servers import ADMIN_KEY, free_port


@pytest.fixture
def flaky_proxy(server, http):
    """It passes each POST on. While it has `faults` left, it loses or replaces the answer."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            answer = http.post(self.path, content=body, headers=dict(self.headers))
            fault = proxy.faults.pop(0) if proxy.faults else None
            if fault != "hang up":
                self.send_response(fault or answer.status_code)
                self.end_headers()
                self.wfile.write(b"<h1>Sorry</h1>" if fault else answer.content)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as proxy:
        proxy.url, proxy.faults = f"http://127.0.0.1:{proxy.server_port}", []
        threading.Thread(target=proxy.serve_forever, args=(0.02,)).start()
        yield proxy
        proxy.shutdown()


def test_a_retry_after_a_lost_answer_does_nothing_twice(client, flaky_proxy):
    campaign, flaky_proxy.faults = Driver(client, seeds=["a", "b", "c"]), ["hang up", 503]
    with Client(flaky_proxy.url, ADMIN_KEY) as patient:
        assert patient.recommend(campaign.id).items[0].person.ref == "a"
    assert campaign.counts("reserved") == (1,)


async def test_the_async_client_runs_the_loop_and_retries(flaky_proxy):
    async with AsyncClient(flaky_proxy.url, ADMIN_KEY) as client:
        campaign = await client.create_campaign("C", 2, seeds=["a"])
        flaky_proxy.faults = ["hang up"]
        (offer,) = (await client.recommend(campaign.id)).items
        flaky_proxy.faults = [429]
        assert (await client.report(campaign.id, ["b"], recommendation_id=offer.id)).new_people == 1


def test_retries_run_out_and_other_errors_are_not_retried(client, flaky_proxy):
    campaign = Driver(client)
    with Client(flaky_proxy.url, ADMIN_KEY, retries=1) as hasty:
        for faults, status in (([502, 502, 502], 502), ([500, 500], 500)):
            flaky_proxy.faults = faults
            with pytest.raises(ApiError) as caught:
                hasty.recommend(campaign.id)
            assert (caught.value.status, len(faults)) == (status, 1)


def test_a_service_that_is_not_there_is_named():
    client = Client(f"http://127.0.0.1:{free_port()}", "key", retries=0)
    with client, pytest.raises(ConnectionFailed, match="no answer from onehop at 127"):
        client.campaigns()
    with pytest.raises(ClientError, match="URL"):
        Client("127.0.0.1:8000", "key")


def test_both_clients_have_the_same_calls():
    def calls(cls):
        names = (name for name in vars(cls) if name[0] != "_" and "close" not in name)
        return {name: inspect.signature(getattr(cls, name)) for name in names}

    assert calls(Client) == calls(AsyncClient)
