"""Each formula against brute force, or against a simulation in which its assumptions hold."""

from itertools import pairwise

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy import stats

from onehop.simulation import theory
from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Scenario, SimulationError
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.prediction import predict
from onehop.simulation.theory.excess import matching_decays

# A triangle with a tail of two, and a node alone.
SMALL = Graph.from_edges([0, 1, 2, 2, 3], [1, 2, 0, 3, 4], np.arange(6))
RANDOM = load_graph("powerlaw:nodes=10000,exponent=1.5,cutoff=30,min_degree=5")


def cover_of(graph, recruits):
    return len(set(recruits).union(*(graph.neighbours(node).tolist() for node in recruits)))


def expected_over_every_walk(graph, walk, length):
    if len(walk) == length:
        return cover_of(graph, walk)
    onward = graph.neighbours(walk[-1]).tolist() or walk[-1:]
    return np.mean([expected_over_every_walk(graph, [*walk, node], length) for node in onward])


def mean_cover_of_draws(graph, count, replace):
    rng, chances = np.random.default_rng(0), graph.degrees / graph.degrees.sum()
    draws = (rng.choice(graph.nodes, count, replace, chances).tolist() for _ in range(100))
    return np.mean([cover_of(graph, recruits) for recruits in draws])


def power_law(tau, decay):
    return {k: k**-tau * decay**k for k in range(1, 3000)}


@pytest.mark.parametrize("start", [None, 4, 5])
def test_the_exact_cover_is_the_mean_over_every_walk(start):
    starts = range(SMALL.nodes) if start is None else [start]
    brute = [
        np.mean([expected_over_every_walk(SMALL, [s], t) for s in starts]) for t in range(1, 7)
    ]
    assert theory.exact_rw_cover(SMALL, 6, start) == pytest.approx(brute)


def test_the_exact_cover_matches_simulated_walks_on_a_clustered_graph():
    graph = load_graph("social:nodes=200,degree=6")
    walks = evaluate(Scenario(graph, 30), ["rw"], 400).policies["rw"]
    assert (abs(theory.exact_rw_cover(graph, 30) - walks.mean) < 2 * walks.margin).all()


def test_the_coupon_collector_is_the_mean_over_every_sequence_of_draws():
    chances = SMALL.degrees / SMALL.degrees.sum()
    brute = [
        sum(chances[list(draws)].prod() * cover_of(SMALL, draws) for draws in np.ndindex((6,) * t))
        for t in (1, 2, 3)
    ]
    assert theory.coupon_rw_cover(SMALL, 3) == pytest.approx(brute)


def test_the_coupon_collector_is_close_to_a_walk_that_mixes_fast():
    graph = load_graph("er:nodes=600,degree=40")
    assert theory.coupon_rw_cover(graph, 30) == pytest.approx(
        theory.exact_rw_cover(graph, 30), rel=0.05
    )


def test_the_initial_slope_is_what_each_early_draw_covers():
    slope = theory.initial_slope(RANDOM)
    assert slope == pytest.approx(theory.coupon_rw_cover(RANDOM, 1)[0])
    assert 10 * slope == pytest.approx(mean_cover_of_draws(RANDOM, 10, replace=True), rel=0.08)


def test_the_rwnr_recursion_matches_its_products_written_out():
    graph = load_graph("er:nodes=40,degree=4")
    k, edges = graph.degrees, list(zip(*graph.edge_ends(), strict=True))
    z = []
    for _ in range(6):
        z.append(sum(np.prod([1 - (k[u] + k[v]) / (2 * zi) for zi in z]) for u, v in edges))
    second = [k[v] + k[graph.neighbours(v)].sum() for v in range(graph.nodes)]
    uncovered = sum(np.prod([1 - ends / (2 * zi) for zi in z]) for ends in second)
    assert theory.rwnr_cover(graph, 6)[-1] == pytest.approx(graph.nodes - uncovered)


def test_the_rwnr_recursion_matches_draws_without_replacement():
    simulated = mean_cover_of_draws(RANDOM, 100, replace=False)
    assert theory.rwnr_cover(RANDOM, 100)[-1] == pytest.approx(simulated, rel=0.03)


@pytest.fixture(scope="module")
def on_a_configuration_graph():
    return predict(Scenario(RANDOM, 400), runs=4)


def test_the_mean_field_matches_si(on_a_configuration_graph):
    simulated = on_a_configuration_graph.simulated.evaluation.policies["si"].mean
    assert on_a_configuration_graph.cover["si"][199:] == pytest.approx(simulated[199:], rel=0.04)


