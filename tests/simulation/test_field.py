import numpy as np
import pytest

from onehop.models.base import MAX_PEOPLE
from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation import loop
from onehop.simulation.field import Conditions, Field, Scenario, SimulationError
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.in_process import InProcessCampaign
from onehop.simulation.policies import POLICIES, run_policy

GRAPH = load_graph("social:nodes=400,degree=8")
TARGET = np.arange(GRAPH.nodes) % 3 == 0
HARD = Conditions(decline_share=0.4, report_share=0.6, open_asks=4)


class Watched:
    """Checks every ask against what was disclosed, and keeps a plain count of the cover."""

    def __init__(self, field, policy):
        self.campaign = POLICIES[policy](field)
        self.known, self.lists = {field.start}, {}
        self.open, self.most_open, self.declined, self.cover = [], 0, set(), []

    def ask(self, count):
        nodes = self.campaign.ask(count)
        assert set(nodes) <= self.known - self.declined
        self.open += nodes
        self.most_open = max(self.most_open, len(self.open))
        return nodes

    def decline(self, node):
        self.open.remove(node)
        self.declined.add(node)
        self.campaign.decline(node)

    def report(self, node, contacts):
        self.open.remove(node)
        self.known |= self.lists.setdefault(node, set(contacts.tolist()))
        self.cover.append(sum(TARGET[known] for known in self.known))
        return self.campaign.report(node, contacts)


@pytest.mark.parametrize("told", [True, False])
@pytest.mark.parametrize("policy", POLICIES)
def test_a_run_keeps_the_rules_and_counts_only_the_target(policy, told):
    hub = int(GRAPH.degrees.argmax())
    field = Field(Scenario(GRAPH, 40, 1, hub, HARD, TARGET, told))
    watched = Watched(field, policy)
    run = loop.play(field, watched)
    assert (run.order[0], len(run.order), watched.open, watched.most_open) == (hub, 40, [], 4)
    assert run.cover == watched.cover
    assert watched.declined
    assert not watched.declined & set(run.order)
    assert policy == "rw" or len(set(run.order)) == 40


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("conditions", [Conditions(decline_share=1), Conditions(report_share=0)])
def test_a_run_ends_when_nobody_is_left(policy, conditions):
    assert len(run_policy(Scenario(GRAPH, 50, conditions=conditions), policy).order) == 1


def test_the_shares_are_met():
    field = Field(Scenario(GRAPH, 1, conditions=HARD))
    nodes = range(GRAPH.nodes)
    assert np.mean([field.declines(node) for node in nodes]) == pytest.approx(0.4, abs=0.07)
    reported = sum(len(field.contacts(node)) for node in nodes)
    assert reported / GRAPH.degrees.sum() == pytest.approx(0.6, abs=0.03)


@pytest.mark.parametrize("fault", [(1.5, 1, 1), (np.nan, 1, 1), (0, -1, 1), (0, 1, 0)])
def test_impossible_conditions_are_refused(fault):
    with pytest.raises(SimulationError, match="must be from"):
        Conditions(*fault)


@pytest.mark.parametrize("told", [True, False])
def test_a_policy_learns_the_target_only_if_told(told):
    field = Field(Scenario(GRAPH, 20, start=1, target=TARGET, target_told=told))
    campaign = InProcessCampaign(field, LIVE_POLICIES["mod"])
    loop.play(field, campaign)
    counts = campaign.recommender.network.counts[: len(campaign.node_of)]
    assert counts.tolist() == (TARGET[campaign.node_of] | (not told)).tolist()


@pytest.mark.parametrize("target", [None, TARGET])
def test_the_oracle_takes_the_largest_gain_on_the_frontier(target):
    order = run_policy(Scenario(GRAPH, 60, target=target), "oracle").order
    uncovered = set(range(GRAPH.nodes) if target is None else np.flatnonzero(target)) - {order[0]}
    frontier = {order[0]}
    for step, recruit in enumerate(order):
        gains = {node: len(uncovered & set(GRAPH.neighbours(node))) for node in frontier}
        assert gains[recruit] == max(gains.values())
        uncovered -= set(GRAPH.neighbours(recruit))
        frontier = (frontier | set(GRAPH.neighbours(recruit))) - set(order[: step + 1])


def test_the_random_walk_follows_edges_and_visits_in_proportion_to_degree():
    kite = Graph.from_edges([0, 1, 2, 2], [1, 2, 0, 3])
    order = run_policy(Scenario(kite, 4000), "rw").order
    assert kite.adjacency()[order[:-1], order[1:]].all()
    assert np.bincount(order) / 4000 == pytest.approx(kite.degrees / 8, abs=0.02)


def test_a_list_past_the_services_limit_goes_in_several_reports():
    size = MAX_PEOPLE + 5
    star = Graph.from_edges(np.zeros(size), np.arange(1, size + 1))
    assert [len(part) for part in loop.in_reports(star.neighbours(0))] == [MAX_PEOPLE, 5]
    assert run_policy(Scenario(star, 1, start=0), "mod").cover == [size + 1]
