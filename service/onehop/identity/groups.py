"""People in the making: sets of values that can be joined, within the hard rules."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from onehop.identity.cards import Card, Value
from onehop.identity.likeness import Names

MOST_VALUES = 12
"""The most phones and emails that evidence can gather on one person."""


@dataclass(slots=True, eq=False)
class Group:
    digests: list[int] = field(default_factory=list)
    phones: int = 0
    emails: int = 0
    ref: int | None = None
    owner: int | None = None
    is_sealed: bool = False
    names: Names = field(default_factory=Names)
    books: set[int] = field(default_factory=set)
    """The books that have a card for this person alone."""
    cards: list[Card] = field(default_factory=list)
    joined_to: "Group | None" = None

    @property
    def size(self) -> int:
        return self.phones + self.emails

    def overlaps(self, other: "Group") -> bool:
        """Whether both have a phone, or both an email."""
        return bool((self.phones and other.phones) or (self.emails and other.emails))

    def current(self) -> "Group":
        group = self
        while group.joined_to:
            group = group.joined_to
        return group


class Groups:
    def __init__(self) -> None:
        self.of: dict[int, Group] = {}
        """By the digest of a value that is somebody's own."""
        self.left_out: set[int] = set()
        """Values that came to someone who already had the most."""
        self.doubts: list[tuple[Group, Group, str]] = []

    def add(self, group: Group, value: Value) -> Group:
        self.of[value.digest] = group
        group.digests.append(value.digest)
        group.phones += value.kind == "phone"
        group.emails += value.kind == "email"
        if value.kind == "ref" and group.ref is None:
            group.ref = value.digest
        return group

    def holding(self, value: Value) -> Group:
        return self.of.get(value.digest) or self.add(Group(), value)

    def known_by(self, values: Iterable[Value]) -> list[Group]:
        return list(dict.fromkeys(self.of[v.digest] for v in values if v.digest in self.of))

    def join(self, one: Group, other: Group) -> Group | None:
        """Refuses different refs and different owners."""
        if one is other:
            return one
        if one.ref is not None and other.ref is not None:
            return None
        if one.owner is not None and other.owner is not None:
            self.doubt(one, other, "An entry links them, but each has a history of their own.")
            return None
        if len(one.digests) < len(other.digests):
            one, other = other, one
        for digest in other.digests:
            self.of[digest] = one
        one.digests += other.digests
        one.phones += other.phones
        one.emails += other.emails
        one.ref = other.ref if one.ref is None else one.ref
        one.owner = other.owner if one.owner is None else one.owner
        one.is_sealed |= other.is_sealed
        one.books |= other.books
        one.cards += other.cards
        for name, count in other.names.counts.items():
            one.names.add(name, count)
        other.joined_to = one
        return one

    def doubt(self, one: Group, other: Group, reason: str) -> None:
        self.doubts.append((one, other, reason))
