"""From a settled family to its identities and doubts."""

from collections import Counter, defaultdict

from onehop.identity.businesses import is_business
from onehop.identity.cards import Card, Doubt, Identity, Resolution, Role, Value
from onehop.identity.family import Family, is_bare_ref
from onehop.identity.groups import MOST_VALUES, Group
from onehop.identity.naming import best_name, lent_name, other_partner
from onehop.identity.several import KEYS, is_mailing_list


def describe(family: Family) -> Resolution:
    people = family.settle()
    described = _Described(family, people)
    people.sort(key=described.order)
    return Resolution([described.identity(group) for group in people], _doubts(family, people))


class _Described:
    def __init__(self, family: Family, people: list[Group]) -> None:
        self._family = family
        self._listed_on: dict[int, list[Group]] = defaultdict(list)
        for group in people:
            group.cards = sorted({card.id: card for card in group.cards}.values())
            for card in group.cards:
                self._listed_on[card.id].append(group)
        self._texts = {v.digest: v.text for card in family.cards for v in card.values if v.text}
        self._joint = {
            card.id: {value.digest: place for place, value in enumerate(card.values)}
            for card in family.cards
            if len(self._listed_on[card.id]) > 1
        }
        """For each card that lists several people, the place of each value on it."""
        self._values = {group: self._values_of(group) for group in people}
        self._users = Counter(digest for values in self._values.values() for digest in values)

    def order(self, group: Group) -> tuple[int, list[int], list[int]]:
        first = group.cards[0]
        return first.id, self._places(group, first), list(self._values[group])

    def identity(self, group: Group) -> Identity:
        roles = [(self._with_text(v), self._role(group, v)) for v in self._values[group].values()]
        roles.sort(key=lambda pair: pair[1] != "own")
        theirs_alone = [
            card
            for card in group.cards
            if card.id not in self._joint and (card.nature == "seed" or not is_mailing_list(card))
        ]
        evidence = [c for c in theirs_alone if c.nature == "listed" and not is_bare_ref(c)]
        is_seed = any(card.nature == "seed" for card in group.cards)
        return Identity(
            tuple([card.id for card in group.cards]),
            tuple(roles),
            best_name(theirs_alone) or self._name_from_a_joint_card(group),
            is_seed or not is_business(evidence, [v for v, role in roles if role == "own"]),
            group.owner,
        )

    def _places(self, group: Group, card: Card) -> list[int]:
        places = self._joint.get(card.id)
        return sorted(places[d] for d in group.digests if d in places) if places else []

    def _values_of(self, group: Group) -> dict[int, Value]:
        found: dict[int, Value] = {}
        holder, left_out = self._family.groups.of, self._family.groups.left_out
        for card in group.cards:
            values = self._family.followed.get(card.id, card.values)
            if len(values) > MOST_VALUES and card.id in self._joint:
                values = [values[place] for place in self._places(group, card)]
            elif len(values) > MOST_VALUES and card.nature in ("listed", "several"):
                values = [value for value in values if value.digest in holder]
            for value in values:
                is_claimed = card.owner is not None and value.kind not in KEYS
                theirs = holder.get(value.digest, None if value.digest in left_out else group)
                if is_claimed or theirs is group:
                    found.setdefault(value.digest, value)
        return found

    def _with_text(self, value: Value) -> Value:
        return value if value.text else value._replace(text=self._texts.get(value.digest))

    def _role(self, group: Group, value: Value) -> Role:
        family, digest = self._family, value.digest
        if group.owner in family.retired.get(digest, ()):
            return "retired"
        if self._users[digest] > 1 or digest in family.never_own:
            return "shared"
        # What is left over on a couple's card could be either's.
        return "own" if digest in family.groups.of or digest in family.shared else "shared"

    def _name_from_a_joint_card(self, group: Group) -> str | None:
        for card in group.cards:
            if len(both := self._listed_on[card.id]) == 2:
                partner = both[0] if both[1] is group else both[1]
                name = other_partner(card, partner.names)
                if name := name or lent_name(card, group.names, partner.names):
                    return name
        return None


def _doubts(family: Family, people: list[Group]) -> list[Doubt]:
    place = {group: n for n, group in enumerate(people)}
    reasons: dict[tuple[int, int], str] = {}
    for one, other, reason in family.groups.doubts:
        one, other = one.current(), other.current()
        if one is not other and (one.ref is None or other.ref is None):
            first, second = sorted((place[one], place[other]))
            reasons.setdefault((first, second), reason)
    return [Doubt(first, second, reason) for (first, second), reason in reasons.items()]
