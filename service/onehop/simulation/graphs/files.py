"""From a file to a graph, and an account of how it was read."""

import re
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from onehop.simulation.graphs.graph import Graph, GraphError
from onehop.simulation.graphs.layouts.choice import read_table
from onehop.simulation.graphs.reading import Hints, Ties
from onehop.simulation.graphs.text import read_text

_MEMBER_HINT = r"edge|\.(mtx|graphml|gexf|gml|net)\b|^out\."
_COMMENTS = rb"(?:\s|[#%].*+|```.*+)*+"
# How a format opens, by its module in `formats`. Some load networkx, so they are imported late.
_FORMATS = {
    "matrix_market": rb"\s*%%?\s*MatrixMarket",
    "xml": _COMMENTS + rb"<(\?xml|!--|!doctype\s+(graphml|gexf)|(\w+:)?(graphml|gexf)[\s>])",
    "gml": _COMMENTS + rb'(\w+\s+("[^"]*+"|[\d.]+)\s+){0,5}graph\s*\[\s*(#|\w+\s|\])',
    "pajek": _COMMENTS + rb"\*(vertices|network)\b",
}
_OTHER_FORMATS = {
    "XML or a web page": rb"<(!doctype|html)",
    "JSON": rb'\{\s*["}]|\[\s*[\[{]',
    "DOT": rb"(strict )?(di)?graph(\s+(\w+|\".*\"))?\s*\{",
    "UCINET's DL": rb"dl\s+(n[rcm]?\s*=|n\s+\d|format)",
    "GDF": rb"nodedef>",
    "TGF": rb"(\d+ +[^\d\n].*\n)++#\n",
    "a Git LFS pointer": rb"version https://git-lfs",
}
_OPENING_BYTES = 100_000


def read_graph(
    path: Path, directed: bool, hints: Hints, on_read: Callable[[str], object] | None = None
) -> Graph:
    try:
        ties = _read_ties(read_text(path, _MEMBER_HINT), hints)
        one_way = directed and ties.directed is not False
        graph = Graph.from_edges(ties.ends[:, 0], ties.ends[:, 1], ties.names, directed=one_way)
        if not graph.edges:
            raise GraphError("the file holds no edge between two different nodes")
    except GraphError as error:
        raise GraphError(f"{path}: {error}") from error
    if on_read:
        for sentence in _account(ties, graph, directed):
            on_read(sentence)
    return graph


def _read_ties(text: bytes, hints: Hints) -> Ties:
    opening = text[:_OPENING_BYTES]
    for module, pattern in _FORMATS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            if hints != Hints():
                raise GraphError(
                    "it states its own layout; leave out --layout, --columns, --header"
                )
            ties: Ties = import_module(f"{__package__}.formats.{module}").read(text)
            return ties
    for name, pattern in _OTHER_FORMATS.items():
        if re.match(rb"%b(?:%b)" % (_COMMENTS, pattern), opening, re.IGNORECASE):
            raise GraphError(f"this looks like {name}; save the graph as an edge list or GraphML")
    return read_table(text, hints)


def _account(ties: Ties, graph: Graph, directed: bool) -> list[str]:
    kind = "directed" if graph.directed else "mutual"
    account = [f"Read as {ties.form}: {graph.nodes:,} nodes and {graph.edges:,} {kind} ties."]
    if directed and not graph.directed:
        account.append("This file's ties have no direction, so --directed changes nothing.")
    if ties.directed and not directed:
        account.append("This file's ties have a direction, which --directed would keep.")
    if graph.names.dtype.kind != "i":
        folded = {name.casefold() for name in graph.names.tolist()}
        if len(folded) < graph.nodes:
            account.append("Some names differ only in their capitals, and are different nodes.")
    return account + ties.notes
