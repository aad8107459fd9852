"""One row, and one person's columns in it, turned into an entry."""

import re
from collections.abc import Iterator

from onehop.contacts.characters import plain
from onehop.contacts.consent import (
    UNWILLING,
    UNWILLING_VALUE,
    answer_of,
    confirms_refusal,
    is_marked_name,
    is_refusal,
    withholds_permission,
)
from onehop.contacts.emails import display_name
from onehop.contacts.free_text import people_in
from onehop.contacts.labels import label_of
from onehop.contacts.phones.countries import with_country
from onehop.contacts.phones.spellings import NOBODYS, is_nobodys, looks_like_phone
from onehop.contacts.records import Contact, Options
from onehop.contacts.sheets.cells import BLANKS, NO_VALUE, Row, as_typed, has_phone_beside_email
from onehop.contacts.sheets.headers import NAME_ROLES, REF_ROLES, Role, channel_of
from onehop.contacts.sheets.layouts import Layout

SEVERAL = ":::"  # how Google joins the values of one cell
UNCLEAR_TARGET = "in_target must be yes, no or empty."
UNCLEAR_COUNT = "The count of contacts is not a whole number up to 1,000,000."
ROUNDED_REF = (
    "A spreadsheet rounded the ref (scientific notation), so digits are lost. "
    "Format the column as text and enter the refs again."
)

_MOST_CONTACTS = 1_000_000
_STARS = frozenset("*★⭐🌟")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_FLOAT_FOR_INTEGER = re.compile(r"(\d+)\.0")
_LOCAL_NUMBER = re.compile(r"[1-9](?:[ .-]?\d){3,8}")
_COUNT = re.compile(r"[~>]?\s*([0-9]{1,3}(?:[,. ][0-9]{3}){1,2}|[0-9]{1,7})(?:\.0|\+)?")


