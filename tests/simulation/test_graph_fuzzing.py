import bz2
import csv
import gzip
import io
import lzma
import os
import re
import zipfile
from contextlib import suppress
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.simulation.graphs import Graph, GraphError, load_graph, read_target
from onehop.simulation.graphs.reading import Layout
from tests.simulation.graph_samples import KITES, PATHS, REFERRALS, TWO_MODE

EXAMPLES = int(os.environ.get("ONEHOP_FUZZ_EXAMPLES", "150"))
PIECES = [
    *'0123\n\n\n\r \t,;|"#%-.\ufeff\u00a0\u2028\x85\x0c\u00b2\u0663\u00e9',
    *["1 2\n", "2,3\n", "1e+03", "4.41E+11", "9" * 30, "9" * 5000, "nan", "ann", "#N/A", "sep=;"],
    *["source", "target", "id", "label", "weight", "node_1,node_2\n", "# Nodes: 2 Edges: 3\n"],
    *["%%MatrixMarket matrix coordinate\n", "3 3 1\n", "% sym unweighted\n"],
]
TRIANGLE = Graph.from_edges([0, 1, 2], [1, 2, 0])


def zipped(data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(zipfile.ZipInfo("a"), data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


@st.composite
def files(draw):
    text = "".join(draw(st.lists(st.sampled_from(PIECES), max_size=25)))
    data = text.encode(draw(st.sampled_from(["utf-8", "utf-16", "latin-1"])), "replace")
    if draw(st.booleans()):
        return data
    packers = [bytes, lambda data: gzip.compress(data, mtime=0), bz2.compress, zipped]
    packers.append(lambda data: lzma.compress(data, preset=0))
    data = draw(st.sampled_from(packers))(data)
    place, removed = draw(st.integers(0, len(data))), draw(st.sampled_from([0, 1, 2, 999]))
    return data[:place] + draw(st.binary(max_size=2)) + data[place + removed :]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "file"


def check_sound_or_refused(path, data, **options):
    path.write_bytes(data)
    try:
        graph = load_graph(path, **options)
    except GraphError:
        return
    matrix = graph.adjacency()
    assert graph.edges > 0
    assert (matrix != matrix.T).nnz == matrix.trace() == 0
    assert [graph.node_named(graph.name(node)) for node in range(2)] == [0, 1]


@settings(max_examples=EXAMPLES)
@given(files())
def test_any_file_gives_a_sound_graph_or_our_own_error(path, data):
    check_sound_or_refused(path, data)


@st.composite
def edited(draw, samples):
    """A good file, some of whose words are dropped, repeated or replaced."""
    content = draw(st.sampled_from([text for text in samples if isinstance(text, str)]))
    words = re.findall(r"\w+|\W", content)
    for _ in range(draw(st.integers(0, 4))):
        place = draw(st.integers(0, len(words)))
        new = draw(st.lists(st.sampled_from([*words, *PIECES, *"[]<>*&:()"]), max_size=2))
        words[place : place + draw(st.sampled_from([0, 1, 1, 3, 999]))] = new
    return "".join(words).encode()


@settings(max_examples=2 * EXAMPLES)
@given(
    edited([content for content, _ in KITES.values()] + [*TWO_MODE.values(), *REFERRALS]),
    st.sampled_from([None, None, None, *get_args(Layout)]),
    st.sampled_from([(), (), (), (), (1, 2), (3, 1), (1, 2, 3)]),
    st.sampled_from([None, None, True, False]),
)
def test_any_table_gives_a_sound_graph_or_our_own_error(path, data, layout, columns, header):
    check_sound_or_refused(path, data, layout=layout, columns=columns, header=header)


@settings(max_examples=2 * EXAMPLES)
@given(edited(PATHS.values()))
def test_any_markup_gives_a_sound_graph_or_our_own_error(path, data):
    check_sound_or_refused(path, data)


@settings(max_examples=EXAMPLES)
@given(files())
def test_any_label_file_gives_a_target_or_our_own_error(path, data):
    path.write_bytes(data)
    with suppress(GraphError):
        assert read_target(path, TRIANGLE, ["2"]).any()


NAMES = st.one_of(
    st.lists(st.integers(0, 10**20).map(str), min_size=4, max_size=4, unique=True),
    st.lists(st.from_regex(r'[x-zé]( ?[,;"x-z0]){1,3}', fullmatch=True), min_size=4, unique=True),
)


@settings(max_examples=EXAMPLES // 2)
@given(NAMES, st.sampled_from(",;\t"), st.booleans(), st.randoms())
def test_what_the_csv_module_writes_is_read_back(path, names, separator, header, random):
    pairs = [(names[0], name) for name in names[1:]]
    random.shuffle(pairs)
    with path.open("w", newline="", encoding="utf-8") as file:
        quoting = csv.QUOTE_MINIMAL if header else csv.QUOTE_ALL
        writer = csv.writer(file, delimiter=separator, quoting=quoting)
        writer.writerows([("source", "target")] * header + pairs)
    graph = load_graph(path)
    assert {graph.name(n) for n in graph.neighbours(graph.node_named(names[0]))} == set(names[1:])
    assert graph.edges == len(pairs)
