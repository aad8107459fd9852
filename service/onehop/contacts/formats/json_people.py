"""People as JSON: our API's own shape, OSDI, phone apps' and any objects with keys like headers."""

import re
from typing import Any

from onehop.contacts.characters import is_storable, storable
from onehop.contacts.consent import UNWILLING, UNWILLING_VALUE, answer_of, is_refusal
from onehop.contacts.errors import TooLarge, UnreadableFile
from onehop.contacts.formats.jcard import is_jcard, read_jcard
from onehop.contacts.formats.json_documents import Number, people_and_notes
from onehop.contacts.formats.pasted import read_rows
from onehop.contacts.labels import label_of
from onehop.contacts.phones.countries import restore_plus, with_country
from onehop.contacts.phones.spellings import NOBODYS, is_nobodys
from onehop.contacts.records import AddressBook, Contact, Options
from onehop.contacts.sheets.cells import kind_of
from onehop.contacts.sheets.headers import LONGEST_HEADER, REF_ROLES, key_of, role_of
from onehop.contacts.sheets.layouts import layout_from_header
from onehop.contacts.sheets.rows import SEVERAL
from onehop.contacts.sheets.tables import Table, read_table

MOST_KEYS = 200
NOT_A_PERSON = "The entry is neither a ref nor an object."
BAD_REF = "The ref is neither text that can be stored nor a whole number."

_VALUE_KEYS = (
    *("canonicalForm", "number", "address", "value", "phone", "email", "phoneNumber"),
    *("phone_number", "stringValue", "displayName", "display"),
)
_STRING = re.compile(r'"((?:[^"\\]++|\\.)*+)"')
_WITHIN_PHONE = re.compile(r"[ ().-]+")
_END_OF_DETAIL = re.compile(r"\w{1,20}@\w|\d{7}(?!\d)")
_KIND_KEYS = ("number_type", "address_type", "phoneType", "type", "label")
_COUNTRY_KEYS = ("country", "countryCode", "country_code")
_REFUSAL_KEYS = ("do_not_call", "do_not_contact", "do_not_email", "unsubscribed", "opted_out")


def read_json(text: str, options: Options) -> AddressBook:
    people, notes = people_and_notes(text, options.limit)
    if people and all(isinstance(row, list) and row and not is_jcard(row) for row in people):
        rows = ([_Cells({}, options).text_of(cell) for cell in row] for row in people)
        return read_rows(rows, options)._replace(format="JSON")
    objects = [person for person in people if isinstance(person, dict)]
    table = _read_objects(objects, options, is_all=len(objects) == len(people))
    read = iter(table.entries)
    contacts = [
        contact
        for person in people
        for contact in (next(read) if isinstance(person, dict) else [_other(person, options)])
    ]
    if options.purpose == "opt_outs" and not (options.columns.phones or options.columns.emails):
        _require_all_details_read(text, contacts, options.region)
    name = "jCard" if any(map(is_jcard, people)) else "JSON"
    return AddressBook(contacts, name, table.columns_used, table.columns_left, notes + table.notes)


def _require_all_details_read(text: str, contacts: list[Contact], region: str | None) -> None:
    """JSON can keep a phone at any depth, or in a second list, where no column shows it."""
    values = (v for c in contacts for v in (c.ref or "", c.name or "", *c.phones, *c.emails))
    read = {end for value in values for end in _ends_of_details(value)}
    unread = {
        string
        for string in _STRING.findall(text)
        if "\\" not in string and not read.issuperset(_ends_of_details(string))
        if kind_of(string, region) in ("phone", "email")
    }
    if len(unread) > sum(len(contact.dropped) for contact in contacts):
        raise UnreadableFile(
            "Nobody was opted out, because the JSON holds phones or emails that would go unread. "
            "Send one list of people, each with `phones` and `emails`."
        )


def _ends_of_details(text: str) -> list[str]:
    """Enough of each phone and email to know it again in another spelling."""
    return _END_OF_DETAIL.findall(_WITHIN_PHONE.sub("", text.lower()))


def _other(value: Any, options: Options) -> Contact:
    if is_jcard(value):
        return read_jcard(value)
    contact = _bare_ref(value)
    if contact.ref and options.purpose == "opt_outs":  # as a ref alone, a phone would stop nothing
        kind = kind_of(contact.ref, options.region)
        if kind == "email":
            return contact._replace(emails=(contact.ref,))
        if kind in ("phone", "digits"):
            return contact._replace(phones=(contact.ref,))
    return contact


def _bare_ref(value: Any) -> Contact:
    if not isinstance(value, str):
        return Contact(problem=NOT_A_PERSON)
    if isinstance(value, Number):
        digits = value.removesuffix(".0")
        return Contact(str(digits)) if digits.lstrip("-").isdigit() else Contact(problem=BAD_REF)
    return Contact(value) if is_storable(value) else Contact(problem=BAD_REF)


