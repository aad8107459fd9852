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

# How many are looked at, so that a switchboard costs no more than a landline.
_MOST_WITNESSES = 8
_MOST_CARDS = 50
_MOST_BESIDE = MOST_VALUES + 2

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
_NO_NAMES = -1
_IN_ONE_BOOK = 4
_LABELLED_AS_LINE = 3
_TWO_MOBILES = 3
_MANY_OF_A_KIND, _MANY = 4, 4
_WITNESS_IS_LINE = {"phone": -3, "email": -1}
_STANDS_ALONE = -2


@dataclass(slots=True)
class _Use:
    """What the cards say of one value."""

    digest: int
    kind: Kind
    cards: list[Card] = field(default_factory=list)
    names: Names = field(default_factory=Names)
    is_named: bool = False
    as_line: int = 0
    as_mobile: int = 0
    alone: int = 0
    """How many cards have an individual's name and nothing but this value."""

    @property
    def givens(self) -> int:
        return len({name.given for name in self.names.counts})

    @property
    def is_line(self) -> bool:
        is_tied = self.as_line == self.as_mobile > 0 and not self.alone
        return self.as_line > self.as_mobile or is_tied


class Sharing:
    def __init__(self, cards: Sequence[Card], known: Collection[int], decided: Groups) -> None:
        """`cards` are each for one person, and `decided` holds what owners' sealed cards say."""
        self.shared = set(known)
        self.close_calls: list[tuple[int, int]] = []
        """Pairs of witnesses that were taken for two people, and may be one."""
        self._uses = _uses(cards)
        self._decided = decided.of
        suspects = [
            use
            for digest, use in self._uses.items()
            if len(use.cards) > 1
            and use.kind in ("phone", "email")
            and digest not in known
            and digest not in decided.of
        ]
        # A line is no witness, so the likeliest lines are judged first.
        suspects.sort(key=lambda use: (not use.is_line, use.alone / len(use.cards), -use.givens))
        for use in suspects:
            if self._witnesses_differ(use) or _full_names_differ(use):
                self.shared.add(use.digest)

    def _witnesses_differ(self, use: _Use) -> bool:
        beside: dict[int, list[Card]] = defaultdict(list)
        for card in use.cards:
            for value in card.values[:_MOST_BESIDE]:
                if value.digest != use.digest and value.digest not in self.shared:
                    beside[value.digest].append(card)
        if len(beside) < 2:
            return False
        kinds = [self._uses[digest].kind for digest in beside]
        if kinds.count("ref") > 1 or len(beside) > 2 * MOST_VALUES:
            return True
        witnesses = [self._uses[digest] for digest in islice(beside, _MOST_WITNESSES)]
        for one, other in combinations(witnesses, 2):
            if one.digest in self._decided and other.digest in self._decided:
                if self._decided[one.digest] is self._decided[other.digest]:
                    continue
                return True
            likeness = one.names.compare(other.names)
            points = _FOR_NAMES[likeness] + _points_for_values(use, one, other)
            if one.kind == other.kind and kinds.count(one.kind) >= _MANY:
                points += _MANY_OF_A_KIND
            ours, theirs = beside[one.digest][:_MOST_CARDS], beside[other.digest][:_MOST_CARDS]
            if points < _ENOUGH <= points + _IN_ONE_BOOK and _share_a_book(ours, theirs):
                points += _IN_ONE_BOOK
            if points < _ENOUGH or _stand_together(one, other) or _name_one_person(ours, theirs):
                continue
            if len(beside) == 2 and _is_close_call(use, one, other, likeness):
                self.close_calls.append((one.digest, other.digest))
            return True
        return False


def _uses(cards: Sequence[Card]) -> dict[int, _Use]:
    uses: dict[int, _Use] = {}
    for card in cards:
        name = read_name(card.name)
        for value in card.values:
            use = uses.get(value.digest)
            if use is None:
                use = uses[value.digest] = _Use(value.digest, value.kind)
            use.cards.append(card)
            use.names.add(name)
            use.is_named |= bool(card.name)
            use.alone += len(card.values) == 1 and bool(name.given)
            use.as_line += is_line(value)
            use.as_mobile += value.label == "mobile"
    return uses


def _points_for_values(use: _Use, one: _Use, other: _Use) -> int:
    points = _STANDS_ALONE * min(use.alone, 3 if use.as_mobile > use.as_line else 2)
    if not (one.is_named or other.is_named):
        points += _NO_NAMES
    if use.is_line:
        points += _LABELLED_AS_LINE
    if one.is_line or other.is_line:
        points += 0 if use.is_line else _WITNESS_IS_LINE[use.kind]
    elif one.kind == other.kind == "phone":
        points += _TWO_MOBILES
    return points


def _share_a_book(ours: list[Card], theirs: list[Card]) -> bool:
    return bool({card.book for card in ours} & {card.book for card in theirs} - {None})


def _name_one_person(ours: list[Card], theirs: list[Card]) -> bool:
    """A witness may be a line that is mostly known by its other user's name."""
    one, other = (Names(*[read_name(card.name) for card in cards]) for cards in (ours, theirs))
    return one.compare(other) == Likeness.SAME


def _stand_together(one: _Use, other: _Use) -> bool:
    beside = (card.values[:_MOST_BESIDE] for card in one.cards[:_MOST_CARDS])
    return any(value.digest == other.digest for values in beside for value in values)


def _is_close_call(use: _Use, one: _Use, other: _Use, likeness: Likeness) -> bool:
    """Two full names that differ are a couple or colleagues, and not worth anyone's review."""
    if use.is_line or likeness <= Likeness.OTHER:
        return False
    are_full = all(any(name.surnames for name in each.names.counts) for each in (one, other))
    return not (are_full and likeness == Likeness.UNLIKE)


def _full_names_differ(use: _Use) -> bool:
    """Without witnesses, it takes two full names: in one book, on a line, or with a seed."""
    if len(use.names.counts) < 2:
        return False
    books: dict[int | None, list[Card]] = defaultdict(list)
    for card in use.cards:
        books[card.book].append(card)
    books.pop(None, None)
    is_vouched = any(card.nature == "seed" for card in use.cards)
    for cards in [use.cards] if use.is_line or is_vouched else books.values():
        if len(cards) > 1:
            names = [read_name(card.name) for card in cards]
            full = Names(*[name for name in names if name.surnames]).usual()
            if any(compare(a, b) <= Likeness.OTHER for a, b in combinations(full, 2)):
                return True
    return False
