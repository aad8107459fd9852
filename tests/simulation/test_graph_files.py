import bz2
import csv
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from onehop.simulation.graphs import GraphError, load_graph, text
from tests.support.data import data_path

PLAIN = "1 2\n2 3\n3 1\n3 1200\n"
EDGES = {("1", "2"), ("2", "3"), ("1", "3"), ("3", "1200")}
MATRIX = "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n"
CHAIN = "".join(f"{node} {node + 1}\n" for node in range(300))


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred():
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("edges.txt"))
    return packed.getvalue()


@pytest.fixture
def load(tmp_path):
    def load(content, **options):
        path = tmp_path / "graph"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_graph(str(path), **options)

    return load


def edges(graph):
    return {(graph.name(a), graph.name(b)) for a, b in zip(*graph.edge_ends(), strict=True)}


SAME_GRAPH = {
    "plain": PLAIN,
    "no last line end": PLAIN.strip(),
    "tabs": PLAIN.replace(" ", "\t"),
    "commas": PLAIN.replace(" ", ","),
    "commas and spaces": PLAIN.replace(" ", ", "),
    "semicolons": "sep=;\n" + PLAIN.replace(" ", ";"),
    "pipes": PLAIN.replace(" ", "|"),
    "aligned": "   1     2\n   2     3\n   3     1\n   3  1200  \n",
    "mixed separators": "1\t2\n2 3\n3,1\n3\t1200\n",
    "crlf": PLAIN.replace("\n", "\r\n"),
    "cr": PLAIN.replace("\n", "\r"),
    "comments": "# a, b\n% c\n\n1 2\n  # d\n2 3 # e\n\n3 1\n3 1200\n",
    "snap header": "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n" + PLAIN,
    "snap header that counts both ways": "# Nodes: 4 Edges: 8\n" + PLAIN,
    "header": "node_1 node_2\n" + PLAIN,
    "unknown header": "wer wen\n" + PLAIN,
    "header twice": "from,to\n1,2\n2,3\nfrom,to\n3,1\n3,1200\n",
    "title": "My network,\n,\nwer,wen\n" + PLAIN.replace(" ", ","),
    "columns by name": "Id,Type,Target,Source\n7,U,2,1\n8,U,3,2\n9,U,1,3\n10,U,1200,3\n",
    "pandas index": ",a,b\n0,1,2\n1,2,3\n2,3,1\n3,3,1200\n",
    "R row names": '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 1\n"4" 3 1200\n',
    "empty first column": ",1,2\n,2,3\n,3,1\n,3,1200\n",
    "extra columns": PLAIN.replace("\n", " 0.5 1289241911\n"),
    "decimal commas": PLAIN.replace(" ", ";").replace("\n", ";0,5\n"),
    "networkx": PLAIN.replace("\n", " {'weight': 1, 'kind': 'a'}\n"),
    "space then tab": PLAIN.replace("\n", "\t7\n"),
    "note over two lines": '1,2,"met at\nwork"\n2,3,\n3,1,\n3,1200,\n',
    "directed, repeats, loops": PLAIN + "2 1\n1 2\n3 3\n9 9\n",
    "smaller component": "70 80\n" + PLAIN,
    "floats": "1.0 2.0\n2 3.0\n3.000000000000000000e+00 1\n3 1.2E+03\n",
    "thousands": '1,2\n2,3\n3,1\n3,"1,200"\n',
    "code fence": f"```text\n{PLAIN}```\n",
    "matrix market": MATRIX + "1200 1200 4\n" + PLAIN,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "utf-16 unmarked": PLAIN.encode("utf-16-be"),
    "gzip": gzip.compress(PLAIN.encode(), mtime=0),
    "bzip2": bz2.compress(PLAIN.encode()),
    "xz": lzma.compress(PLAIN.encode()),
    "zip from a Mac": zipped({"g/a.txt": PLAIN, "__MACOSX/g/._a.txt": "x", "g/README": "x"}),
    "zip with labels": zipped({"a_edges.csv": PLAIN, "a_target.csv": "1,1"}),
}


@pytest.mark.parametrize("form", SAME_GRAPH)
def test_every_form_gives_the_same_graph(load, form):
    assert edges(load(SAME_GRAPH[form])) == EDGES


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
@pytest.mark.parametrize("header", ["", "Source,Target\n", "name 1,name 2\n"])
def test_nodes_can_have_names(load, header, encoding):
    content = header + 'José,Ann Lee\nAnn\u00a0Lee,"Ray, Jr"\n007,José\n7,José\n'
    assert edges(load(content.encode(encoding))) == {
        ("Ann Lee", "José"),
        ("Ann Lee", "Ray, Jr"),
        ("007", "José"),
        ("7", "José"),
    }


@pytest.mark.parametrize(
    ("content", "pairs"),
    [
        ("a b {'weight': 1, 'kind': 2}\nb c {'weight': 3, 'kind': 4}\n", {("a", "b"), ("b", "c")}),
        ("from,to\na;1,b;1\nb;1,c;1\n", {("a;1", "b;1"), ("b;1", "c;1")}),
        ("A, a\tB, b\nB, b\tC, c\n", {("A, a", "B, b"), ("B, b", "C, c")}),
    ],
)
def test_a_separator_inside_a_cell_is_not_taken_for_the_files(load, content, pairs):
    assert edges(load(content)) == pairs


