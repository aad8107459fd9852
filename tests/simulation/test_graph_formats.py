"""GraphML, GEXF, GML and Pajek."""

import gzip
import io
import socket
import subprocess
import sys

import networkx as nx
import pytest

from onehop.simulation.graphs import GraphError
from tests.simulation.graph_samples import EDGES, GEXF, GML, GRAPHML, PAJEK, PATHS, VERTICES
from tests.support.graphs import read

ARCS = [("Ada Finch", "José"), ("José", "Cy"), ("Cy", "Ada Finch"), ("Cy", "José")]


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek])
def test_what_networkx_writes_is_read_with_its_direction(tmp_path, write):
    write(nx.DiGraph(ARCS), file := io.BytesIO())
    assert read(tmp_path, file.getvalue(), directed=True).ties == set(map(">".join, ARCS))
    mutual = read(tmp_path, gzip.compress(file.getvalue()))
    assert mutual.ties == {"Ada Finch-José", "Cy-José", "Ada Finch-Cy"}
    assert "--directed would keep" in mutual.account


@pytest.mark.parametrize("case", PATHS)
def test_each_dialect_gives_the_same_path(tmp_path, case):
    found = read(tmp_path, PATHS[case])
    assert (found.ties, found.graph.nodes) == ({"a-b", "b-c"}, 3)


@pytest.mark.parametrize(
    "content",
    [
        GML.replace('"c"', '"a"').replace("0", "3"),
        PAJEK.replace('"c"', '"a"'),
        "*Vertices 3\n*Edges\n1 2\n2 3\n",
    ],
)
def test_nodes_without_a_label_of_their_own_are_named_by_id(tmp_path, content):
    assert read(tmp_path, content).graph.names.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    "content",
    [
        GRAPHML.replace('target="b"', 'target="b" directed="true"'),
        GEXF.replace('target="b"', 'target="b" type="directed"'),
        VERTICES + "*Arcs\n1 2\n*Edges\n2 3\n",
    ],
)
def test_directed_and_mutual_ties_can_be_mixed(tmp_path, content):
    assert read(tmp_path, content, directed=True).ties == {"a>b", "b>c", "c>b"}


@pytest.mark.parametrize("content", [GRAPHML, GEXF, GML, PAJEK])
def test_a_file_of_mutual_ties_stays_mutual(tmp_path, content):
    found = read(tmp_path, content, directed=True)
    assert found.ties == {"a-b", "b-c"}
    assert "--directed changes nothing" in found.account


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (GRAPHML[:-12], "malformed or cut off"),
        (GRAPHML.replace('target="b"', ""), "has no target"),
        (GRAPHML.replace(EDGES, "<hyperedge/>"), "hyperedges"),
        ('<?xml version="1.0"?><svg/>', "not GraphML or GEXF"),
        (GML[:-2], "malformed or cut off"),
        (GML.replace("target 2", "target 9"), "undefined target 9"),
        (PAJEK + "3", "needs two vertices"),
        (PAJEK + "3 4", "'4', which is no node"),
        (VERTICES + "*Matrix\n0 1 0\n", "3 rows of 3"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(tmp_path, content, message):
    with pytest.raises(GraphError, match=message):
        read(tmp_path, content)


def test_entities_are_never_expanded_or_fetched(tmp_path):
    (secret := tmp_path / "secret").write_text("c")
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/graphml.dtd"
        for entity in '"c"', f'SYSTEM "{secret.as_uri()}"', f'SYSTEM "{url}"':
            content = f"<!DOCTYPE graphml [<!ENTITY e {entity}>]>{GRAPHML.replace(EDGES, '&e;')}"
            for encoding in "utf-8", "utf-16":
                with pytest.raises(GraphError, match="never expanded"):
                    read(tmp_path, content.encode(encoding))
        assert read(tmp_path, f'<!DOCTYPE graphml SYSTEM "{url}">{GRAPHML}').graph.edges == 2
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


UNDER_A_CAP = """
import resource, sys
import networkx, psutil
from onehop.simulation.graphs import GraphError, load_graph

cap = psutil.Process().memory_info().vms + 300 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in sys.argv[1:]:
    try:
        load_graph(path)
    except GraphError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_a_file_past_a_limit_is_refused_within_a_cap_on_memory(tmp_path):
    # An opening, a piece, how many MiB of that piece, and the limit that it passes.
    hostile = [
        ("<graphml>", " ", 900, "67,108,864 bytes"),
        ("graph [ x 1 ", " ", 900, "67,108,864 bytes"),
        ("<graphml><graph>", "<a>", 3, "50 levels"),
        ("<gexf>", "<a/>", 40, "elements"),
        ("<graphml><graph>", '<node id="a"/>', 10, "500,000 nodes and edges"),
        ("<graphml ", 'a="" ', 20, "bytes in one"),
        ("graph [ ", "a [ ", 3, "50 levels"),
        ("graph [ ", "node [ id 1 ] ", 10, "500,000 nodes and edges"),
        ("*Vertices 99999999999\n", " ", 1, "500,000 nodes and edges"),
        ("*Vertices 2\n*Edgeslist\n", "1\t", 40, "limit"),
        ("", "1 2\n", 1100, "1,073,741,824 bytes"),
        ("", "1,", 40, "line 1 is longer"),
    ]
    paths = [tmp_path / str(number) for number in range(len(hostile))]
    for path, (opening, piece, size, _) in zip(paths, hostile, strict=True):
        block = gzip.compress(piece.encode() * (2**20 // len(piece)))
        path.write_bytes(gzip.compress(opening.encode()) + block * size)
    command = [sys.executable, "-c", UNDER_A_CAP, *paths]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    for line, (*_, limit) in zip(done.stdout.splitlines(), hostile, strict=True):
        assert limit in line


def test_an_edge_list_needs_no_networkx(tmp_path):
    (path := tmp_path / "edges").write_text("1 2\n")
    program = (
        "import sys, onehop.simulation.graphs as g; g.load_graph(sys.argv[1]); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program, path], capture_output=True, text=True)
    assert {"numpy", "networkx"} & set(done.stdout.split()) == {"numpy"}
