"""Which columns of a sheet hold what, by their headers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from onehop.contacts.records import Columns
from onehop.contacts.sheets.cells import Row
from onehop.contacts.sheets.headers import (
    DETAIL_ROLES,
    LONGEST_HEADER,
    NAME_ROLES,
    REF_ROLES,
    Role,
    has_name_word,
    key_of,
    label_keys,
    names_another_word,
    role_of,
)
from onehop.contacts.sheets.owners import may_be_anothers, owner_of


@dataclass
class Layout:
    """Places of columns count from 0. A sheet with no header has empty strings for one."""

    header: Row
    places: dict[Role, list[int]] = field(default_factory=dict)
    named: set[int] = field(default_factory=set)
    """The caller said what these hold, so nothing overrules it."""
    missing: list[str] = field(default_factory=list)
    """Headers that the caller named, and the sheet lacks."""
    guessed: set[int] = field(default_factory=set)
    """Known only by their cells."""
    block_names: list[int] = field(default_factory=list)
    """Columns of names under unlike headers, each of which has details of its own beside it."""
    explained: set[int] = field(default_factory=set)
    """Left out, with a note that says why."""
    others: set[int] = field(default_factory=set)
    """About somebody else than the people listed."""
    is_our_export: bool = False
    notes: list[str] = field(default_factory=list)

    def __getitem__(self, role: Role) -> list[int]:
        return self.places.get(role, [])

    def of(self, roles: Iterable[Role]) -> list[int]:
        return sorted({place for role in roles for place in self[role]})

    def add(self, role: Role, place: int) -> None:
        self.places[role] = sorted({*self[role], place})

    def remove(self, unwanted: Iterable[int]) -> None:
        gone = set(unwanted) - self.named
        self.places = {role: [p for p in ps if p not in gone] for role, ps in self.places.items()}

    def leave_out(self, unwanted: set[int], why: str) -> None:
        if gone := unwanted - self.named:
            self.remove(gone)
            self.explained |= gone
            self.notes.append(f"Left out {self.titles(gone)}, {why}")

    def title(self, place: int) -> str:
        """How a column is shown to the user."""
        title = self.header[place][:LONGEST_HEADER]
        if title and self.header.index(self.header[place]) == place:
            return title
        return f"{title} (column {place + 1})" if title else f"column {place + 1}"

    def titles(self, places: Iterable[int]) -> str:
        return ", ".join(f'"{self.title(place)}"' for place in sorted(places))

    def label_places(self) -> dict[int, int]:
        """From a phone's or an email's column to the one that says what kind it is."""
        keys = {key_of(cell): place for place, cell in enumerate(self.header) if cell}
        return {
            place: keys[key]
            for place in self.of(DETAIL_ROLES)
            for key in label_keys(self.header[place])
            if key in keys
        }

    @property
    def used(self) -> list[int]:
        return self.of(self.places)

    @property
    def identifies(self) -> bool:
        return bool(self.of(REF_ROLES + DETAIL_ROLES))


def layout_from_header(header: Row, columns: Columns) -> Layout:
    keys = {key_of(cell): place for place, cell in enumerate(header) if cell}
    layout = Layout(header, is_our_export={"ref", "observeddegree"} <= keys.keys())
    layout.others = _someone_elses(header)
    named: dict[Role, Sequence[str]] = {
        "ref": [columns.ref] if columns.ref else [],
        "given_name": columns.name,  # joined in the order given
        "phone": columns.phones,
        "email": columns.emails,
        "in_target": [columns.in_target] if columns.in_target else [],
    }
    titles = {layout.title(place): place for place in range(len(header))} if any(columns) else {}
    for role, names in named.items():
        for name in names:
            place = titles.get(name, keys.get(key_of(name)))
            if place is None:
                layout.missing.append(name)
            else:
                layout.places.setdefault(role, []).append(place)
                layout.named.add(place)
    for place, cell in enumerate(header):
        found = role_of(cell)
        if found and place not in layout.named and place not in layout.others:
            kind = "given_name" if found in NAME_ROLES else "ref" if found in REF_ROLES else found
            if not named.get(kind):
                layout.add(found, place)
    return layout


def _someone_elses(header: Row) -> set[int]:
    """As `Spouse email` is, and the second `Phone` of `Phone, Emergency contact, Phone`."""
    others: set[int] = set()
    seen = {""}
    for place, cell in enumerate(header):
        owner = owner_of(cell[:LONGEST_HEADER])
        if owner == "other" or (cell and cell in seen and not owner and place - 1 in others):
            others.add(place)
        seen.add(cell)
    others |= _beside_a_persons_own(header, others)
    # With `Parent name`, `Parent phone` and nobody else, the sheet lists parents.
    own = (role_of(cell) for place, cell in enumerate(header) if place not in others)
    if any(has_name_word(header[place]) for place in others):
        return others if any(role in DETAIL_ROLES + NAME_ROLES for role in own) else set()
    return others


def _beside_a_persons_own(header: Row, others: set[int]) -> set[int]:
    """The last of `Name, Phone, Driver's phone`, but none of `Driver, Driver's phone, Office`."""
    doubtful = {p for p, cell in enumerate(header) if may_be_anothers(cell[:LONGEST_HEADER])}
    if not doubtful:
        return set()
    plain = [cell for p, cell in enumerate(header) if p not in others and p not in doubtful]
    roles = {role_of(cell) for cell in plain}
    if roles.isdisjoint(NAME_ROLES):
        return set()
    return {
        place
        for place in doubtful
        if (role_of(header[place]) or "phone") in roles & {"phone", "email"}
        if not names_another_word(header[place]) or role_of(header[place])
    }
