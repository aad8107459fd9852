"""Which columns of a sheet hold what, and one row turned into one entry."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from onehop.contacts.emails import looks_like_email
from onehop.contacts.phones.spellings import NOBODYS, is_nobodys, looks_like_phone
from onehop.contacts.records import Columns, Contact
from onehop.contacts.sheets.headers import Role, key_of, label_keys, role_of

Row = Sequence[str]

UNCLEAR_TARGET = "in_target must be yes, no or empty."
ROUNDED_REF = (
    "A spreadsheet rounded the ref (scientific notation), so digits are lost. "
    "Format the column as text and enter the refs again."
)

_ANSWERS = {
    **dict.fromkeys(("true", "t", "yes", "y", "1", "1.0", "x", "✓", "✔", "wahr", "ja"), True),
    **dict.fromkeys(("vrai", "oui", "verdadero", "sí", "si", "sim", "vero", "waar"), True),
    **dict.fromkeys(("false", "f", "no", "n", "0", "0.0", "falsch", "nein", "faux"), False),
    **dict.fromkeys(("non", "falso", "não", "nee", "onwaar"), False),
}
# What people and programs write for "nothing". As a ref, it would make one person of them all.
_BLANKS = frozenset(("", "-", "--", "\u2013", "\u2014", "?", "n/a", "#n/a", "#ref!", "#value!"))
_NO_VALUE = _BLANKS | {"na", "nan", "null", "none", "nil", "unknown", "tbd", "\\n"}
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_FLOAT_FOR_INTEGER = re.compile(r"(\d+)\.0")
_GUARDED_FORMULA = re.compile(r"'(?=\s*[=+@-]|[\t\r'])")
_FORCED_TEXT = re.compile(r'="(.*)"')
_DIALLING_CODE = re.compile(r"'?\+?(\d{1,3})")
_SAMPLE_CELLS = 200
_SEVERAL = ":::"  # how Google joins the values of one cell


@dataclass
class Layout:
    """Places of columns, from 0."""

    places: dict[Role, list[int]] = field(default_factory=dict)
    labels: dict[int, int] = field(default_factory=dict)
    """From a phone's column to the one that says what kind of phone it is."""
    missing: list[str] = field(default_factory=list)
    """Headers that the caller named, and the sheet lacks."""
    extensions: dict[int, int] = field(default_factory=dict)
    """From a phone's column to its extension's."""
    is_our_export: bool = False

    def __getitem__(self, role: Role) -> list[int]:
        return self.places.get(role, [])

    @property
    def identifies(self) -> bool:
        return any(self[role] for role in ("ref", "id", "phone", "email"))

    @property
    def known_columns(self) -> int:
        return sum(map(len, self.places.values()))


def layout_from_header(header: Row, columns: Columns) -> Layout:
    keys = {key_of(cell): place for place, cell in enumerate(header) if cell}
    layout = Layout(is_our_export={"ref", "observeddegree"} <= keys.keys())
    named: dict[Role, Sequence[str]] = {
        "ref": [columns.ref] if columns.ref else [],
        "given_name": columns.name,  # joined in the order given
        "phone": columns.phones,
        "email": columns.emails,
        "in_target": [columns.in_target] if columns.in_target else [],
    }
    for role, names in named.items():
        for name in names:
            place = header.index(name) if name in header else keys.get(key_of(name))
            if place is None:
                layout.missing.append(name)
            else:
                layout.places.setdefault(role, []).append(place)
    taken = {place for places in layout.places.values() for place in places}
    for place, cell in enumerate(header):
        found = role_of(cell)
        if found and place not in taken:
            is_overridden = columns.name if found.endswith("_name") else named.get(found)
            if not is_overridden:
                layout.places.setdefault(found, []).append(place)
    if layout["ref"]:  # as in our own export, whose ids mean nothing outside their campaign
        layout.places.pop("id", None)
    for place in layout["phone"]:
        for key in label_keys(header[place]):
            if key in keys:
                layout.labels[place] = keys[key]
    for place in layout["extension"]:
        if before := [phone for phone in layout["phone"] if phone < place]:
            layout.extensions[before[-1]] = place
    return layout


