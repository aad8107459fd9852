"""The outreach list on a recruit's page, without script."""

import re
from urllib.parse import unquote

import pytest

from onehop.web.reaching import ways
from tests.support.campaigns import Driver
from tests.support.databases import dump
from tests.support.servers import serving
from tests.web.recruits import alias, join, offered
from tests.web.samples import MARKUP, SEED, friend
from tests.web.visitor import Visitor

ANN = {"name": "Ann Ash gym", "phones": ["+12025550111"], "emails": ["ann@example.org"]}
BEN = {"name": "Ben Oak", "phones": ["+12025550112"]}


@pytest.fixture
def home(stranger, campaign):
    campaign.update_campaign(
        outreach=True, outreach_message="Hi {first_name}, vote! 100% & #1?\n<b>é"
    )
    return join(stranger, campaign.invite(campaign.ask().id).url, [ANN, BEN])


def waiting(page):
    buttons = (button for form in page.forms for button in form.buttons)
    return [each.removeprefix("Reached: ") for each in buttons if each.startswith("Reached: ")]


def test_each_button_opens_an_app_with_the_message(home):
    text = "Hi%20Ann%2C%20vote%21%20100%25%20%26%20%231%3F%0A%3Cb%3E%C3%A9"
    links = [home.links[f"{way}: Ann Ash gym"] for way in ("Text", "WhatsApp", "Call", "Email")]
    assert links == [
        f"sms:+12025550111?&body={text}",
        f"whatsapp://send?phone=12025550111&text={text}",
        "tel:+12025550111",
        f"mailto:ann@example.org?subject=Test&body={text.replace('%0A', '%0D%0A')}",
    ]


def test_an_extension_is_only_called_and_an_address_adds_no_header():
    call, email = ways(["+12025550111x12"], ["a?bcc=b&c@example.org"], "Hi", "Two\nlines")
    assert call.url == "tel:+12025550111;ext=12"
    address, _, query = email.url.partition("?")
    assert (unquote(address), query) == (
        "mailto:a?bcc=b&c@example.org",
        "subject=Two%20lines&body=Hi",
    )


@pytest.mark.parametrize(
    ("button", "shown", "reached"),
    [
        ("Reached: Ben Oak", "0112 Reached Undo", 1),
        ("No answer: Ben Oak", "0112 No answer Undo", 0),
        ("Leave them to someone else: Ben Oak", "Passed on Undo", 0),
        ("+1 202-555-0112 is wrong", "Wrong details Undo", 0),
    ],
)
def test_one_tap_says_what_happened_and_one_undoes_it(
    stranger, campaign, home, button, shown, reached
):
    for _ in range(2):
        page = stranger.press(home, button)
        assert (shown in page.text, campaign.counts("reached")) == (True, (reached,))
    page = stranger.press(page, "Undo: Ben Oak")
    assert ("Undo" in page.text, campaign.counts("reached")) == (False, (0,))
    assert page.links["Call: Ben Oak"] == "tel:+12025550112"


def test_a_contact_with_another_address_stays_when_one_is_wrong(stranger, home):
    page = stranger.press(home, "+1 202-555-0111 is wrong")
    assert [way in page.links for way in ("Call: Ann Ash gym", "Email: Ann Ash gym")] == [
        False,
        True,
    ]
    assert "Call: Ann Ash gym" in stranger.press(page, "Undo: Ann Ash gym").links


def test_accents_do_not_send_a_name_to_the_end(stranger, campaign):
    campaign.update_campaign(outreach=True)
    names = ["Ann Ash", "Émile Roux", "fay gold", "Zoe Park", "李娜"]
    people = [friend(n) | {"name": name} for n, name in enumerate(reversed(names))]
    assert waiting(join(stranger, campaign.invite(campaign.ask().id).url, people)) == names


