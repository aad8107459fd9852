"""Choosing the best of someone's names."""

from collections import Counter
from collections.abc import Sequence

from onehop.identity.cards import Card
from onehop.identity.likeness import Likeness, Names
from onehop.identity.names import Name, may_be_couple, public_name, read_name
from onehop.identity.several import is_for_several


def best_name(cards: Sequence[Card]) -> str | None:
    """`cards` are for this person alone, and in order."""
    if len(cards) == 1 and cards[0].nature == "listed":
        return public_name(cards[0].name) or _company_name(cards[0])
    named = [card for card in cards if card.name and not read_name(card.name).is_veiled]
    for card in named:
        if card.nature == "seed":
            return card.name
    names = Counter(read_name(card.name) for card in named if card.owner is None)
    if public := [name for name in names if name.public]:
        return max(public, key=lambda name: _merit(name, names[name])).public
    others = [*map(_company_name, cards), *(card.name for card in named if card.owner is not None)]
    return next(filter(None, others), None)


def _company_name(card: Card) -> str | None:
    return card.organisation if card.is_company or not card.name else None


def _merit(name: Name, count: int) -> tuple[int, ...]:
    text = name.public or ""
    is_full = bool(name.surnames) or name.is_trade
    is_tidy = "," not in text and not text.islower() and not text.isupper()
    is_plain = bool(name.given), name.has_known_given and not is_full, not name.has_note
    return not name.is_group, is_full, *is_plain, count, is_tidy, len(text)


def other_partner(card: Card, names_of_one: Names) -> str | None:
    """On the card "Ann and Ben", whoever is not Ann is Ben."""
    partners = read_name(card.name).partners or may_be_couple(card.name)
    left = [p for p in partners if names_of_one.fit(read_name(p)) < Likeness.ALIKE]
    return public_name(left[0]) if len(left) == 1 else None


def lent_name(card: Card, ours: Names, theirs: Names) -> str | None:
    """The name on one person's card that lists two, unless it is plainly not ours."""
    name, known = read_name(card.name), ours or theirs
    if is_for_several(card) or (known and known.fit(name) < Likeness.ALIKE):
        return None
    return name.public
