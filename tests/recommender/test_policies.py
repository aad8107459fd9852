"""What every policy promises."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.recommender.changes import Kind, change
from onehop.recommender.degrees import learned_degrees
from onehop.recommender.policies import LIVE_POLICIES
from onehop.recommender.policies.clustering import LowClustering
from onehop.simulation.graphs import load_graph
from tests.support.journals import (
    PlainNetwork,
    campaign_on,
    hold_batch,
    journals,
    recommender_after,
    report,
    withdrawal,
)

POLICIES = {**LIVE_POLICIES, "clustering": LowClustering}
pytestmark = pytest.mark.parametrize("policy", POLICIES.values(), ids=POLICIES)

side_information = st.sampled_from([None, None, {3: 1.0}, {0: 0.2, 1: 0.5, 40: 0.3}])


@settings(max_examples=25)
@given(journal=journals, law=side_information)
def test_offers_a_seed_or_else_someone_available_and_says_why(policy, journal, law):
    recommender, plain = recommender_after(policy, [], 1, law), PlainNetwork()
    for step in journal:
        recommender.apply([step])
        plain.apply(step)
        person = recommender.choose()
        if plain.next_seed() is not None:
            assert person == plain.next_seed()
        else:
            assert person in (plain.available() or {None})
        if person is not None:
            expected_new, reason = recommender.explain(person)
            assert type(person) is int
            assert 0 <= expected_new < math.inf
            assert reason.endswith(".")


@settings(max_examples=20)
@given(journal=journals, law=side_information, random=st.randoms(use_true_random=True))
def test_only_the_setup_and_the_changes_matter(policy, journal, law, random):
    # Closing the seeds leaves the choices at the end to the policy.
    journal = [*journal, *(change(Kind.CLOSE, s.people) for s in journal if s.kind == Kind.SEED)]
    restarted = recommender_after(policy, journal, 7, law)
    watched = recommender_after(policy, [], 7, law)
    while journal:
        cut = random.choice([1, 1, 1, 2, 9])
        watched.apply(journal[:cut])
        journal = journal[cut:]
        if random.random() < 0.7 and (person := watched.choose()) is not None:
            watched.explain(person)
        for referrer in list(watched.network.contacts)[-1:]:
            if random.random() < 0.3 and (person := watched.choose_among(referrer)) is not None:
                watched.explain(person)
        if random.random() < 0.02:
            learned_degrees(watched)
    for referrer in restarted.network.contacts:
        assert watched.rank_among(referrer, 3) == restarted.rank_among(referrer, 3)
    for _ in range(10):
        person = restarted.choose()
        assert watched.choose() == person
        if person is not None:
            assert watched.explain(person) == restarted.explain(person)
            assert hold_batch(watched, 1) == hold_batch(restarted, 1)


@settings(max_examples=15)
@given(journal=journals)
def test_ranks_a_recruits_contacts_and_explains_anyone_who_can_be_asked(policy, journal):
    recommender, plain = recommender_after(policy, journal), PlainNetwork()
    for step in journal:
        plain.apply(step)
    for referrer in [*list(plain.lists)[:5], 999]:
        ranked = recommender.rank_among(referrer, 1000)
        assert sorted(ranked) == sorted(plain.available() & plain.lists.get(referrer, set()))
        assert recommender.rank_among(referrer, 2) == ranked[:2]
        for taken, best in enumerate([*ranked, None][:3]):
            assert recommender.choose_among(referrer, set(ranked[:taken])) == best
    for person in filter(plain.can_ask, range(20)):
        expected_new, reason = recommender.explain(person)
        assert 0 <= expected_new < math.inf
        assert person == recommender.choose() or "can be asked" not in reason


def test_a_withdrawn_report_takes_its_people_with_it(policy):
    journal = [report(0, [1, 2]), report(1, [2, 3, 4]), *withdrawal(1, [2, 3, 4])]
    recommender = recommender_after(policy, journal)
    assert sorted(hold_batch(recommender, 9)) == [1, 2]
    recommender.apply([report(1, [4])])
    assert hold_batch(recommender, 9) == [4]


def test_a_restart_halfway_through_a_campaign_changes_nothing(policy):
    graph = load_graph("er:nodes=2000,degree=8")
    journal = [change(Kind.SEED, [0])]
    running = recommender_after(policy, journal)
    for recruits in range(120):
        person = running.choose()
        if recruits % 29 == 0:
            assert recommender_after(policy, journal).choose() == person
        journal += [change(Kind.HOLD, [person]), report(person, graph.neighbours(person))]
        running.apply(journal[-2:])


def test_recruits_everyone_in_a_connected_graph(policy):
    graph = load_graph("social:nodes=150,degree=5")
    recommender = campaign_on(graph, policy, graph.nodes)
    assert len(recommender.network.contacts) == graph.nodes
    assert recommender.choose() is None


def test_a_batch_holds_everyone_once_and_an_expired_hold_is_offered_again(policy):
    recommender = recommender_after(policy, [report(0, range(1, 30)), report(1, range(20, 40))])
    assert sorted(hold_batch(recommender, 100)) == list(range(2, 40))
    recommender.apply([change(Kind.CLOSE, [5]), change(Kind.OPEN, [6])])
    assert hold_batch(recommender, 100) == [6]


@pytest.mark.parametrize(
    "trap",
    [
        [report(2, [])],
        [report(2, [3]), report(3, [2])],
        [report(2, [3, 4]), change(Kind.CLOSE, [3, 4])],
    ],
    ids=["empty list", "closed loop", "everyone declined"],
)
def test_escapes_a_dead_end(policy, trap):
    assert recommender_after(policy, [report(0, [1]), *trap]).choose() == 1


def test_copes_with_the_longest_lists(policy):
    journal = [report(0, range(1, 50_001)), report(1, range(25_000, 75_000))]
    recommender = recommender_after(policy, journal)
    assert len(set(hold_batch(recommender, 20))) == 20
    assert 0 <= recommender.explain(recommender.choose()).expected_new < math.inf


def test_the_random_seed_breaks_ties(policy):
    journal = [report(0, range(1, 200))]
    seeds = [0, 1, 2, 3, 4, 2**63 - 1]
    assert len({recommender_after(policy, journal, seed).choose() for seed in seeds}) > 3
