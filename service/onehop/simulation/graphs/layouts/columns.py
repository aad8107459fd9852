"""What a column holds, judging by the first rows, and which two hold the ends of edges."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise, zip_longest

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.layouts import headings
from onehop.simulation.graphs.names import is_missing, is_number, is_time, plain_name
from onehop.simulation.graphs.reading import listed, shown

MOST_COLUMNS = 500

_FRACTION = re.compile(r"-?\d*[.,]\d*[1-9]\d*|-\d+")
_ANSWERS = {"yes", "no", "true", "false"}
_MOST_CANDIDATES = 12
# A column with no more different numbers than this may hold ratings or small counts.
_MOST_WEIGHTS = 20


@dataclass(eq=False)
class Column:
    place: int
    heading: str
    cells: Sequence[str]

    def __str__(self) -> str:
        return f"{self.place + 1} ({shown(self.heading)})" if self.heading else str(self.place + 1)

    @cached_property
    def filled(self) -> list[str]:
        return [plain_name(cell) for cell in self.cells if not is_missing(cell)]

    @cached_property
    def values(self) -> set[str]:
        return set(self.filled)

    @property
    def is_key(self) -> bool:
        """Whether each row has a value of its own."""
        return len(self.values) == len(self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        return self._mostly(is_number)

    @cached_property
    def is_rising(self) -> bool:
        if not all(map(is_number, self.filled)):
            return False
        return all(a <= b for a, b in pairwise(map(float, self.filled)))

    @cached_property
    def is_measure(self) -> bool:
        """Whether it holds times, weights, answers or the like, which are never nodes."""
        if self.heading and self.values and {v.lower() for v in self.values} <= _ANSWERS:
            return True
        return headings.is_attribute(self.heading) or self._mostly(
            lambda value: is_time(value) or _FRACTION.fullmatch(value)
        )

    def shares(self, other: "Column") -> int:
        return len(self.values & other.values)

    def share_within(self, other: "Column") -> float:
        return sum(value in other.values for value in self.filled) / max(1, len(self.filled))

    def loops(self, other: "Column") -> float:
        """The share of rows that have the same value in both."""
        pairs = zip(self.cells, other.cells, strict=True)
        return sum(mine == theirs != "" for mine, theirs in pairs) / len(self.cells)

    def _mostly(self, test: Callable[[str], object]) -> bool:
        some = self.filled[:50]
        return 2 * sum(bool(test(value)) for value in some) > len(some)


Pair = tuple[Column, Column]


def columns_of(rows: list[list[str]], header: Sequence[str]) -> list[Column]:
    """Every column, even one that is empty; at least two."""
    header = [*header, *[""] * (2 - len(header))]
    table = zip_longest(header[:MOST_COLUMNS], *(row[:MOST_COLUMNS] for row in rows), fillvalue="")
    return [Column(place, cells[0], cells[1:]) for place, cells in enumerate(table)]


def column_named(name: str, columns: list[Column]) -> Column:
    for column in columns:
        if column.heading and column.heading.casefold() == name.casefold():
            return column
    if re.fullmatch(r"[0-9]{1,9}", name) and 1 <= int(name) <= len(columns):
        return columns[int(name) - 1]
    raise GraphError(f"there is no column {shown(name)}; there are {listed(map(str, columns))}")


def pair_by_content(columns: list[Column]) -> tuple[Pair, Pair | None]:
    """The two columns that most likely hold an edge's ends, and any other two that may."""
    likely = [column for column in columns if not column.is_measure][:_MOST_CANDIDATES]
    if len(likely) < 2:
        return (columns[0], columns[1]), None
    rival = None
    if len(likely) > 2 and _numbers_the_rows(likely[0]):
        first, second, third = likely[:3]
        is_named = bool(second.heading) and headings.is_row_id(first.heading)
        if (is_named and not first.heading) or _follow_an_index(first, second, third):
            rival = (first, second) if first.shares(second) and not is_named else None
            del likely[0]
        elif second.shares(third):
            rival = second, third
    usual = likely[0], likely[1]
    better = [pair for pair in combinations(likely, 2) if _beats(pair, usual)]
    if not better:
        return usual, rival
    best = max(better, key=lambda pair: pair[0].shares(pair[1]))
    are_numbers = usual[0].is_numeric and usual[1].is_numeric
    is_doubtful = are_numbers or usual[0].shares(usual[1]) or not best[0].shares(best[1])
    return best, usual if is_doubtful else None


def _numbers_the_rows(column: Column) -> bool:
    if not column.is_key or len(column.cells) < 2:
        return False
    if column.heading and headings.is_row_id(column.heading):
        return True
    counts = column.filled[0] in ("0", "1") and len(column.cells) > 2
    return column.is_rising and (counts or (len(column.cells) >= 10 and not column.heading))


def _follow_an_index(first: Column, second: Column, third: Column) -> bool:
    """A path or a tree with weights has a first column that counts, too."""
    if first.is_numeric and not second.is_numeric:
        return not third.is_numeric
    is_path = second.is_key and first.shares(second) >= len(first.cells) - 1
    is_varied = len(third.values) > max(1, min(_MOST_WEIGHTS, len(second.values) / 4))
    return (
        second.is_numeric == third.is_numeric
        and (is_varied or not first.shares(second))
        and second.loops(third) < 0.1
        and not (is_path and not first.loops(second))
    )


def _beats(pair: Pair, usual: Pair) -> bool:
    """Both ends of edges are drawn from one set of nodes, so their columns share many values."""
    (a, b), (first, second) = pair, usual
    shared, usually_shared = a.shares(b), first.shares(second)
    both = len(a.values | b.values)
    if pair == usual or a.is_numeric != b.is_numeric or a.loops(b) > 0.5:
        return False
    if 2 * both < min(len(first.values), len(second.values)):
        return False
    if a is first and not second.is_numeric and not usually_shared:
        has_few_kinds = len(second.values) < min(len(second.cells), len(b.values))
        return shared > 0 or (has_few_kinds and b.place == second.place + 1)
    if not a.is_numeric or not first.is_numeric:
        return shared > 0 and not usually_shared
    is_clock = (first.is_rising or first.is_key) and len(first.values) > 2
    if is_clock and a is second and not usually_shared and len(b.values) > _MOST_WEIGHTS:
        return shared > 0
    # Weights fall among the numbers of nodes by chance, so numbers need stronger signs.
    if shared <= 2 * usually_shared or 4 * shared < both:
        return False
    if a is first:
        return 3 * len(second.values) <= len(b.values)
    return is_clock and 5 * usually_shared < min(len(first.values), len(second.values))
