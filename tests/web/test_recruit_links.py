"""How far a recruit's lasting link reaches, and when it ends."""

import logging

import pytest

from tests.support.databases import dump, sql
from tests.web.recruits import ENDED, NEXT, SEND, alias, join, links_of, offered
from tests.web.samples import SEED, friend, vcards


@pytest.fixture
def home(stranger, campaign):
    return join(stranger, campaign.invite(campaign.ask().id).url, [friend(1), friend(2)])


def test_an_organiser_sends_and_revokes_links(stranger, campaign, home, http):
    path = links_of(campaign, campaign.find("Seed"))
    sent = http.post(path).json()["url"]
    assert all("contacts shared 2" in stranger.get(link).text for link in (home.path, sent))
    assert http.get(path).json()["count"] == 2
    assert http.delete(path).status_code == 204
    assert all(ENDED in stranger.get(link).text for link in (home.path, sent))
    assert http.get(path).json() == {"count": 0, "latest_at": None}
    assert stranger.get(http.post(path).json()["url"]).status == 200
    assert http.post(links_of(campaign, campaign.find("friend1@"))).status_code == 409


@pytest.mark.parametrize("end", ["opted out", "erased", "withdrawn", "deleted"])
def test_a_link_that_has_ended_is_like_a_made_up_one(stranger, campaign, home, http, end):
    adding, seed = stranger.get(f"{home.path}/add"), campaign.find("Seed")
    if end == "opted out":
        campaign.opt_out([SEED])
    elif end == "erased":
        http.delete(f"{campaign.path}/people/{seed.id}?opt_out=false").raise_for_status()
    elif end == "withdrawn":  # the wrong person had answered, and now the right one does
        (report,) = http.get(f"{campaign.path}/reports").json()["items"]
        http.delete(f"{campaign.path}/reports/{report['id']}")
        campaign.report([friend(3)], person=SEED)
    else:
        campaign.delete_campaign()
    pages = [stranger.get(path) for path in ("/me/made-up", home.path, f"{home.path}/shared")]
    pages.append(stranger.press(adding, NEXT, vcards([friend(4)])))
    assert {(page.status, page.html) for page in pages} == {(404, pages[0].html)}


def test_a_link_outlives_the_key_that_made_its_invitation(stranger, campaign, client, server):
    key = client.create_key("admin")
    with server.client(key.key) as admin:
        path = join(stranger, admin.invite(campaign.id, campaign.ask().id).url, [friend(1)]).path
    sql(server.database_url, f"DELETE FROM keys WHERE id = '{key.id}'")  # as a new one is set
    assert "contacts shared 2" in join(stranger, f"{path}/add", [friend(2)]).text


def test_a_link_from_an_app_s_invitation_reaches_only_that_app_s_reports(
    stranger, campaign, client, server, http
):
    campaign.update_campaign(friend_asks=3)
    key = client.create_key("app", campaign.id)
    with server.client(key.key) as app:
        link = app.invite(campaign.id, app.recommend(campaign.id).items[0].id).url
    path = join(stranger, link, [friend(1)]).path
    client.revoke_key(key.id)
    others = campaign.report([friend(2), friend(1) | {"phones": ["+12025550177"]}], person=SEED)

    page = stranger.press(stranger.get(path), "Invite: Sample Person 1")
    assert "contact shared 1" in page.text
    assert not any(trace in page.html for trace in ("Person 2", "555"))
    hidden = {"friend": alias(server, path, campaign.find("friend2@")), "action": "invite"}
    assert stranger.http.post(f"{path}/friends", data=hidden).status_code == 409
    stranger.http.post(f"{path}/withdraw", data={"share": others.id})
    assert campaign.counts("covered") == (3,)
    whole = stranger.get(http.post(links_of(campaign, others.person)).json()["url"])
    assert "Sample Person 2" in offered(whole)


def test_a_link_follows_a_merge(stranger, campaign, home, http):
    second = join(stranger, campaign.invite(campaign.ask().id).url, [friend(3)])
    ids = [person.id for person in campaign.people(state="recruit").items]
    kept = campaign.merge(*ids)
    assert all("contacts shared 3" in stranger.get(page.path).text for page in (home, second))
    http.delete(links_of(campaign, kept))
    assert ENDED in stranger.get(second.path).text


def test_a_recruit_adds_contacts_once_and_takes_them_back(stranger, campaign, home, server):
    choices = stranger.press(stranger.get(home.links["Add contacts"]), NEXT, vcards([friend(3)]))
    for _ in range(2):
        assert "contacts shared 3" in stranger.press(choices, SEND, consent="yes").text
    shared = stranger.get(home.links["What I shared"])
    for _ in range(2):
        assert "contact shared 1" in stranger.press(shared, "Withdraw 2 contacts for good").text
    assert [person.emails for person in campaign.frontier()] == [["friend3@example.org"]]
    assert stranger.press(shared, "Withdraw everything for good").path == "/thanks/withdrawn"
    assert campaign.counts("recruited", "covered") == (0, 0)
    assert "Sample Person" not in repr(dump(server.database_url))
    assert dump(server.database_url)["recruit_links"] == []


def test_no_token_is_stored_or_logged_and_a_deleted_campaign_leaves_none(
    stranger, campaign, server, http, caplog
):
    campaign.update_campaign(friend_asks=1)
    with caplog.at_level(logging.DEBUG, "onehop"):
        home = join(stranger, campaign.invite(campaign.ask().id).url, [friend(1)])
        page = stranger.press(home, "Invite: Sample Person 1")
        sent = http.post(
            links_of(campaign, campaign.find("Seed")), headers={"Idempotency-Key": "k"}
        )
        stranger.get(f"{home.path}/nowhere")
        stranger.get("/thanks/shared")  # a request is logged after it is answered
    logged = repr([vars(record) for record in caplog.records if record.name == "onehop"])
    assert "/me/{token}/friends" in logged
    for link in (home.path, page.values["invitation-1"], sent.json()["url"]):
        assert link.rpartition("/")[2] not in logged + repr(dump(server.database_url))
    assert page.response.headers["referrer-policy"] == "no-referrer"
    campaign.delete_campaign()
    left = dump(server.database_url)
    assert (left["recruit_links"], left["invitations"]) == ([], [])


@pytest.mark.parametrize("junk", ["", "\x00", "9" * 400, "é\n"])
def test_no_form_fails_on_junk(stranger, campaign, home, junk):
    campaign.update_campaign(friend_asks=1, outreach=True)
    names = "friend action share contact star once country pasted consent outcome phone email page"
    data = dict.fromkeys(names.split(), junk)
    for tail in ("friends", "withdraw", "add/choose", "add/share", "list"):
        assert stranger.http.post(f"{home.path}/{tail}", data=data).status_code < 500, tail
    assert stranger.http.get(home.path, params={"page": junk, "find": junk}).status_code == 200
