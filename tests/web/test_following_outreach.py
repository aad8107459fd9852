"""The organiser's side of what recruits do."""

from tests.web.samples import SEED, friend


def test_outreach_is_switched_on_and_followed(organiser, campaign):
    recruit = campaign.report([friend(1), friend(2)], person=SEED).person.id
    page = organiser.press(organiser.get(f"{campaign.page}/outreach"), "Switch outreach on")
    assert "Sample Seed 2 0 0" in page.text
    contact = campaign.get_outreach_list(recruit).items[0].contact_id
    campaign.record_outreach(recruit, contact, "reached")
    page = organiser.get(page.path)
    assert "1 reached, of 3 covered" in page.text
    assert "Sample Seed 2 2 1" in page.text
    theirs = organiser.get(page.links["Sample Seed"])
    assert "They have 2 people on their list, and have reached 1." in theirs.text
    assert "People reached 1" in organiser.get(campaign.page).text


def test_an_ask_is_handed_to_a_friend_whose_link_is_sent_and_revoked(organiser, stranger, campaign):
    campaign.report([friend(1)], person=SEED)
    theirs = organiser.press(organiser.get(campaign.page), "Let Sample Seed ask")
    assert "They have no link to it" in theirs.text
    asks = organiser.get(f"{campaign.page}/asks")
    assert "Held by Sample Seed, who is asking as a friend" in asks.text
    (link,) = {organiser.press(theirs, "Make a link").values["copyable"] for _ in range(2)}
    assert "Sample Person 1" in stranger.get(link).text
    theirs = organiser.get(theirs.path)
    assert "1 link to it works" in theirs.text
    organiser.press(theirs, "Revoke their links")
    assert stranger.get(link).status == 404
