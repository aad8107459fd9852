"""Every mistake can be put right."""

import pytest

from tests.support.campaigns import Driver, card, phone, refused
from tests.support.databases import everything_stored

ONE, TWO, MAIL = "+13125550111", "+13125550122", "sam@example.org"


@pytest.fixture
def campaign(client):
    return Driver(client, seeds=["a", "b", "c"])


def test_a_withdrawn_report_takes_its_merges_people_and_details_with_it(server, campaign):
    campaign.report([card("Sam Vetch", ONE)], person="a")
    campaign.report([card("Sam", MAIL)], person="b")
    before = campaign.campaign(), campaign.people(), campaign.progress()
    wrong = campaign.report([card("Sam Vetch", ONE, MAIL), card("Una Zell", TWO)], person="c")
    assert campaign.find(ONE).id == campaign.find(MAIL).id
    assert campaign.withdraw_report(wrong.id) == before[0]
    assert (campaign.people(), campaign.progress()) == before[1:]
    assert "Zell" not in everything_stored(server.database_url)
    with refused(404, "report_not_found"):
        campaign.withdraw_report(wrong.id)


def test_reports_are_listed_the_latest_first(campaign):
    sent = [campaign.report(["x", "y"], person=each) for each in "aba"]
    first = campaign.list_reports(limit=2)
    listed = first.items + campaign.list_reports(cursor=first.next_cursor).items
    assert [(each.id, each.entries) for each in listed] == [(each.id, 2) for each in sent[::-1]]
    assert len(campaign.list_reports(person_id=sent[0].person.id).items) == 2


def test_a_recruit_with_another_report_stays_one(campaign):
    wrong = campaign.report(["x", "y"], person="a")
    campaign.report(["y", "z"], person="a")
    after = campaign.withdraw_report(wrong.id)
    assert (after.recruited, after.covered, campaign.people(search="x").items) == (1, 3, [])


def test_the_history_loses_a_withdrawn_recruit_and_their_cover(campaign):
    wrong = campaign.report(["x", "y"], person="a")
    campaign.report(["z"], person="b")
    campaign.withdraw_report(wrong.id)
    assert [(step.recruited, step.covered) for step in campaign.progress().items] == [(1, 2)]
    assert campaign.ask().person.ref == "c"


def test_someone_who_was_asked_outlasts_the_report_and_so_does_their_refusal(client):
    campaign = Driver(client)
    wrong = campaign.report([card("Sam Vetch", ONE, MAIL)], person="a")
    campaign.record_outcome(campaign.ask().id, "declined")
    assert campaign.withdraw_report(wrong.id).covered == 0
    campaign.report([card("Sam", ONE)], person="a")
    assert (campaign.find(ONE).state, campaign.find(ONE).emails) == ("declined", [])


def test_a_refusal_from_before_a_withdrawn_report_stands(campaign):
    campaign.record_outcome(campaign.ask().id, "declined")
    campaign.withdraw_report(campaign.report(["x"], person="a").id)
    assert campaign.counts("declined", "recruited") == (1, 0)


def test_no_withdrawal_undoes_an_erasure_or_brings_details_back(server, campaign):
    first = campaign.report([card("Sam Vetch", ONE, MAIL)], person="a")
    campaign.erase(campaign.find(ONE).id)
    campaign.withdraw_report(first.id)
    assert campaign.report([card("Sam Vetch", MAIL)], person="b").new_people == 0
    assert "Vetch" not in everything_stored(server.database_url)


def test_a_split_and_an_edit_stand_whatever_later_reports_say(campaign):
    campaign.report([card("Sam", ONE, TWO)], person="a")
    sam = campaign.find(ONE)
    other = campaign.split_person(sam.id, phones=["(312) 555-0122"])
    campaign.edit_person(sam.id, name="Sam Vetch")
    assert campaign.report([card("Samuel Wold", ONE, TWO)], person="b").covered == 4
    assert (campaign.find(ONE).name, campaign.find(TWO).id) == ("Sam Vetch", other.id)
    assert campaign.list_duplicates().items == []


def test_a_split_undoes_a_merge_and_gives_the_old_id_back(campaign):
    campaign.report([card("Sam Vetch", ONE), "x"], person="a")
    campaign.report(["x"], person="b")
    before = campaign.people()
    merged = campaign.merge(campaign.find(ONE).id, campaign.people().items[-1].id)
    assert (merged.ref, merged.observed_degree) == ("x", 2)
    campaign.split_person(merged.id, ref="x")
    assert campaign.people() == before


