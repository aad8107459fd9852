"""Cards that are for several people: a couple's, a household's, or a mailing list."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from onehop.identity.cards import Card, Value
from onehop.identity.groups import MOST_VALUES
from onehop.identity.likeness import Likeness, Names
from onehop.identity.names import may_be_couple, read_name
from onehop.identity.vocabulary import fold

KEYS = ("ref", "tag")
"""The kinds of value that settle who a card is for."""


def is_line(value: Value) -> bool:
    """Whether a card labels this phone as a place's."""
    return value.kind == "phone" and value.label in ("home", "work", "main")


def mobiles(values: Sequence[Value]) -> list[Value]:
    return [value for value in values if value.kind == "phone" and not is_line(value)]


def is_mailing_list(card: Card) -> bool:
    if len(card.values) <= MOST_VALUES or card.nature in ("sealed", "anchor"):
        return False
    return sum(value.kind not in KEYS for value in card.values) > MOST_VALUES


def is_for_several(card: Card) -> bool:
    """Judged by the card alone."""
    if card.nature == "several" or is_mailing_list(card):
        return True
    if not _could_be_joint(card):
        return False
    if read_name(card.name).is_group:
        return True
    return bool(may_be_couple(card.name)) and len(mobiles(card.values)) > 1


def find_joint(cards: Sequence[Card]) -> tuple[set[int], set[int]]:
    """The ids of the cards with two values that other cards know under different names.

    The first set's cards name both people. The second set's name neither, so they may be for two
    people as well, and are no evidence that a value is shared.
    """
    names: dict[int, Names] = defaultdict(Names)
    suspects = []
    for card in cards:
        emails = [value for value in card.values if value.kind == "email"]
        for values in (mobiles(card.values), emails):
            if len(values) == 1:
                names[values[0].digest].add(read_name(card.name))
            elif values and _could_be_joint(card):
                suspects.append((card, values))
    alone = {card.values[0].digest for card in cards if len(card.values) == 1}
    couples, unsure = set(), set()
    for card, values in suspects:
        name, text = read_name(card.name), fold(card.name or "")
        for one, other in combinations([v.digest for v in values if names.get(v.digest)], 2):
            sides = names[one], names[other]
            likeness, fit = sides[0].compare(sides[1]), max(side.fit(name) for side in sides)
            if likeness >= Likeness.UNKNOWN or fit == Likeness.SAME:
                continue
            if likeness != Likeness.NAMESAKES and _mentions_both(text, *sides):
                couples.add(card.id)
            elif fit <= Likeness.UNKNOWN and (likeness <= Likeness.OTHER or {one, other} <= alone):
                unsure.add(card.id)
    return couples, unsure


def _could_be_joint(card: Card) -> bool:
    if len(card.values) < 2 or card.nature != "listed" or card.is_company:
        return False
    return not any(value.kind in KEYS for value in card.values)


def _mentions_both(text: str, one: Names, other: Names) -> bool:
    """Whether the text starts with one's given name and ends with the other's."""
    return any(
        text.startswith(a.given) and text[len(a.given) :].endswith(b.given)
        for first, second in ((one, other), (other, one))
        for a in first.counts
        for b in second.counts
    )