def _read_objects(people: list[dict[str, Any]], options: Options, is_all: bool) -> Table:
    """The objects are read as a sheet, whose header is all of their keys."""
    people = [_flattened(person, options.region) for person in people]
    keys = list(dict.fromkeys(key for person in people for key in person))
    if len(keys) > MOST_KEYS:
        raise TooLarge(f"The JSON's people have more than {MOST_KEYS:,} different keys.")
    header = [storable(key[:LONGEST_HEADER]) for key in keys]
    layout = layout_from_header(header, options.columns)
    if not layout["ref"]:
        layout.places["ref"] = [p for p, key in enumerate(header) if key_of(key) == "identifiers"]
    cells = [_Cells(person, options) for person in people]
    rows = [own.row(keys) for own in cells]
    table = read_table(layout, rows, options, is_json=True)
    if people and (layout.missing or (is_all and not layout.identifies)):
        raise UnreadableFile(
            "The JSON has no list of people with a ref, phone or email under the keys that were "
            "expected. Send a list, or an object with `contacts` or `people`.",
            header,
        )
    ref_key = next((keys[place] for place in layout.of(REF_ROLES)), None)
    is_exact = bool(ref_key and key_of(ref_key) == "ref")
    for person, own, entries in zip(people, cells, table.entries, strict=True):
        if len(entries) == 1:
            entry = own.completed(entries[0])
            ref = person.get(ref_key) if ref_key and (is_exact or entry.ref) else None
            entries[0] = entry if ref is None else _with_exact_ref(entry, ref)
    return table


def _flattened(person: dict[str, Any], region: str | None) -> dict[str, Any]:
    """With what matters from inner objects, such as `custom_fields`, under keys of its own."""
    inner = {}
    for key, value in person.items():
        if isinstance(value, dict) and key[:1] != "_" and not _value_of(value):
            for name, item in value.items():
                path = f"{key}.{name}"
                if role_of(path) or kind_of(_Cells.first_text(item), region) != "other":
                    inner[path] = item
                elif role_of(name) and key in ("fields", "properties", "attributes"):
                    inner[name] = item
    return inner | person if inner else person


def _with_exact_ref(entry: Contact, ref: Any) -> Contact:
    """Exactly as the API would take it: no spreadsheet has touched it."""
    if isinstance(ref, list) and not (ref := _identifier(ref)):
        return entry
    exact = _bare_ref(ref)
    return entry._replace(ref=exact.ref, problem=BAD_REF if exact.problem else entry.problem)


def _identifier(identifiers: list[Any]) -> str | None:
    """Action Network's own, which every export of a person has. Otherwise the first by alphabet."""
    usable = [item for item in identifiers if isinstance(item, str) and item.strip()]
    return min(usable, key=lambda i: (not i.startswith("action_network:"), i), default=None)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _text_under(item: dict[str, Any], keys: tuple[str, ...]) -> str:
    return next((item[key].strip() for key in keys if isinstance(item.get(key), str)), "")


def _value_of(item: dict[str, Any]) -> str:
    return _text_under(item, _VALUE_KEYS)


class _Cells:
    """One person's values as text, and what their objects said beside them."""

    def __init__(self, person: dict[str, Any], options: Options) -> None:
        self._person, self._options = person, options
        self._labels: dict[str, str] = {}
        self._dropped: list[str] = []

    @staticmethod
    def first_text(value: Any) -> str:
        first = next(iter(_as_list(value)), None)
        return (
            _value_of(first) if isinstance(first, dict) else first if isinstance(first, str) else ""
        )

    def row(self, keys: list[str]) -> list[str]:
        values = self._person | {
            "identifiers": _identifier(_as_list(self._person.get("identifiers")))
        }
        return [self.text_of(values.get(key)) for key in keys]

    def text_of(self, value: Any) -> str:
        if value is None:
            return ""
        texts = filter(None, map(self._item, _as_list(value)))
        return storable(f" {SEVERAL} ".join(texts).replace("\x00", ""))

    def completed(self, entry: Contact) -> Contact:
        if not (self._labels or self._dropped):
            return entry
        values = entry.phones + entry.emails
        labels = dict(entry.labels) | {v: self._labels[v] for v in values if v in self._labels}
        is_unwilling = UNWILLING_VALUE in self._dropped and not values
        return entry._replace(
            labels=tuple(labels.items()),
            dropped=(*entry.dropped, *self._dropped),
            problem=UNWILLING if is_unwilling else entry.problem,
        )

    def _item(self, item: Any) -> str:
        if isinstance(item, bool):
            return str(item)
        if not isinstance(item, dict):
            return item.strip() if isinstance(item, str) else ""
        if not (text := _value_of(item)):
            return ""
        kind = _text_under(item, _KIND_KEYS)[:200]
        if "@" not in text and is_nobodys(kind):
            self._dropped.append(NOBODYS)
            return ""
        if self._options.heeds_marks and _is_unwilling(item):
            self._dropped.append(UNWILLING_VALUE)
            return ""
        if "@" not in text:
            text = self._whole_number(text, item)
        if label := label_of(kind):
            self._labels[text] = label
        return text

    def _whole_number(self, text: str, item: dict[str, Any]) -> str:
        region = self._options.region
        whole = with_country(text, _text_under(item, _COUNTRY_KEYS)[:100], region)
        if whole == text and "number" in item:  # OSDI's numbers have a country code and no plus
            address = next(iter(_as_list(self._person.get("postal_addresses"))), None)
            home = _text_under(address, _COUNTRY_KEYS)[:100] if isinstance(address, dict) else ""
            is_national = home and not region and len(text) <= 10
            whole = with_country(text, home, None) if is_national else restore_plus(text, region)
        extension = item.get("extension")
        return f"{whole} x{extension}" if extension and isinstance(extension, str) else whole


def _is_unwilling(item: dict[str, Any]) -> bool:
    flags = (item.get(key) for key in _REFUSAL_KEYS)
    if any(flag is True or (isinstance(flag, str) and answer_of(flag)) for flag in flags):
        return True
    status = _text_under(item, ("status", "subscription_status"))[:200]
    return is_refusal(status) or "spam complaint" in status