def test_a_word_processors_apostrophe_is_the_same_name(load):
    assert edges(load("O'Tern,ann\nO\u2019Tern,bob\n")) == {("O'Tern", "ann"), ("O'Tern", "bob")}


def test_an_unknown_header_over_names_is_told_by_its_column_of_numbers(load):
    assert edges(load("wer,wen,oft\nann,bob,3\nbob,cy,1\n")) == {("ann", "bob"), ("bob", "cy")}


def test_a_first_edge_between_names_is_not_taken_for_a_header(load):
    assert load("ann bob\ncy dee\n", largest_component=False).edges == 2


BROKEN = {
    "empty": ("", "holds no edges"),
    "only comments": ("# nothing\n", "holds no edges"),
    "only loops": ("1 1\n", "no edge between two different nodes"),
    "one node": ("# c\n1 2\n3\n4 5\n", "line 3 needs two nodes"),
    "cut within a line": (CHAIN + "30", "line 301 needs two nodes"),
    "empty cell": ("1,2,9\n2,3,9\n3,,9\n", "line 3 needs two nodes"),
    "a word among numbers": (CHAIN + "4 NaN\n", "line 301: 'NaN' is not a number"),
    "spreadsheet error": (CHAIN + "#N/A 4\n", "line 301: '#N/A' is not a number"),
    "rounded id": ("1,2\n2,4.41E+11\n", "line 2: a spreadsheet has rounded"),
    "thousands points": ("1;2\n2;1.000\n2;1.001\n", r"line 3: 1\.001 is ambiguous"),
    "open quote": ('a,b\nb,c\n"c,d\nd,e\n', "line 3 has a stray or unclosed quote"),
    "binary": ("1 2\n2 \0\n", "line 2 holds binary data"),
    "fewer than stated": ("# Nodes: 9 Edges: 1000\n" + CHAIN, "states 1,000 edges, but 300"),
    "fewer than KONECT states": ("% sym unweighted\n% 9 4 4\n" + PLAIN, "cut off"),
    "cut gzip": (gzip.compress(CHAIN.encode(), mtime=0)[:-20], "cut off"),
    "cut zip": (zipped({"a": CHAIN})[:-30], "cut off"),
    "cut utf-16": (PLAIN.encode("utf-16")[:-1], "cut off"),
    "cut matrix": (MATRIX + "1200 1200 5\n" + PLAIN, "cut off: line 3 states 5 entries"),
    "outside the matrix": (MATRIX + "3 3 4\n" + PLAIN, "line 7: '1200' is not a number from 1"),
    "oblong matrix": (MATRIX + "3 1200 4\n" + PLAIN, "square"),
    "dense matrix": ("%%MatrixMarket matrix array real general\n1 1\n0\n", "coordinate"),
    "adjacency list": ("1 2 3 4 5\n2 3 4 5\n3 4 5\n3 1\n", "adjacency list"),
    "web page": ("<!DOCTYPE html>\n<html lang=en>\n", "web page"),
    "json": ('{"nodes": [1, 2],\n "links": []}', "JSON"),
    "workbook": (zipped({"[Content_Types].xml": ""}), "save the sheet as CSV"),
    "ambiguous zip": (zipped({"a.txt": PLAIN, "b.txt": PLAIN}), "several files"),
    "tar": (tarred(), "tar archive"),
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_file_is_refused_with_its_line_or_cause(load, fault):
    content, message = BROKEN[fault]
    with pytest.raises(GraphError, match=message):
        load(content)


def test_unpacking_stops_at_the_limit(load, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 1000)
    with pytest.raises(GraphError, match="limit of 1,000 bytes"):
        load(gzip.compress(PLAIN.encode() * 1000))


@pytest.mark.parametrize("form", ["plain", "gzip", "bzip2", "xz", "zip from a Mac"])
def test_looking_ahead_for_the_limit_loses_nothing(load, monkeypatch, form):
    monkeypatch.setattr(text, "_LARGE_BYTES", 1)
    assert edges(load(SAME_GRAPH[form])) == EDGES


def test_a_missing_file_or_a_folder_is_named(tmp_path):
    with pytest.raises(GraphError, match=r"gone\.txt: cannot be read"):
        load_graph(str(tmp_path / "gone.txt"))
    with pytest.raises(GraphError, match="cannot be read"):
        load_graph(str(tmp_path))


def test_public_graphs_have_their_published_sizes():
    folder = data_path("graphs")
    with (folder / "SOURCES.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["undirected_edges"]]
    assert rows
    for row in rows:
        graph = load_graph(folder / row["file"], largest_component=False)
        published = [int(row[n]) for n in ("nodes", "undirected_edges", "largest_component")]
        assert [graph.nodes, graph.edges, graph.largest_component().nodes] == published, row["file"]
