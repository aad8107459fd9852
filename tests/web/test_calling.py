"""A day of making asks, with an organiser's key or an app's."""

from urllib.parse import quote

import pytest

from tests.support.campaigns import let_time_pass
from tests.support.servers import serving
from tests.web.samples import SEED, friend, vcards
from tests.web.visitor import Visitor


@pytest.fixture
def caller(stranger, campaign, client):
    stranger.sign_in(client.create_key("app", campaign_id=campaign.id, name="Desk two").key)
    return stranger


def test_skipping_goes_on_to_others_and_leaves_the_skipped_as_they_were(organiser, campaign):
    campaign.add_seeds([friend(1), friend(2)])
    page = organiser.press(organiser.get(campaign.page), "Skip")
    for _ in range(2):
        after = organiser.press(page, "Skip")
    states = [campaign.find(name).state for name in ("Seed", "Person 1", "Person 2")]
    assert states == ["frontier", "frontier", "held"]
    assert "You skipped the best choice" in after.text
    assert "After that SS Sample Seed" in organiser.press(after, "Bring back those I skipped").text
    assert campaign.ask().person.name == "Sample Seed"


def test_a_call_back_is_listed_with_its_note_until_it_is_made(organiser, campaign, server):
    organiser.press(organiser.get(campaign.page), "Call back", note="After her shift")
    page = organiser.get(f"{campaign.page}/asks")
    assert "Call-backs: 0 due, 1 later" in page.text
    assert "After her shift" in page.text
    let_time_pass(server.database_url, 2 * 24 * 3600)
    organiser.sign_in()
    page = organiser.get(organiser.get(campaign.page).links["1 call-back is due"])
    page = organiser.press(page, "Ask them now")
    assert "Note from last time After her shift" in page.text
    assert "1 call-back is due" in organiser.press(page, "Put back").links
    organiser.press(organiser.get(campaign.page), "No answer")
    assert "Call-backs" not in organiser.get(f"{campaign.page}/asks").text


def test_the_campaign_s_own_words_are_used(organiser, campaign):
    campaign.update_campaign(ask_script="Is that {first_name}?", invitation_text="Hi {first_name}!")
    page = organiser.press(organiser.get(campaign.page), "Invite by link")
    assert "What to say Is that Sample?" in page.text
    message = f"Hi Sample! {page.values['copyable']}"
    assert page.values["message"] == message
    assert page.links["Send by text"] == f"sms:+12025550100?body={quote(message)}"
    assert "opens on this computer only" in page.text


def test_a_link_at_a_public_address_has_no_warning(sqlite_url):
    with serving(sqlite_url, public_url="http://onehop.example.org") as server:
        with server.client() as client:
            made = client.create_campaign("Spring", 5, seeds=[SEED])
        with Visitor(server.url) as organiser:
            organiser.sign_in()
            page = organiser.press(organiser.get(f"/campaigns/{made.id}"), "Invite by link")
    assert page.values["copyable"].startswith("http://onehop.example.org/invite/")
    assert "this computer only" not in page.text


def test_a_caller_sees_only_whom_they_hold(caller, organiser, campaign):
    campaign.add_seeds([friend(1), friend(2)])
    campaign.ask()
    page = caller.get("/")
    assert "Sample" not in page.text
    page = caller.press(page, "Take the next ask")
    assert "Sample Person 1" in page.text
    assert "Sample Seed" not in page.text
    assert all(caller.get(link).status == 200 for link in page.links.values() if link[0] == "/")
    assert "Held by Desk two" in organiser.get(f"{campaign.page}/asks").text
    page = caller.press(page, "Skip")
    assert "An invitation for Sample Person 2" in caller.press(page, "Invite by link").text


def test_a_caller_puts_their_own_mistakes_right(caller, campaign):
    page = caller.press(caller.press(caller.get("/"), "Take the next ask"), "Declined")
    page = caller.press(caller.press(page, "Undo"), "Take the next ask")
    page = caller.upload(page, vcards([friend(1)]))
    assert campaign.counts("declined", "recruited", "covered") == (0, 1, 2)
    page = caller.get(page.links["Wrong file? Withdraw it"])
    assert "Withdraw these contacts of Sample Seed?" in page.text
    caller.press(page, "Withdraw")
    assert campaign.counts("recruited", "covered") == (0, 0)
