"""Whether a table is a matrix, and where its labels and values lie."""

import re
from dataclasses import dataclass
from functools import lru_cache
from unicodedata import normalize

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.layouts import headings
from onehop.simulation.graphs.layouts.header import HEADER_ROWS
from onehop.simulation.graphs.names import is_missing, is_number, plain_name
from onehop.simulation.graphs.reading import Hints, shown
from onehop.simulation.graphs.table import TOTAL, Row

_MARKS = dict.fromkeys(["x", "y", "yes", "true", "\u2713"], 1.0)
_MARKS |= dict.fromkeys(["n", "no", "false"], 0.0)


@dataclass
class Frame:
    """Where the values lie."""

    header_line: int
    first: int
    """The first column of values."""
    width: int
    is_labelled: bool
    column_labels: list[str] | None
    attributes: int = 0
    """How many columns, such as an age, stand between the rows' labels and the values."""

    def label_of(self, cells: list[str]) -> str:
        return "".join(cells[self.first - self.attributes - 1 :][:1]) if self.is_labelled else ""


@lru_cache(maxsize=1024)
def value_of(cell: str) -> float | None:
    if is_missing(cell):
        return 0.0
    number = re.sub(r"^(-?)\.", r"\g<1>0.", normalize("NFKC", cell).replace(",", "."))
    return float(number) if is_number(number) else _MARKS.get(cell.lower())


def label_key(cell: str) -> str:
    """R writes the column of `Ann Lee` as `Ann.Lee`, and that of `7` as `X7` or `V7`."""
    return re.sub(r"^[xv](?=\d+$)", "", headings.header_word(plain_name(cell))) or cell


def find_frame(sample: list[Row], hints: Hints) -> Frame | None:
    if max(len(cells) for _, cells in sample[-20:]) < 3 and hints.layout != "matrix":
        return None
    if hints.header is not False and (frame := _past_attributes(sample)):
        return frame
    left = min(next(n for n, cell in enumerate(cells) if cell) for _, cells in sample)
    rows = [cells[left:] for _, cells in sample]
    lower = rows[min(HEADER_ROWS, len(rows) // 2) :]
    longest = max(map(len, lower))

    def holds_values(row: list[str]) -> bool:
        is_size = len(row) < 3 and set(row) == {str(longest)}
        is_title = row is rows[0] and (is_size or (value_of(row[0]) is None and not any(row[1:])))
        return not is_title and all(value_of(cell) is not None for cell in row[1:])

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
    if is_labelled and all(value_of(cell) is not None for cell in firsts):
        is_binary = len(body) > 2 and all(
            value_of(cell) in (0, 1) for row in body for cell in row[1:]
        )
        is_labelled = is_binary or (
            not has_corner or not above[0] or set(firsts) <= set(map(label_key, above[1:]))
            if above
            else longest == len(body) + 1
        )
    if not is_labelled and any(value_of(cell) is None for cell in firsts):
        return None
    labels = above[is_labelled and has_corner :]
    while labels and (not labels[-1] or re.fullmatch(TOTAL, labels[-1], re.IGNORECASE)):
        labels = labels[:-1]
    filled = max(max(n for n, cell in enumerate(row) if cell) + 1 for row in body)
    width = len(labels) or filled - is_labelled
    line = sample[start - 1][0] if start else 0
    return Frame(line, left + is_labelled, width, is_labelled, labels or None)


def _past_attributes(sample: list[Row]) -> Frame | None:
    """A matrix whose header and rows name the same people, with facts about them in between."""
    (line, header), *body = sample
    names = [label_key(cells[0]) for _, cells in body]
    first = len(header) - len(names)
    if first < 2 or len(names) < 3 or list(map(label_key, header[first:])) != names:
        return None
    return Frame(line, first, len(names), True, header[first:], attributes=first - 1)


def _labels_by_number(rows: list[list[str]]) -> bool:
    """Whether the first row numbers the columns."""
    top, *body = rows
    labels = list(filter(None, top[1:]))
    if len(labels) < 2 or len(set(labels)) < len(labels) or len(set(map(len, body))) != 1:
        return False
    if not top[0]:
        return True
    is_binary = len(top) > 2 and all(value_of(cell) in (0, 1) for row in body for cell in row[1:])
    # Any symmetric matrix begins with the same row and column, but with 0 in its corner.
    if {row[0] for row in body} in (set(labels), {*top}):
        return is_binary or value_of(top[0]) != 0
    counts = top in ([str(n + first) for n in range(len(top))] for first in (0, 1))
    return (is_binary and len(top) == len(body)) or (counts and (is_binary or len(top) > 3))


def is_likely(sample: list[Row], frame: Frame) -> bool:
    body = [
        cells[frame.first :][: frame.width] for line, cells in sample if line > frame.header_line
    ]
    labels = frame.column_labels or []
    if any(value_of(cell) is None for row in body for cell in row):
        return False
    if frame.is_labelled and labels and frame.width > 2:
        firsts = {label_key(frame.label_of(cells)) for n, cells in sample if n > frame.header_line}
        if firsts <= set(map(label_key, labels)):
            return True
    tests = headings.is_friend, headings.is_target, headings.is_recruiter, headings.is_attribute
    if 3 * sum(any(test(label) for test in tests) for label in labels) >= max(1, len(labels)):
        return False
    if labels and not frame.is_labelled:
        has_ids = len(labels[0]) > 1 and headings.is_row_id(labels[0])
        if has_ids or len(set(map(is_number, labels))) > 1:
            return False
    if frame.width < 3 - bool(labels and frame.is_labelled):
        return False
    values = [value_of(cell) for row in body for cell in row]
    if all(value in (0, 1) for value in values):
        return True
    if 0 not in values:
        return False
    if len(set(map(len, body))) > 1 and not is_triangle([len(row) for row in body]):
        return False
    empty = sum(value_of(cell) == 0 for row in body for cell in row[:2]) / (2 * len(body))
    is_sparse = frame.width > 2 and empty > 0.25 and values.count(0) > len(values) / 4
    return len(body) == frame.width or frame.width > 100 or (is_sparse and all(body))


def is_triangle(lengths: list[int]) -> bool:
    return lengths == list(range(1, len(lengths) + 1))


def refuse_near_matrix(sample: list[Row]) -> None:
    """With one stray cell or a column of remarks, a matrix would pass for an edge list."""
    sample = [row for row in sample if sum(map(bool, row[1])) > 1 or row is not sample[0]]
    if len(sample) < 4 or min(len(cells) for _, cells in sample) < 4:
        return
    top, body = set(sample[0][1]), sample[1:]
    named = [[c for c in cells if c in top and value_of(c) is None] for _, cells in body]
    is_labelled = all(len(names) == 1 for names in named) and len(set(map(max, named))) == len(body)
    corner = [cell for _, cells in sample for cell in cells[:2]]
    if not is_labelled and 4 * sum(cell in ("0", "1") for cell in corner) <= 3 * len(corner):
        return
    labels = top if is_labelled else set()
    cells = [(line, c) for line, row in sample[is_labelled:] for c in row if c and c not in labels]
    stray = [(line, cell) for line, cell in cells if value_of(cell) is None]
    is_mostly_values = 2 * len(stray) <= sum(len(row) - 1 for _, row in body)
    if is_mostly_values and (stray or (is_labelled and cells)):
        cause = "its rows' labels are not in the first column"
        if stray:
            cause = f"{shown(stray[0][1])} on line {stray[0][0]} is not a number"
        raise GraphError(f"this looks like a matrix, but {cause}. If it is none, give --layout")
