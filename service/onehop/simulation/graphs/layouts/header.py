"""Where a table's rows begin, below any titles and its header."""

import re
from typing import NamedTuple

from onehop.simulation.graphs.layouts import headings
from onehop.simulation.graphs.names import is_missing, is_number, is_time
from onehop.simulation.graphs.table import Row

# Titles and the header are looked for in this many rows.
HEADER_ROWS = 6


class Header(NamedTuple):
    line: int = 0
    """The last line that is not data."""
    headings: tuple[str, ...] = ()


def find_header(sample: list[Row], stated: bool | None) -> Header:
    if stated is False:
        return Header()
    below_titles = 0
    while below_titles < min(HEADER_ROWS, len(sample) - 1) and _is_title(sample, below_titles):
        below_titles += 1
    for place in range(below_titles, min(below_titles + HEADER_ROWS, len(sample))):
        line, cells = sample[place]
        rest = [row for _, row in sample[place + 1 :] if row != cells]
        columns = filled_columns(sample[place:][:50])
        is_edge = _is_edge(cells, rest, columns)
        if _is_from_pandas(cells, rest) or (
            not is_edge and (_is_known(cells, rest) or _heads_numbers(cells, rest, columns))
        ):
            return Header(line, _aligned(cells, rest))
        if is_edge:
            break
    if stated:
        line, cells = sample[below_titles]
        return Header(line, _aligned(cells, [row for _, row in sample[below_titles + 1 :]]))
    return Header(sample[below_titles - 1][0] if below_titles else 0)


def filled_columns(sample: list[Row]) -> tuple[int, int]:
    """The first two columns that are not wholly empty."""
    filled = sorted({column for _, cells in sample for column, cell in enumerate(cells) if cell})
    return (filled[0], filled[1]) if len(filled) > 1 and len(sample) > 1 else (0, 1)


def _is_title(sample: list[Row], place: int) -> bool:
    """A cell alone in its row, unless it is a node, such as a seed whom nobody recruited."""
    cells = sample[place][1]
    if sum(map(bool, cells)) > 1:
        return False
    alone = max(cells)
    if is_number(alone):
        return len(cells) == 1 and all(len(row) > 1 for _, row in sample[place + 2 :])
    return not any(alone in row for _, row in sample[place + 1 :])


def _is_from_pandas(cells: list[str], rest: list[list[str]]) -> bool:
    """It numbers columns that have no names, as in `,0,1` and `0,1`."""
    has_index = not cells[0]
    numbers = cells[has_index:]
    if len(numbers) < 2 or numbers != [str(n) for n in range(len(numbers))] or not rest:
        return False
    if has_index:
        return all(row[0] for row in rest)
    return not any(is_number(cell) for row in rest for cell in row[:2])


def _is_known(cells: list[str], rest: list[list[str]]) -> bool:
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or any(map(is_number, filled)):
        return False
    # Over `user3,user4`, the row `user1,user2` is an edge.
    shape = re.sub(r"\d+", "0", filled[0])
    if shape != filled[0] and any(re.sub(r"\d+", "0", row[0]) == shape for row in rest[:20]):
        return False
    return (
        sum(map(headings.is_known, filled)) >= 2
        or any(map(headings.is_recruiter, filled))
        or (headings.is_known(filled[0]) and headings.are_of_one_kind(*filled[:2]))
        or _are_numbered(filled, rest)
        or (headings.is_owner(filled[0]) and len(filled[0]) > 1 and len(rest) > 1)
        or (not cells[0] and bool(rest) and all(row[0] for row in rest))
    )


def _are_numbered(cells: list[str], rest: list[list[str]]) -> bool:
    """Whether they have `Wahl 1` and `Wahl 2`, in any language, over cells that are unlike them."""
    firsts = [cell for cell in cells if "1" in cell and cell.replace("1", "2") in cells]
    stems = set(map(headings.stem, firsts)) - {""}
    return bool(stems) and stems.isdisjoint(headings.stem(c) for row in rest[:20] for c in row)


def _is_edge(cells: list[str], rest: list[list[str]], columns: tuple[int, int]) -> bool:
    """Whether a row begins with only numbers, or with a name that comes again."""
    words = {cell for cell in _at(columns, cells) if not _is_figure(cell)}
    if not words:
        return True
    if any(map(headings.is_known, words)):
        return any(cell in words for row in rest for cell in _at(columns, row))
    return any(not words.isdisjoint(row) for row in rest)


def _heads_numbers(cells: list[str], rest: list[list[str]], columns: tuple[int, int]) -> bool:
    """Whether a row of words stands over a column of numbers or times."""
    if not rest or any(map(_is_figure, _at(columns, cells))):
        return False
    rest = rest[:100]
    return any(
        not _is_figure(heading)
        and _is_figure(rest[0][column])
        and 10 * sum(_is_figure(row[column]) for row in rest if column < len(row)) >= 6 * len(rest)
        for column, heading in enumerate(cells[: len(rest[0])])
        if not is_missing(heading)
    )


def _aligned(cells: list[str], rest: list[list[str]]) -> tuple[str, ...]:
    # R leaves its column of row numbers out of the header.
    if rest and all(len(row) == len(cells) + 1 and row[0].isdecimal() for row in rest):
        numbers = [float(row[0]) for row in rest]
        if numbers == sorted(set(numbers)) and numbers[0] > 0:
            return "", *cells
    # Where spaces separate, a title or a heading of several words falls apart.
    widths = set(map(len, rest))
    if len(widths) == 1 and len(cells) > max(widths) and not headings.is_friend(cells[-1]):
        return () if cells[-1] and not headings.is_attribute(cells[-1]) else tuple(cells)
    return tuple(cells)


def _is_figure(cell: str) -> bool:
    return is_number(cell) or is_time(cell)


def _at(columns: tuple[int, int], cells: list[str]) -> list[str]:
    return [cells[column] for column in columns if column < len(cells) and cells[column]]
