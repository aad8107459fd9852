"""Adjacency matrices and two-mode matrices, with or without labels."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.layouts import headings
from onehop.simulation.graphs.layouts.header import HEADER_ROWS
from onehop.simulation.graphs.names import in_order, is_missing, is_number, plain_name
from onehop.simulation.graphs.reading import Hints, Ties, shown
from onehop.simulation.graphs.table import TOTAL, Row, Table

_MARKS = dict.fromkeys(["x", "y", "yes", "true", "\u2713"], 1.0)
_MARKS |= dict.fromkeys(["n", "no", "false"], 0.0)
# A square of numbers this wide is no edge list, whatever it holds.
_SURELY_SQUARE = 6


@dataclass
class _Frame:
    """Where the values lie."""

    header_line: int
    first: int
    """The first column of values."""
    width: int
    is_labelled: bool
    column_labels: list[str] | None


@dataclass
class _Grid:
    row_labels: list[str] = field(default_factory=list)
    lengths: list[int] = field(default_factory=list)
    ties: set[tuple[int, int]] = field(default_factory=set)
    is_binary: bool = True

    def is_symmetric(self, size: int) -> bool:
        return all((b, a) in self.ties for a, b in self.ties if a < size and b < size)

    def is_hollow(self) -> bool:
        return all(a != b for a, b in self.ties)


def read_matrix(table: Table, hints: Hints) -> Ties | None:
    """None, if the table is no matrix and the user has not said that it is."""
    if hints.columns or hints.layout not in (None, "matrix", "two-mode"):
        if hints.layout == "matrix":
            raise GraphError("a matrix has no --columns to choose")
        return None
    is_stated = hints.layout == "matrix"
    frame = _find_frame(table.sample, hints)
    ties = None
    if frame and not table.splitter.has_owners and (is_stated or _is_likely(table.sample, frame)):
        ties = _ties(frame, _read_grid(table, frame), hints)
    if ties is None and is_stated:
        raise GraphError("this is no matrix: each cell beside the labels must be a number or empty")
    return ties


@lru_cache(maxsize=1024)
def _value(cell: str) -> float | None:
    if is_missing(cell):
        return 0.0
    number = re.sub(r"^(-?)\.", r"\g<1>0.", cell.replace(",", "."))
    return float(number) if is_number(number) else _MARKS.get(cell.lower())


def _label(cell: str) -> str:
    """R writes the column of `Ann Lee` as `Ann.Lee`, and that of `7` as `X7` or `V7`."""
    return re.sub(r"^[xv](?=\d+$)", "", headings.header_word(plain_name(cell))) or cell


def _find_frame(sample: list[Row], hints: Hints) -> _Frame | None:
    if max(len(cells) for _, cells in sample[-20:]) < 3 and hints.layout != "matrix":
        return None
    left = min(next(n for n, cell in enumerate(cells) if cell) for _, cells in sample)
    rows = [cells[left:] for _, cells in sample]
    lower = rows[min(HEADER_ROWS, len(rows) // 2) :]
    longest = max(map(len, lower))

    def holds_values(row: list[str]) -> bool:
        is_size = len(row) < 3 and set(row) == {str(longest)}
        is_title = row is rows[0] and (is_size or (_value(row[0]) is None and not any(row[1:])))
        return not is_title and all(_value(cell) is not None for cell in row[1:])

    start = next((n for n, row in enumerate(rows[:HEADER_ROWS]) if holds_values(row)), None)
    if start is None or not all(map(holds_values, rows[start:][:50])):
        return None
    above = rows[start - 1] if start else []
    if hints.header is False or sum(map(bool, above)) < max(2, longest - 2):
        above = []
        if hints.header or (hints.header is None and _labels_by_number(rows[start:])):
            above, start = rows[start], start + 1
    body = rows[start:]
    if len(body) < 2:
        return None
    firsts = [row[0] for row in body]
    longest = max(map(len, body))
    has_corner = len(above) != longest - 1
    is_labelled = all(firsts) and len(set(firsts)) == len(firsts)
    if is_labelled and all(_value(cell) is not None for cell in firsts):
        is_binary = len(body) > 2 and all(
            _value(cell) in (0, 1) for row in body for cell in row[1:]
        )
        is_labelled = is_binary or (
            not has_corner or not above[0] or set(firsts) <= set(map(_label, above[1:]))
            if above
            else longest == len(body) + 1
        )
    if not is_labelled and any(_value(cell) is None for cell in firsts):
        return None
    labels = above[is_labelled and has_corner :]
    while labels and (not labels[-1] or re.fullmatch(TOTAL, labels[-1], re.IGNORECASE)):
        labels = labels[:-1]
    filled = max(max(n for n, cell in enumerate(row) if cell) + 1 for row in body)
    width = len(labels) or filled - is_labelled
    line = sample[start - 1][0] if start else 0
    return _Frame(line, left + is_labelled, width, is_labelled, labels or None)


def _labels_by_number(rows: list[list[str]]) -> bool:
    """Whether the first row numbers the columns."""
    top, *body = rows
    labels = list(filter(None, top[1:]))
    if len(labels) < 2 or len(set(labels)) < len(labels) or len(set(map(len, body))) != 1:
        return False
    if not top[0]:
        return True
    is_binary = len(top) > 2 and all(_value(cell) in (0, 1) for row in body for cell in row[1:])
    # Any symmetric matrix begins with the same row and column, but with 0 in its corner.
    if {row[0] for row in body} in (set(labels), {*top}):
        return is_binary or _value(top[0]) != 0
    counts = top in ([str(n + first) for n in range(len(top))] for first in (0, 1))
    return (is_binary and len(top) == len(body)) or (counts and (is_binary or len(top) > 3))


def _is_likely(sample: list[Row], frame: _Frame) -> bool:
    body = [
        cells[frame.first :][: frame.width] for line, cells in sample if line > frame.header_line
    ]
    labels = frame.column_labels or []
    if any(_value(cell) is None for row in body for cell in row):
        return False
    if frame.is_labelled and labels and frame.width > 2:
        firsts = {_label(cells[frame.first - 1]) for n, cells in sample if n > frame.header_line}
        if firsts <= set(map(_label, labels)):
            return True
    tests = headings.is_friend, headings.is_target, headings.is_recruiter, headings.is_attribute
    if 3 * sum(any(test(label) for test in tests) for label in labels) >= max(1, len(labels)):
        return False
    if len(set(map(is_number, labels))) > 1 and not frame.is_labelled:
        return False
    if frame.width < 3 - bool(labels and frame.is_labelled):
        return False
    values = [_value(cell) for row in body for cell in row]
    if all(value in (0, 1) for value in values):
        return True
    if 0 not in values:
        return False
    if len(set(map(len, body))) > 1 and not _is_triangle([len(row) for row in body]):
        return False
    empty = sum(_value(cell) == 0 for row in body for cell in row[:2]) / (2 * len(body))
    is_sparse = frame.width > 2 and empty > 0.25 and values.count(0) > len(values) / 4
    return len(body) == frame.width or frame.width > 100 or (is_sparse and all(body))


def _is_triangle(lengths: list[int]) -> bool:
    return lengths == list(range(1, len(lengths) + 1))


def _read_grid(table: Table, frame: _Frame) -> _Grid:
    grid = _Grid()
    for row, (line, cells) in enumerate(_body(table, frame)):
        values = cells[frame.first :][: frame.width]
        grid.row_labels.append(plain_name(cells[frame.first - 1]) if frame.is_labelled else "")
        grid.lengths.append(len(values))
        for column, cell in enumerate(values):
            if cell != "0" and (value := _value(cell)) != 0:
                if value is None:
                    raise GraphError(f"line {line}: {shown(cell)} in a matrix is not a number")
                grid.ties.add((row, column))
                grid.is_binary &= value == 1
    return grid


def _body(table: Table, frame: _Frame) -> Iterator[Row]:
    for line, cells in table.rows():
        if line > frame.header_line:
            if frame.is_labelled and not any(cells[frame.first - 1 : frame.first]):
                raise GraphError(f"line {line} of the matrix has no label")
            yield line, cells


def _ties(frame: _Frame, grid: _Grid, hints: Hints) -> Ties | None:
    height, width = len(grid.lengths), frame.width
    counted = [str(n + 1) for n in range(max(height, width))]
    columns = [plain_name(label) for label in frame.column_labels or []]
    rows = grid.row_labels if frame.is_labelled else []
    as_row = {_label(label): label for label in rows}
    known = set(rows)
    matched = [label if label in known else as_row.get(_label(label), label) for label in columns]
    shared = len(known & set(matched))
    is_square, is_numbered = height == width, all(map(is_number, rows + matched))
    is_sound = grid.is_symmetric(min(height, width)) and grid.is_hollow()
    is_plain = grid.is_binary or grid.is_hollow() or (is_square and grid.is_symmetric(width))
    if not hints.layout and is_square and is_numbered and width < _SURELY_SQUARE and not is_plain:
        return None
    if len(set(grid.lengths)) > 1 and not _is_triangle(grid.lengths) and not (rows and columns):
        row = next(n for n, length in enumerate(grid.lengths, 1) if length != max(grid.lengths))
        raise GraphError(f"row {row} of the matrix is shorter than the others")
    began_square = is_sound and (shared or not columns) and any(b < height for _, b in grid.ties)
    if not hints.layout and 2 < height < width and began_square:
        raise GraphError(
            f"the matrix is cut off: it has {width:,} columns, but only {height:,} rows. "
            "If they are different kinds of node, give --layout two-mode"
        )
    if shared:
        is_two_mode = not is_square and is_numbered and hints.layout != "matrix"
    else:
        is_two_mode = not is_square or (bool(rows and columns) and not is_sound)
    notes = ["Any value but 0 or an empty cell is a tie, from its row to its column."]
    if is_two_mode or hints.layout == "two-mode":
        form = f"a two-mode matrix of {height:,} rows and {width:,} columns"
        rows, columns = rows or counted[:height], columns or counted[:width]
        if not set(rows).isdisjoint(columns):
            rows, columns = [f"row {n}" for n in rows], [f"column {n}" for n in columns]
            notes.append(f"Nodes are named like {shown(rows[0])} and {shown(columns[0])}.")
        if is_numbered and shared:
            notes.append("If rows and columns are the same nodes, give --layout matrix.")
        directed = False
    else:
        form = "an adjacency matrix"
        rows = rows or columns or counted
        columns = matched if shared else rows
        if alone := len(set(rows) ^ set(columns)):
            notes.append(f"Nodes with only a row or only a column: {alone:,}.")
        if width < _SURELY_SQUARE and is_numbered and not grid.is_binary and not hints.layout:
            notes.append("It could also be an edge list. If so, give --layout edges.")
        directed = None
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns) or not all(matched):
        raise GraphError("each row and each column of a matrix needs a label of its own")
    names, places = in_order(rows + columns)
    ends = places[np.array(list(grid.ties), np.int32).reshape(-1, 2) + np.array([0, len(rows)])]
    if directed is None and (rows == columns and (is_sound or _is_triangle(grid.lengths))):
        directed = False
    return Ties(form, names, ends, directed, notes)
