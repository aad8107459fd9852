"""Uploads take turns, stay in memory, and cannot keep others out."""

import re
import socket
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from http.client import HTTPResponse
from select import select
from urllib.parse import urlsplit

import pytest

from onehop.http import admission
from onehop.models.base import MAX_UPLOAD_BYTES
from tests.support.campaigns import Driver
from tests.support.servers import ADMIN_KEY, serving, wait_for

BOOK = b"email,notes\n" + b"".join(b"p%d@example.org,%s\n" % (n, b"x" * 999) for n in range(1200))


@pytest.fixture
def small_room(monkeypatch):
    """For three books, and one from each caller. Ask for it before `site`."""
    room = admission._Room(3 * len(BOOK) + 1000, share=len(BOOK) + 1000)
    monkeypatch.setattr(admission, "_room_to_arrive", lambda: room)
    return room


@pytest.fixture
def site(sqlite_url):
    with serving(sqlite_url, anonymous_rate_limit=1000) as server:
        yield server


@pytest.fixture
def campaign(site):
    with site.client() as client:
        yield Driver(client, seeds=list("abcde"))


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(admission, "LONGEST_WAIT_SECONDS", 0.05)


def api_url(site, campaign):
    return f"{site.url}{campaign.path}/reports/upload?person=a&dry_run=true"


def page_url(_, campaign):
    return campaign.invite(campaign.ask().id).url + "/choose"


def upload(site, url):
    with site.http() as http:
        return http.post(url, files={"file": ("contacts.csv", BOOK)})


@contextmanager
def stalled_upload(url, declared=MAX_UPLOAD_BYTES, sent=70_000):
    """It falls silent before the end. With no declared length, it is sent in chunks."""
    parts = urlsplit(url)
    length = f"Content-Length: {declared}" if declared else "Transfer-Encoding: chunked"
    head = (
        f"POST {parts.path}?{parts.query} HTTP/1.1\r\nHost: here\r\n"
        f"Authorization: Bearer {ADMIN_KEY}\r\n{length}\r\n\r\n"
    ) + ("" if declared else f"{len(BOOK):x}\r\n")
    with socket.create_connection((parts.hostname, parts.port), 60) as connection:
        connection.sendall(head.encode() + BOOK[:sent])
        yield connection


@contextmanager
def nearly_arrived(urls, room):
    """Each has sent all of the book but its last byte."""
    left = room._free - len(urls) * (len(BOOK) - 1)
    with ExitStack() as stack:
        for url in urls:
            stack.enter_context(stalled_upload(url, len(BOOK), len(BOOK) - 1))
        wait_for(lambda: room._free == left)
        yield


@pytest.mark.parametrize("url_of", [api_url, page_url])
def test_parallel_uploads_all_succeed_and_none_touches_the_disk(
    site, campaign, url_of, monkeypatch
):
    url = url_of(site, campaign)
    monkeypatch.setattr(tempfile, "TemporaryFile", None)
    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(lambda _: upload(site, url), range(6)))
    for answer in answers:
        assert answer.status_code == 200
        if url_of is api_url:
            assert answer.json()["new_people"] == 1200
        else:
            assert len(set(re.findall(r"p\d+@example.org", answer.text))) == 1200


@pytest.mark.parametrize("url_of", [api_url, page_url])
def test_one_caller_cannot_take_all_the_room(small_room, site, campaign, url_of, impatient):
    url, another = url_of(site, campaign), page_url(site, campaign)
    with nearly_arrived([url], small_room):
        assert upload(site, url).status_code == 503
        assert upload(site, another).status_code == 200
    wait_for(lambda: upload(site, url).status_code == 200)


@pytest.mark.parametrize("declared", [MAX_UPLOAD_BYTES, None])
def test_slow_phones_hold_only_what_they_have_sent(site, campaign, declared, impatient):
    shared = api_url(site, campaign)
    with ExitStack() as stack:
        urls = [page_url(site, campaign) for _ in range(4)] + [shared] * 4
        slow = [stack.enter_context(stalled_upload(url, declared)) for url in urls]
        assert select(slow, [], [], 0.5)[0] == []
        assert upload(site, shared).status_code == 200


def test_uploads_that_arrive_together_cannot_block_each_other(small_room, site, campaign):
    url, half = api_url(site, campaign), len(BOOK) // 2

    def send(_):
        with stalled_upload(url, len(BOOK), sent=100_000) as connection:
            connection.sendall(BOOK[100_000:half])
            time.sleep(0.2)
            connection.sendall(BOOK[half:])
            return connection.recv(12)

    with ThreadPoolExecutor(5) as pool:
        assert set(pool.map(send, range(5))) == {b"HTTP/1.1 200"}


def test_a_full_room_turns_away_only_large_requests(small_room, site, campaign, impatient):
    with nearly_arrived([page_url(site, campaign) for _ in range(3)], small_room):
        refused = upload(site, api_url(site, campaign))
        assert (refused.json()["code"], refused.headers["Retry-After"]) == ("busy", "10")
        assert campaign.upload_report(b"email\npat@example.org\n", person="e").new_people == 1


def test_a_stalled_upload_loses_its_room(site, campaign, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(admission, "LONGEST_SILENCE_SECONDS", 0.1)
        with stalled_upload(api_url(site, campaign)) as stalled, HTTPResponse(stalled) as answer:
            answer.begin()
            assert answer.status == 408
            patch.undo()
            assert upload(site, api_url(site, campaign)).status_code == 200
