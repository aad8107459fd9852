"""Turns entries into people: finds the known, merges those that an entry links, adds the new."""

from collections.abc import Mapping, Sequence
from functools import partial, reduce
from typing import NamedTuple

from onehop.campaigns.people import links, roster
from onehop.campaigns.people.entries import Entries, Entry, ref_prefix
from onehop.campaigns.people.matching import Group, Matching
from onehop.campaigns.people.merging import merge
from onehop.campaigns.privacy import suppression
from onehop.campaigns.recruiting import holds
from onehop.campaigns.unit.rows import IdentifierRow, LinkRole, PersonRow
from onehop.campaigns.unit.unit import Unit


class Resolved(NamedTuple):
    ids: list[int]
    """Each person once, in the order of the entries."""
    new: list[PersonRow]
    changed_the_known: bool


def resolve(unit: Unit, entries: Entries, listed_by: int | None = None) -> Resolved:
    """New people are stored as listed by `listed_by`. The caller adds those ties."""
    wanted = _digests(entries.usable)
    stored, people = _look_up(unit, wanted)
    matching = Matching(entries.usable, stored, _as_groups(unit, people))
    for reason, unplaced in matching.unplaced.items():
        entries.skip(unplaced, reason)
    entries.require_some()

    if linking := [group for group in matching.groups if len(group.known) > 1]:
        for group in linking:
            group.known = [reduce(partial(merge, unit), group.known)]
        stored, people = _look_up(unit, wanted)

    update = _Update(unit, matching, stored, wanted, listed_by)
    ids = [update.take(g, people[g.known[0]] if g.known else None) for g in matching.groups]
    update.store()
    return Resolved(ids, update.new, len(ids) > len(update.new))


def is_known(unit: Unit, entry: Entry) -> bool:
    stored, people = _look_up(unit, _digests([entry]))
    matching = Matching([entry], stored, _as_groups(unit, people))
    return any(group.known for group in matching.groups)


def _look_up(unit: Unit, digests: set[int]) -> tuple[list[IdentifierRow], dict[int, PersonRow]]:
    stored = links.by_digest(unit, digests)
    return stored, roster.load(unit, {link.person_id for link in stored})


def _as_groups(unit: Unit, people: Mapping[int, PersonRow]) -> dict[int, Group]:
    digest, prefix = unit.context.service.hasher.digest, ref_prefix(unit.campaign.public_id)
    refs = {p.id: digest(prefix + p.ref) for p in people.values() if p.ref is not None}
    if erased := [person.id for person in people.values() if person.erased]:
        for own_links in links.of_people(unit, erased).values():
            refs |= {link.person_id: link.digest for link in own_links if link.kind == "ref"}
    return {each: Group(refs.get(each), people[each].name) for each in sorted(people)}


def _digests(entries: Sequence[Entry]) -> set[int]:
    return {identifier.digest for entry in entries for identifier in entry.identifiers}


class _Update:
    """What the entries add to each person, gathered so that it can be stored in bulk."""

    def __init__(
        self,
        unit: Unit,
        matching: Matching,
        stored: Sequence[IdentifierRow],
        digests: set[int],
        listed_by: int | None,
    ) -> None:
        self._work, self._matching, self._listed_by = unit, matching, listed_by
        self._stored = {(link.digest, link.person_id): link for link in stored}
        self._opted_out = suppression.active(unit, digests)
        self._on_list = links.on_target_list(unit, digests)
        self.new: list[PersonRow] = []
        self._changed: list[tuple[PersonRow, PersonRow]] = []
        self._new_links: dict[tuple[int, int], IdentifierRow] = {}
        self._changed_links: list[IdentifierRow] = []

    def take(self, group: Group, known: PersonRow | None) -> int:
        person = known or self._newcomer()
        digests = _digests(group.entries) if self._opted_out or self._on_list else set()
        if any(not self._is_retired(each, person) for each in digests if each in self._opted_out):
            person = person._replace(opted_out=True)
        if not digests.isdisjoint(self._on_list):
            person = person._replace(on_target_list=True)
        for entry in group.entries:
            person = self._add_details(person, group, entry)
        if known is None:
            self.new.append(person)
        else:
            self._changed.append((known, person))
        return person.id

    def store(self) -> None:
        roster.add(self._work, self.new)
        roster.save(self._work, self._changed)
        links.add(self._work, list(self._new_links.values()))
        links.save(self._work, self._changed_links)
        everyone = (*self.new, *(after for _, after in self._changed))
        suppression.spread(self._work, [person.id for person in everyone if person.opted_out])
        held = [after for _, after in self._changed if after.state == "held" and not after.is_out]
        holds.cancel_on_busy_lines(self._work, held)

    def _is_retired(self, digest: int, person: PersonRow) -> bool:
        link = self._stored.get((digest, person.id))
        return link is not None and link.role == "retired"

    def _newcomer(self) -> PersonRow:
        return PersonRow(
            roster.new_id(self._work),
            self._work.campaign.id,
            observed_degree=int(self._listed_by is not None),
            found_by=self._listed_by,
        )

    def _add_details(self, person: PersonRow, group: Group, entry: Entry) -> PersonRow:
        """Of someone who has opted out, only hashes are added."""
        contact = entry.contact
        if contact.in_target is not None:
            person = person._replace(marked_in_target=contact.in_target)
        if contact.ref is not None and person.ref is None and not person.erased:
            person = person._replace(ref=contact.ref)
        if contact.name and person.name is None and not person.is_out:
            person = person._replace(name=contact.name)
        if self._add_links(person, group, entry) and person.state == "unreachable":
            person = person._replace(state="frontier", attempts=0)
        return person

    def _add_links(self, person: PersonRow, group: Group, entry: Entry) -> bool:
        """Returns whether there is now another way to reach the person."""
        gained = False
        for digest, kind, written in entry.identifiers:
            value = None if kind == "ref" or person.is_out else written
            role: LinkRole = "own" if self._matching.owns(group, entry, digest) else "shared"
            before = self._stored.get((digest, person.id))
            if before is None:
                position = 0 if kind == "ref" else self._work.next_position()
                link = IdentifierRow(digest, person.id, kind, value, role, position)
                self._new_links.setdefault((digest, person.id), link)
                gained |= value is not None
            elif before.role != "retired":
                after = before._replace(value=before.value or value, role=role)
                if after != before:
                    self._changed_links.append(after)
                    gained |= after.value != before.value
        return gained
