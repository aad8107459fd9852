"""How far two names, or two sets of names, agree."""

from collections.abc import Collection
from enum import IntEnum

from onehop.identity.names import Name, read_name
from onehop.identity.veils import under_veil
from onehop.identity.vocabulary import given_names

_MOST_NAMES = 10
"""How many of someone's names are compared, so that a popular person costs no more than others."""


class Likeness(IntEnum):
    STRANGERS = -4  # Ann Hart, Ben Oak
    OTHER = -3  # Ann Hart, Ben Hart; Ann, Ben
    NAMESAKES = -2  # Ann Hart, Ann Oak
    UNLIKE = -1  # Either may be a nickname or a label that we do not know.
    UNKNOWN = 0
    ALIKE = 1  # Bob, Robert Ash
    SAME = 2  # Bob Ash, Robert Ash


def same_name(a: str | None, b: str | None) -> bool:
    """Whether two names plainly agree."""
    one, other = read_name(a), read_name(b)
    is_equal = one.public is not None and one.public.casefold() == (other.public or "").casefold()
    return is_equal or compare(one, other) >= Likeness.ALIKE


def other_name(a: str | None, b: str | None) -> bool:
    """Whether two names are plainly two people's."""
    return compare(read_name(a), read_name(b)) <= Likeness.OTHER


def compare(a: Name, b: Name) -> Likeness:
    if not a.given or not b.given:
        return Likeness.UNKNOWN
    if a.is_veiled != b.is_veiled:
        a, b = (a, under_veil(b, a)) if a.is_veiled else (under_veil(a, b), b)
    both_full = bool(a.surnames and b.surnames)
    if _given_agree(a.given, b.given):
        if not both_full:
            return Likeness.ALIKE
        if _surnames_agree(a.surnames, b.surnames):
            is_initial = min(map(len, (a.given, b.given, a.surnames[-1], b.surnames[-1]))) == 1
            return Likeness.ALIKE if is_initial and a != b else Likeness.SAME
        is_numbered = a.surnames[-1].isdigit() and b.surnames[-1].isdigit()
        return Likeness.OTHER if is_numbered else Likeness.NAMESAKES
    if a.given in b.surnames or b.given in a.surnames:
        is_reversed = a.given in b.surnames and b.given in a.surnames
        if is_reversed or not both_full:
            return Likeness.SAME if is_reversed else Likeness.UNKNOWN
    if both_full and not _surnames_agree(a.surnames, b.surnames):
        return Likeness.STRANGERS
    return Likeness.OTHER if a.has_known_given and b.has_known_given else Likeness.UNLIKE


class Names:
    """The names under which somebody is known, with how often."""

    __slots__ = ("counts",)

    def __init__(self, *names: Name) -> None:
        self.counts: dict[Name, int] = {}
        for name in names:
            self.add(name)

    def __bool__(self) -> bool:
        return bool(self.counts)

    def add(self, name: Name, count: int = 1) -> None:
        if name in self.counts:
            self.counts[name] += count
        elif name.given and len(self.counts) < _MOST_NAMES:
            self.counts[name] = count

    def usual(self) -> Collection[Name]:
        """Without the rare given names, which may be labels that we do not know."""
        if len(self.counts) < 2:
            return self.counts
        by_given: dict[str, int] = {}
        for name, count in self.counts.items():
            by_given[name.given] = by_given.get(name.given, 0) + count
        most = max(by_given.values())
        return [name for name in self.counts if by_given[name.given] * 3 > most]

    def fit(self, name: Name) -> Likeness:
        """How well one card's name fits any of these."""
        return _overall([name], self.counts)

    def compare(self, other: "Names") -> Likeness:
        return _overall(self.usual(), other.usual())


def _overall(ours: Collection[Name], theirs: Collection[Name]) -> Likeness:
    """One name in common outweighs the rest, since everybody has several."""
    found = {compare(a, b) for a in ours for b in theirs}
    for likeness in (Likeness.SAME, Likeness.NAMESAKES, Likeness.ALIKE):
        if likeness in found:
            return likeness
    return min(found, default=Likeness.UNKNOWN)


def _given_agree(a: str, b: str) -> bool:
    if a == b:
        return True
    short, long = (a, b) if len(a) < len(b) else (b, a)
    # Fran is Francisco, but Daniel is not Daniela.
    is_cut = len(short) == 1 or 3 <= len(short) <= len(long) - 3
    if is_cut and short.isalpha() and long.startswith(short):
        return True
    known = given_names()
    return a in known.get(b, ()) or b in known.get(a, ())


def _surnames_agree(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    a, b = ours[-1], theirs[-1]
    if a.isdigit() or b.isdigit():
        return ours == theirs
    if a in theirs or b in ours or a in b.split("-") or b in a.split("-"):
        return True
    return a[0] == b[0] and min(len(a), len(b)) == 1
