"""What is done to one person must not take in their spouse or their colleagues."""

import pytest

from tests.support.campaigns import Driver, card, phone
from tests.support.databases import everything_stored

ANN, BEN, LINE = "+13125550111", "+13125550122", "+13125550100"


@pytest.fixture
def campaign(client):
    return Driver(client, seeds=["a", "b", "c"])


def by_phone(campaign, number):
    (person,) = (person for person in campaign.people().items if person.phones[:1] == [number])
    return person


def wrong_email(campaign, person_id):
    offer = campaign.ask(person_id=person_id)
    campaign.record_outcome(offer.id, "wrong_contact", email="ann@example.org")
    return offer


DECISIONS = {
    "edit": lambda campaign, id_: campaign.edit_person(id_, emails=["new@example.org"]),
    "merge": lambda campaign, id_: campaign.merge(id_, campaign.people().items[-1].id),
    "wrong email": wrong_email,
    "opt-out": lambda campaign, id_: campaign.opt_out_person(id_),
    "erasure": lambda campaign, id_: campaign.erase(id_),
}


@pytest.mark.parametrize("decision", DECISIONS)
def test_a_spouse_who_comes_later_on_the_same_line_is_someone_else(campaign, decision):
    campaign.report([card("Ann Wold", ANN, LINE, "ann@example.org"), "x"], person="a")
    ann = campaign.find(ANN).id
    DECISIONS[decision](campaign, ann)
    campaign.report([card("Ben Wold", LINE, BEN)], person="b")
    campaign.report([card("Ben Wold", LINE)], person="c")
    ben = by_phone(campaign, BEN)
    assert (ben.name, ben.state, ben.observed_degree) == ("Ben Wold", "frontier", 2)
    assert campaign.person(ann).observed_degree == 1


def test_a_household_on_an_opted_out_line_comes_apart_across_books(campaign):
    campaign.opt_out([phone(LINE)])
    campaign.report([card("Ann Wold", LINE, ANN)], person="a")
    campaign.report([card("Ben Wold", LINE, BEN)], person="b")
    assert (campaign.counts("covered"), by_phone(campaign, BEN).phones) == ((4,), [BEN])


def test_a_nickname_does_not_escape_an_opt_out(server, campaign):
    campaign.opt_out([phone(BEN)])
    campaign.report([card("Robert Quillon", BEN, "r@example.org")], person="a")
    campaign.report([card("Bob Quillon", BEN, "bob@example.org")], person="b")
    assert campaign.counts("covered", "opted_out") == (2, 1)
    assert "Quillon" not in everything_stored(server.database_url)


def test_a_couples_card_does_not_opt_out_the_other(campaign):
    campaign.report([card("Ben Wold", BEN)], person="a")
    campaign.opt_out([phone(ANN)])
    campaign.report([card("Ann Wold", ANN)], person="b")
    campaign.report([card("Wold", ANN, BEN)], person="c")
    assert campaign.find(BEN).state == "frontier"


def test_an_erased_person_does_not_come_back_by_the_household_line(server, campaign):
    campaign.report([card("Ann Wold", LINE, ANN), card("Benedict Wold", LINE, BEN)], person="a")
    campaign.erase(campaign.find(BEN).id)
    assert campaign.report([card("Benedict Wold", LINE)], person="b").new_people == 0
    assert "Benedict" not in everything_stored(server.database_url)


def test_an_erasure_reaches_what_was_stored_while_they_were_taken_for_another(server, campaign):
    campaign.report([card("Benedict Wold", ANN, BEN)], person="a")
    campaign.ask(person_id=campaign.find(BEN).id)
    campaign.erase(campaign.split_person(campaign.find(BEN).id, phones=[BEN]).id)
    stored = everything_stored(server.database_url)
    assert ("Benedict" in stored, BEN in stored) == (False, False)


def test_undoing_a_wrong_number_leaves_a_couple_free_to_come_apart(campaign):
    campaign.report([card("Wold", ANN, BEN, "ann@example.org")], person="a")
    campaign.undo_outcome(wrong_email(campaign, campaign.find(ANN).id).id)
    campaign.report([card("Ann Wold", ANN), card("Ben Wold", BEN)], person="b")
    assert campaign.find(ANN).id != campaign.find(BEN).id


@pytest.mark.parametrize("split_off", [ANN, BEN])
def test_a_split_gives_each_their_own_refusal_and_reports_back(campaign, split_off):
    campaign.report([card("Ann Wold", ANN), card("Ben Tarn", BEN)], person="a")
    ann, ben = campaign.find(ANN).id, campaign.find(BEN).id
    campaign.record_outcome(campaign.ask(person_id=ann).id, "declined")
    campaign.report(["x"], person_id=ben)
    before = campaign.people()
    campaign.merge(ann, ben)
    assert campaign.split_person(ann, phones=[split_off]).phones == [split_off]
    assert campaign.people() == before


def test_undoing_an_opt_out_for_one_of_a_split_pair_leaves_the_other_out(campaign):
    campaign.report([card("Wold", ANN, BEN)], person="a")
    campaign.opt_out([phone(ANN)])
    campaign.split_person(campaign.find(BEN).id, phones=[BEN])
    assert campaign.undo_opt_out([phone(BEN)]).skipped == []
    assert (campaign.find(ANN).state, campaign.find(BEN).state) == ("opted_out", "frontier")


def test_an_erasure_spares_a_differently_named_person_with_its_only_number(client):
    other = Driver(client, seeds=[card("Olga Petrov", ANN)])
    campaign = Driver(client)
    campaign.report([card("Ann Wold", ANN)], person="a")
    campaign.erase(campaign.find(ANN).id, opt_out=False)
    assert other.find("Olga").state == "frontier"


def test_differently_named_seeds_on_one_line_are_two_people(client):
    campaign = Driver(client, seeds=[card("Ann Wold", LINE), card("Ben Wold", LINE)])
    assert [person.name for person in campaign.people().items] == ["Ann Wold", "Ben Wold"]


def test_a_recruit_who_is_parted_stays_with_the_phone_that_they_reported_by(campaign):
    campaign.report([card("Wold", ANN, BEN)], person="a")
    campaign.report(["x"], person=phone(BEN))
    campaign.report([card("Ann Wold", ANN), card("Ben Wold", BEN)], person="b")
    assert (campaign.find(ANN).state, campaign.find(BEN).state) == ("frontier", "recruit")


def test_undoing_a_refusal_leaves_an_organisers_word_on_a_business(campaign):
    offer = campaign.ask()
    campaign.record_outcome(offer.id, "declined")
    campaign.edit_person(offer.person.id, is_person=False)
    assert campaign.undo_outcome(offer.id).person.is_person is False
