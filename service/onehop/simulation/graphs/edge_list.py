"""Edge lists and Matrix Market files."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.edge_rows import EdgeRows
from onehop.simulation.graphs.graph import Graph, GraphError, Nodes
from onehop.simulation.graphs.header import find_edge_columns
from onehop.simulation.graphs.names import POINTED, ROUNDED
from onehop.simulation.graphs.table import Row, Table, is_number
from onehop.simulation.graphs.text import read_text

_MATRIX_MARKET = re.compile(rb"\s*%%?\s*MatrixMarket(.*)", re.IGNORECASE)
_SNAP_COUNT = re.compile(rb"^# *Nodes: *\d+\s+Edges: *(\d{1,15})\b", re.MULTILINE)
_KONECT_COUNT = re.compile(rb"[%#] *a?sym \w+\s*\n[%#] *(\d{1,15}) \d+ \d+")
_COUNT = re.compile(r"[0-9]{1,15}")


def read_graph(path: Path, directed: bool = False) -> Graph:
    try:
        return _parse(read_text(path, member_hint=r"edge|\.mtx|^out\."), directed)
    except GraphError as error:
        raise GraphError(f"{path}: {error}") from error


def _parse(text: bytes, directed: bool) -> Graph:
    table = Table(text)
    if not table.sample:
        raise GraphError("the file holds no edges")
    if banner := _MATRIX_MARKET.match(text):
        names, ends = _read_matrix(table, banner[1].lower())
    else:
        _refuse_adjacency_list(table.sample)
        rows = EdgeRows(table, *find_edge_columns(table.sample))
        names, ends = rows.read()
        _refuse_stray_text(rows, names)
        _refuse_missing_edges(text, ends)
    graph = Graph.from_edges(ends[:, 0], ends[:, 1], names, directed=directed)
    if not graph.edges:
        raise GraphError("the file holds no edge between two different nodes")
    return graph


def _read_matrix(table: Table, banner: bytes) -> tuple[NDArray[Any], Nodes]:
    if b"coordinate" not in banner:
        raise GraphError("line 1: only Matrix Market's coordinate format holds a list of edges")
    line, cells = table.sample[0]
    counts = " ".join(cells).split()
    if len(counts) != 3 or not all(map(_COUNT.fullmatch, counts)):
        raise GraphError(f"line {line} should give the numbers of rows, columns and entries")
    size, columns, entries = map(int, counts)
    if size != columns:
        raise GraphError(f"line {line}: a graph's matrix is square, not {size} by {columns}")
    rows = EdgeRows(table, line)
    names, ends = rows.read()
    spelt = map(str, names.tolist())
    if outside := {n for n in spelt if not (_COUNT.fullmatch(n) and 1 <= int(n) <= size)}:
        where, name = rows.first_with(outside)
        raise GraphError(f"line {where}: {name[:40]!r} is not a number from 1 to {size}")
    if len(ends) != entries:
        fault = "cut off" if len(ends) < entries else "too long"
        raise GraphError(
            f"the file is {fault}: line {line} states {entries:,} entries, but {len(ends):,} follow"
        )
    return names, ends


def _refuse_adjacency_list(sample: list[Row]) -> None:
    rows = [[cell for cell in cells if cell] for _, cells in sample]
    ragged = len({len(cells) for cells in rows}) > 3
    if ragged and all(cell.isdigit() for cells in rows for cell in cells):
        raise GraphError("this looks like an adjacency list; put one edge on each line")


def _refuse_stray_text(rows: EdgeRows, names: NDArray[Any]) -> None:
    """Rounded or grouped ids, and a few words among many numbers, are damage and not nodes."""
    if names.dtype == np.int64:
        return
    if rounded := set(filter(ROUNDED.fullmatch, names.tolist())):
        line, name = rows.first_with(rounded)
        raise GraphError(f"line {line}: a spreadsheet has rounded {name}; save the ids as text")
    if all(name.isdigit() or POINTED.fullmatch(name) for name in names.tolist()) and (
        pointed := set(filter(POINTED.fullmatch, names.tolist()))
    ):
        line, name = rows.first_with(pointed)
        raise GraphError(f"line {line}: {name} is ambiguous; save ids with no thousands separator")
    words = {name for name in names.tolist() if not is_number(name)}
    if 0 < len(words) <= min(10, len(names) / 20):
        line, word = rows.first_with(words)
        raise GraphError(f"line {line}: {word[:40]!r} is not a number, as the other nodes are")


def _refuse_missing_edges(text: bytes, ends: Nodes) -> None:
    stated = _SNAP_COUNT.search(text, 0, 10_000) or _KONECT_COUNT.match(text)
    # Some headers count each edge in both directions, and some copies keep only one.
    both_ways = len(ends) + np.count_nonzero(ends[:, 0] != ends[:, 1])
    if stated and len(ends) < int(stated[1]) != both_ways:
        raise GraphError(
            f"the file is cut off: its header states {int(stated[1]):,} edges, but "
            f"{len(ends):,} follow. If that is on purpose, delete the header"
        )
