from concurrent.futures import ThreadPoolExecutor

import pytest

from onehop.recommender.policies import LIVE_POLICIES
from tests.support.campaigns import Driver, let_time_pass, phone, refused
from tests.support.databases import dump


def test_a_new_campaign_has_its_defaults(client):
    made = client.create_campaign("Spring", 5)
    assert (made.policy, made.status, made.lease_seconds) == ("adaptive", "active", 172_800)
    assert (made.remaining, made.covered, made.frontier) == (5, 0, 0)
    assert client.campaign(made.id) == made
    assert client.recommend(made.id).shortfall.code == "nobody_available"


@pytest.mark.parametrize("policy", LIVE_POLICIES)
def test_seeds_come_first_and_then_everyone_else_once(client, policy):
    campaign = Driver(client, seeds=["z", 7, "m"], policy=policy)
    campaign.report(["p", "q", "m"], person="z")
    offers = campaign.recommend(9)
    refs = [offer.person.ref for offer in offers.items]
    assert refs[:2] == ["7", "m"]
    assert sorted(refs[2:]) == ["p", "q"]
    assert (offers.shortfall.code, offers.shortfall.held) == ("nobody_available", 4)
    assert all(offer.reason and offer.expected_new >= 0 for offer in offers.items)


def test_the_cover_counts_recruits_and_their_contacts_once(client):
    campaign = Driver(client)
    first = campaign.report(["b", "c", "b", "a", 1, "1"], person="a")
    assert (first.new_people, first.covered, first.person.degree) == (3, 4, 3)
    second = campaign.report(["a", "c", "d"], person="b")
    assert (second.new_people, second.covered, second.remaining) == (1, 5, 8)
    offer = campaign.ask()
    assert (offer.person.ref, offer.person.observed_degree) == ("c", 2)
    assert [referrer.ref for referrer in offer.referrers] == ["b", "a"]
    steps = campaign.progress().items
    assert [(step.recruited, step.covered) for step in steps] == [(1, 4), (2, 5)]
    assert steps[1].introduced_by == first.person.id


def test_a_seed_is_covered_only_once_listed_or_recruited(client):
    campaign = Driver(client, seeds=["a", "b"])
    assert campaign.counts("covered", "frontier") == (0, 2)
    assert campaign.report(["b"], person="a").new_people == 1
    assert campaign.counts("covered", "frontier") == (2, 1)


def test_a_second_report_adds_contacts_and_costs_nothing(client):
    campaign = Driver(client, budget=1)
    recruit = campaign.report([], person="a").person
    again = campaign.report(["b"], person_id=recruit.id)
    assert (again.recruited, again.covered, again.person.degree) == (1, 2, 1)
    assert campaign.report(["b"], person="a").new_people == 0


def test_a_report_past_the_budget_stores_nothing(server, client):
    campaign = Driver(client, budget=2, seeds=["a", "b", "c"])
    campaign.report([], person="a")
    offer = campaign.ask()
    before = dump(server.database_url)
    with refused(409, "budget_reserved"):
        campaign.report(["x"], person="c")
    assert dump(server.database_url) == before
    assert campaign.recommend().shortfall.code == "budget_reserved"
    campaign.report([], recommendation_id=offer.id)
    with refused(409, "budget_spent"):
        campaign.report(["x"], person="c")
    assert campaign.recommend().shortfall.code == "budget_spent"


def test_a_slip_in_naming_the_reporter_spends_nothing(client):
    campaign, other = Driver(client), Driver(client)
    offer = other.ask()
    with refused(404, "person_not_found"):
        campaign.report(["b"], person="A")
    with refused(404, "person_not_found"):
        campaign.report(["b"], person_id=offer.person.id)
    with refused(404, "recommendation_not_found"):
        campaign.report(["b"], recommendation_id=offer.id)
    assert campaign.counts("recruited", "frontier") == (0, 1)


