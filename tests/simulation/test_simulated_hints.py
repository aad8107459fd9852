"""Simulated nominations and contact counts."""

import numpy as np
import pytest

from onehop.recommender.changes import UNKNOWN
from onehop.simulation.field import Conditions, Field, Scenario, SimulationError
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.loop import play
from onehop.simulation.policies import POLICIES, run_policy


@pytest.fixture(scope="module")
def graph():
    return load_graph("powerlaw:nodes=4000,min_degree=3")


def field_of(graph, **conditions):
    return Field(Scenario(graph, 20, conditions=Conditions(**conditions)))


def test_nominations_are_as_good_as_their_accuracy(graph):
    def log_lift(accuracy):
        field = field_of(graph, nomination_accuracy=accuracy)
        lists = [graph.neighbours(node) for node in np.flatnonzero(graph.degrees > 8)]
        sizes = [(np.log1p(graph.degrees[each]), field.nominated(each)) for each in lists]
        assert all(marks.sum() == 3 for _, marks in sizes)
        return np.mean([size[marks].mean() - size.mean() for size, marks in sizes])

    assert log_lift(0) == pytest.approx(0, abs=0.15)
    assert log_lift(0.5) == pytest.approx(log_lift(1) / 2, abs=0.15)
    assert log_lift(1) > 1


def test_a_list_of_three_has_no_nominations(graph):
    assert not field_of(graph, nomination_accuracy=1).nominated(np.arange(3)).any()


def test_counts_are_known_for_a_share_and_wrong_by_at_most_a_factor(graph):
    nodes = np.arange(graph.nodes)
    assert (field_of(graph, count_share=1).counts(nodes) == graph.degrees).all()
    counts = field_of(graph, count_share=0.5, count_error=2).counts(nodes)
    known = counts != UNKNOWN
    assert known.mean() == pytest.approx(0.5, abs=0.03)
    factors = (counts / graph.degrees)[known & (graph.degrees > 20)]
    assert 0.48 < factors.min() < 0.6
    assert 1.7 < factors.max() < 2.03


def test_hints_reach_the_recommender_and_change_nothing_else(graph):
    field = field_of(graph, nomination_accuracy=0.5, count_share=1)
    campaign = POLICIES["mod"](field)
    assert play(field, campaign) == run_policy(Scenario(graph, 20), "mod")
    network = campaign.recommender.network
    assert len(network.nominees) > 15
    assert (network.contact_count[: network.size] == graph.degrees[campaign.node_of]).all()


def test_the_oracle_follows_ties_that_go_one_way():
    # 1 and 2 list the same three people, so that after 1 it is 3 who has most to add.
    ties = {0: [1, 2, 3], 1: [0, 4, 5, 6, 9], 2: [4, 5, 6], 3: [7, 8]}
    ends = np.array([(a, b) for a, listed in ties.items() for b in listed]).T
    scenario = Scenario(Graph.from_edges(*ends, directed=True), 3, start=0)
    assert run_policy(scenario, "oracle").order == [0, 1, 3]


@pytest.mark.parametrize(
    "wrong",
    [
        {"nomination_accuracy": 1.1},
        {"nomination_accuracy": float("nan")},
        {"count_share": -0.1},
        {"count_error": 0.5},
        {"count_error": float("inf")},
    ],
)
def test_impossible_hints_are_refused(wrong):
    with pytest.raises(SimulationError):
        Conditions(**wrong)
