"""Which phones and emails several people use.

A value is shared when it stands beside different people's own values. Those are its witnesses.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import combinations, islice

from onehop.identity.cards import Card, Kind
from onehop.identity.groups import MOST_VALUES, Groups
from onehop.identity.likeness import Likeness, Names, compare
from onehop.identity.names import read_name
from onehop.identity.several import is_line

_MOST_WITNESSES = 8

# Points for two witnesses being different people. From `_ENOUGH` on, the value is shared.
_ENOUGH = 3
_FOR_NAMES = {
    Likeness.STRANGERS: 8,
    Likeness.OTHER: 7,
    Likeness.NAMESAKES: 2,
    Likeness.UNLIKE: 3,
    Likeness.UNKNOWN: 0,
    Likeness.ALIKE: -3,
    Likeness.SAME: -9,
}
_IN_ONE_BOOK = 4
_LABELLED_AS_LINE = 3
_TWO_MOBILES = 3
_WITNESS_IS_LINE = {"phone": -3, "email": -1}
_STANDS_ALONE = -2


@dataclass(slots=True)
class _Use:
    """What the cards say of one value."""

    kind: Kind
    cards: list[Card] = field(default_factory=list)
    names: Names = field(default_factory=Names)
    as_line: int = 0
    as_mobile: int = 0
    alone: int = 0

    @property
    def is_line(self) -> bool:
        if self.alone:
            return self.as_line > self.as_mobile
        return self.as_line > 0 and self.as_line >= self.as_mobile


def find_shared(cards: Sequence[Card], known: Collection[int], decided: Groups) -> set[int]:
    """`cards` are each for one person. The result includes the values `known` to be shared."""
    uses = _uses(cards)
    shared = set(known)
    suspects = [
        (digest, use)
        for digest, use in uses.items()
        if len(use.cards) > 1
        and use.kind in ("phone", "email")
        and digest not in shared
        and digest not in decided.of
    ]
    # A line is no witness, so the likeliest lines are judged first.
    suspects.sort(key=lambda pair: (not pair[1].is_line, pair[1].alone / len(pair[1].cards)))
    for digest, use in suspects:
        witnesses = _witnesses(digest, uses, shared)
        if _witnesses_differ(use, witnesses, uses, decided) or _names_differ(use):
            shared.add(digest)
    return shared


def _uses(cards: Sequence[Card]) -> dict[int, _Use]:
    uses: dict[int, _Use] = {}
    for card in cards:
        name = read_name(card.name)
        for value in card.values:
            use = uses.get(value.digest)
            if use is None:
                use = uses[value.digest] = _Use(value.kind)
            use.cards.append(card)
            use.names.add(name)
            use.alone += len(card.values) == 1 and bool(name.given)
            if value.kind == "phone":
                use.as_line += is_line(value)
                use.as_mobile += value.label == "mobile"
    return uses


def _witnesses(digest: int, uses: dict[int, _Use], shared: set[int]) -> dict[int, list[Card]]:
    witnesses = defaultdict(list)
    for card in uses[digest].cards:
        for value in card.values:
            other = value.digest
            if other != digest and other not in shared:
                witnesses[other].append(card)
    return witnesses


def _witnesses_differ(
    use: _Use, witnesses: dict[int, list[Card]], uses: dict[int, _Use], decided: Groups
) -> bool:
    if len(witnesses) < 2:
        return False
    if sum(uses[digest].kind == "ref" for digest in witnesses) > 1:
        return True
    if len(witnesses) > 2 * MOST_VALUES and not use.alone:
        return True
    for one, other in combinations(islice(witnesses, _MOST_WITNESSES), 2):
        if one in decided.of and other in decided.of:
            if decided.of[one] is decided.of[other]:
                continue
            return True
        points = _points(use, uses[one], uses[other])
        if points + _IN_ONE_BOOK < _ENOUGH or _stand_together(uses[one], other):
            continue
        books = {card.book for card in witnesses[one]} - {None}
        if points >= _ENOUGH or any(card.book in books for card in witnesses[other]):
            return True
    return False


def _points(use: _Use, one: _Use, other: _Use) -> int:
    points = _FOR_NAMES[one.names.compare(other.names)] + _STANDS_ALONE * min(use.alone, 2)
    if use.is_line:
        points += _LABELLED_AS_LINE
    if one.is_line or other.is_line:
        points += 0 if use.is_line else _WITNESS_IS_LINE[use.kind]
    elif one.kind == other.kind == "phone":
        points += _TWO_MOBILES
    return points


def _stand_together(use: _Use, digest: int) -> bool:
    return any(value.digest == digest for card in use.cards[:50] for value in card.values)


def _names_differ(use: _Use) -> bool:
    """Without witnesses, it takes two full names in one book, or on a home or work line."""
    if len(use.names.counts) < 2:
        return False
    books: dict[int | None, Names] = defaultdict(Names)
    for card in use.cards:
        name = read_name(card.name)
        if name.surnames and (use.is_line or card.book is not None):
            books[None if use.is_line else card.book].add(name)
    return any(
        compare(a, b) <= Likeness.OTHER
        for names in books.values()
        for a, b in combinations(names.usual(), 2)
    )
