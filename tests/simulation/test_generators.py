import numpy as np
import pytest
from scipy import stats

from onehop.simulation.graphs import Graph, GraphError, load_graph, rewire


def clustering(graph):
    matrix, degrees = graph.adjacency().astype(float), graph.degrees
    closed = (matrix @ matrix).multiply(matrix).sum(axis=1)
    return (closed / np.maximum(degrees * (degrees - 1), 1)).mean()


def distance(graph, pmf):
    observed = np.bincount(graph.degrees, minlength=len(pmf))[: len(pmf)] / graph.nodes
    return np.abs(np.cumsum(observed - pmf)).max()


def test_a_power_law_has_its_degree_distribution():
    spec = "powerlaw:nodes=2e4,exponent=1.5,cutoff=30,min_degree=2"
    degrees = np.arange(2, 2000)
    weights = np.append([0, 0], degrees**-1.5 * np.exp(-degrees / 30))
    assert distance(load_graph(spec, largest_component=False), weights / weights.sum()) < 0.015


def test_erdos_renyi_has_poisson_degrees_and_can_join_every_pair():
    graph = load_graph("er:nodes=20000,degree=5", largest_component=False)
    assert distance(graph, stats.poisson.pmf(np.arange(40), 5)) < 0.015
    assert [load_graph(f"er:nodes={n},degree={n - 1}").edges for n in (6, 7)] == [15, 21]


def test_the_social_graph_is_clustered_and_has_hubs():
    graph = load_graph("social:nodes=4000,degree=12")
    assert graph.nodes > 3600
    assert graph.degrees.mean() == pytest.approx(12, rel=0.2)
    assert graph.degrees.max() > 150
    assert clustering(graph) > 0.4


@pytest.mark.parametrize(("kind", "nodes", "degree"), [("lattice2d", 25, 4), ("lattice3d", 125, 6)])
def test_lattices_are_regular(kind, nodes, degree):
    assert load_graph(f"{kind}:side=5").degrees.tolist() == [degree] * nodes


@pytest.mark.parametrize("kind", ["powerlaw", "er", "social"])
def test_a_seed_fixes_the_graph(kind):
    one, same, other = (load_graph(f"{kind}:nodes=500,seed={s}").indices for s in (1, 1, 2))
    assert one.tolist() == same.tolist() != other.tolist()


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("erdos:nodes=5", "not a file, snap:NAME or a generated graph"),
        ("er:n=5", "write er:nodes=50000,degree=8,seed=0"),
        ("er:nodes=many", "nodes must be a whole number"),
        ("er:nodes=inf", "nodes must be a whole number"),
        ("er:degree=nan", "degree must be a number"),
        ("er:seed=-1", "seed must be a whole number"),
        ("er:nodes=1e12", "nodes must be from 2 to"),
        ("er:degree=0", "has no edges"),
        ("social:nodes=1e7,degree=1000", "degree must be from"),
        ("powerlaw:exponent=0,cutoff=inf", "the number of edges must be"),
        ("lattice3d:side=1000", "side must be from 3 to 271"),
    ],
)
def test_a_bad_spec_is_explained(spec, message):
    with pytest.raises(GraphError, match=message):
        load_graph(spec)


@pytest.mark.parametrize("spec", ["social:nodes=2000", "powerlaw:nodes=2000,exponent=2.4"])
def test_rewiring_keeps_degrees_and_connection_and_little_else(spec):
    graph = load_graph(spec)
    rewired = rewire(graph, seed=1)
    assert rewired.degrees.tolist() == graph.degrees.tolist()
    assert rewired.largest_component().nodes == graph.nodes
    assert rewired.adjacency().multiply(graph.adjacency()).nnz < 0.15 * len(graph.indices)
    assert clustering(rewired) < 0.15
    assert rewire(graph, seed=1).indices.tolist() == rewired.indices.tolist()


@pytest.mark.parametrize("size", [2, 3, 4, 200])
def test_a_rewired_tree_is_a_tree(size):
    chain = Graph.from_edges(range(size - 1), range(1, size))
    for seed in range(5):
        rewired = rewire(chain, seed).largest_component()
        assert rewired.degrees.tolist() == chain.degrees.tolist()
