import numpy as np
import pytest

from onehop.simulation.graphs import Graph, GraphError, load_graph, read_target
from tests.support.data import data_path

CHAIN = Graph.from_edges([0, 1, 2], [1, 2, 3])


@pytest.fixture
def target(tmp_path):
    def target(content, *wanted):
        (tmp_path / "labels").write_text(content, encoding="utf-8")
        return np.flatnonzero(read_target(tmp_path / "labels", CHAIN, wanted)).tolist()

    return target


@pytest.mark.parametrize(
    "content",
    [
        "0 7\n1 8\n2 7\n",
        "id,target\n0,7\n1,8\n2,7\n99,7\n",
        "\ufeffKnoten;Land\r\n0;7\r\n1;\r\n2;7\r\n",
        "Countries\n# note\nlabel,name\n7,0\n8,1\n7,2\n",
        ",id,target\n0,2,7.0\n1,0,7.0\n2,1,8.0\n",
        "0 7\n0 8\n2 8\n2 7\n",
    ],
)
def test_every_form_gives_the_same_target(target, content):
    assert target(content, "7") == [0, 2]


def test_several_labels_make_one_target(target):
    assert target("0,New York\n1,Ohio\n2,Iowa\n", "New York", "Iowa") == [0, 2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0,a\n1,a\n2,b\n", r"no node has the label '7'; the commonest are 'a' \(2\)"),
        ("ann,7\nbob,7\n", "no line begins with a node of the graph"),
        ("0,7\n1,7\n2\n", "line 3 needs a node and its label"),
    ],
)
def test_labels_that_do_not_fit_are_refused(target, content, message):
    with pytest.raises(GraphError, match=message):
        target(content, "7")


def test_the_public_label_file():
    graph = load_graph(data_path("graphs/training/lastfm_asia_edges.csv.gz"))
    path = data_path("graphs/formats/lastfm_asia_target.csv")
    rows = np.loadtxt(path, int, delimiter=",", skiprows=1)
    assert set(graph.names[read_target(path, graph, ["8"])]) == set(rows[rows[:, 1] == 8, 0])
