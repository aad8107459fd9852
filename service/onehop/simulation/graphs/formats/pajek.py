"""Pajek's .net files.

networkx's `parse_pajek` merges vertices that share a label, and misreads `*Edgeslist` and files of
several sections, without a word. So sections are cut apart here, and given to its plainer parsers.
"""

import io
import re
from collections.abc import Hashable, Iterator
from itertools import islice

import networkx as nx

from onehop.simulation.graphs.formats.parsed import (
    MAX_ELEMENTS,
    named_ties,
    parsing,
    refuse_too_large,
)
from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.names import is_number
from onehop.simulation.graphs.reading import Ties, shown

_VERTEX = re.compile(r'(\d{1,15})(?:\s+(?:"([^"]*)"|(\S+)).*)?')
_NOT_ZERO = re.compile(r"[1-9]\S*")
_ONE_WAY = ("arcs", "arcslist", "matrix")
_BOTH_WAYS = ("edges", "edgeslist")


def read(text: bytes) -> Ties:
    refuse_too_large("Pajek file", len(text), text.count(b"\n"))
    labels: dict[Hashable, object] = {}
    edges: list[tuple[Hashable, Hashable]] = []
    first_mode, directed, notes = 0, False, []
    for (name, *counts), lines in _sections(text):
        if name == "vertices" and not labels:
            labels, first_mode = _vertices(counts, lines)
        elif name in _ONE_WAY + _BOTH_WAYS:
            refuse_too_large("Pajek file", 0, len(edges) // 2 + _most_edges(name, lines))
            found = _edges(name, lines, len(labels), first_mode)
            is_one_way = name in _ONE_WAY and not first_mode
            edges += found if is_one_way else found + [(b, a) for a, b in found]
            directed |= is_one_way and bool(found)
        elif labels:
            # A project file goes on with partitions, vectors and other networks.
            notes.append(f"Everything from the section {shown('*' + name)} on was passed over.")
            break
    ties = named_ties("a Pajek file", labels, edges, directed)
    ties.notes += notes
    return ties


def _sections(text: bytes) -> Iterator[tuple[list[str], list[str]]]:
    heading, lines = [""], list[str]()
    for line in map(str.strip, io.TextIOWrapper(io.BytesIO(text), "utf-8")):
        if line.startswith("*"):
            yield heading, lines
            heading, lines = line[1:].lower().split() or [""], []
        elif line and not line.startswith(("%", "#", "```")):
            lines.append(line)
    yield heading, lines


def _vertices(counts: list[str], lines: list[str]) -> tuple[dict[Hashable, object], int]:
    """Each vertex's label, and how many are of the first mode if there are two."""
    if len(counts) not in (1, 2) or not all(re.fullmatch("[0-9]{1,15}", n) for n in counts):
        raise GraphError("*Vertices should be followed by their number")
    size = int(counts[0])
    refuse_too_large("Pajek file", 0, size)
    labels: dict[Hashable, object] = {}
    for line in lines:
        if not (found := _VERTEX.fullmatch(line)):
            raise GraphError(f"{shown(line)} should be a vertex's number and its label")
        labels[int(found[1])] = found[2] or found[3]
    # Vertices need no line of their own. Some programs number them from 0.
    first = 0 if 0 in labels else 1
    unlisted: dict[Hashable, object] = dict.fromkeys(range(first, first + size))
    return labels if len(labels) >= size else unlisted | labels, sum(map(int, counts[1:]))


def _most_edges(section: str, lines: list[str]) -> int:
    if section in ("arcs", "edges"):
        return len(lines)
    return sum(1 for line in lines for _ in islice(_NOT_ZERO.finditer(line), MAX_ELEMENTS + 1))


def _edges(
    section: str, lines: list[str], size: int, first_mode: int
) -> list[tuple[Hashable, Hashable]]:
    if section == "matrix":
        height, width = (first_mode, size - first_mode) if first_mode else (size, size)
        cells = " ".join(lines).split()
        if len(cells) != height * width or not all(map(is_number, set(cells))):
            raise GraphError(f"*Matrix should hold {height:,} rows of {width:,} numbers")
        places = (divmod(place, width) for place, cell in enumerate(cells) if float(cell))
        return [(row + 1, first_mode + column + 1) for row, column in places]
    with parsing("Pajek file"):
        if section.endswith("list"):
            return list(nx.parse_adjlist(lines, create_using=nx.DiGraph, nodetype=int).edges)
        if short := next((line for line in lines if len(line.split()) < 2), None):
            raise GraphError(f"the edge {shown(short)} needs two vertices")
        graph = nx.parse_edgelist(lines, create_using=nx.DiGraph, nodetype=int, data=False)
        return list(graph.edges)
