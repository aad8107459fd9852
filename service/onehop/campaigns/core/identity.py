"""Turns entries into people: finds the known, merges those that an entry links, adds the new."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import bindparam, select

from onehop.campaigns.core import links, roster, suppression
from onehop.campaigns.core.entries import Entries, Entry
from onehop.campaigns.core.matching import Group, Matching
from onehop.campaigns.core.merging import merge
from onehop.campaigns.core.records import Link, LinkRole, PersonRow
from onehop.campaigns.core.work import Work
from onehop.storage.sql import among
from onehop.storage.tables import target_list

_ON_TARGET_LIST = select(target_list.c.digest).where(
    among(target_list.c.digest, "digests"), target_list.c.campaign_id == bindparam("campaign_id")
)
_ONLY_A_SHARED_LINE = "It has only a phone or email that several people share."


class Resolved(NamedTuple):
    ids: list[int]
    """Each person once, in the order of the entries."""
    new: list[PersonRow]
    changed_the_known: bool


def resolve(work: Work, entries: Entries, listed_by: int | None = None) -> Resolved:
    """New people are stored as listed by `listed_by`. The caller adds those ties."""
    stored = links.by_digest(work, _digests(entries.usable))
    id_at, others = _known_by_ref_alone(entries.usable, stored)
    wanted = _digests(others)
    stored = [link for link in stored if link.digest in wanted]
    people = roster.load(work, {link.person_id for link in stored})
    matching = Matching(others, stored, {each.id: each.ref for each in people.values()})
    if matching.unplaced:
        entries.skip(matching.unplaced, _ONLY_A_SHARED_LINE)
        entries.require_some()

    if survivor_of := _merge_linked_people(work, matching.groups):
        id_at = {place: survivor_of.get(known, known) for place, known in id_at.items()}
        stored = links.by_digest(work, wanted)
        people = roster.load(work, {link.person_id for link in stored})

    update = _Update(work, matching, stored, wanted, listed_by)
    for group in matching.groups:
        person_id = update.take(group, people[group.known[0]] if group.known else None)
        id_at[group.entries[0].place] = person_id
    update.store()
    ids = list(dict.fromkeys(id_at[place] for place in sorted(id_at)))
    return Resolved(ids, update.new, any(group.known for group in matching.groups))


def is_known(work: Work, entry: Entry) -> bool:
    stored = links.by_digest(work, _digests([entry]))
    people = roster.load(work, {link.person_id for link in stored})
    matching = Matching([entry], stored, {each.id: each.ref for each in people.values()})
    return any(group.known for group in matching.groups)


def _digests(entries: Sequence[Entry]) -> set[int]:
    return {identifier.digest for entry in entries for identifier in entry.identifiers}


def _known_by_ref_alone(
    entries: Sequence[Entry], stored: Sequence[Link]
) -> tuple[dict[int, int], list[Entry]]:
    """Most entries are a known ref and nothing more. They need neither matching nor saving."""
    owner = {link.digest: link.person_id for link in stored if link.kind == "ref"}
    id_at, others = {}, []
    for entry in entries:
        place, contact, identifiers = entry
        is_bare = len(identifiers) == 1 and contact.name is None and contact.in_target is None
        if is_bare and identifiers[0].digest in owner:
            id_at[place] = owner[identifiers[0].digest]
        else:
            others.append(entry)
    return id_at, others


def _merge_linked_people(work: Work, groups: Sequence[Group]) -> dict[int, int]:
    survivor_of: dict[int, int] = {}
    for group in groups:
        if len(group.known) > 1:
            survivor, *rest = group.known
            for other in rest:
                survivor = merge(work, survivor, other)
            survivor_of |= dict.fromkeys(group.known, survivor)
            group.known = [survivor]
    return survivor_of


class _Update:
    """What the entries add to each person, gathered so that it can be stored in bulk."""

    def __init__(
        self,
        work: Work,
        matching: Matching,
        stored: Sequence[Link],
        digests: set[int],
        listed_by: int | None,
    ) -> None:
        self._work, self._matching, self._listed_by = work, matching, listed_by
        self._stored = {(link.digest, link.person_id): link for link in stored}
        self._opted_out = suppression.active(work, digests)
        self._on_list: set[int] = set()
        if work.campaign.has_target_list:
            query = {"digests": list(digests), "campaign_id": work.campaign.id}
            self._on_list.update(work.tx.column(_ON_TARGET_LIST, **query))
        self.new: list[PersonRow] = []
        self._changed: list[tuple[PersonRow, PersonRow]] = []
        self._new_links: dict[tuple[int, int], Link] = {}
        self._changed_links: list[Link] = []

    def take(self, group: Group, known: PersonRow | None) -> int:
        person = known or self._newcomer(group)
        digests = _digests(group.entries) if self._opted_out or self._on_list else set()
        if not digests.isdisjoint(self._opted_out):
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

    def _newcomer(self, group: Group) -> PersonRow:
        return PersonRow(
            roster.new_id(self._work),
            self._work.campaign.id,
            group.ref,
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
                position = 0 if kind == "ref" else self._next_position()
                link = Link(digest, person.id, kind, value, role, position)
                self._new_links.setdefault((digest, person.id), link)
                gained |= value is not None
            elif before.role != "retired":
                after = before._replace(value=before.value or value, role=role)
                if after != before:
                    self._changed_links.append(after)
                    gained |= after.value != before.value
        return gained

    def _next_position(self) -> int:
        return self._work.campaign.events_made << 24 | len(self._new_links)
