"""Who is the same person. These are the rules alone: nothing here reads or writes.

Equal refs are one person and different refs never are. Otherwise an email or a phone in common
makes one person, unless it is known to be shared, or has been retired as wrong.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from onehop.campaigns.people.entries import Entry
from onehop.campaigns.unit.rows import IdentifierRow

MOST_NAMES = 3
"""One person is saved under a few names. An entry that links more is a mailing list's card."""

_ONLY_A_SHARED_LINE = "It has only a phone or email that several people share."
_SEVERAL_PEOPLE = (
    f"Its phones and emails belong to more than {MOST_NAMES} differently named people."
)


@dataclass(eq=False, slots=True)
class Group:
    """The entries and known people that are one person."""

    ref: int | None
    """Its digest, which an erased person still has."""
    name: str | None = None
    known: list[int] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    joined: "Group | None" = None

    def root(self) -> "Group":
        group = self
        while group.joined is not None:
            group.joined = group.joined.joined or group.joined
            group = group.joined
        return group


class Matching:
    def __init__(
        self, entries: Sequence[Entry], links: Sequence[IdentifierRow], known: Mapping[int, Group]
    ) -> None:
        """`links` are the stored ones with these entries' digests, and `known` their people."""
        self._shared = _shared_lines(entries) | {x.digest for x in links if x.role == "shared"}
        self._owners = {x.digest: known[x.person_id] for x in links if x.role == "own"}
        retired = sorted(link for link in links if link.role == "retired")
        self._former_owners = {link.digest: known[link.person_id] for link in retired}
        self.unplaced: dict[str, list[Entry]] = defaultdict(list)
        """The entries that are nobody in particular, by the reason."""
        placed = [(entry, self._place(entry)) for entry in entries]

        roots: dict[Group, None] = {}
        for entry, group in placed:
            if isinstance(group, str):
                self.unplaced[group].append(entry)
            else:
                group.root().entries.append(entry)
                roots[group.root()] = None
        for person_id, group in known.items():
            group.root().known.append(person_id)
        self.groups = list(roots)
        """In the order of their first entries."""

    def owns(self, group: Group, entry: Entry, digest: int) -> bool:
        """Whether this identifier of the entry should go on identifying the group."""
        owner = self._owners.get(digest)
        if owner is None or owner.root() is not group:
            return False
        return digest not in self._shared or not self._personal(entry)

    def _personal(self, entry: Entry) -> list[int]:
        return [digest for digest, _, _ in entry.identifiers if digest not in self._shared]

    def _place(self, entry: Entry) -> Group | str:
        personal = self._personal(entry)
        if not personal:
            owners = (self._owners.get(digest) for digest, _, _ in entry.identifiers)
            return next((owner for owner in owners if owner), _ONLY_A_SHARED_LINE)
        matches = [self._owners[digest] for digest in personal if digest in self._owners]
        if not matches and all(digest in self._former_owners for digest in personal):
            # The same wrong number again must not become a new person to ask.
            return self._former_owners[personal[0]]
        ref = None if entry.contact.ref is None else entry.identifiers[0].digest
        if (
            len(matches) > MOST_NAMES
            and len({m.root().name for m in matches} - {None}) > MOST_NAMES
        ):
            return _SEVERAL_PEOPLE
        group = None
        for match in matches:
            match = match.root()
            if match is group or (None not in (ref, match.ref) and ref != match.ref):
                continue
            ref = ref if match.ref is None else match.ref
            if group is None:
                group = match
            else:
                match.joined = group
        group = group or Group(ref)
        group.ref, group.name = ref, group.name or entry.contact.name
        for digest in personal:
            self._owners.setdefault(digest, group)
        return group


def _shared_lines(entries: Sequence[Entry]) -> set[int]:
    """Phones listed under two names, each of which has an identifier that the other lacks."""
    on_line = defaultdict(list)
    for entry in entries:
        if entry.contact.phones and entry.contact.name:
            named = (entry.contact.name.casefold(), entry)
            for digest, kind, _ in entry.identifiers:
                if kind == "phone":
                    on_line[digest].append(named)
    return {line for line, listed in on_line.items() if len(listed) > 1 and _are_several(listed)}


def _are_several(listed: list[tuple[str, Entry]]) -> bool:
    names_using = defaultdict(set)
    for name, entry in listed:
        for identifier in entry.identifiers:
            names_using[identifier.digest].add(name)
    return len({name for names in names_using.values() if len(names) == 1 for name in names}) > 1
