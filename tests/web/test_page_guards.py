"""Sign-ins, cookies, foreign forms, limits and hostile text."""

import logging
import re
import socket

import pytest

from onehop.campaigns.access import keys, sign_ins
from onehop.campaigns.service import Context
from onehop.web.pages import ROUTES
from tests.support.campaigns import Driver
from tests.support.databases import dump, sql
from tests.support.servers import ADMIN_KEY, serving
from tests.web.samples import MARKUP, SEED, friend, vcards
from tests.web.visitor import Document, Visitor

_OPEN = ("/sign-in", "/enter/", "/invite/", "/me/", "/thanks/")


def guarded_routes(campaign, method):
    ids = {"campaign_id": campaign.id, "person_id": campaign.find("Seed").id}
    paths = [r.path for r in ROUTES if method in r.methods and not r.path.startswith(_OPEN)]
    assert len(paths) > 5
    ids |= {"other_id": ids["person_id"], "purpose": "seeds", "recommendation_id": "r0"}
    ids["report_id"] = next((each.id for each in campaign.list_reports().items), "b0")
    return [path.format(**ids, key_id="k0", webhook_id="w0") for path in paths]


def guards_of(page):
    return {name: page.form("Sign out").fields[name] for name in ("csrf", "once")}


def test_every_page_needs_a_sign_in(stranger, campaign):
    for method in ("GET", "POST"):
        for path in guarded_routes(campaign, method):
            assert stranger.http.request(method, path).url.path == "/sign-in"
    assert (
        stranger.press(stranger.get(campaign.page), "Sign in", key=ADMIN_KEY).path == campaign.page
    )


def test_an_organiser_key_opens_its_own_campaign_alone(stranger, campaign, client):
    own = Driver(client)
    page = stranger.sign_in(client.create_key("organiser", campaign_id=own.id).key)
    assert page.path == f"/campaigns/{own.id}"
    assert campaign.id not in stranger.get("/").html
    for method in ("GET", "POST"):
        for path in guarded_routes(campaign, method):
            if path.startswith("/campaigns/"):
                data = guards_of(page) | {"name": "Mine", "budget": 1} if method == "POST" else None
                assert stranger.http.request(method, path, data=data).status_code == 403, path
    settings = stranger.get(f"{page.path}/integrations")
    assert stranger.press(settings, "Make a key", role="admin").status == 422


def test_a_wrong_key_does_not_sign_in(stranger):
    page = stranger.sign_in("not-a-key")
    assert "This key is unknown" in page.text
    assert "not-a-key" not in page.html
    assert "onehop_session" not in stranger.http.cookies


def test_no_page_shows_an_app_key_anyone_or_lets_it_change_them(stranger, campaign, client, server):
    campaign.report([friend(1), friend(2)], person=SEED)
    others = campaign.ask().id
    page = stranger.sign_in(client.create_key("app", campaign_id=campaign.id).key)
    before, allowed = dump(server.database_url), set()
    data = guards_of(page) | {"outcome": "declined", "typed_address": "a@example.org", "budget": 9}
    for method in ("GET", "POST"):
        for path in set(guarded_routes(campaign, method)) - {"/sign-out", f"{campaign.page}/asks"}:
            for query in ({}, {"recommendation_id": others}):
                sent = data if method == "POST" else None
                answer = stranger.http.request(method, path, params=query, data=sent)
                assert not re.search("Sample (Seed|Person)|555|friend", Document(answer).text), path
                if answer.status_code not in (403, 404):
                    allowed.add(path.removeprefix(campaign.page))
    assert allowed == {"/", "", "/unskip"}
    assert stranger.get(f"{campaign.page}/asks").status == 403
    assert dump(server.database_url) == before


@pytest.mark.parametrize("end", ["revoked", "signed out", "expired"])
def test_a_sign_in_ends(stranger, organiser, campaign, client, server, end):
    page = stranger.sign_in(client.create_key("organiser", campaign_id=campaign.id).key)
    cookie = stranger.http.cookies["onehop_session"]
    assert cookie not in repr(dump(server.database_url))
    if end == "revoked":
        organiser.press(organiser.get(f"{campaign.page}/integrations"), "Revoke for good")
    elif end == "signed out":
        stranger.press(page, "Sign out")
    else:
        sql(server.database_url, "UPDATE sign_ins SET expires_at = 0")
    with Visitor(server.url, cookies={"onehop_session": cookie}) as kept:
        assert kept.press(page, "Declined").path == "/sign-in"
    assert campaign.counts("declined") == (0,)


