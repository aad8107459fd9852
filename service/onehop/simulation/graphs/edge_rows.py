"""The rows of a table that hold edges."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import GraphError, Nodes
from onehop.simulation.graphs.names import in_order, plain_name
from onehop.simulation.graphs.table import Table, is_number


class EdgeRows:
    def __init__(self, table: Table, header_line: int, columns: tuple[int, int] = (0, 1)) -> None:
        self._table = table
        self._header_line = header_line
        self._columns = columns

    def read(self) -> tuple[NDArray[Any], Nodes]:
        """The nodes' names in order, and a row for each edge with the places of its two ends."""
        pairs = self._table.integer_pairs(self._header_line) if self._columns == (0, 1) else None
        if pairs is not None:
            names, places = np.unique(pairs, return_inverse=True)
            return names, places.astype(np.int32).reshape(-1, 2)
        first_seen: dict[str, int] = defaultdict(count().__next__)
        ends = array("i")
        for _, first, second in self._pairs():
            ends.append(first_seen[first])
            ends.append(first_seen[second])
        names, renumbered = in_order([plain_name(name) for name in first_seen])
        return names, renumbered[np.array(ends, np.int32)].reshape(-1, 2)

    def first_with(self, names: set[str]) -> tuple[int, str]:
        """The first line that holds one of `names`, and which."""
        found = ((line, plain_name(end)) for line, *ends in self._pairs() for end in ends)
        return next((line, name) for line, name in found if name in names)

    def _pairs(self) -> Iterator[tuple[int, str, str]]:
        first, second = self._columns
        last = max(self._columns)
        header = dict(self._table.sample).get(self._header_line)
        for line, cells in self._table.rows():
            # Files that were joined together repeat their header.
            if line <= self._header_line or cells == header:
                continue
            if len(cells) > last and cells[first] and cells[second]:
                yield line, cells[first], cells[second]
                continue
            # Two numbers are plain enough even with another separator than the file's usual one.
            numbers = re.split(r"[\s,;]+", cells[0]) if len(cells) == last == 1 else []
            if len(numbers) < 2 or not all(map(is_number, numbers)):
                found = " ".join(cells)[:40]
                raise GraphError(f"line {line} needs two nodes, but has only {found!r}")
            yield line, numbers[0], numbers[1]