def test_unusable_entries_are_skipped_but_a_list_of_nothing_else_is_refused(client):
    campaign = Driver(client)
    with refused(422, "no_usable_entries") as caught:
        campaign.report([phone("911"), {"name": "No details"}, ""], person="a")
    assert [each.index for each in caught.value.problem.skipped] == [0, 1, 2]
    assert campaign.counts("recruited") == (0,)
    report = campaign.report(["b", phone("911")], person="a")
    assert ([each.index for each in report.skipped], report.covered) == ([1], 2)


def test_a_holder_is_topped_up_and_others_get_new_people(client):
    campaign = Driver(client, seeds=list("abcde"))
    first = campaign.ask(holder="desk")
    topped_up = campaign.recommend(2, holder="desk").items
    assert (topped_up[0], topped_up[1].person.ref) == (first, "b")
    assert [campaign.ask().person.ref, campaign.ask().person.ref] == ["c", "d"]
    assert len(campaign.open_recommendations().items) == 4


def test_parallel_asks_never_share_a_person_or_overspend(client):
    campaign = Driver(client, budget=7, seeds=list(range(30)))
    with ThreadPoolExecutor(16) as pool:
        answers = list(pool.map(lambda _: campaign.recommend(), range(16)))
    assert sorted(o.person.ref for a in answers for o in a.items) == list("0123456")


def test_a_silent_holder_loses_the_only_candidate_at_expiry(server, client):
    campaign = Driver(client, lease_seconds=60)
    lapsed = campaign.ask()
    shortfall = campaign.recommend().shortfall
    assert (shortfall.code, shortfall.held) == ("nobody_available", 1)
    let_time_pass(server.database_url, 61)
    assert campaign.counts("reserved", "remaining") == (0, 10)
    assert campaign.ask().person.id == lapsed.person.id
    assert campaign.report(["b"], recommendation_id=lapsed.id).remaining == 9
    assert campaign.open_recommendations().items == []


def test_the_budget_cannot_go_below_what_is_committed(client):
    campaign = Driver(client, seeds=["a", "b"])
    campaign.report([], person="a")
    campaign.ask()
    with refused(409, "budget_too_small"):
        campaign.update_campaign(budget=1, name="Other")
    changed = campaign.update_campaign(budget=2)
    assert (changed.remaining, changed.name) == (0, "Test")


def test_a_paused_campaign_takes_reports_and_a_closed_one_does_not(client):
    campaign = Driver(client)
    offer = campaign.ask()
    campaign.update_campaign(status="paused")
    campaign.report(["b"], recommendation_id=offer.id)
    assert campaign.recommend().shortfall.code == "campaign_not_active"
    campaign.update_campaign(status="closed")
    with refused(409, "campaign_not_active"):
        campaign.report([], person="b")
    campaign.update_campaign(status="active")
    assert campaign.ask().person.ref == "b"


def test_a_new_policy_takes_over_what_is_known(client):
    campaign = Driver(client, policy="bfs")
    campaign.report(["b", "c", "d"], person="a")
    campaign.report(["e"], person="b")
    campaign.report(["e"], person="c")
    offer = campaign.ask()
    assert offer.person.ref == "d"
    campaign.record_outcome(offer.id, "released")
    campaign.update_campaign(policy="mod")
    assert campaign.ask().person.ref == "e"


def test_pages_of_a_list_join_up(client):
    campaign = Driver(client, budget=20, seeds=list(range(9)))
    for ref in range(5):
        campaign.report([], person=ref)
    campaign.recommend(4)
    Driver(client), Driver(client), Driver(client)
    lists = (campaign.people, campaign.progress, campaign.events, campaign.open_recommendations)
    for listing in (*lists, client.campaigns):
        pages = [listing(limit=2)]
        while pages[-1].next_cursor:
            pages.append(listing(limit=2, cursor=pages[-1].next_cursor))
        assert len(pages) > 1
        assert [item for page in pages for item in page.items] == listing().items


def test_the_largest_report_is_taken_twice(client):
    campaign = Driver(client, seeds=["a", "b"])
    assert campaign.report(list(range(50_000)), person="a").new_people == 50_000
    assert campaign.report(list(range(50_000)), person="b").new_people == 0
    assert campaign.ask().person.observed_degree == 2
    campaign.delete_campaign()
