"""From cards to identities, one family at a time."""

from collections.abc import Collection, Sequence

from onehop.identity.businesses import is_business
from onehop.identity.cards import Card, Doubt, Identity, Resolution, Value
from onehop.identity.describing import describe
from onehop.identity.family import VERDICTS, Family, is_bare_ref
from onehop.identity.linking import split_by_family
from onehop.identity.naming import best_name
from onehop.identity.several import is_for_several, is_line


def resolve(cards: Sequence[Card], crowded: Collection[int]) -> Resolution:
    """`cards` are in id order. Each family gives the same result as it would alone."""
    identities: list[Identity] = []
    doubts: list[Doubt] = []
    for members in split_by_family(cards, crowded):
        if identity := _plainly_one(members, crowded):
            identities.append(identity)
            continue
        found, start = describe(Family(members, crowded)), len(identities)
        identities += found.identities
        doubts += [Doubt(start + d.first, start + d.second, d.reason) for d in found.doubts]
    order = sorted(range(len(identities)), key=lambda place: identities[place].cards[0])
    moved = {old: new for new, old in enumerate(order)} if doubts else {}
    return Resolution(
        [identities[place] for place in order],
        sorted(Doubt(moved[d.first], moved[d.second], d.reason) for d in doubts),
    )


def _plainly_one(cards: list[Card], crowded: Collection[int]) -> Identity | None:
    """A shortcut to the same result for most families, which leave nothing to weigh."""
    values: dict[int, Value] = {}
    for card in cards:
        if card.nature != "listed" or is_for_several(card):
            return None
        for value in card.values:
            if value.digest in crowded or value.label in VERDICTS:
                return None
            values.setdefault(value.digest, value)
    own = list(values.values())
    if not own or (len(cards) > 1 and not _cannot_conflict(cards, own)):
        return None
    evidence = [card for card in cards if not is_bare_ref(card)]
    return Identity(
        tuple([card.id for card in cards]),
        tuple([(value, "own") for value in own]),
        best_name(cards),
        not is_business(evidence, own),
        None,
    )


def _cannot_conflict(cards: list[Card], values: list[Value]) -> bool:
    """One value, or two of which one is on every card, from different books and with no line."""
    if len(values) > 2 or not all(value.text for value in values):
        return False
    if len(values) == 2 and values[0].kind == values[1].kind:
        return False
    if len({card.book for card in cards}) < len(cards):
        return False
    alone = {card.values[0].digest for card in cards if len(card.values) == 1}
    return len(alone) < 2 and not any(is_line(value) for card in cards for value in card.values)
