import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from onehop.client import ApiError, AsyncClient, Client, ClientError, ConnectionFailed
from tests.support.campaigns import Driver, phone, refused
from tests.support.servers import ADMIN_KEY, free_port


@pytest.fixture
def flaky_proxy(server, http):
    """It passes each write on. While it has `faults` left, it loses or replaces the answer.

    What is in `meanwhile` happens between a first try and the next.
    """

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            answer = http.request(self.command, self.path, content=body, headers=dict(self.headers))
            if proxy.meanwhile:
                proxy.meanwhile.pop()()
            fault = proxy.faults.pop(0) if proxy.faults else None
            if fault != "hang up":
                self.send_response(fault or answer.status_code)
                self.end_headers()
                self.wfile.write(b"<h1>Sorry</h1>" if fault else answer.content)

        do_PATCH = do_DELETE = do_POST

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as proxy:
        proxy.url, proxy.faults = f"http://127.0.0.1:{proxy.server_port}", []
        proxy.meanwhile = []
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


def test_a_retried_patch_or_delete_does_not_overwrite_what_came_between(client, flaky_proxy):
    campaign = Driver(client, outreach=True)
    report = campaign.report(["b", "c"], person="a")
    recruit, offer = report.person.id, campaign.ask()
    contact = offer.person.id
    campaign.record_outcome(offer.id, "no_answer")
    campaign.get_outreach_list(recruit)
    campaign.record_outreach(recruit, contact, "no_answer")
    with Client(flaky_proxy.url, ADMIN_KEY) as patient:

        def lose_the_answer(meanwhile):
            flaky_proxy.faults, flaky_proxy.meanwhile = ["hang up"], [meanwhile]

        lose_the_answer(lambda: campaign.update_campaign(budget=30))
        assert patient.update_campaign(campaign.id, budget=20).budget == 20
        lose_the_answer(lambda: campaign.edit_person(contact, name="Later"))
        assert patient.edit_person(campaign.id, contact, name="Earlier").name == "Earlier"
        lose_the_answer(lambda: campaign.record_outreach(recruit, contact, "reached"))
        assert patient.undo_outreach(campaign.id, recruit, contact).reached == 0
        lose_the_answer(lambda: campaign.record_outcome(offer.id, "declined"))
        assert patient.undo_outcome(campaign.id, offer.id).person.state == "frontier"
        assert campaign.counts("budget", "reached", "declined") == (30, 1, 1)
        assert campaign.person(contact).name == "Later"

        flaky_proxy.faults = ["hang up"]
        assert patient.withdraw_report(campaign.id, report.id).recruited == 0
        flaky_proxy.faults = ["hang up"]
        with refused(404, "report_not_found"):
            patient.withdraw_report(campaign.id, report.id)
        flaky_proxy.faults = ["hang up"]
        assert patient.delete_campaign(campaign.id) is None


def test_a_setting_is_unset_only_by_name(client):
    campaign = Driver(client, outreach_limit=5, population=100)
    changed = campaign.update_campaign(population=None, clear=["outreach_limit"])
    assert (changed.population, changed.outreach_limit) == (100, None)


def test_one_string_is_not_taken_for_a_list_of_its_letters(client):
    campaign = Driver(client, seeds=[phone("202-555-0143")])
    person = campaign.edit_person(campaign.find("0143").id, phones="202-555-0144")
    assert person.phones == ["+12025550144"]
    assert b"2025550144" in campaign.export("people.csv")
