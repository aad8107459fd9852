"""Putting right who is who, and what came of an ask."""

import pytest

from onehop.campaigns.insights import overview
from tests.web.samples import MIXED_SHEET, SEED, friend

SIGN = "Review people who may be here twice"


def page_of(organiser, campaign, search):
    return organiser.get(f"{campaign.page}/people/{campaign.find(search).id}")


@pytest.mark.parametrize(
    "button", ["No answer", "Call back", "Wrong number", "Declined", "Not a person"]
)
def test_every_outcome_is_undone_from_the_notice_or_the_person_s_page(organiser, campaign, button):
    before = campaign.find("Seed")
    page = organiser.press(organiser.get(campaign.page), button)
    assert "Sample Seed · Recorded" in page.text
    assert campaign.find("Seed") != before
    page = organiser.press(page, "Undo")
    assert campaign.find("Seed") == before

    organiser.press(page, button)
    page = organiser.press(page_of(organiser, campaign, "Seed"), "Undo")
    assert campaign.find("Seed") == before
    assert not any("Undo" in form.buttons for form in page.forms)


@pytest.mark.parametrize(("button", "covered"), [("Merge", 4), ("Not the same", 5)])
def test_a_pair_is_signalled_and_settled(organiser, campaign, button, covered):
    page = organiser.upload(organiser.get(campaign.page), MIXED_SHEET)
    page = organiser.get(page.links[SIGN])
    assert "202-555-0111" in page.text
    assert "202-555-0112" in page.text
    assert "Nothing to review" in organiser.press(page, button).text
    assert campaign.counts("covered") == (covered,)
    assert SIGN not in organiser.get(campaign.page).links


def test_a_large_campaign_signals_doubts_but_does_not_search_for_namesakes(
    organiser, campaign, monkeypatch
):
    monkeypatch.setattr(overview, "_QUICK_TO_SEARCH", 0)
    assert SIGN not in organiser.upload(organiser.get(campaign.page), MIXED_SHEET).links
    hart, oak = "+12025550121", "+12025550122"
    cards = {"Ann Hart": [hart], "Ann Oak": [oak], "Ann": [hart, oak]}
    campaign.report([{"name": n, "phones": p} for n, p in cards.items()], person=SEED)
    page = organiser.get(organiser.get(campaign.page).links[SIGN])
    organiser.press(page, "Not the same")
    assert SIGN not in organiser.get(campaign.page).links


def test_two_chosen_records_are_merged_and_split_again(organiser, campaign):
    campaign.report([friend(1), friend(2)], person=SEED)
    form = page_of(organiser, campaign, "Person 1").form("Find it")
    found = organiser.get(f"{form.action}?like={form.fields['like'][0]}&search=friend2")
    organiser.press(organiser.get(found.links["Compare"]), "Merge")
    assert campaign.counts("covered") == (2,)
    page = page_of(organiser, campaign, "friend2")
    assert "Tick what belongs to someone else" in organiser.press(page, "Split").text
    page = organiser.press(page, "Split", their_email="friend2@example.org")
    assert "This is the person who has what you ticked" in page.text
    assert campaign.find("friend2").emails == ["friend2@example.org"]


def test_merging_two_recruits_comes_with_a_warning(organiser, campaign):
    seed = campaign.report([friend(1)], person=SEED).person.id
    path = f"{campaign.page}/people/{seed}/compare/{campaign.find('Person 1').id}"
    assert "Both are recruits" not in organiser.get(path).text
    campaign.report([], person=friend(1))
    assert "Both are recruits" in organiser.get(path).text


def test_an_edit_sends_only_what_was_changed(organiser, campaign):
    page = page_of(organiser, campaign, "Seed")
    refused = organiser.press(page, "Save", phones="+12025550100\r\n12")
    assert (refused.status, refused.form("Save").fields["phones"]) == (422, ["+12025550100\n12"])
    organiser.press(page, "Save", emails="seed@example.org")
    assert campaign.events().items[-1].data["fields"] == ["emails"]
    organiser.press(page_of(organiser, campaign, "Seed"), "Save", name="Sam Seed")
    person = campaign.find("Sam Seed")
    assert (person.phones, person.emails) == (SEED["phones"], ["seed@example.org"])


def test_a_business_is_made_a_person_and_back_in_one_click(organiser, campaign):
    organiser.upload(organiser.get(campaign.page), MIXED_SHEET)
    assert "Pizza" not in organiser.get(f"{campaign.page}/people?state=frontier").text
    page = organiser.get(f"{campaign.page}/people?state=business")
    assert "Margaret" not in page.text
    page = organiser.press(page, "This is a person")
    assert campaign.counts("covered") == (6,)
    organiser.press(organiser.get(page.links["Oak Street Pizza"]), "Not a person")
    assert campaign.counts("covered") == (5,)


def test_a_person_s_page_gives_the_evidence_without_private_labels(organiser, campaign):
    phones = ["+12025550111"]
    campaign.report([friend(1), {"name": "Plumber, owes me", "phones": phones}], person=SEED)
    campaign.report([{"name": "Margaret Ash", "phones": phones}], person=friend(1))
    page = page_of(organiser, campaign, "0111")
    assert "From Sample Person 1. It has the same phone as another entry." in page.text
    assert "owes" not in page.html
    assert "Being asked" in organiser.press(page, "Ask them now").text
    assert campaign.find("0111").state == "held"
