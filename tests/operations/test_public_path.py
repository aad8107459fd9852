"""A public URL with a path, as on a host that is shared with other programs."""

import re
from contextlib import closing
from html import unescape

import pytest

from onehop.client import Client
from onehop.errors import OnehopError
from onehop.server.app import create_app
from tests.support.campaigns import Driver
from tests.support.servers import ADMIN_KEY, open_service, serving
from tests.web.visitor import Visitor

PREFIX = "/tools/onehop"


@pytest.fixture
def site(sqlite_url):
    public_url = f"http://shared.example{PREFIX}/"
    with serving(sqlite_url, public_url=public_url, anonymous_rate_limit=1000) as server:
        yield server


def test_no_page_leads_out_of_the_path(site):
    """It follows every link, so it covers new pages too."""
    with Client(site.url + PREFIX, ADMIN_KEY) as client, Visitor(site.url) as visitor:
        campaign = Driver(client)
        campaign.report(["b", "c"], person="a")
        link = campaign.invite(campaign.ask().id).url
        assert link.startswith(f"http://shared.example{PREFIX}/invite/")
        home = visitor.press(visitor.get(PREFIX), "Sign in", key=ADMIN_KEY)
        assert home.path == f"{PREFIX}/"
        assert {cookie.path for cookie in visitor.http.cookies.jar} == {PREFIX}
        seen, waiting = set(), {home.path, link.removeprefix("http://shared.example")}
        while waiting:
            seen.add(path := waiting.pop())
            answer = visitor.http.get(path)
            assert answer.status_code == 200, path
            if "html" not in answer.headers["Content-Type"]:
                continue
            for name, found in re.findall(r"""([\w-]+)(?:=|: )["'](/[^"']*)""", answer.text):
                assert found.startswith(f"{PREFIX}/"), (path, name)
                if name in ("href", "src", "url"):
                    waiting |= {unescape(found)} - seen
        assert {f"{PREFIX}/campaigns/{campaign.id}/people", f"{PREFIX}/openapi.json"} < seen
        assert f'href="{PREFIX}/"' in visitor.get(f"{PREFIX}/nothing").html


@pytest.mark.parametrize("kept", [PREFIX, ""])
def test_the_proxy_may_keep_the_path_or_take_it_off(site, kept):
    with site.http() as http, site.http(None) as stranger:
        assert http.get(f"{kept}/v1/campaigns").json()["items"] == []
        assert stranger.get(f"{kept}/v1/campaigns").status_code == 401
        assert stranger.get(f"{kept}/").headers["Location"] == f"{PREFIX}/sign-in"
        assert http.get(f"{kept}/openapi.json").json()["servers"] == [{"url": PREFIX}]


def test_users_text_is_left_alone(site):
    name = '/a href="/b'
    with site.client() as client, Visitor(site.url) as visitor:
        campaign_id = client.create_campaign(name, 1).id
        visitor.press(visitor.get(PREFIX), "Sign in", key=ADMIN_KEY)
        page = visitor.get(f"{PREFIX}/campaigns/{campaign_id}/settings")
    assert page.form("Save").fields["name"] == [name]


@pytest.mark.parametrize("path", ["/campaigns", "/v1/a", "/healthz/"])
def test_a_path_that_starts_like_a_route_is_refused(sqlite_url, path):
    with (
        closing(open_service(sqlite_url, public_url=f"https://shared.example{path}")) as service,
        pytest.raises(OnehopError, match="ONEHOP_PUBLIC_URL"),
    ):
        create_app(service)
