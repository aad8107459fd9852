"""An upload is shown before it is stored, and can be taken back."""

import pytest

from tests.support.databases import dump
from tests.web.samples import MIXED_SHEET, SEED, friend, vcards

STORE = "Yes, store these contacts"


def nominees(server):
    return len([row for row in dump(server.database_url)["entries"] if row[8]])


def test_what_was_found_is_shown_and_nothing_is_kept_until_it_is_confirmed(
    organiser, campaign, server
):
    before = dump(server.database_url)
    page = organiser.press(organiser.get(campaign.page), "Send the file", MIXED_SHEET)
    assert dump(server.database_url) == before
    for words in (
        "Are these the contacts of Sample Seed?",
        "They would bring 4 new people",
        "“Phone” as phone",
        "Columns that are left out Shoe size",
        "1 entry is skipped Nothing of these is stored. Cleo Cedar Entry 6: The entry has no",
        "1 value is dropped These entries are kept without it. Ben Birch",
    ):
        assert words in page.text
    assert "Oak Street Pizza" in page.text.partition("1 business or service")[2]
    assert "Mom" not in page.text
    for _ in range(2):
        assert "brought 4 new people" in organiser.press(page, STORE).text
    assert len(campaign.list_reports().items) == 1


def test_the_wrong_file_is_withdrawn_from_the_notice(organiser, campaign):
    before = campaign.campaign()
    page = organiser.upload(organiser.get(campaign.page), MIXED_SHEET)
    page = organiser.get(page.links["Wrong file? Withdraw it"])
    assert "Withdraw these contacts of Sample Seed? 5 entries" in page.text
    assert "The cover goes from 5 to 0. They have shared nothing else" in page.text
    assert campaign.counts("covered") == (5,)
    for _ in range(2):
        assert "Ask next SS Sample Seed" in organiser.press(page, "Withdraw").text
    assert campaign.campaign() == before


def test_the_right_file_follows_although_another_seed_is_next(organiser, campaign):
    campaign.add_seeds([friend(9)])
    page = organiser.upload(organiser.get(campaign.page), MIXED_SHEET)
    page = organiser.press(organiser.get(page.links["Wrong file? Withdraw it"]), "Withdraw")
    assert "Sample Seed · The contacts are withdrawn" in page.text
    page = organiser.get(page.links["Upload the right file"])
    page = organiser.press(page, "Check the contacts", vcards([friend(1)]))
    assert "Are these the contacts of Sample Seed?" in page.text
    assert "Sample Seed · Their contacts brought 1 new person" in organiser.press(page, STORE).text


def test_a_closed_campaign_asks_for_no_other_file(organiser, campaign):
    page = organiser.upload(organiser.get(campaign.page), MIXED_SHEET)
    page = organiser.get(page.links["Wrong file? Withdraw it"])
    campaign.update_campaign(status="closed")
    page = organiser.press(page, "Withdraw")
    assert "The contacts are withdrawn" in page.text
    assert "Upload the right file" not in page.links


@pytest.mark.parametrize("person_id", ["", "not an id", "p99-0"])
def test_a_withdrawal_needs_no_usable_person_in_its_form(organiser, campaign, person_id):
    page = organiser.upload(organiser.get(campaign.page), MIXED_SHEET)
    page = organiser.get(page.links["Wrong file? Withdraw it"])
    page = organiser.press(page, "Withdraw", person_id=person_id)
    assert "The contacts are withdrawn" in page.text
    assert "Upload the right file" not in page.links


def test_one_of_two_reports_is_withdrawn_from_the_list(organiser, campaign):
    for number in (1, 2):
        campaign.report([friend(number)], person=SEED)
    page = organiser.get(organiser.get(f"{campaign.page}/reports").links["Withdraw…"])
    assert "They stay a recruit" in page.text
    organiser.press(page, "Withdraw")
    assert [person.name for person in campaign.frontier()] == ["Sample Person 1"]


def test_typed_contacts_can_be_nominated(organiser, campaign, server):
    page = organiser.get(organiser.get(campaign.page).links["Type their contacts"])
    typed = {"typed_name": ["A", "B"], "typed_address": ["a@example.org", "b@example.org"]}
    organiser.press(organiser.press(page, "Check the contacts", **typed), STORE, nominated="1")
    assert nominees(server) == 1


def test_a_file_s_nominations_come_ticked_and_can_be_unticked(organiser, campaign, server):
    sheet = b"email,nominated\na@example.org,yes\nb@example.org,yes\nc@example.org,no\n"
    page = organiser.press(organiser.get(campaign.page), "Send the file", sheet)
    assert page.form(STORE).fields["nominated"] == ["0", "1"]
    organiser.press(page, STORE, nominated="1")
    assert nominees(server) == 1


def test_the_campaign_s_country_tells_the_encoding_and_a_form_s_the_phones(organiser, campaign):
    campaign.update_campaign(region="PL")
    sheet = "Name;Phone\nŁucja Świątek;512 345 678\n".encode("cp1250")
    page = organiser.press(organiser.get(campaign.page), "Send the file", sheet)
    assert "Łucja Świątek +48 512 345 678" in page.text
    page = organiser.get(page.links["Choose another file, or other columns"])
    sheet, options = b"Wer,Draht\nAnn Ash,020 7946 0001\n", {"name_column": "Wer", "country": "GB"}
    organiser.press(organiser.press(page, "Check the contacts", sheet, **options), STORE)
    assert campaign.find("Ann Ash").phones == ["+442079460001"]


def test_an_unreadable_file_or_a_damaged_form_stores_nothing(organiser, campaign):
    page = organiser.press(organiser.get(campaign.page), "Send the file", b"%PDF-1.7")
    assert (page.status, "The file is a PDF" in page.text) == (422, True)
    page = organiser.press(page, "Check the contacts", MIXED_SHEET)
    assert organiser.press(page, STORE, entries="W1s").status == 422
    assert campaign.counts("recruited", "reserved") == (0, 0)


def test_seeds_and_opt_outs_in_a_file_are_shown_first(organiser, campaign, server):
    settings = organiser.get(f"{campaign.page}/settings")
    for check, store in (("Add seeds", "add these seeds"), ("Check the opt-outs", "opt them out")):
        before = dump(server.database_url)
        page = organiser.press(settings, check, vcards([friend(1), {"name": "No Number"}]))
        assert "1 person Sample Person 1" in page.text
        assert "1 entry is skipped" in page.text
        assert dump(server.database_url) == before
        organiser.press(page, f"Yes, {store}")
    person = campaign.find("Person 1")
    assert (person.is_seed, person.state) == (True, "opted_out")


def test_a_target_list_says_how_many_rows_match_before_and_after(organiser, campaign):
    campaign.report([friend(n) for n in range(5)], person=SEED)
    settings = organiser.get(f"{campaign.page}/settings")
    page = organiser.press(settings, "Check the target list", b"stranger@example.org\n")
    assert "The cover would go from 6 to 0. No row matches." in page.text
    page = organiser.press(settings, "Check the target list", vcards(map(friend, (1, 2, 9))))
    assert "2 of 3 rows match" in page.text
    assert campaign.counts("covered") == (6,)
    page = organiser.press(page, "Yes, add them to the target")
    assert "2 matched someone known. The cover went from 6 to 2." in page.text
    organiser.press(page, "Clear the list")
    assert campaign.counts("covered") == (6,)
