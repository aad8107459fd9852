"""Who is who within one family of cards: decisions first, then evidence."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from onehop.identity.cards import Card, Value
from onehop.identity.groups import MOST_VALUES, Group, Groups
from onehop.identity.joining import join_by_evidence
from onehop.identity.likeness import Likeness, Names
from onehop.identity.lines import Lines
from onehop.identity.names import read_name
from onehop.identity.several import KEYS, find_joint, is_for_several, is_mailing_list, mobiles
from onehop.identity.sharing import Sharing

VERDICTS = ("shared", "retired")

_MAY_BE_ONE = (
    "They share a phone or email, and their names do not tell whether they are one person."
)
_SAME_DETAILS = "They have a detail in common, but each has a history of their own."
_SAME_NAME = "They have the same name and share a phone or email, but their other details differ."


def is_bare_ref(card: Card) -> bool:
    """Such a card says that someone is listed, and nothing about who they are."""
    return card.nature == "listed" and len(card.values) == 1 and card.values[0].kind == "ref"


class Family:
    """`settle` works out the people, and leaves behind what it learnt of each value."""

    def __init__(self, cards: Sequence[Card], crowded: Collection[int]) -> None:
        self.cards = cards
        self.groups = Groups()
        self.crowded = {v.digest for card in cards for v in card.values if v.digest in crowded}
        self.never_own = set(self.crowded)
        self.shared: set[int] = set()
        """These link nobody."""
        self.retired: dict[int, list[int]] = defaultdict(list)
        """From a digest to the owners who no longer have it."""
        self.followed: dict[int, Sequence[Value]] = {}
        """From an anchor's id to the values that it brings."""
        self._owned: dict[int, Group] = {}
        self._lines = Lines()
        self._people: list[Group] = []

    def settle(self) -> list[Group]:
        """The people, each with their cards in no order."""
        anchors, several, single = [], [], []
        for card in self.cards:
            if card.nature == "anchor":
                anchors.append(card)
            elif is_for_several(card):
                several.append(card)
            else:
                single.append(card)
        couples, unsure = find_joint(single)
        several += [card for card in single if card.id in couples]
        single = [card for card in single if card.id not in couples]
        evidence = [c for c in single if not is_bare_ref(c)]

        self._read_verdicts()
        self._seal_owners()
        sharing = Sharing([c for c in evidence if c.id not in unsure], self.never_own, self.groups)
        self.shared = sharing.shared
        waiting = [anchor for anchor in anchors if not self._follow(anchor)]
        self._join_refs_and_tags(single + several)
        self._join_inherited()
        join_by_evidence(evidence, self.shared, self.groups)
        for card in several:
            self._introduce(card)
        for one, other in sharing.close_calls:
            if one in self.groups.of and other in self.groups.of:
                self.groups.doubt(self.groups.of[one], self.groups.of[other], _MAY_BE_ONE)

        homeless = [card for card in single + several if not self._place(card)]
        # Full names first: "Ann" can then find the "Ann Hart" who has nothing but this line.
        for card in sorted(homeless, key=lambda card: not read_name(card.name).surnames):
            self._place_by_name(card)
        for anchor in waiting:
            self._anchor_by_name(anchor)
        return list(dict.fromkeys(group.current() for group in self._people))

    def _put(self, card: Card, group: Group) -> None:
        group.cards.append(card)
        self._people.append(group)

    def _owners_group(self, card: Card) -> Group | None:
        group = None if card.owner is None else self._owned.get(card.owner)
        return group.current() if group else None

    def _read_verdicts(self) -> None:
        for card in self.cards:
            for value in card.values:
                if value.label in VERDICTS and value.kind not in KEYS:
                    self.never_own.add(value.digest)
                    if value.label == "retired" and card.owner is not None:
                        self.retired[value.digest].append(card.owner)

    def _seal_owners(self) -> None:
        for card in self.cards:
            if card.nature != "sealed" or card.owner is None:
                continue
            group = self._owned.setdefault(card.owner, Group(owner=card.owner, is_sealed=True))
            group.names.add(read_name(card.name))
            for value in card.values:
                if value.digest in self.never_own:
                    continue
                holder = self.groups.of.get(value.digest)
                if holder is None:
                    self.groups.add(group, value)
                elif holder is not group:
                    self.groups.doubt(holder, group, _SAME_DETAILS)

    def _follow(self, anchor: Card) -> bool:
        """Gives the anchor's owner to its first value that is not shared, if it has one."""
        own = [value for value in anchor.values if value.digest not in self.shared]
        if not own:
            return False
        group, already = self.groups.holding(own[0]), self._owners_group(anchor)
        self.followed[anchor.id] = own[:1]
        if already:
            if not self.groups.join(already, group):
                self.followed[anchor.id] = ()
            group = already.current()
        elif group.owner is not None and anchor.owner is not None:
            holder, group = group, Group()
            self.groups.doubt(holder, group, _SAME_DETAILS)
        self._give_owner(anchor, group)
        return True

    def _give_owner(self, anchor: Card, group: Group) -> None:
        if anchor.owner is not None:
            group.owner = anchor.owner
            self._owned[anchor.owner] = group
        self._put(anchor, group)

    def _join_all(self, values: Sequence[Value]) -> None:
        for value in values:
            self.groups.join(self.groups.holding(values[0]), self.groups.holding(value))

    def _join_refs_and_tags(self, cards: Sequence[Card]) -> None:
        for card in cards:
            if card.nature != "several":
                self._join_all([value for value in card.values if value.kind in KEYS])

    def _join_inherited(self) -> None:
        for card in self.cards:
            if card.nature == "sealed" and card.owner is None:
                self._join_all([v for v in card.values if v.digest not in self.shared])

    def _introduce(self, card: Card) -> None:
        """Makes people of the values on a couple's card that no other card explains."""
        if is_mailing_list(card):
            return
        own = [value for value in card.values if value.digest not in self.shared]
        if card.nature != "several":
            emails = [value for value in own if value.kind == "email"]
            own = max(mobiles(own), emails, key=len) or own[:1]
        for value in own:
            self.groups.holding(value)

    def _lines_on(self, card: Card) -> list[Value]:
        return [v for v in card.values if v.digest in self.shared and v.digest not in self.crowded]

    def _place(self, card: Card) -> bool:
        owner = self._owners_group(card)
        people = [owner] if owner else self.groups.known_by(card.values)
        for group in people:
            self._put(card, group)
        if self.shared and not is_mailing_list(card) and (lines := self._lines_on(card)):
            for group in people:
                if len(people) == 1:
                    self._meet_namesake(card, group.current(), lines)
                name = read_name(card.name if len(people) == 1 else None)
                self._lines.add(group.current(), lines, name)
        return bool(people)

    def _meet_namesake(self, card: Card, group: Group, lines: list[Value]) -> None:
        """One full name on one line is one person, if one has the phone and one the email."""
        name = read_name(card.name)
        if not name.surnames or card.nature == "sealed":
            return
        for other in self._lines.called(name, lines)[:2]:
            if other is group or other.names.fit(name) < Likeness.SAME:
                continue
            if group.overlaps(other) or group.size + other.size > MOST_VALUES:
                self.groups.doubt(other, group, _SAME_NAME)
            else:
                self.groups.join(other, group)
            return

    def _place_by_name(self, card: Card) -> None:
        name, lines = read_name(card.name), self._lines_on(card)
        must_be_somebody = card.nature in ("seed", "sealed")
        if is_mailing_list(card):
            lines = []
        elif card.nature == "sealed" and all(v.digest in self.never_own for v in card.values):
            # It was somebody apart from the line's other users when it was sealed.
            self._put(card, group := Group(names=Names(name)))
            self._lines.add(group, lines, name)
            return
        names = [read_name(partner) for partner in name.partners] or [name]
        fits = [self._lines.called(each, lines) for each in names]
        people = list(dict.fromkeys(each[0] for each in fits if len(each) == 1))
        user = None if people else self._default_user(lines)
        if user and user.names.fit(name) > Likeness.OTHER:
            people = [user]
        if not people and (must_be_somebody or (lines and not any(fits) and _is_individual(card))):
            people = [Group(names=Names(name))]
        for group in people:
            self._put(card, group)
            self._lines.add(group, lines, name)

    def _default_user(self, lines: list[Value]) -> Group | None:
        for value in lines:
            if owners := self.retired.get(value.digest):
                return self._owned[owners[0]].current() if owners[0] in self._owned else None
        return self._lines.only_user(lines)

    def _anchor_by_name(self, anchor: Card) -> None:
        self.followed[anchor.id] = ()
        group = self._owners_group(anchor)
        if group is None:
            name, lines = read_name(anchor.name), self._lines_on(anchor)
            fits = self._lines.called(name, lines)
            user = self._lines.only_user(lines)
            if not fits and user and user.names.fit(name) > Likeness.OTHER:
                fits = [user]
            if len(fits) == 1 and fits[0].owner is None:
                group = fits[0]
            else:
                group = Group()
                self.followed[anchor.id] = anchor.values
        self._give_owner(anchor, group)


def _is_individual(card: Card) -> bool:
    name = read_name(card.name)
    return not card.is_company and bool(name.surnames or name.has_known_given)
