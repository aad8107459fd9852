"""Cards that can bear on each other, and values too widely held to make them so."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from onehop.identity.cards import Card
from onehop.identity.likeness import Likeness, compare
from onehop.identity.names import Name, read_name

LEAST_CROWD = 4
CROWD_SAMPLE = 200
_LEAST_PEOPLE = 25
"""Unless `LEAST_CROWD` of them have plainly different names."""


def families(cards: Sequence[Card], crowded: Collection[int]) -> dict[int, int]:
    """From each card's id to the smallest id that values or an owner connect it with."""
    parent = {card.id: card.id for card in cards}

    def root(card_id: int) -> int:
        while (above := parent[card_id]) != card_id:
            parent[card_id] = parent[above]
            card_id = above
        return card_id

    def connect(one: int, other: int) -> None:
        one, other = root(one), root(other)
        parent[max(one, other)] = min(one, other)

    first_with_value: dict[int, int] = {}
    first_with_owner: dict[int, int] = {}
    for card in cards:
        for value in card.values:
            first = first_with_value.setdefault(value.digest, card.id)
            if first != card.id and value.digest not in crowded:
                connect(first, card.id)
        if card.owner is not None:
            connect(first_with_owner.setdefault(card.owner, card.id), card.id)
    return {card_id: root(card_id) for card_id in parent}


def split_by_family(cards: Sequence[Card], crowded: Collection[int]) -> list[list[Card]]:
    members = defaultdict(list)
    for card, family in zip(cards, families(cards, crowded).values(), strict=True):
        members[family].append(card)
    return list(members.values())


def is_crowded(digest: int, cards: Sequence[Card]) -> bool:
    """Whether clearly many people share this phone or email, judged by its earliest cards.

    One person has many names but few other values, and a crowd has many of both.
    """
    kinds = {value.kind for card in cards for value in card.values if value.digest == digest}
    if not kinds <= {"phone", "email"}:
        return False
    counted = [card for card in cards if card.nature in ("listed", "seed")]
    seen = {digest}
    held = Counter(value.digest for card in counted for value in card.values)
    names = []
    for card in counted:
        # A second line that they all share, such as the fax, is nobody's own.
        own = {v.digest for v in card.values if held[v.digest] * 4 <= len(counted)} - {digest}
        if own and own.isdisjoint(seen):
            names.append(read_name(card.name))
        seen |= own
    if _are_strangers(names):
        return True
    if len(names) < max(_LEAST_PEOPLE, len(counted) // 5):
        return False
    return not any(
        sum(compare(usual, name) == Likeness.SAME for name in names) * 2 > len(names)
        for usual, _ in Counter(names).most_common(1)
    )


def _are_strangers(names: list[Name]) -> bool:
    """Small offices must count too, or with households they would link a whole town."""
    different: list[Name] = []
    for name in names[:_LEAST_PEOPLE]:
        if name.surnames and all(compare(name, other) <= Likeness.OTHER for other in different):
            different.append(name)
    return len(different) >= LEAST_CROWD
