"""People as JSON: our API's own shape, OSDI, and flat objects whose keys are like headers."""

import json
import re
from collections.abc import Iterator
from typing import Any

from onehop.contacts.characters import is_storable, storable
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.phones.spellings import NOBODYS, is_nobodys, restore_plus
from onehop.contacts.records import Columns, Contact
from onehop.contacts.sheets.finding import drop_row_numbers
from onehop.contacts.sheets.headers import LONGEST_HEADER, key_of
from onehop.contacts.sheets.layouts import Layout, contact_from_row, layout_from_header

MOST_VALUES = 4_000_000
MOST_KEYS = 200
NOT_A_PERSON = "The entry is neither a ref nor an object."
BAD_REF = "The ref is neither text that can be stored nor a whole number."

_SPACE = re.compile(r"(?:\s++|(?://|#).*+)*+")  # and comment lines
_START = re.compile(
    _SPACE.pattern + r'(?:\{\s*(?:["}]|\Z)|\[\s*(?:[\[\]{"\d-]|null|true|false|\Z))'
)
_LIST_KEYS = ("contacts", "people", "items", "osdi:people")
_WRAPPER_KEYS = ("_embedded", "person", "data")
_LIST_ITEM_KEYS = ("number", "address", "value", "phone", "email")
_KIND_KEYS = ("number_type", "type", "label")


class _Number(str):
    """A number as it was written, so that no digit is lost and none is too many."""


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def read_json(text: str, columns: Columns, limit: int) -> list[Contact]:
    if sum(map(text.count, ",[{")) > MOST_VALUES:
        raise TooLarge(f"The JSON holds more than {MOST_VALUES:,} values.")
    people: list[Any] = []
    try:
        for document in _documents(text):
            people += _people(document)
            if len(people) > limit:
                raise too_many_entries(limit)
    except RecursionError:
        raise TooLarge("The JSON is nested too deeply.") from None
    except json.JSONDecodeError as error:
        raise UnreadableFile(
            f"The JSON is damaged or cut off at line {error.lineno:,}, column {error.colno:,}."
        ) from None
    objects = [person for person in people if isinstance(person, dict)]
    read = iter(_read_objects(objects, columns, is_all=len(objects) == len(people)))
    return [next(read) if isinstance(person, dict) else _bare_ref(person) for person in people]


def _documents(text: str) -> Iterator[Any]:
    """There are several in JSON Lines, and where an API's pages were saved to one file."""
    decoder = json.JSONDecoder(parse_int=_Number, parse_float=_Number, strict=False)
    place = 0
    while (space := _SPACE.match(text, place)) and space.end() < len(text):
        document, place = decoder.raw_decode(text, space.end())
        yield document


def _people(document: Any) -> list[Any]:
    if isinstance(document, list):
        return document
    if isinstance(document, dict):
        for key in _LIST_KEYS + _WRAPPER_KEYS:
            if isinstance(document.get(key), list | dict):
                return _people(document[key])
    return [document]


def _bare_ref(value: Any) -> Contact:
    if not isinstance(value, str):
        return Contact(problem=NOT_A_PERSON)
    if isinstance(value, _Number):
        digits = value.removesuffix(".0")
        return Contact(str(digits)) if digits.lstrip("-").isdigit() else Contact(problem=BAD_REF)
    return Contact(value) if is_storable(value) else Contact(problem=BAD_REF)


def _read_objects(people: list[dict[str, Any]], columns: Columns, is_all: bool) -> list[Contact]:
    """The objects are read as a sheet, whose header is all of their keys."""
    keys = list(dict.fromkeys(key for person in people for key in person))
    if len(keys) > MOST_KEYS:
        raise TooLarge(f"The JSON's people have more than {MOST_KEYS:,} different keys.")
    layout = layout_from_header(keys, columns)
    if not (layout["ref"] or columns.ref) and (osdi := _place_of("identifiers", keys)):
        layout.places["ref"] = osdi
    rows = [[_as_cell(person.get(key)) for key in keys] for person in people]
    drop_row_numbers(rows, layout)
    if people and (layout.missing or (is_all and not layout.identifies)):
        raise UnreadableFile(
            "The JSON has no list of people with a ref, phone or email under the keys that were "
            "expected. Send a list, or an object with `contacts` or `people`.",
            [storable(key[:LONGEST_HEADER]) for key in keys],
        )
    return [_contact(*pair, keys, layout) for pair in zip(people, rows, strict=True)]


def _place_of(key: str, keys: list[str]) -> list[int]:
    return [place for place, other in enumerate(keys) if key_of(other) == key]


def _contact(person: dict[str, Any], row: list[str], keys: list[str], layout: Layout) -> Contact:
    contact = contact_from_row(row, layout)
    ref = person.get(keys[layout["ref"][0]]) if layout["ref"] else None
    if isinstance(ref, list):
        ref = _osdi_identifier(ref)
    if ref is not None:  # exactly as the API would take it: no spreadsheet has touched it
        exact = _bare_ref(ref)
        if exact.problem:
            return contact._replace(ref=None, problem=BAD_REF)
        return contact._replace(ref=exact.ref)
    if not (contact.ref or contact.phones or contact.emails):
        values = (_as_list(person.get(keys[place])) for place in layout["phone"])
        if any(_is_nobodys(item) for items in values for item in items):
            return contact._replace(problem=NOBODYS)
    return contact


def _osdi_identifier(identifiers: list[Any]) -> str | None:
    """Action Network's own, which every export of a person has. Otherwise the first."""
    usable = [item for item in identifiers if isinstance(item, str) and item.strip()]
    return min(usable, key=lambda item: not item.startswith("action_network:"), default=None)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _is_nobodys(item: Any) -> bool:
    kinds = (item.get(key) for key in _KIND_KEYS) if isinstance(item, dict) else ()
    return any(isinstance(kind, str) and is_nobodys(kind) for kind in kinds)


def _as_cell(value: Any) -> str:
    if value is None:
        return ""
    texts = (_as_text(item) for item in _as_list(value) if not _is_nobodys(item))
    return storable(" ::: ".join(filter(None, texts)).replace("\x00", ""))


def _as_text(item: Any) -> str:
    if isinstance(item, bool):
        return str(item)
    if not isinstance(item, dict):
        return item.strip() if isinstance(item, str) else ""
    values = (item.get(key) for key in _LIST_ITEM_KEYS)
    text = next((value.strip() for value in values if isinstance(value, str)), "")
    if "number" in item:  # OSDI's numbers have a country code and no plus
        text = restore_plus(text)
    extension = item.get("extension")
    return f"{text} x{extension}" if text and extension and isinstance(extension, str) else text
