"""From cards to identities, one family at a time."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from onehop.identity.businesses import is_business
from onehop.identity.cards import Card, Doubt, Identity, Resolution, Role, Value
from onehop.identity.family import Family, is_bare_ref
from onehop.identity.groups import Group
from onehop.identity.linking import split_by_family
from onehop.identity.naming import best_name, other_partner
from onehop.identity.several import is_for_several, is_mailing_list


def resolve(cards: Sequence[Card], crowded: Collection[int]) -> Resolution:
    """`cards` are in id order. Each family gives the same result as it would alone."""
    identities: list[Identity] = []
    doubts: list[Doubt] = []
    for members in split_by_family(cards, crowded):
        if _is_plainly_one(members, crowded):
            identities.append(_as_one(members))
            continue
        found = _resolve_family(Family(members, crowded))
        start = len(identities)
        identities += found.identities
        doubts += [Doubt(start + d.first, start + d.second, d.reason) for d in found.doubts]
    order = sorted(range(len(identities)), key=lambda place: identities[place].cards[0])
    moved = {old: new for new, old in enumerate(order)} if doubts else {}
    return Resolution(
        [identities[place] for place in order],
        sorted(Doubt(moved[d.first], moved[d.second], d.reason) for d in doubts),
    )


def _is_plainly_one(cards: list[Card], crowded: Collection[int]) -> bool:
    """Most families are one card, and need no weighing."""
    card = cards[0]
    return (
        len(cards) == 1
        and card.nature == "listed"
        and bool(card.values)
        and not any(v.digest in crowded or v.label in ("shared", "retired") for v in card.values)
        and not is_for_several(card)
    )


def _as_one(cards: list[Card]) -> Identity:
    values = list({value.digest: value for value in cards[0].values}.values())
    return Identity(
        (cards[0].id,),
        tuple([(value, "own") for value in values]),
        best_name(cards),
        is_bare_ref(cards[0]) or not is_business(cards, values),
        None,
    )


def _resolve_family(family: Family) -> Resolution:
    people = family.settle()
    listed_on: dict[int, list[Group]] = defaultdict(list)
    for group in people:
        group.cards = sorted({card.id: card for card in group.cards}.values())
        for card in group.cards:
            listed_on[card.id].append(group)
    texts = {v.digest: v.text for card in family.cards for v in card.values if v.text}
    places = {
        card.id: {value.digest: place for place, value in enumerate(card.values)}
        for card in family.cards
        if len(listed_on[card.id]) > 1
    }
    values = {group: _values_of(group, family, places) for group in people}
    users = Counter(digest for each in values.values() for digest in each)

    def role(group: Group, digest: int) -> Role:
        if group.owner in family.retired.get(digest, ()):
            return "retired"
        if values[group][digest].kind in ("ref", "tag"):
            return "own"
        is_stray = digest not in family.groups.of and digest not in family.shared
        return "shared" if users[digest] > 1 or digest in family.never_own or is_stray else "own"

    def identity(group: Group) -> Identity:
        roles = [
            (value if value.text else value._replace(text=texts.get(digest)), role(group, digest))
            for digest, value in values[group].items()
        ]
        roles.sort(key=lambda pair: pair[1] != "own")
        alone = [
            card
            for card in group.cards
            if card.id not in places and (card.nature == "seed" or not is_mailing_list(card))
        ]
        name = best_name(alone) or _name_from_a_couples_card(group, listed_on)
        is_person = any(card.nature == "seed" for card in group.cards) or not is_business(
            [card for card in alone if card.nature == "listed" and not is_bare_ref(card)],
            [value for value, role in roles if role == "own"],
        )
        ids = tuple(card.id for card in group.cards)
        return Identity(ids, tuple(roles), name, is_person, group.owner)

    def order(group: Group) -> tuple[int, int]:
        first = group.cards[0].id
        on_card = places.get(first, {})
        return first, min((on_card[d] for d in group.digests if d in on_card), default=0)

    people.sort(key=order)
    return Resolution([identity(group) for group in people], _doubts(family, people))


def _values_of(group: Group, family: Family, places: dict[int, dict[int, int]]) -> dict[int, Value]:
    found: dict[int, Value] = {}
    holder = family.groups.of
    for card in group.cards:
        values = family.followed.get(card.id, card.values)
        if card.id in places and len(values) > len(group.digests) + 12:
            on_card = places[card.id]
            values = [values[n] for n in sorted(on_card[d] for d in group.digests if d in on_card)]
        elif card.nature == "listed" and is_mailing_list(card):
            values = [value for value in values if value.digest in holder]
        is_decided = card.owner is not None
        for value in values:
            is_ours = holder.get(value.digest, group) is group
            if is_ours or (is_decided and value.kind in ("phone", "email")):
                found.setdefault(value.digest, value)
    return found


def _name_from_a_couples_card(group: Group, listed_on: dict[int, list[Group]]) -> str | None:
    for card in group.cards:
        if len(both := listed_on[card.id]) == 2:
            partner = both[0] if both[1] is group else both[1]
            if name := other_partner(card, partner.names):
                return name
    return None


def _doubts(family: Family, people: list[Group]) -> list[Doubt]:
    place = {group: n for n, group in enumerate(people)}
    reasons: dict[tuple[int, int], str] = {}
    for one, other, reason in family.groups.doubts:
        one, other = one.current(), other.current()
        can_merge = one.ref is None or other.ref is None
        if one is not other and can_merge and one in place and other in place:
            first, second = sorted((place[one], place[other]))
            reasons.setdefault((first, second), reason)
    return [Doubt(first, second, reason) for (first, second), reason in reasons.items()]
