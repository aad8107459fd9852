"""Each of the paper's policies follows its own rule."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings

from onehop.recommender.changes import Kind, change
from onehop.recommender.policies import LIVE_POLICIES
from onehop.recommender.policies.clustering import LowClustering
from onehop.simulation.graphs import load_graph
from tests.support.journals import PlainNetwork, hold_batch, journals, recommender_after, report


def observed_degree(plain, person):
    return len(plain.referrers(person))


def unclustered_degree(plain, person):
    pairs = list(combinations(plain.referrers(person), 2))
    tied = sum(a in plain.lists[b] or b in plain.lists[a] for a, b in pairs)
    return observed_degree(plain, person) * (1 - tied / max(len(pairs), 1))


@pytest.mark.parametrize(
    ("policy", "score"),
    [(LIVE_POLICIES["mod"], observed_degree), (LowClustering, unclustered_degree)],
)
@settings(max_examples=60)
@given(journal=journals)
def test_offers_people_from_the_highest_score_down(policy, score, journal):
    journal = [step for step in journal if step.kind not in (Kind.SEED, Kind.CALL_BACK)]
    plain = PlainNetwork()
    for step in journal:
        plain.apply(step)
    scores = [score(plain, p) for p in hold_batch(recommender_after(policy, journal), 1000)]
    assert scores == pytest.approx(sorted(score(plain, p) for p in plain.available())[::-1])


def test_mod_finds_the_best_among_many():
    rng = np.random.default_rng(0)
    journal = [report(r, 50 + rng.choice(20_000, 2000, replace=False)) for r in range(50)]
    recommender = recommender_after(LIVE_POLICIES["mod"], journal)
    degrees = recommender.network.observed_degree
    assert list(degrees[hold_batch(recommender, 500)]) == sorted(degrees, reverse=True)[:500]


@pytest.mark.parametrize(("name", "order"), [("bfs", [5, 6, 7]), ("dfs", [7, 6, 5])])
def test_the_queue_goes_by_first_listing(name, order):
    journal = [report(0, [5]), report(1, [6]), report(2, [7]), report(3, [5, 8])]
    journal.append(change(Kind.MERGE, [6], 8))
    batch = hold_batch(recommender_after(LIVE_POLICIES[name], journal), 9)
    assert batch == [8 if person == 6 else person for person in order]


def shares_of_choices(name, journal):
    choices = Counter(
        recommender_after(LIVE_POLICIES[name], journal, s).choose() for s in range(1500)
    )
    return {person: count / 1500 for person, count in choices.items()}


def test_si_draws_in_proportion_to_observed_degree():
    journal = [report(0, [5, 6, 3000]), report(1, [6, 3000]), report(2, [3000, 0])]
    expected = {5: 1 / 6, 6: 2 / 6, 3000: 3 / 6}
    assert shares_of_choices("si", journal) == pytest.approx(expected, abs=0.04)


def test_rwnr_walks_back_through_recruits():
    # From 1 the walk ends at 3 with chance p = 1/2 + p/4.
    journal = [report(0, [1, 2]), report(1, [0, 3])]
    assert shares_of_choices("rwnr", journal) == pytest.approx({3: 2 / 3, 2: 1 / 3}, abs=0.04)


@pytest.mark.parametrize(
    ("law", "order"),
    [({4: 1.0}, [5, 6, 7]), ({k: 0.9**k / k for k in range(1, 200)}, [7, 6, 5])],
    ids=["everyone has four", "heavy tail"],
)
def test_meed_follows_the_given_law(law, order):
    journal = [report(0, [5, 6, 7, 8]), report(1, [6, 7, 9]), report(2, [7, 10])]
    recommender = recommender_after(LIVE_POLICIES["meed"], journal, 1, law)
    assert [person for person in hold_batch(recommender, 9) if person < 8] == order


def test_meed_takes_a_contact_count_over_the_law():
    journal = [report(0, [5, 6, 7, 8]), report(1, [6, 7]), change(Kind.COUNT, [5, 2, 6, 50, 7, 5])]
    recommender = recommender_after(LIVE_POLICIES["meed"], journal, 1, {10: 1.0})
    assert recommender.explain(6).reason.endswith("about 48.")
    assert hold_batch(recommender, 4) == [6, 8, 7, 5]


@pytest.mark.parametrize(
    "law",
    [
        {0: 1.0},
        {1: 1.0},
        {50_000: 1.0},
        {1: 1.0, 2: 0.0, 50_000: 1e-320},
        dict.fromkeys(range(50_001), 1 / 50_001),
    ],
    ids=["nobody has ties", "refuted", "huge", "gaps", "every degree"],
)
def test_meed_takes_any_law(law):
    journal = [report(r, range(100, 103 + r)) for r in range(30)]
    recommender = recommender_after(LIVE_POLICIES["meed"], journal, 1, law)
    assert "nan" not in recommender.explain(recommender.choose()).reason
    assert sorted(hold_batch(recommender, 99)) == list(range(100, 132))


@pytest.mark.parametrize("name", ["mod", "meed", "si", "rwnr", "bfs", "dfs"])
def test_expected_new_adds_up_to_what_recruits_bring(name):
    graph = load_graph("social:nodes=20000")
    recommender = recommender_after(LIVE_POLICIES[name], [report(0, graph.neighbours(0))])
    expected = 0
    for _ in range(400):
        person = recommender.choose()
        expected += recommender.explain(person).expected_new
        recommender.apply([report(person, graph.neighbours(person))])
    assert expected == pytest.approx(np.count_nonzero(recommender.network.observed_degree), rel=0.2)


def test_expected_new_follows_second_reports_and_the_target():
    recommender = recommender_after(LIVE_POLICIES["mod"], [report(0, []), report(0, range(1, 11))])
    assert recommender.explain(1).expected_new == pytest.approx(10)
    recommender.apply([change(Kind.EXCLUDE, [7, 8, 9])])
    assert recommender.explain(1).expected_new == pytest.approx(7)


def test_meed_does_not_claim_the_most_listed_when_a_count_ruled_them_out():
    journal = [report(0, [5, 6]), report(1, [6]), change(Kind.COUNT, [6, 2])]
    recommender = recommender_after(LIVE_POLICIES["meed"], journal)
    assert recommender.choose() == 5
    assert recommender.explain(5).reason.endswith("the most listed without a count come first.")
