"""The learned degree law and population."""

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import approx_fprime

from onehop.recommender.degrees import learned_degrees
from onehop.recommender.degrees.clumping import clumping
from onehop.recommender.degrees.evidence import gather
from onehop.recommender.degrees.excess import excess_by_observed_degree
from onehop.recommender.degrees.fit import Family, _Posterior, best_fit
from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation.graphs import load_graph
from tests.support.data import data_path
from tests.support.degrees import ks_distance, tied_degrees
from tests.support.journals import campaign_on, journals, recommender_after, report

MOD = LIVE_POLICIES["mod"]


def learn(spec, policy=MOD, recruits=300):
    whole = load_graph(spec, largest_component=False)
    return campaign_on(whole.largest_component(), policy, recruits), tied_degrees(whole)


@pytest.mark.parametrize(
    ("settings", "policy"),
    [
        ("nodes=50000,exponent=2,cutoff=200", "mod"),
        ("nodes=50000,exponent=2,cutoff=200", "meed"),
        ("nodes=30000,exponent=1.8,cutoff=300", "si"),
        ("nodes=30000,exponent=1.5,cutoff=50", "mod"),
        ("nodes=100000,exponent=2.5,cutoff=1000", "mod"),
        ("nodes=40000,exponent=2.3,cutoff=200,min_degree=3", "mod"),
    ],
)
def test_a_configuration_graph_is_learned_from_300_recruits(settings, policy):
    recommender, truth = learn(f"powerlaw:{settings}", LIVE_POLICIES[policy])
    enough, pmf, mean_degree, population = learned_degrees(recommender)
    assert enough
    assert ks_distance(pmf, truth) <= 0.05
    assert population.estimate == pytest.approx(len(truth), rel=0.15)
    assert mean_degree == pytest.approx(truth.mean(), rel=0.15)
    assert population.low <= len(truth) <= population.high < 2.5 * population.low


def test_hubs_that_know_each_other_do_not_inflate_the_population():
    recommender, truth = learn("powerlaw:nodes=30000,exponent=1.8,cutoff=1000")
    assert learned_degrees(recommender).population.estimate == pytest.approx(len(truth), rel=0.07)


def test_a_light_tail_is_learned():
    recommender, truth = learn("er:nodes=10000,degree=12")
    _, pmf, _, population = learned_degrees(recommender)
    assert ks_distance(pmf, truth) <= 0.07
    assert population.low <= len(truth) <= population.high < 1.5 * len(truth)


@pytest.mark.parametrize(
    ("kind", "clumped"), [("powerlaw", False), ("er", False), ("social", True)]
)
def test_circles_of_friends_are_told_from_random_mixing(kind, clumped):
    recommender, _ = learn(f"{kind}:nodes=20000")
    assert clumping(gather(recommender.network), 2.5) == pytest.approx(
        0.7 * clumped, abs=0.25 * clumped
    )


def test_allowing_for_circles_brings_a_real_graph_closer():
    recommender, truth = learn(
        data_path("graphs/training/ca-CondMat.txt.gz"), LIVE_POLICIES["adaptive"], 100
    )
    evidence = gather(recommender.network)
    at_random = evidence.people + best_fit(evidence).unknown
    population = learned_degrees(recommender).population
    assert abs(population.estimate - len(truth)) < 0.7 * abs(at_random - len(truth))
    assert population.low <= len(truth) <= population.high
    uncorrected = enumerate(best_fit(evidence).law.pmf()[1], 1)
    assert ks_distance(learned_degrees(recommender).pmf, truth) < ks_distance(uncorrected, truth)


def test_a_given_population_is_returned_and_informs_the_law():
    recommender, _ = learn("social:nodes=20000", recruits=60)
    known = np.count_nonzero(recommender.network.observed_degree)
    small, large = (learned_degrees(recommender, size) for size in (1, 200_000))
    assert small.population == (known, known, known)
    assert large.population == (200_000, 200_000, 200_000)
    assert small.pmf != large.pmf


def test_a_network_recruited_to_the_end_is_known():
    graph = load_graph("social:nodes=300,degree=6")
    learned = learned_degrees(campaign_on(graph, MOD, graph.nodes))
    assert graph.nodes <= learned.population.estimate <= 1.03 * graph.nodes
    assert learned.mean_degree == pytest.approx(graph.degrees.mean(), rel=0.05)


