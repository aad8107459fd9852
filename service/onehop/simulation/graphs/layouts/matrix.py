"""Adjacency matrices and two-mode matrices, with or without labels."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.layouts.frame import (
    Frame,
    find_frame,
    is_likely,
    is_triangle,
    label_key,
    refuse_near_matrix,
    value_of,
)
from onehop.simulation.graphs.names import in_order, is_number, plain_name
from onehop.simulation.graphs.reading import Hints, Ties, listed, shown
from onehop.simulation.graphs.table import Row, Table

# A square of numbers this wide is no edge list, whatever it holds.
_SURELY_SQUARE = 6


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
    frame = find_frame(table.sample, hints)
    ties = None
    if frame and not table.splitter.has_owners and (is_stated or is_likely(table.sample, frame)):
        ties = _ties(frame, _read_grid(table, frame), hints)
    if ties is None and (is_stated or not hints.layout):
        refuse_near_matrix(table.sample)
    if ties is None and is_stated:
        raise GraphError("this is no matrix: each cell beside the labels must be a number or empty")
    return ties


def _read_grid(table: Table, frame: Frame) -> _Grid:
    grid = _Grid()
    for row, (line, cells) in enumerate(_body(table, frame)):
        values = cells[frame.first :][: frame.width]
        grid.row_labels.append(plain_name(frame.label_of(cells)))
        grid.lengths.append(len(values))
        for column, cell in enumerate(values):
            if cell != "0" and (value := value_of(cell)) != 0:
                if value is None:
                    raise GraphError(f"line {line}: {shown(cell)} in a matrix is not a number")
                grid.ties.add((row, column))
                grid.is_binary &= value == 1
    return grid


def _body(table: Table, frame: Frame) -> Iterator[Row]:
    for line, cells in table.rows():
        if line > frame.header_line:
            if frame.is_labelled and not frame.label_of(cells):
                raise GraphError(f"line {line} of the matrix has no label")
            yield line, cells


def _ties(frame: Frame, grid: _Grid, hints: Hints) -> Ties | None:
    height, width = len(grid.lengths), frame.width
    counted = [str(n + 1) for n in range(max(height, width))]
    columns = [plain_name(label) for label in frame.column_labels or []]
    rows = grid.row_labels if frame.is_labelled else []
    as_row = {label_key(label): label for label in rows}
    known = set(rows)
    matched = [
        label if label in known else as_row.get(label_key(label), label) for label in columns
    ]
    shared = len(known & set(matched))
    is_square, is_numbered = height == width, all(map(is_number, rows + matched))
    is_sound = grid.is_symmetric(min(height, width)) and grid.is_hollow()
    is_plain = grid.is_binary or grid.is_hollow() or (is_square and grid.is_symmetric(width))
    if not hints.layout and is_square and is_numbered and width < _SURELY_SQUARE and not is_plain:
        return None
    if len(set(grid.lengths)) > 1 and not is_triangle(grid.lengths) and not (rows and columns):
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
    if frame.attributes:
        notes.append("The columns between the rows' labels and the ties were left unread.")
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
        if alone := sorted(set(rows) ^ set(columns)):
            notes.append(f"Nodes with only a row or only a column: {listed(map(shown, alone))}.")
        if width < _SURELY_SQUARE and is_numbered and not grid.is_binary and not hints.layout:
            notes.append("It could also be an edge list. If so, give --layout edges.")
        directed = None
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns) or not all(matched):
        raise GraphError("each row and each column of a matrix needs a label of its own")
    names, places = in_order(rows + columns)
    ends = places[np.array(list(grid.ties), np.int32).reshape(-1, 2) + np.array([0, len(rows)])]
    if directed is None and (rows == columns and (is_sound or is_triangle(grid.lengths))):
        directed = False
    return Ties(form, names, ends, directed, notes)