def layout_from_content(rows: Sequence[Row]) -> Layout:
    """For a list with no header: columns of mostly phones or emails, and one of names."""
    layout = Layout()
    columns = defaultdict(list)
    for row in rows:
        for place, cell in enumerate(row):
            if cell:
                columns[place].append(cell)
    for place, column in sorted(columns.items()):
        cells = column[:: len(column) // _SAMPLE_CELLS + 1]
        phones, emails = sum(map(looks_like_phone, cells)), sum(map(looks_like_email, cells))
        if 2 * (phones + emails) >= len(cells):
            # Both, since an opt-out list can mix them. Each cell is then sorted by its looks.
            layout.places.setdefault("phone", []).append(place)
            layout.places.setdefault("email", []).append(place)
        elif any(cell[0].isalpha() for cell in cells):
            layout.places.setdefault("full_name", [place])
    return layout


def contact_from_row(row: Row, layout: Layout) -> Contact:
    """The row must reach every column of the layout."""
    phones, emails, has_nobodys = _phones_and_emails(row, layout)
    ref = _ref(row, layout)
    problem = None
    if _SCIENTIFIC.fullmatch(ref):
        ref, problem = "", ROUNDED_REF
    elif has_nobodys and not (ref or phones or emails):
        problem = NOBODYS
    answer = _first(row, layout["in_target"]).lower()
    if answer and answer not in _ANSWERS:
        problem = UNCLEAR_TARGET
    name = _name(row, layout)
    return Contact(ref or None, name or None, phones, emails, _ANSWERS.get(answer), problem)


def _ref(row: Row, layout: Layout) -> str:
    if layout.is_our_export and layout["ref"]:  # there, even `null` and `1.0` are meant
        return _as_typed(row[layout["ref"][0]])
    ref = _first(row, layout["ref"] or layout["id"])
    return _as_typed(whole[1] if (whole := _FLOAT_FOR_INTEGER.fullmatch(ref)) else ref)


def _first(row: Row, places: list[int]) -> str:
    return row[places[0]] if places and row[places[0]].lower() not in _NO_VALUE else ""


def _as_typed(cell: str) -> str:
    """Without the apostrophe or the `="..."` that stops a spreadsheet from interpreting it."""
    if _GUARDED_FORMULA.match(cell):
        return cell[1:]
    return forced[1] if (forced := _FORCED_TEXT.fullmatch(cell)) else cell


def _name(row: Row, layout: Layout) -> str:
    def parts(*roles: Role) -> list[str]:
        cells = (row[place] for role in roles for place in layout[role])
        return [_as_typed(cell) for cell in cells if cell.lower() not in _BLANKS]

    full = next(iter(parts("full_name")), "")
    before, after = parts("given_name", "middle_name"), parts("family_name")
    if full and layout["given_name"] and layout["family_name"]:
        return full
    # Beside `Vorname`, `Name` is the family name. Beside `Surname`, it is the given one.
    before, after = ([part for part in side if part not in full] for side in (before, after))
    return " ".join(filter(None, (*before, full, *after)))


def _phones_and_emails(row: Row, layout: Layout) -> tuple[tuple[str, ...], tuple[str, ...], bool]:
    """Also says whether a number was left out because it identifies nobody."""
    phones: list[str] = []
    emails: list[str] = []
    has_nobodys = any(row[place] for place in layout["nobodys_phone"])
    for place in dict.fromkeys(layout["phone"] + layout["email"]):
        if not row[place] or row[place].lower() in _NO_VALUE:
            continue
        if place in layout.labels and is_nobodys(row[layout.labels[place]]):
            has_nobodys = True
            continue
        # Hand-made sheets have emails under Phone, and phones under Email.
        for value in filter(None, map(str.strip, row[place].split(_SEVERAL))):
            if "@" in value or not (place in layout["phone"] or looks_like_phone(value)):
                emails.append(_as_typed(value))
            else:
                phones.append(_whole_number(value, row, place, layout))
    return tuple(phones), tuple(emails), has_nobodys


def _whole_number(phone: str, row: Row, place: int, layout: Layout) -> str:
    """With the country code and the extension, where those have columns of their own."""
    code = _DIALLING_CODE.fullmatch(_first(row, layout["country_code"]))
    if code and "+" not in phone and not phone.startswith("00"):
        phone = f"+{code[1]} {phone}"
    if place in layout.extensions and (digits := re.search(r"\d+", row[layout.extensions[place]])):
        phone = f"{phone} x{digits[0]}"
    return phone
