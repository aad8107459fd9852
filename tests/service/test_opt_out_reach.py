"""An opt-out reaches all of one person, and nobody else."""

import pytest

from tests.support.campaigns import Driver, email, phone

LINE = "202-555-0100"
ONE = phone(LINE, name="One", emails=["one@example.org"])
TWO = phone(LINE, name="Two", emails=["two@example.org"])


def is_out(client, person):
    return Driver(client, seeds=[person]).recommend().items == []


def undo(http, campaign, person):
    http.post(f"{campaign.path}/opt-outs/undo", json={"people": [person]}).raise_for_status()


def test_it_reaches_details_that_only_an_idle_campaign_links(client):
    linking = Driver(client, seeds=[ONE])
    Driver(client).opt_out([phone(LINE)])
    linking.delete_campaign()
    assert is_out(client, email("one@example.org"))


def test_undoing_one_of_a_household_leaves_the_other_out(client, http):
    campaign = Driver(client, seeds=[ONE, TWO])
    campaign.opt_out([TWO])
    assert campaign.counts("opted_out") == (1,)
    assert campaign.find("One").phones == []
    assert not is_out(client, email("one@example.org"))
    undo(http, campaign, email("one@example.org"))
    assert campaign.find("Two").state == "opted_out"


def test_a_person_who_opts_out_takes_their_shared_line_but_an_erasure_does_not(client, http):
    campaign = Driver(client, seeds=[ONE, TWO])
    campaign.erase(campaign.find("One").id)
    assert not is_out(client, phone(LINE))
    http.post(f"{campaign.path}/people/{campaign.find('Two').id}/opt-out").raise_for_status()
    assert is_out(client, phone(LINE))


def test_a_wrong_number_carries_no_opt_out_either_way(client, http):
    campaign = Driver(client, seeds=[ONE, "a"])
    campaign.record_outcome(campaign.ask().id, "wrong_contact")
    campaign.opt_out([phone(LINE)])
    campaign.report([ONE], person="a")
    assert campaign.ask().person.emails == ["one@example.org"]
    undo(http, campaign, email("one@example.org"))
    assert is_out(client, phone(LINE))


def test_erasing_someone_with_only_a_wrong_number_spares_its_owner(client):
    campaign = Driver(client, seeds=[phone(LINE)])
    wrong = campaign.record_outcome(campaign.ask().id, "wrong_contact").person
    campaign.add_seeds([TWO])
    campaign.erase(wrong.id)
    assert campaign.ask().person.name == "Two"


@pytest.mark.parametrize("written", ["+12025550100", "(202) 555-0100", "One@example.org"])
def test_a_bare_phone_or_email_is_understood(client, written):
    campaign = Driver(client, seeds=[ONE])
    assert campaign.opt_out([written]).skipped == []
    assert campaign.counts("opted_out") == (1,)


def test_a_numeric_ref_is_not_taken_for_a_strangers_phone(client):
    Driver(client).opt_out([2025550100])
    assert not is_out(client, phone(LINE))


def test_a_phone_that_could_not_be_opted_out_is_reported(client):
    taken = Driver(client, region=None).opt_out([ONE])
    assert (taken.accepted, "region" in taken.skipped[0].reason) == (1, True)
    assert is_out(client, email("one@example.org"))


def test_a_fault_in_another_cell_loses_no_opt_out(client, http):
    file = f"phone,in target\n{LINE},perhaps\n"
    http.post(f"{Driver(client).path}/opt-outs/upload", content=file).raise_for_status()
    assert is_out(client, phone(LINE))