def test_a_contact_is_opted_out(stranger, campaign, home):
    page = stranger.press(home, "Opt them out: Ben Oak")
    assert (waiting(page), campaign.counts("opted_out")) == (["Ann Ash gym"], (1,))


def test_nothing_that_another_recruit_gave_is_shown_or_reached(stranger, campaign, home, server):
    campaign.add_seeds([friend(1)])
    theirs = [BEN | {"name": "Benjamin Oak", "emails": ["secret@example.org"]}, friend(2)]
    campaign.report(theirs, person=friend(1))
    page = stranger.get(home.path)
    assert not any(trace in page.html for trace in ("Benjamin", "secret", "friend2"))
    assert campaign.find("Ben").id not in page.html  # it is numbered by when he was first known
    refused = stranger.press(
        page, "Reached: Ben Oak", contact=alias(server, home.path, campaign.find("friend2@"))
    )
    assert (refused.status, campaign.counts("reached")) == (409, (0,))


def test_an_app_s_link_lists_only_what_came_through_it(stranger, campaign, client, server):
    campaign.update_campaign(outreach=True)
    with server.client(client.create_key("app", campaign.id).key) as app:
        link = app.invite(campaign.id, app.recommend(campaign.id).items[0].id).url
    path = join(stranger, link, [ANN]).path
    campaign.report([BEN], person=SEED)
    page = stranger.get(path)
    assert waiting(page) == ["Ann Ash gym"]
    assert (
        stranger.press(
            page, "Reached: Ann Ash gym", contact=alias(server, path, campaign.find("Ben"))
        ).status
        == 409
    )


def test_a_preview_of_the_link_changes_nothing_more(stranger, home, server):
    before = dump(server.database_url)
    stranger.get(home.path)
    assert dump(server.database_url) == before


def test_a_list_of_500_is_paged_and_searched(stranger, campaign):
    campaign.update_campaign(outreach=True)
    people = [friend(n) | {"name": f"Zoé {n:03} {MARKUP}"} for n in range(500)]
    page, seen = join(stranger, campaign.invite(campaign.ask().id).url, people), []
    while "Next" in page.links:
        seen += waiting(page)
        page = stranger.get(page.links["Next"])
    assert seen + waiting(page) == [each["name"] for each in people]
    assert "<img src=x" not in page.html
    after = stranger.press(page, f"Reached: {people[-1]['name']}")
    assert all(told in after.text for told in ("Page 20 of 20", "reached 1 to reach 499"))
    assert waiting(stranger.get(f"{page.path}?find=zoe+123")) == [people[123]["name"]]


def test_nothing_leads_out_of_a_public_path(sqlite_url):
    origin, prefix = "http://shared.example", "/tools/onehop"
    with (
        serving(sqlite_url, public_url=origin + prefix) as server,
        server.client() as client,
        Visitor(server.url) as recruit,
    ):
        campaign = Driver(client)
        campaign.update_campaign(outreach=True, friend_asks=1)
        link = campaign.invite(campaign.ask().id).url.removeprefix(origin)
        home = join(recruit, link, map(friend, range(30)))
        invited = recruit.press(home, f"Invite: {offered(home)[0]}")
        pages = [home, invited, recruit.press(home, "Reached: Sample Person 1")]
        pages += [recruit.get(home.links[to]) for to in ("Next", "Add contacts", "What I shared")]
        pages.append(recruit.press(pages[-1], "Withdraw everything for good"))
    assert [url.startswith(f"{origin}{prefix}/") for url in invited.values.values()] == [True] * 2
    for page in pages:
        assert page.status == 200
        assert all(
            path.startswith(prefix) for path in (page.path, *re.findall('="(/.*)', page.html))
        )


def test_the_page_works_when_outreach_is_switched_off(stranger, campaign, home):
    campaign.update_campaign(outreach=False)
    late = stranger.press(home, "Reached: Ben Oak")
    assert (late.status, stranger.get(home.path).status) == (409, 200)
    assert "Ben" not in late.html
