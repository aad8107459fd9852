"""Edge lists and Matrix Market files."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path

import numpy as np

from onehop.simulation.graphs.graph import Graph, GraphError
from onehop.simulation.graphs.header import find_edge_columns
from onehop.simulation.graphs.names import in_order, plain_name
from onehop.simulation.graphs.table import Row, Table, is_number
from onehop.simulation.graphs.text import read_text

_MATRIX_MARKET = re.compile(rb"\s*%%?\s*MatrixMarket(.*)", re.IGNORECASE)
_SNAP_COUNT = re.compile(rb"^# *Nodes: *\d+\s+Edges: *(\d{1,15})\b", re.MULTILINE)
_KONECT_COUNT = re.compile(rb"[%#] *a?sym \w+\s*\n[%#] *(\d{1,15}) \d+ \d+")


def read_graph(path: Path) -> Graph:
    try:
        return parse_graph(read_text(path, member_hint=r"edge|\.mtx|^out\."))
    except GraphError as error:
        raise GraphError(f"{path}: {error}") from error


def parse_graph(text: bytes) -> Graph:
    table = Table(text)
    if not table.sample:
        raise GraphError("the file holds no edges")
    if banner := _MATRIX_MARKET.match(text):
        return _parse_matrix(table, banner[1].lower())
    _refuse_adjacency_list(table.sample)
    header_line, columns = find_edge_columns(table.sample)
    ends, names = _read_ends(table, header_line, columns)
    if stated := _SNAP_COUNT.search(text, 0, 10_000) or _KONECT_COUNT.match(text):
        pairs = ends.reshape(-1, 2)
        # Some headers count each edge in both directions, and some copies keep only one.
        both_ways = len(pairs) + np.count_nonzero(pairs[:, 0] != pairs[:, 1])
        if len(pairs) < int(stated[1]) != both_ways:
            raise GraphError(
                f"the file is cut off: its header states {int(stated[1]):,} edges, but "
                f"{len(pairs):,} follow. If that is on purpose, delete the header"
            )
    _refuse_stray_text(table, header_line, columns, names)
    return _build(ends, names)


def _parse_matrix(table: Table, banner: bytes) -> Graph:
    if b"coordinate" not in banner:
        raise GraphError("line 1: only Matrix Market's coordinate format holds a list of edges")
    line, cells = table.sample[0]
    if len(cells) < 3 or not all(re.fullmatch(r"[0-9]{1,15}", cell) for cell in cells[:3]):
        raise GraphError(f"line {line} should give the numbers of rows, columns and entries")
    size, columns, entries = map(int, cells[:3])
    if size != columns:
        raise GraphError(f"line {line}: a graph's matrix is square, not {size} by {columns}")
    ends, names = _read_ends(table, line, (0, 1))
    for name in names:
        if not (re.fullmatch(r"[0-9]{1,15}", name) and 1 <= int(name) <= size):
            where = _first_line_with(name, table, line, (0, 1))
            raise GraphError(f"line {where}: {name[:40]!r} is not a number from 1 to {size}")
    if len(ends) != 2 * entries:
        fault = "cut off" if len(ends) < 2 * entries else "too long"
        raise GraphError(
            f"the file is {fault}: line {line} states {entries:,} entries, "
            f"but {len(ends) // 2:,} follow"
        )
    return _build(ends, names)


def _pairs(
    table: Table, header_line: int, columns: tuple[int, int]
) -> Iterator[tuple[int, str, str]]:
    first, second = columns
    last = max(columns)
    header = dict(table.sample).get(header_line)
    for line, cells in table.rows():
        # Files that were joined together repeat their header.
        if line <= header_line or cells == header:
            continue
        if len(cells) > last and cells[first] and cells[second]:
            yield line, cells[first], cells[second]
            continue
        other_way = re.split(r"[\s,;]+", cells[0])
        if len(cells) > 1 or last > 1 or len(other_way) < 2 or not all(map(is_number, other_way)):
            found = " ".join(cells)[:40]
            raise GraphError(f"line {line} needs two nodes, but has only {found!r}")
        yield line, other_way[0], other_way[1]


def _read_ends(
    table: Table, header_line: int, columns: tuple[int, int]
) -> tuple[np.typing.NDArray[np.int32], list[str]]:
    """Both ends of each edge, as places in the list of names."""
    places: dict[str, int] = defaultdict(count().__next__)
    ends = array("i")
    for _, first, second in _pairs(table, header_line, columns):
        ends.append(places[first])
        ends.append(places[second])
    return np.array(ends, np.int32), list(places)


def _first_line_with(name: str, table: Table, header_line: int, columns: tuple[int, int]) -> int:
    return next(line for line, *ends in _pairs(table, header_line, columns) if name in ends)


def _refuse_adjacency_list(sample: list[Row]) -> None:
    rows = [[cell for cell in cells if cell] for _, cells in sample]
    ragged = len({len(cells) for cells in rows}) > 3
    if ragged and all(cell.isdigit() for cells in rows for cell in cells):
        raise GraphError("this looks like an adjacency list; put one edge on each line")


def _refuse_stray_text(
    table: Table, header_line: int, columns: tuple[int, int], names: list[str]
) -> None:
    """A few words among many numbers are damage, not nodes."""
    words = [name for name in names if not (name.isdigit() or is_number(name))]
    if words and 20 * len(words) <= len(names) and len(words) <= 10:
        line = _first_line_with(words[0], table, header_line, columns)
        raise GraphError(f"line {line}: {words[0][:40]!r} is not a number, as the other nodes are")


def _build(ends: np.typing.NDArray[np.int32], names: list[str]) -> Graph:
    ordered, places = in_order([plain_name(name) for name in names])
    graph = Graph.from_edges(places[ends[0::2]], places[ends[1::2]], ordered)
    if not graph.edges:
        raise GraphError("the file holds no edge between two different nodes")
    return graph
