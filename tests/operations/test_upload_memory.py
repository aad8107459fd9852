"""Uploads take turns, stay in memory, and cannot keep others out."""

import re
import socket
import tempfile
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
def stalled_upload(url):
    """It declares the largest size, and falls silent after a little of it."""
    parts = urlsplit(url)
    head = (
        f"POST {parts.path}?{parts.query} HTTP/1.1\r\nHost: here\r\n"
        f"Authorization: Bearer {ADMIN_KEY}\r\nContent-Length: {MAX_UPLOAD_BYTES}\r\n\r\n"
    )
    with socket.create_connection((parts.hostname, parts.port), 60) as connection:
        connection.sendall(head.encode() + BOOK[:70_000])
        yield connection


@contextmanager
def all_but_one_let_in(urls):
    with ExitStack() as stack:
        connections = [stack.enter_context(stalled_upload(url)) for url in urls]
        (refused,), _, _ = select(connections, [], [], 60)
        assert refused.recv(12) == b"HTTP/1.1 503"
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
def test_one_caller_cannot_take_all_the_room(site, campaign, url_of, impatient):
    url, another = url_of(site, campaign), page_url(site, campaign)
    with all_but_one_let_in([url, url]):
        assert upload(site, url).status_code == 503
        assert upload(site, another).status_code == 200
    wait_for(lambda: upload(site, url).status_code == 200)


def test_when_the_room_is_full_only_large_requests_are_turned_away(site, campaign, impatient):
    with all_but_one_let_in([page_url(site, campaign) for _ in range(4)]):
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