def test_too_little_data_is_said_to_be_so():
    assert learned_degrees(recommender_after(MOD, [report(0, [])])) == (False, [], None, None)
    assert not learned_degrees(learn("powerlaw:nodes=5000", recruits=10)[0]).enough_data
    strangers = [report(r, range(100 + 9 * r, 109 + 9 * r)) for r in range(50)]
    assert not learned_degrees(recommender_after(MOD, strangers)).enough_data


def test_the_evidence_counts_each_tie_once_whoever_lists_it():
    # 0 and 1 list each other. 1 lists 2, who does not list 1.
    journal = [report(0, [1, 5, 6]), report(1, [0, 2, 6]), report(2, [7])]
    evidence = gather(recommender_after(MOD, journal).network)
    assert {name: values.tolist() for name, values in evidence._asdict().items()} == {
        "degree": [3, 3, 2],
        "unseen": [3, 2, 1],
        "new": [3, 1, 1],
        "earlier_degrees": [0, 3, 3],
        "later_degrees": [3, 2, 0],
        "observed_degrees": [1, 2],
        "frontier": [2, 1],
    }


@pytest.mark.parametrize("family", [Family(bent=True), Family(floor=2)])
def test_the_fits_gradient_is_the_slope_of_its_loss(family):
    posterior = _Posterior(gather(learn("powerlaw:nodes=3000", recruits=50)[0].network), family)
    point = np.array([-1.5, 0.1, -0.7, -1.0])
    slopes = approx_fprime(point, lambda near: posterior.loss(near)[0])
    assert posterior.loss(point)[1] == pytest.approx(slopes, abs=1e-4)


@pytest.mark.parametrize("told", [True, False])
def test_meeds_expected_excess_is_what_the_frontier_has(told):
    graph = load_graph("powerlaw:nodes=30000,exponent=1.8,cutoff=100")
    network = campaign_on(graph, LIVE_POLICIES["si"], 400).network
    law = graph.degree_distribution() if told else None
    excess = excess_by_observed_degree(gather(network), law, 10)
    for d in 1, 2, 3, 4:
        people = np.flatnonzero(network.available & (network.observed_degree == d))
        assert excess[d] == pytest.approx(graph.degrees[people].mean() - d, rel=0.12)


def assert_sound(recommender):
    _, pmf, mean_degree, population = learned_degrees(recommender)
    assert bool(pmf) == bool(recommender.network.ties)
    if pmf:
        degrees, chances = zip(*pmf, strict=True)
        assert list(degrees) == sorted(set(degrees))
        assert sum(chances) == pytest.approx(1)
        assert mean_degree >= 1
        listed = np.count_nonzero(recommender.network.observed_degree)
        assert listed <= population.low <= population.estimate <= population.high


@settings(max_examples=25)
@given(journal=journals)
def test_any_campaign_gives_a_sound_answer(journal):
    assert_sound(recommender_after(MOD, journal))


@pytest.mark.parametrize(
    "lists",
    [
        [[1]],
        [range(1, 50_001), range(25_000, 75_000)],
        [range(100, 300)] * 40,
        [[other for other in range(30) if other != r] for r in range(30)],
    ],
    ids=["one tie", "the longest lists", "one list for all", "a clique"],
)
def test_an_odd_campaign_gives_a_sound_answer(lists):
    assert_sound(recommender_after(MOD, [report(r, each) for r, each in enumerate(lists)]))


def test_one_list_gives_no_population_beyond_humankind():
    population = learned_degrees(recommender_after(MOD, [report(0, range(1, 31))])).population
    assert 31 <= population.low <= population.estimate <= population.high <= 10**10


@pytest.mark.parametrize(("listed", "population", "most"), [(30, 5, 30), (30, 40, 39), (1, 1, 1)])
def test_nobody_has_more_contacts_than_there_are_other_people(listed, population, most):
    recommender = recommender_after(MOD, [report(0, range(1, listed + 1))])
    degrees, chances = zip(*learned_degrees(recommender, population).pmf, strict=True)
    assert max(degrees) == most
    assert sum(chances) == pytest.approx(1)
