"""GML, as igraph, Gephi, yEd and networkx write it."""

import re

import networkx as nx

from onehop.simulation.graphs.formats.parsed import (
    MAX_ELEMENTS,
    named_ties,
    parsing,
    refuse_too_large,
)
from onehop.simulation.graphs.reading import Ties

_TOKEN = re.compile(r'"[^"]*+"?|#.*|```.*|[\[\]]|[^\s\[\]"]+')
_BLOCK = re.compile(rb"(?:node|edge)\s*+\[")
_KEPT = {"graph", "node", "edge", "id", "label", "name", "source", "target", "directed"}


def read(text: bytes) -> Ties:
    refuse_too_large("GML", len(text), sum(1 for _ in _BLOCK.finditer(text)))
    with parsing("GML"):
        graph = nx.parse_gml(_skeleton(text.decode()), label="id")
        labels = {node: data.get("label", data.get("name")) for node, data in graph.nodes.items()}
    return named_ties("GML", labels, graph.edges(), graph.is_directed())


def _skeleton(text: str) -> list[str]:
    """The file's lines without attributes, in which programs write much that networkx refuses."""
    lines: list[str] = []
    key, depth, dropped_from = None, 0, 0
    for token in map(re.Match.group, _TOKEN.finditer(text)):
        if token.startswith(("#", "```")):
            continue
        if token == "]":
            lines += [] if dropped_from else [token]
            dropped_from *= dropped_from < depth
            key, depth = None, depth - 1
        elif key is None:
            key = token.lower()
        else:
            depth += token == "["
            if not dropped_from and key in _KEPT:
                # Without this, networkx refuses an edge that is repeated.
                opening = " multigraph 1" if key == "graph" else ""
                lines.append(f"{key} {' '.join(token.split())}{opening}")
            elif token == "[":
                dropped_from = dropped_from or depth
            key = None
        if token in "[]" or len(lines) > 6 * MAX_ELEMENTS:
            refuse_too_large("GML", 0, len(lines) // 6, depth)
    return lines