def test_a_sign_in_link_works_in_one_browser(stranger, campaign, server):
    call = Context(server.service, keys.authenticate(server.service, ADMIN_KEY))
    link = sign_ins.link_to(server.url, sign_ins.sign_in(call, as_link=True), campaign.id)
    stranger.http.head(link)
    assert [stranger.get(link).path for _ in range(2)] == [campaign.page] * 2
    with Visitor(server.url) as other:
        assert "This link has been used" in other.get(link).text
        page = other.get("/sign-in?campaign=//elsewhere.example")
        assert other.press(page, "Sign in", key=ADMIN_KEY).path == "/"


def test_no_form_is_taken_from_another_site(organiser, stranger, campaign, server):
    own, others = guards_of(organiser.get("/")), guards_of(stranger.sign_in())
    before = dump(server.database_url)
    for path in [*guarded_routes(campaign, "POST"), "/sign-in"]:
        for guards, site in (
            ({}, None),
            (others, None),
            ({"csrf": "é"}, None),
            (own, "cross-site"),
        ):
            headers = {"Sec-Fetch-Site": site} if site else {}
            answer = organiser.http.post(path, data=guards | {"key": ADMIN_KEY}, headers=headers)
            assert answer.status_code == 403, path
    assert dump(server.database_url) == before


@pytest.mark.parametrize(
    ("settings", "headers", "is_secure"),
    [
        ({}, {}, False),
        ({}, {"X-Forwarded-Proto": "https"}, True),
        ({"public_url": "https://onehop.example.org"}, {}, True),
    ],
)
def test_cookies_are_locked_down(sqlite_url, settings, headers, is_secure):
    with serving(sqlite_url, **settings) as server, server.http(None) as http:
        form = http.get("/sign-in", headers=headers)
        headers = headers | {"Cookie": form.headers["set-cookie"].partition(";")[0]}
        data = Document(form).form("Sign in").fields | {"key": ADMIN_KEY}
        entered = http.post("/sign-in", data=data, headers=headers)
    assert entered.status_code == 303
    for cookie in (form.headers["set-cookie"], entered.headers["set-cookie"]):
        flags = cookie.split("; ")
        assert {"HttpOnly", "SameSite=lax"} <= set(flags)
        assert ("Secure" in flags, cookie.startswith("__Host-")) == (is_secure, is_secure)


def test_every_page_has_the_policy_and_shows_markup_as_text(organiser, campaign, client, http):
    http.patch(campaign.path, json={"name": MARKUP, "organiser": MARKUP})
    campaign.report([{"name": MARKUP, "ref": f"{MARKUP}{n}"} for n in range(4)], person=SEED)
    campaign.report([f"{MARKUP}{n}" for n in range(4)], person=f"{MARKUP}0")
    campaign.add_webhook(f"https://app.example.org/{MARKUP}")
    client.create_key("app", campaign_id=campaign.id, name=MARKUP)
    link = campaign.invite(campaign.ask(holder=MARKUP).id).url
    start, overview = organiser.get(link), organiser.get(campaign.page)
    named = [
        *(organiser.get(path) for path in guarded_routes(campaign, "GET") if "new" not in path),
        organiser.get(f"{campaign.page}/people?search={MARKUP}"),
        organiser.press(overview, "Invite by link"),
        organiser.press(overview, "Send the file", f"{MARKUP},email\na,b@example.org\n".encode()),
        organiser.press(start, "Next: check the list", vcards([friend(1) | {"name": MARKUP}])),
        start,
    ]
    assert all(MARKUP in page.text for page in named)
    for page in [*named, *map(organiser.get, ("/sign-in", "/nowhere", "/invite/x"))]:
        assert "<img src=x" not in page.html
        policy = page.response.headers["content-security-policy"]
        assert policy.startswith("default-src 'none'; script-src 'self'; style-src 'self';")
        assert "frame-ancestors 'none'" in policy
        assert page.response.headers["referrer-policy"] == "no-referrer"
        assert page.response.headers["cache-control"] == "no-store"


