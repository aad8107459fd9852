"""Reading a table's ties, once its layout is known."""

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import GraphError, Nodes
from onehop.simulation.graphs.layouts.plan import Plan
from onehop.simulation.graphs.names import (
    MISSING,
    POINTED,
    ROUNDED,
    in_order,
    is_missing,
    is_nobody,
    is_number,
    names_in,
    plain_name,
)
from onehop.simulation.graphs.reading import listed, shown
from onehop.simulation.graphs.table import Row, Table

# A line's number, who lists, and who is listed. Someone with no tie is listed by themselves.
_Tie = tuple[int, str, str]


class TieRows:
    def __init__(self, table: Table, header_line: int, plan: Plan, literal: bool = False) -> None:
        """With `literal`, NA and the like in an edge list are the names of nodes."""
        self._table = table
        self._header_line = header_line
        self._plan = plan
        self._literal = literal
        self._nobody: Counter[str] = Counter()
        self._outsiders: Counter[str] = Counter()

    def read(self) -> tuple[NDArray[Any], Nodes]:
        """The nodes' names in order, and a row for each tie with the places of its two ends."""
        plan = self._plan
        if plan.layout in ("edges", "two-mode"):
            pairs = self._table.integer_pairs(
                self._header_line, (plan.owner.place, plan.others[0].place)
            )
            if pairs is not None:
                names, places = np.unique(pairs, return_inverse=True)
                return names, places.astype(np.int32).reshape(-1, 2)
        first_seen: dict[str, int] = defaultdict(count().__next__)
        ends = array("i")
        for _, first, second in self._ties():
            ends.append(first_seen[first])
            ends.append(first_seen[second])
        names, renumbered = in_order([plain_name(name) for name in first_seen])
        self._note_nobody()
        self._refuse_stray_text(names)
        return names, renumbered[np.array(ends, np.int32)].reshape(-1, 2)

    def first_with(self, names: set[str]) -> tuple[int, str]:
        """The first line that holds one of `names`, and which."""
        found = ((line, plain_name(end)) for line, *ends in self._ties() for end in ends)
        return next((line, name) for line, name in found if name in names)

    def _ties(self) -> Iterator[_Tie]:
        if self._plan.coupon:
            return self._redeemed(self._plan.coupon.place)
        return self._lists() if self._plan.layout in ("lists", "referrals") else self._edges()

    def _rows(self) -> Iterator[Row]:
        header = dict(self._table.sample).get(self._header_line)
        for row in self._table.rows():
            # Files that were joined together repeat their header.
            if row[0] > self._header_line and row[1] != header:
                yield self._with_full_name(*row) if self._plan.full_name else row

    def _with_full_name(self, line: int, cells: list[str]) -> Row:
        places = [column.place for column in self._plan.full_name or ()]
        name = " ".join(_cell(cells, place) for place in places).strip()
        return line, [name if place in places else cell for place, cell in enumerate(cells)]

    def _edges(self) -> Iterator[_Tie]:
        first, second = self._plan.owner.place, self._plan.others[0].place
        last = max(first, second)
        # Among numbers, NA is refused as any other word is.
        missing = frozenset() if self._literal or self._plan.owner.is_numeric else MISSING
        codes = self._plan.owner.values | self._plan.others[0].values
        if all(re.fullmatch("[A-Z]{2}", code) for code in codes):  # NA is Namibia
            missing -= {"NA"}
        for line, cells in self._rows():
            if len(cells) > last and (one := cells[first]) and (other := cells[second]):
                if one not in missing and other not in missing:
                    yield line, one, other
                    continue
                self._nobody.update(end for end in (one, other) if end in missing)
                yield from ((line, end, end) for end in (one, other) if end not in missing)
                continue
            # Two numbers are plain enough even with another separator than the file's usual one.
            numbers = re.split(r"[\s,;]+", cells[0]) if len(cells) == last == 1 else []
            if len(numbers) > 1 and all(map(is_number, numbers)):
                yield line, numbers[0], numbers[1]
            elif len(cells) > last + 1 and not cells[first] and not cells[second]:
                self._nobody[""] += 1
            else:
                raise GraphError(
                    f"line {line} needs two nodes, but has only {shown(' '.join(cells))}. "
                    "If a node may stand alone, give --layout lists"
                )

    def _lists(self) -> Iterator[_Tie]:
        plan = self._plan
        owner, others = plan.owner.place, [column.place for column in plan.others]
        # 0 and the like stand for nobody, unless such a person has a row.
        subject = others[0] if plan.layout == "referrals" else owner
        people = {plain_name(_cell(cells, subject)) for _, cells in self._rows()}
        has_fillers = plan.layout == "referrals" or not plan.onward

        spelt = _as_on_roster(people) if has_fillers else str

        def is_someone(name: str) -> bool:
            is_filler = is_nobody(name) if has_fillers else is_missing(name)
            if is_filler and (not name or plain_name(name) not in people):
                self._nobody[name] += bool(name)
                return False
            return True

        for line, cells in self._rows():
            named = cells[others[0] :] if plan.onward else [_cell(cells, n) for n in others]
            if plan.inner:
                named = [name for cell in named for name in names_in(cell, plan.inner)]
            named, lister = list(map(spelt, filter(is_someone, named))), spelt(_cell(cells, owner))
            if is_someone(lister):
                if plan.layout == "referrals" and plain_name(lister) not in people:
                    self._outsiders[lister] += 1
                yield from ((line, lister, name) for name in named or [lister])
            elif plan.layout == "referrals" or not named:
                yield from ((line, name, name) for name in named)
            else:
                raise GraphError(f"line {line} lists {shown(named[0])}, but does not say who does")

    def _redeemed(self, coupon: int) -> Iterator[_Tie]:
        owner = self._plan.owner.place
        issuers = {
            plain_name(_cell(cells, column.place)): _cell(cells, owner)
            for _, cells in self._rows()
            for column in self._plan.others
            if not is_nobody(_cell(cells, column.place))
        }
        for line, cells in self._rows():
            if not (person := _cell(cells, owner)):
                raise GraphError(f"line {line} has nobody in column {owner + 1}")
            yield line, issuers.get(plain_name(_cell(cells, coupon)), person), person

    def _note_nobody(self) -> None:
        notes = self._plan.notes
        if blank := self._nobody[""]:
            notes.append(f"Rows with no node, which were passed over: {blank:,}.")
        if outsiders := [shown(name) for name, _ in self._outsiders.most_common()]:
            notes.append(
                f"Recruiters with no row, who are taken to be people: {listed(outsiders)}."
            )
        if words := [shown(word) for word in self._nobody if word]:
            notes.append(f"Taken to mean nobody: {listed(words)}.")
            if self._plan.layout != "lists":
                self._plan.doubt("such a value names a node", "--layout edges")

    def _refuse_stray_text(self, names: NDArray[Any]) -> None:
        """Rounded or grouped ids, and a few words among many numbers, are damage and not nodes."""
        if names.dtype == np.int64:
            return
        if rounded := set(filter(ROUNDED.fullmatch, names.tolist())):
            line, name = self.first_with(rounded)
            raise GraphError(f"line {line}: a spreadsheet has rounded {name}; save the ids as text")
        if all(name.isdigit() or POINTED.fullmatch(name) for name in names.tolist()) and (
            pointed := set(filter(POINTED.fullmatch, names.tolist()))
        ):
            line, name = self.first_with(pointed)
            raise GraphError(
                f"line {line}: {name} is ambiguous; save ids with no thousands separator"
            )
        words = {name for name in names.tolist() if not is_number(name)}
        if not words or self._plan.layout == "two-mode":
            return
        is_damage = words <= MISSING and not self._literal
        if is_damage or (len(words) <= min(10, len(names) / 20)):
            line, word = self.first_with(words)
            raise GraphError(f"line {line}: {shown(word)} is not a number, as the other nodes are")


def _as_on_roster(people: set[str]) -> Callable[[str], str]:
    """People type their friends' names with any capitals, so `bo` is the `Bo` who has a row."""
    roster = {name.casefold(): name for name in people}
    if len(roster) < len(people):
        return str
    return lambda name: roster.get(plain_name(name).casefold(), name)


def _cell(cells: list[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""