def test_the_mean_field_depletes_high_degrees_as_si_does(on_a_configuration_graph):
    def hubs(people):
        return sum(count for degree, count in people.items() if degree >= 50)

    predicted = on_a_configuration_graph.unrecruited
    assert sum(predicted.values()) == pytest.approx(RANDOM.nodes - 400)
    assert hubs(predicted) < 0.9 * np.count_nonzero(RANDOM.degrees >= 50)
    simulated = on_a_configuration_graph.simulated.unrecruited
    assert hubs(predicted) == pytest.approx(hubs(simulated), rel=0.05)


def test_the_excess_at_exactly_d_matches_what_si_leaves(on_a_configuration_graph):
    simulated = on_a_configuration_graph.simulated.excess[:5]
    assert on_a_configuration_graph.excess["exactly_d"][:5] == pytest.approx(simulated, rel=0.06)


@pytest.mark.parametrize("seen", [0, 0.3])
def test_the_excess_is_a_ratio_of_derivatives(seen):
    weights = [0.1, 0.4, 0, 0.3, 0.15, 0.05]
    law, h, z = dict(enumerate(weights)), Polynomial(weights), 1 - seen
    for d in range(6):
        ratio = z * h.deriv(d + 1)(z) / h.deriv(d)(z)
        assert theory.expected_excess(law, d, seen) == pytest.approx(ratio)
    assert theory.expected_excess(law, 6, seen) is None


def test_the_printed_excess_is_that_of_a_person_reached_by_random_ties():
    rng = np.random.default_rng(0)
    degrees = np.tile(RANDOM.degrees, 20)
    for d in 1, 2, 3:
        free = degrees - (d - 1)
        degrees = rng.choice(degrees, len(degrees), p=free / free.sum())
        expected = theory.expected_excess(RANDOM.degree_distribution(), d)
        assert expected == pytest.approx(degrees.mean() - d, rel=0.03)


@pytest.mark.parametrize("d", [1, 2, 5, 20])
@pytest.mark.parametrize("share", [0.1, 0.6, 0.97])
def test_the_closed_forms_match_the_generating_function(d, share):
    binomial = dict(enumerate(stats.binom.pmf(np.arange(50), 49, share)))
    assert theory.erdos_renyi_excess(50, share, d) == pytest.approx(
        theory.expected_excess(binomial, d)
    )
    assert theory.tau_1_excess(share, d) == pytest.approx(
        theory.expected_excess(power_law(1, share), d)
    )
    low, high = theory.tau_2_bounds(share, d)
    assert low < theory.expected_excess(power_law(2, share), d) < high


def test_the_tau_2_bounds_fail_as_printed_and_the_excess_rises_at_every_step():
    excess = [theory.expected_excess(power_law(2, 0.97), d) for d in range(1, 30)]
    printed_low, _ = theory.tau_2_bounds(0.97, 2)
    assert excess[0] < printed_low
    assert all(one < next_one for one, next_one in pairwise(excess))


def test_a_laws_decay_is_found_from_its_first_excess():
    for tau in 1, 2:
        first_excess = theory.expected_excess(power_law(tau, 0.9), 1)
        assert matching_decays(first_excess)[tau - 1] == pytest.approx(0.9)


@pytest.mark.parametrize("spec", ["er:nodes=2,degree=1", "er:nodes=30,degree=1", "social:nodes=90"])
def test_every_cover_rises_within_the_graph_until_everyone_is_recruited(spec):
    graph = load_graph(spec, largest_component=False)
    for cover in predict(Scenario(graph, 1000), runs=1).cover.values():
        assert len(cover) == graph.nodes
        assert (np.diff([0, *cover, graph.nodes]) > -1e-9).all()


@pytest.mark.parametrize(
    ("formula", "arguments", "message"),
    [
        (theory.exact_rw_cover, (RANDOM, 300), "must not pass"),
        (theory.rwnr_cover, (SMALL, 0), "budget must be from 1"),
        (theory.coupon_rw_cover, (SMALL, 10**9), "budget must be from 1"),
        (theory.si_mean_field, (SMALL, 7), "more than the graph's 6"),
        (theory.expected_excess, ({1: 1.0}, 1, 1.0), "less than 1"),
        (theory.tau_2_bounds, (1.0, 1), "less than 1"),
        (theory.erdos_renyi_excess, (5, 0.5, 5), "observed degree"),
    ],
)
def test_arguments_out_of_range_are_refused(formula, arguments, message):
    with pytest.raises(SimulationError, match=message):
        formula(*arguments)
