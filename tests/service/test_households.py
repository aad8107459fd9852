"""What real address books hold, from the report to the counts."""

import pytest

from tests.support.campaigns import Driver, card, phone

IDA, JON, LINE = "+13125550111", "+13125550122", "+13125550100"


@pytest.fixture
def campaign(client):
    return Driver(client, seeds=["a", "b", "c"])


def test_nicknames_are_one_person_who_gets_the_best_name(campaign):
    campaign.report([card("Mom", IDA)], person="a")
    campaign.report([card("Margaret Tarn", "m@example.org")], person="b")
    campaign.report([card("Peggy", IDA, "m@example.org")], person="c")
    person = campaign.find(IDA)
    assert (person.name, person.observed_degree) == ("Margaret Tarn", 3)
    assert campaign.counts("covered") == (4,)


def test_a_private_label_reaches_nobody(campaign, http):
    campaign.report([card("Plumber, owes me", IDA)], person="a")
    here = f"{campaign.path}/people/{campaign.find(IDA).id}"
    shown = [here, f"{here}/entries", f"{here}/export", f"{campaign.path}/exports/people.csv"]
    assert [path for path in shown if "owes" in http.get(path).raise_for_status().text] == []


def test_a_couples_card_lists_two_recruits_and_joins_neither(client):
    campaign = Driver(client, seeds=[card("Ida Wold", IDA), card("Jon Wold", JON), "c"])
    for own in (IDA, JON):
        campaign.report([], person=phone(own))
    assert campaign.report([card("The Wolds", IDA, JON)], person="c").person.degree == 2
    assert campaign.counts("recruited", "covered") == (3, 3)


def test_later_cards_take_apart_what_an_earlier_one_joined(campaign):
    campaign.report([card("Wold", IDA, JON)], person="a")
    held = campaign.ask(person_id=campaign.find(JON).id)
    campaign.report([card("Ida Wold", IDA), card("Jon Wold", JON)], person="b")
    ida, jon = campaign.find(IDA), campaign.find(JON)
    assert (ida.id, ida.state, jon.state) == (held.person.id, "held", "frontier")
    assert (ida.observed_degree, jon.observed_degree) == (2, 2)


def test_a_household_shares_a_line_across_books(campaign):
    campaign.report([card("Ida Wold", LINE, IDA)], person="a")
    campaign.report([card("Jon Wold", LINE, JON)], person="b")
    taken = campaign.report([card("Wold home", LINE)], person="c")
    assert (taken.covered, "share" in taken.skipped[0].reason) == (5, True)
    assert campaign.find(IDA).phones == [IDA, LINE]


def test_a_family_shares_an_email(campaign):
    names = {"Ida Wold": IDA, "Jon Wold": JON, "Kit Wold": LINE}
    family = [card(name, "wolds@example.org", own) for name, own in names.items()]
    assert campaign.report(family, person="a").new_people == 3


def test_a_recruit_can_list_their_spouse(client):
    campaign = Driver(client, seeds=[card("Ida Wold", LINE, IDA, ref="a")])
    assert campaign.report([card("Jon Wold", LINE, JON)], person="a").covered == 2


def test_one_report_cannot_collapse_a_campaign(campaign):
    numbers = [f"+131255502{n:02}" for n in range(20)]
    named = [card(f"{chr(65 + n)}ela {chr(65 + n)}orth", own) for n, own in enumerate(numbers)]
    campaign.report(named, person="a")
    chain = [card("Pal", *numbers[n : n + 2]) for n in range(19)]
    assert campaign.report(chain, person="b").covered == 22


def test_a_switchboard_that_stops_being_crowded_is_read_again(campaign):
    campaign.report([card("Ida Wold", LINE)], person="a")
    before = campaign.people().items
    office = [
        card(f"{chr(65 + n)}ela {chr(65 + n)}orth", LINE, f"{n}@example.org") for n in range(20)
    ]
    taken = campaign.report(office, person="b")
    assert taken.new_people == 20
    campaign.withdraw_report(taken.id)
    assert [p.model_dump(exclude={"id"}) for p in campaign.people().items] == [
        p.model_dump(exclude={"id"}) for p in before
    ]


def test_a_business_is_not_covered_or_asked_until_an_organiser_says_otherwise(client):
    campaign = Driver(client)
    taken = campaign.report([card("Corner Pizza", "+18005550111")], person="a")
    assert (taken.covered, taken.businesses, campaign.recommend().items) == (1, 1, [])
    (business,) = campaign.people(is_person=False).items
    assert campaign.edit_person(business.id, is_person=True).is_person
    assert (campaign.counts("covered"), campaign.ask().person.id) == ((2,), business.id)


def test_hints_steer_the_choice_and_go_with_their_report(client):
    campaign = Driver(client, seeds=["a", "b"], policy="adaptive")
    campaign.report([f"x{n}" for n in range(30)], person="a")
    hinted = campaign.report([{"ref": "x7", "contact_count": 900}], person="a")
    campaign.report([], person="b")
    offer = campaign.ask()
    assert offer.person.ref == "x7"
    campaign.record_outcome(offer.id, "released")
    campaign.withdraw_report(hinted.id)
    assert campaign.ask(person_id=offer.person.id).expected_new < offer.expected_new / 2


def test_a_withdrawn_report_takes_its_nominations_with_it(client):
    campaign = Driver(client, policy="adaptive")
    campaign.report([f"x{n}" for n in range(30)], person="a")
    starred = campaign.report([{"ref": "x7", "nominated": True}], person="a")
    offer = campaign.ask(person_id=campaign.people(search="x7").items[0].id)
    assert "many people" in offer.reason
    campaign.record_outcome(offer.id, "released")
    campaign.withdraw_report(starred.id)
    assert "many people" not in campaign.ask(person_id=offer.person.id).reason
