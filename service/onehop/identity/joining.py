"""Joining the values that stand on one card, unless the other cards speak against it."""

from collections.abc import Collection, Sequence

from onehop.identity.cards import Card, Value
from onehop.identity.groups import MOST_VALUES, Group, Groups
from onehop.identity.likeness import Likeness
from onehop.identity.names import Name, read_name
from onehop.identity.several import KEYS, is_line

_NAMES_DIFFER = "One entry has details of both, but other entries name them differently."


def join_by_evidence(cards: Sequence[Card], shared: Collection[int], groups: Groups) -> None:
    """The safest cards go first, so that a doubtful one meets people who are already known."""
    weighed = [(card, [v for v in card.values if v.digest not in shared]) for card in cards]
    weighed.sort(key=lambda pair: _risk(*pair))
    for card, own in weighed:
        name = read_name(card.name)
        people: list[Group] = []
        own = [value for value in own if not _is_sealed_to_another(value, card, groups)]
        if len(own) > 1:
            own.sort(key=lambda value: (value.digest not in groups.of, is_line(value)))
        for value in own:
            if people and _is_one_too_many(value, people[0], groups):
                groups.left_out.add(value.digest)
                continue
            group = groups.holding(value)
            for place, person in enumerate(people):
                if joined := _join(person.current(), group, name, value, groups):
                    people[place] = joined
                    break
            else:
                people.append(group)
        if len(people) == 1:
            people[0].names.add(name)
            if card.book is not None:
                people[0].books.add(card.book)


def _is_sealed_to_another(value: Value, card: Card, groups: Groups) -> bool:
    """Evidence cannot make such a value shared, but it must not draw in whoever else uses it."""
    holder = groups.of.get(value.digest)
    if not holder or not holder.is_sealed or value.kind in KEYS or len(card.values) == 1:
        return False
    return holder.names.fit(read_name(card.name)) <= Likeness.OTHER


def _is_one_too_many(value: Value, person: Group, groups: Groups) -> bool:
    return person.size >= MOST_VALUES and value.kind not in KEYS and value.digest not in groups.of


def _risk(card: Card, own: list[Value]) -> tuple[int, bool]:
    if len(own) < 2:
        return 0, False
    return 1 + len(own) - len({value.kind for value in own}), not read_name(card.name).surnames


def _join(one: Group, other: Group, name: Name, value: Value, groups: Groups) -> Group | None:
    if one is other:
        return one
    if one.size and other.size and one.size + other.size > MOST_VALUES:
        return None
    likeness = one.names.compare(other.names)
    if likeness < Likeness.UNKNOWN and likeness <= _most_doubt(one, other, value):
        is_named_after_one = max(one.names.fit(name), other.names.fit(name)) >= Likeness.ALIKE
        if is_named_after_one or likeness > Likeness.OTHER:
            groups.doubt(one, other, _NAMES_DIFFER)
        return None
    return groups.join(one, other)


def _most_doubt(one: Group, other: Group, value: Value) -> Likeness:
    """The likeness of names at which two people stay apart."""
    if not one.books.isdisjoint(other.books):
        return Likeness.UNLIKE
    if not one.overlaps(other):
        return Likeness.OTHER
    return Likeness.NAMESAKES if is_line(value) else Likeness.UNLIKE
