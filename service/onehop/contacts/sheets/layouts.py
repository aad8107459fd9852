"""Which columns of a sheet hold what: first by their headers, and then by their cells."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from onehop.contacts.characters import words_of
from onehop.contacts.consent import answer_of, is_refusal
from onehop.contacts.labels import label_of
from onehop.contacts.records import Columns, Options
from onehop.contacts.sheets.cells import Kind, Row, are_names, filled, kinds_in, sample
from onehop.contacts.sheets.headers import (
    DETAIL_ROLES,
    LONGEST_HEADER,
    NAME_ROLES,
    REF_ROLES,
    Role,
    has_name_word,
    is_timestamp,
    key_of,
    label_keys,
    names_a_handle,
    names_another_number,
    role_of,
)
from onehop.contacts.sheets.owners import owner_of, without_owner

_LONGEST_STATUS = 100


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
    # With `Parent name`, `Parent phone` and nobody else, the sheet lists parents.
    own = (role_of(cell) for place, cell in enumerate(header) if place not in others)
    if any(has_name_word(header[place]) for place in others):
        return others if any(role in DETAIL_ROLES + NAME_ROLES for role in own) else set()
    return others


def judge_by_cells(layout: Layout, body: Sequence[Row], options: Options) -> set[int]:
    """Corrects and completes what the headers say. Returns the places of all columns that seem
    to hold phones or emails, whether they are read or not."""
    columns = [filled(body, place) for place in range(len(layout.header))]
    kinds = {
        place: kinds_in(cells, options.region)
        for place, cells in enumerate(columns)
        if cells and place not in layout.named and place not in layout["nobodys_phone"]
    }
    if not layout.is_our_export:
        _find_details(layout, kinds, options)
    _forget_flags(layout, columns)
    if not options.columns.name:
        _find_names(layout, columns)
        _find_names_of_blocks(layout, columns)
    for place in set(kinds) - set(layout.used):
        statuses = (cell for cell in set(columns[place]) if len(cell) <= _LONGEST_STATUS)
        if place not in layout.others and any(map(is_refusal, statuses)):
            layout.add("status", place)
    return {place for place in kinds if _may_be_details(layout.header[place], kinds[place])}


def _find_details(layout: Layout, kinds: dict[int, Counter[Kind]], options: Options) -> None:
    is_a_list = options.purpose == "opt_outs"
    open_to_doubt = layout.of((*NAME_ROLES, "id", "refusal", "permission", "extension"))
    settled = set(layout.used) - {*open_to_doubt, *(layout["ref"] if is_a_list else ())}
    candidates = {
        place: found
        for place, found in kinds.items()
        if place not in settled and place not in layout.others
    }

    def read_as(role: Role, place: int) -> None:
        if not any(options.columns.emails if role == "email" else options.columns.phones):
            if place not in layout.of(("refusal", "ref", *DETAIL_ROLES)):
                layout.remove([place])
            layout.add(role, place)
            layout.guessed.add(place)

    for place, found in candidates.items():
        for role in _detail_roles(layout.header[place], found, bool(layout["email"])):
            read_as(role, place)
    # Where nothing better is found, less will do.
    has_better = bool(layout.of(DETAIL_ROLES))
    has_no_header = not any(layout.header)
    for place, found in candidates.items():
        header = layout.header[place]
        if place in layout.guessed or names_another_number(header) or names_a_handle(header):
            continue
        is_about_a_person = owner_of(header[:200]) == "friend" or not without_owner(header)
        if found["text"] and _is_most(found, "text", "phone", "digits", "email"):
            if (header and is_about_a_person) or not has_better:
                read_as("text", place)
        elif _is_most(found, "unusable", "phone", "digits", "email") and not has_better:
            is_likely = has_no_header or not options.region or found["phone"] or found["digits"]
            if is_likely:
                read_as("phone", place)


def _detail_roles(header: str, found: Counter[Kind], has_emails: bool) -> list[Role]:
    if names_another_number(header):
        phones = found["phone"]
    else:  # one number in three is a phone by chance
        is_chance = 4 * (found["unusable"] + found["other"]) > found["digits"] + 4 * found["phone"]
        phones = found["phone"] + (0 if is_chance else found["digits"])
    emails = 0 if has_emails and names_a_handle(header) else found["email"]
    is_labelled = label_of(header[:LONGEST_HEADER]) and found["phone"]  # `Home`, `Work`
    if 2 * (phones + emails) < found.total() and not is_labelled:
        return []
    counts: dict[Role, int] = {"phone": phones, "email": emails}
    return [role for role, count in counts.items() if count]


def _is_most(found: Counter[Kind], *kinds: Kind) -> bool:
    return 2 * sum(found[kind] for kind in kinds) >= found.total()


def _may_be_details(header: str, found: Counter[Kind]) -> bool:
    count = found["phone"] + (0 if names_a_handle(header) else found["email"] + found["text"])
    if not names_another_number(header):
        count += found["digits"] + found["unusable"]
    return 4 * count >= found.total() or found["phone"] > 0


def _forget_flags(layout: Layout, columns: list[list[str]]) -> None:
    """`SMS` over yes and no holds no phones, and `Friend?` no names."""
    for place in layout.of(("phone", "email", "full_name")):
        cells = sample(columns[place])
        if len(layout.of(DETAIL_ROLES)) > (place not in layout["full_name"]) and cells:
            is_plain_name = place in layout["full_name"] and not owner_of(
                layout.header[place][:200]
            )
            are_flags = all(answer_of(c) is not None or is_refusal(c[:200]) for c in cells)
            if are_flags and not is_plain_name:
                layout.remove([place])


def _find_names(layout: Layout, columns: list[list[str]]) -> None:
    """Where no header names one: the first column of names, and any that are headed like it."""
    details = layout.of(DETAIL_ROLES)
    if layout.of(NAME_ROLES) or not details:
        return
    header, used = layout.header, set(layout.used)
    # After a known `Phone`, an unknown column is more often a town or a remark.
    end = len(header) if details[0] in layout.guessed else details[0]
    unused = [
        place
        for place in range(len(header))
        if place not in used and place not in layout.others
        if not (names_another_number(header[place]) or is_timestamp(header[place]))
    ]
    first = next((place for place in unused if place < end and are_names(columns[place])), None)
    if first is None:
        return
    subject = without_owner(header[first])
    alike = [p for p in unused if header[p] and without_owner(header[p]) == subject]
    for place in [place for place in alike if are_names(columns[place])] or [first]:
        layout.add("full_name", place)


def _find_names_of_blocks(layout: Layout, columns: list[list[str]]) -> None:
    """As in `Family, Phone, Neighbours, Phone`, and in `Name, Phone, Other name, Other phone`."""
    header, names = layout.header, layout["full_name"]
    details = layout["phone"] if len(layout["phone"]) > 1 else layout["email"]
    if len(details) < 2 or not names:
        return
    step = 1 if not header[names[0]] and names[0] > details[0] else -1
    taken = set(layout.used) - set(names)
    beside = [
        place + step
        for place in details
        if 0 <= place + step < len(header) and place + step not in taken
        if are_names(columns[place + step]) and place + step not in layout.others
        if header[place] == header[details[0]]
        or place + step in names
        or _are_a_pair(header[place + step], header[place])
    ]
    if len(beside) == len(details) and set(names) <= set(beside):
        layout.block_names = layout.places["full_name"] = beside


def _are_a_pair(name: str, detail: str) -> bool:
    return has_name_word(name) and not set(words_of(name).split()).isdisjoint(
        words_of(detail).split()
    )