def test_a_split_needs_something_of_the_persons_and_must_leave_them_something(campaign):
    campaign.report([card("Sam", ONE)], person="a")
    with refused(422, "invalid_request"):
        campaign.split_person(campaign.find(ONE).id, phones=[TWO])
    with refused(409, "nothing_left"):
        campaign.split_person(campaign.find(ONE).id, phones=[ONE])


def test_an_edit_replaces_phones_for_good_but_takes_nobody_elses(campaign):
    campaign.report([card("Sam Vetch", ONE), card("Una Zell", MAIL)], person="a")
    sam = campaign.edit_person(campaign.find(ONE).id, phones=[TWO])
    campaign.report([card("Sam Vetch", ONE)], person="b")
    assert (campaign.person(sam.id).phones, campaign.person(sam.id).observed_degree) == ([TWO], 2)
    with refused(409, "someone_elses"):
        campaign.edit_person(sam.id, emails=[MAIL])
    with refused(422, "invalid_request"):
        campaign.edit_person(sam.id, phones=["911"])


def test_namesakes_are_listed_until_they_are_merged_or_told_apart(campaign):
    names = {"Sam Vetch": (ONE, MAIL), "Una Zell": (TWO, "una@example.org")}
    campaign.report([card(name, v) for name, values in names.items() for v in values], person="a")
    same, different = campaign.list_duplicates().items
    campaign.merge(*same.person_ids)
    campaign.dismiss_duplicate(*different.person_ids)
    assert campaign.report([card("Una Zell", *names["Una Zell"])], person="b").covered == 5
    assert campaign.list_duplicates().items == []


def test_two_people_who_were_both_asked_are_merged_only_by_an_organiser(client):
    campaign = Driver(client, seeds=[phone(ONE), {"emails": [MAIL]}, "a"])
    ids = [offer.person.id for offer in campaign.recommend(2).items]
    campaign.report([card("Sam Vetch", ONE, MAIL)], person="a")
    assert [pair.person_ids for pair in campaign.list_duplicates().items] == [ids]


def test_a_persons_entries_say_why_they_are_one_person(campaign):
    sent = campaign.report([card("Sam Vetch", ONE)], person="a")
    campaign.report([card("Sam", ONE, MAIL)], person="b")
    first, second = campaign.list_entries(campaign.find(ONE).id).items
    assert (first.report_id, first.reported_by, second.emails) == (sent.id, sent.person.id, [MAIL])
    assert "same phone" in second.why


@pytest.mark.parametrize(
    "outcome", ["declined", "no_answer", "call_back", "wrong_contact", "released", "not_a_person"]
)
def test_every_outcome_can_be_undone_and_replaced(client, outcome):
    campaign = Driver(client, max_attempts=1)
    campaign.report([card("Marsh", ONE)], person="a")
    before, offer = (campaign.find(ONE), campaign.campaign()), campaign.ask()
    campaign.record_outcome(offer.id, outcome)
    for _ in range(2):
        assert (campaign.undo_outcome(offer.id).person, campaign.campaign()) == before
    assert campaign.record_outcome(offer.id, "no_answer").person.state == "unreachable"


def test_an_outcome_cannot_be_undone_over_a_later_ask(campaign):
    first = campaign.ask()
    with refused(409, "no_outcome"):
        campaign.undo_outcome(first.id)
    campaign.record_outcome(first.id, "released")
    campaign.record_outcome(campaign.ask().id, "declined")
    with refused(409, "asked_again"):
        campaign.undo_outcome(first.id)


def test_a_chosen_person_is_held_only_if_they_can_be_asked(campaign):
    chosen = campaign.people().items[2]
    offer = campaign.ask(person_id=chosen.id, holder="desk")
    assert campaign.ask(person_id=chosen.id, holder="desk").id == offer.id
    with refused(409, "person_unavailable"):
        campaign.ask(person_id=chosen.id)


def test_a_note_reaches_the_next_caller_and_goes_with_an_erasure(server, campaign):
    campaign.record_outcome(campaign.ask().id, "released", note="Prefers evenings")
    again = campaign.ask()
    assert again.note == "Prefers evenings"
    campaign.erase(again.person.id)
    assert "evenings" not in everything_stored(server.database_url)


def test_a_withdrawn_recruit_introduces_nobody(client):
    campaign = Driver(client)
    first = campaign.report(["b"], person="a")
    friend = campaign.report(["c"], person="b")
    offer = campaign.ask(referrer_id=friend.person.id)
    for report in (friend, first):
        campaign.withdraw_report(report.id)
    campaign.report([], recommendation_id=offer.id)
    assert [step.introduced_by for step in campaign.progress().items] == [None]
