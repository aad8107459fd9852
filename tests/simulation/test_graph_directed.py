import numpy as np
import pytest

from onehop.simulation.graphs import Graph, GraphError, load_graph, rewire

# a, b and c reach each other. They reach d and e, but not the fan f or the pair x and y.
LISTS = "a b\nb c\nc a\nb a\nc d\nd e\nf a\nx y\na b\nc c\n"


def lists_of(graph):
    return {graph.name(n): "".join(graph.names[graph.neighbours(n)]) for n in range(graph.nodes)}


def load(tmp_path, text, **options):
    (path := tmp_path / "lists.txt").write_text(text)
    return load_graph(path, directed=True, **options)


def test_a_directed_graph_keeps_whoever_can_be_reached_from_the_starts(tmp_path):
    graph = load(tmp_path, LISTS)
    assert lists_of(graph) == {"a": "b", "b": "ac", "c": "ad", "d": "e", "e": ""}
    assert lists_of(graph.reverse) == {"a": "bc", "b": "a", "c": "b", "d": "c", "e": "d"}
    assert graph.edges == len(graph.edge_ends()[0]) == 6
    assert "".join(graph.names[graph.starts]) == "abc"


def test_the_whole_graph_has_the_same_starts(tmp_path):
    graph = load(tmp_path, LISTS, largest_component=False)
    assert (graph.nodes, graph.edges) == (8, 8)
    assert "".join(graph.names[graph.starts]) == "abc"


def test_a_tree_starts_from_anyone_who_lists_someone(tmp_path):
    graph = load(tmp_path, "r a\nr s\ns b\nx y\n")
    assert lists_of(graph) == {"a": "", "b": "", "r": "as", "s": "b"}
    assert "".join(graph.names[graph.starts]) == "rs"


def test_an_undirected_graph_is_its_own_reverse_and_starts_anywhere():
    graph = Graph.from_edges([0, 2], [1, 3])
    assert graph.reverse is graph
    assert graph.starts.tolist() == [0, 1, 2, 3]


def test_rewiring_keeps_how_many_each_lists_and_is_listed_by():
    graph = Graph.from_edges(*np.random.default_rng(0).integers(60, size=(2, 400)), directed=True)
    rewired = rewire(graph)
    assert rewired.directed
    assert (rewired.degrees == graph.degrees).all()
    assert (rewired.reverse.degrees == graph.reverse.degrees).all()
    assert rewired.adjacency().multiply(graph.adjacency()).sum() < graph.edges / 3


def test_a_generated_graph_cannot_be_directed():
    with pytest.raises(GraphError, match="mutual"):
        load_graph("er:nodes=20", directed=True)