class RowReader:
    """Rows must reach every column of the layout."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self._layout, self._options = layout, options
        self._refs = layout.of(REF_ROLES)
        self._details = layout.of(("phone", "email"))
        self._statuses = layout.of(("status", "permission"))
        self._names = layout.of(NAME_ROLES)
        self._firsts = {role: places[0] for role, places in layout.places.items() if places}
        self._label_places = layout.label_places()
        self._labels = {place: label_of(layout.header[place][:200]) for place in self._details}
        self._channels = {place: channel_of(layout.header[place]) for place in layout["permission"]}
        self._extensions = {
            before[-1]: place
            for place in layout["extension"]
            if (before := [phone for phone in layout["phone"] if phone < place])
        }

    def entries(self, row: Row) -> list[Contact]:
        """One, unless a cell of running text lists several people."""
        entry = self._entry(row)
        entries = self._with_text(entry, row) if self._layout["text"] else [entry]
        if not self._options.heeds_marks:
            return entries
        if self.is_marked(row):
            return [entry._replace(problem=UNWILLING) for entry in entries]
        withheld = self._withheld(row) if self._channels else None
        return [_without(withheld, entry) for entry in entries] if withheld else entries

    def _with_text(self, entry: Contact, row: Row) -> list[Contact]:
        found = [
            person
            for place in self._layout["text"]
            if row[place].lower() not in NO_VALUE
            for line in row[place].splitlines()
            for person in people_in(line, self._options.region)
        ]
        if sum(bool(person.name) for person in found) > 1 and not entry.name:
            return found + [entry] * bool(entry.ref or entry.phones or entry.emails)
        return [joined(entry, *found)]

    def is_marked(self, row: Row) -> bool:
        """As unsubscribed or do not contact."""
        for place in self._details:
            remark = row[place].partition("(")[2]
            if remark[:1].isalpha() and is_refusal(remark[:200]):
                return True
        if any(is_marked_name(row[place]) for place in self._names):
            return True
        for place in self._layout["refusal"]:
            if row[place].lower() not in NO_VALUE and confirms_refusal(row[place]):
                return True
        if self._statuses and any(is_refusal(row[place][:200]) for place in self._statuses):
            return True
        return bool(self._channels) and None in self._withheld(row)

    def _withheld(self, row: Row) -> set[Role | None]:
        return {kind for place, kind in self._channels.items() if withholds_permission(row[place])}

    def _entry(self, row: Row) -> Contact:
        layout = self._layout
        phones, emails, labels = [], [], []
        dropped = [
            NOBODYS for place in layout["nobodys_phone"] if any(map(str.isdigit, row[place]))
        ]
        for place, value, label in self._values(row):
            if "@" in value or not (place in layout["phone"] or looks_like_phone(value)):
                emails.append(value := as_typed(value))
            elif label and is_nobodys(label):
                dropped.append(NOBODYS)
                continue
            else:
                phones.append(value := self._whole_number(value, row, place))
            if kind := (label and label_of(label)) or self._labels[place]:
                labels.append((value, kind))
        ref, problem = self._ref(row), None
        if ref and _SCIENTIFIC.fullmatch(ref):
            ref, problem = "", ROUNDED_REF
        target = self._first(row, "in_target")
        if target and answer_of(target) is None:
            problem = UNCLEAR_TARGET
        count = _count(written) if (written := self._first(row, "contact_count")) else None
        if written and count is None:
            dropped.append(UNCLEAR_COUNT)
        name = (self._names and self._name(row)) or (emails and display_name(emails[0]))
        organisation = self._first(row, "organisation")
        star = self._first(row, "nominated")
        return Contact(
            ref=ref or None,
            name=name or None,
            phones=tuple(phones),
            emails=tuple(emails),
            in_target=answer_of(target),
            problem=problem,
            labels=tuple(labels),
            organisation=as_typed(organisation) or None,
            is_company=bool(organisation and not name and self._names),
            nominated=bool(answer_of(star)) or star[:1] in _STARS,
            contact_count=count,
            dropped=tuple(dropped),
        )

    def _values(self, row: Row) -> Iterator[tuple[int, str, str]]:
        """Hand-made sheets have emails under Phone, phones under Email, and both in one cell."""
        for place in self._details:
            if not (cell := row[place]) or cell.lower() in NO_VALUE:
                continue
            label = row[self._label_places[place]][:200] if place in self._label_places else ""
            for value in filter(None, map(str.strip, cell.split(SEVERAL))):
                if has_phone_beside_email(value):
                    both = joined(*people_in(value, self._options.region))
                    yield from ((place, part, label) for part in both.phones + both.emails)
                else:
                    yield place, value, label

    def _whole_number(self, phone: str, row: Row, place: int) -> str:
        """With the country, area code and extension, where those have columns of their own."""
        if place - 1 in self._layout["area_code"] and _LOCAL_NUMBER.fullmatch(phone):
            phone = f"{row[place - 1].removesuffix('.0')} {phone}".strip()
        phone = with_country(phone, self._first(row, "country")[:100], self._options.region)
        if place in self._extensions and (
            digits := re.search(r"\d+", row[self._extensions[place]])
        ):
            phone = f"{phone} x{digits[0]}"
        return phone

    def _first(self, row: Row, role: Role) -> str:
        place = self._firsts.get(role)
        return "" if place is None or row[place].lower() in NO_VALUE else row[place]

    def _ref(self, row: Row) -> str:
        ref = row[self._refs[0]] if self._refs else ""
        if not ref or self._layout.is_our_export:  # there, even `null` and `1.0` are meant
            return as_typed(ref)
        if ref.lower() in NO_VALUE:
            return ""
        return as_typed(whole[1] if (whole := _FLOAT_FOR_INTEGER.fullmatch(ref)) else ref)

    def _name(self, row: Row) -> str:
        layout = self._layout

        def parts(*roles: Role) -> list[str]:
            cells = (row[place] for role in roles for place in layout[role])
            return [as_typed(cell) for cell in cells if cell.lower() not in BLANKS]

        full = next(iter(parts("full_name")), "")
        if full and bool(layout["given_name"]) == bool(layout["family_name"]):
            return full
        # Beside `Vorname`, `Name` is the family name. Beside `Surname`, it is the given one.
        sides = parts("given_name", "middle_name"), parts("family_name")
        before, after = ([part for part in side if part not in full] for side in sides)
        return " ".join(filter(None, (*before, full, *after)))


def _without(channels: set[Role | None], entry: Contact) -> Contact:
    phones = () if "phone" in channels else entry.phones
    emails = () if "email" in channels else entry.emails
    if (phones, emails) == (entry.phones, entry.emails):
        return entry
    problem = entry.problem if phones or emails else UNWILLING
    dropped = (*entry.dropped, UNWILLING_VALUE)
    return entry._replace(phones=phones, emails=emails, problem=problem, dropped=dropped)


def joined(entry: Contact, *others: Contact) -> Contact:
    """The entry, with the others' phones and emails."""
    if not others:
        return entry
    every = (entry, *others)
    return entry._replace(
        name=next((each.name for each in every if each.name), None),
        phones=tuple(value for each in every for value in each.phones),
        emails=tuple(value for each in every for value in each.emails),
        labels=tuple(value for each in every for value in each.labels),
        dropped=tuple(value for each in every for value in each.dropped),
        problem=next((each.problem for each in every if each.problem), None),
    )


def _count(cell: str) -> int | None:
    found = _COUNT.fullmatch(plain(cell))
    count = int(re.sub(r"\D", "", found[1])) if found else None
    return count if count is not None and count <= _MOST_CONTACTS else None
