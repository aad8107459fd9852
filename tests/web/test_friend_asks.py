"""Asks that a recruit makes from their own page."""

from urllib.parse import unquote

import pytest

from tests.support.campaigns import let_time_pass
from tests.support.databases import dump, sql
from tests.web.recruits import alias, invitations_on, join, links_of, offered
from tests.web.samples import SEED, friend


@pytest.fixture
def home(stranger, campaign):
    link = campaign.invite(campaign.ask().id).url
    return join(stranger, link, map(friend, range(1, 9))).path


def invite_all(visitor, path):
    page = visitor.get(path)
    while names := offered(page):
        page = visitor.press(page, f"Invite: {names[0]}")
    return page


def hand_over(http, campaign, offer, referrer):
    path = f"{campaign.path}/recommendations/{offer.id}/handover"
    return http.post(path, json={"referrer_id": referrer.id})


def test_the_best_are_offered_and_looking_changes_nothing(stranger, campaign, home, server):
    assert offered(stranger.get(home)) == []
    campaign.update_campaign(friend_asks=2)
    campaign.report([friend(5), friend(7), friend(20)], person=friend(1))
    before = dump(server.database_url)
    assert sorted(offered(stranger.get(home))) == ["Sample Person 5", "Sample Person 7"]
    assert dump(server.database_url) == before
    campaign.update_campaign(status="paused")
    assert offered(stranger.get(home)) == []


def test_a_friend_joins_and_the_one_who_asked_is_credited(stranger, campaign, home, http, server):
    campaign.update_campaign(friend_asks=1, invitation_text="{first_name} & co: 100%?")
    others = [{"name": "Bo Birch gym", "emails": friend(2)["emails"]}]
    asker = campaign.report(others, person=friend(1)).person
    start = stranger.get(http.post(links_of(campaign, asker)).json()["url"])
    first, page = (stranger.press(start, "Invite: Bo Birch gym") for _ in range(2))
    (link,) = invitations_on(page)
    assert (invitations_on(first), campaign.counts("reserved")) == ([link], (1,))
    assert "Sample Person" not in page.html
    body = page.links["Email: Bo Birch gym"].partition("&body=")[2]
    assert ("&" in body, unquote(body)) == (False, f"Bo & co: 100%? {link}")

    theirs = join(stranger, link, [friend(30)])
    assert offered(theirs) == ["Sample Person 30"]
    assert "friend joined 1" in stranger.get(start.path).text
    assert campaign.progress().items[-1].introduced_by == asker.id

    # The one who forwarded the invitation may have answered it themselves.
    campaign.report([friend(31)], person=friend(2))
    assert "contact shared 1" in stranger.get(theirs.path).text


@pytest.mark.parametrize(("budget", "held"), [(1, 0), (2, 1), (3, 1), (5, 2), (100, 5)])
def test_one_recruit_reserves_half_of_the_free_budget_at_most(
    stranger, campaign, home, server, budget, held
):
    campaign.update_campaign(friend_asks=5, budget=budget)
    assert len(invitations_on(invite_all(stranger, home))) == held
    one_more = {"friend": alias(server, home, campaign.frontier()[0]), "action": "invite"}
    assert stranger.http.post(f"{home}/friends", data=one_more).status_code == 409
    assert campaign.counts("reserved") == (held,)


def test_a_friend_who_joined_keeps_their_place_and_a_lapsed_ask_does_not(
    stranger, campaign, home, server
):
    campaign.update_campaign(friend_asks=2)
    join(stranger, invitations_on(invite_all(stranger, home))[0], [friend(30)])
    let_time_pass(server.database_url, 3 * 24 * 3600)
    assert len(offered(stranger.get(home))) == 1


@pytest.mark.parametrize(
    ("button", "declined"), [("I would rather not ask", 0), ("They said no", 3)]
)
def test_a_recruit_moves_on_but_not_through_everyone(stranger, campaign, home, button, declined):
    campaign.update_campaign(friend_asks=1)
    page, tried = stranger.get(home), []
    for _ in range(3):
        tried += offered(page)
        page = stranger.press(page, f"Invite: {tried[-1]}")
        (link,) = invitations_on(page)
        page = stranger.press(page, f"{button}: {tried[-1]}")
        assert stranger.get(link).status == 404
    assert len(set(tried)) == 3
    assert set(offered(page)) <= set(tried)
    assert campaign.counts("reserved", "declined") == (0, declined)


def test_a_refusal_does_not_say_why(stranger, campaign, home, server):
    campaign.update_campaign(friend_asks=1)
    ids = [alias(server, home, campaign.find(f"friend{number}@")) for number in (1, 2)]
    campaign.opt_out([friend(1)])
    campaign.report([friend(20)], person=friend(2))
    answers = [
        stranger.http.post(f"{home}/friends", data={"friend": each, "action": "invite"})
        for each in (*ids, alias(server, home, campaign.find("friend20@")), "made-up")
    ]
    assert {(each.status_code, each.text) for each in answers} == {(409, answers[0].text)}


def test_an_organiser_hands_an_ask_to_a_referrer(stranger, campaign, home, http, server):
    other = campaign.report([friend(2)], person=friend(1)).person
    offer, seed = campaign.ask(holder="desk"), campaign.find("Seed")
    sql(server.database_url, "UPDATE holds SET expires_at = expires_at - 1000")
    handed = hand_over(http, campaign, offer, seed).json()
    assert (handed["referrer_id"], handed["holder"]) == (seed.id, None)
    assert handed["expires_at"] == handed["person"]["due_at"]
    (link,) = invitations_on(stranger.press(stranger.get(home), "Invite: Sample Person 2"))
    assert stranger.get(link).status == 200

    hand_over(http, campaign, offer, other).raise_for_status()
    assert "Person 2" not in stranger.get(home).text
    assert stranger.get(link).status == 404
    page = invite_all(stranger, http.post(links_of(campaign, other)).json()["url"])
    join(stranger, invitations_on(page)[0], [friend(30)])
    assert campaign.progress().items[-1].introduced_by == other.id

    ask = campaign.ask()
    codes = [
        hand_over(http, campaign, *pair).json()["code"]
        for pair in ((offer, other), (ask, other), (ask, ask.person))
    ]
    assert codes == ["recommendation_closed", "not_a_referrer", "not_a_recruit"]


def test_revoking_a_link_ends_its_invitations(stranger, campaign, home, http):
    campaign.update_campaign(friend_asks=1)
    (link,) = invitations_on(invite_all(stranger, home))
    http.delete(links_of(campaign, campaign.find(SEED["name"])))
    assert stranger.get(link).status == 404


def test_withdrawing_frees_the_budget_that_a_recruit_reserved(stranger, campaign, home):
    campaign.update_campaign(friend_asks=2)
    shared = stranger.get(invite_all(stranger, home).links["What I shared"])
    stranger.press(shared, "Withdraw everything for good")
    assert campaign.counts("remaining") == (10,)