def test_tokens_and_searches_stay_out_of_the_log(organiser, stranger, campaign, caplog):
    link = campaign.invite(campaign.ask().id).url
    with caplog.at_level(logging.DEBUG, "onehop"):
        stranger.get(f"{link}/nowhere")
        stranger.press(stranger.get(link), "No, thank you")
        organiser.get(f"{campaign.page}/people?search=Seed")
        organiser.get("/")  # a request is logged after it is answered
    lines = [vars(record) for record in caplog.records if record.name == "onehop"]
    assert "/invite/{token}/decline" in repr(lines)
    assert not re.search(f"{link.rpartition('/')[2]}|Seed|{ADMIN_KEY}", repr(lines))


def test_a_browser_gets_its_errors_as_pages_and_a_program_as_problems(organiser, campaign, http):
    for path, status in {
        "/nowhere": 404,
        "/static/nothing.css": 404,
        "/sign-out": 405,
        "/campaigns/c%00": 404,
        f"{campaign.page}/people/p%00": 404,
        f"{campaign.page}/people?cursor=x": 422,
        f"{campaign.page}/people?search=%00%ff&state=x": 200,
    }.items():
        page = organiser.get(path)
        assert (page.status, page.html[:15]) == (status, "<!doctype html>"), path
    assert http.get("/nowhere").json()["code"] == "not_found"
    assert http.get("/v1/nowhere", headers={"Accept": "text/html"}).json()["code"] == "not_found"
    assert all(
        path.startswith(("/v1", "/healthz", "/readyz"))
        for path in http.get("/openapi.json").json()["paths"]
    )


@pytest.mark.parametrize("junk", ["\x00", "nan", "9" * 400, "é\n"])
def test_no_form_fails_on_junk(organiser, campaign, junk):
    names = "name budget region policy status count outcome call_back_at minutes_behind phone url"
    names += " role encoding country typed_address recommendation_id lease_seconds"
    names += " entries note person_id ref their_phone phones population ask_script"
    csrf = guards_of(organiser.get("/"))["csrf"]
    for path in guarded_routes(campaign, "POST"):
        if path != "/sign-out":
            data = dict.fromkeys(names.split(), junk) | {"csrf": csrf}
            assert organiser.http.post(path, data=data).status_code < 500, path


def test_a_malformed_upload_is_refused(organiser, campaign):
    for boundary in ("", "; boundary=x"):
        headers = {"Content-Type": f"multipart/form-data{boundary}"}
        answer = organiser.http.post(
            f"{campaign.page}/lists/seeds", content=b"junk", headers=headers
        )
        assert answer.status_code == 422


def test_a_body_is_refused_before_it_is_sent(organiser, campaign, server):
    def status_for(path, size, cookie=""):
        head = (
            f"POST {path} HTTP/1.1\r\nHost: x\r\nContent-Length: {size}\r\nCookie: {cookie}\r\n\r\n"
        )
        with socket.create_connection(
            ("127.0.0.1", organiser.http.base_url.port), 60
        ) as connection:
            connection.sendall(head.encode())
            return int(connection.recv(12).split()[1])

    cookie = f"onehop_session={organiser.http.cookies['onehop_session']}"
    link = campaign.invite(campaign.ask().id).url.removeprefix(server.url)
    assert status_for("/sign-in", 2**20) == 413
    assert status_for("/campaigns/new", 2**20, cookie) == 413
    assert status_for(f"{campaign.page}/lists/seeds", 2**26 + 1, cookie) == 413
    assert status_for(f"{link}/choose", 2**26 + 1) == 413
    assert status_for(f"{campaign.page}/lists/seeds", 2**25) == 303
    assert status_for("/invite/made-up/choose", 2**25) == 404


@pytest.mark.parametrize("path", ["/sign-in", "/invite/guess", "/enter/guess", "/"])
def test_guessing_is_rate_limited(sqlite_url, path):
    with serving(sqlite_url, anonymous_rate_limit=0.01) as server, server.http(None) as http:
        first, second = (http.get(path, headers={"Cookie": "onehop_session=x"}) for _ in range(2))
    assert first.status_code != 429
    assert (second.status_code, second.text[:15]) == (429, "<!doctype html>")
    assert int(second.headers["retry-after"]) > 0


def test_a_form_from_one_replica_is_taken_by_another(organiser, campaign, server):
    page = organiser.get(campaign.page)
    cookies = organiser.http.cookies
    with serving(server.database_url) as replica, Visitor(replica.url, cookies=cookies) as moved:
        assert "Recorded: they declined" in moved.press(page, "Declined").text
