"""Where in a JSON document its people are, and whether more pages follow it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.formats.jcard import is_jcard
from onehop.contacts.sheets.cells import is_detail
from onehop.contacts.sheets.headers import DETAIL_ROLES, LONGEST_HEADER, role_of
from onehop.contacts.sheets.owners import owner_of

MOST_VALUES = 4_000_000

_SPACE = re.compile(r"(?:\s++|(?://|#).*+)*+")  # and comment lines
_START = re.compile(
    _SPACE.pattern + r'(?:\{\s*(?:["}]|\Z)'
    r'|\[\s*(?:[\[\]{"]|[\d.eE+-]+\s*(?:\]|,(?!\s*\d+:)|\Z)|null|true|false|\Z))'
)
_LIST_KEYS = ("contacts", "people", "osdi:people", "items")
_WRAPPER_KEYS = (
    *("_embedded", "person", "osdi:person", "vcardArray", "data", "list", "connections"),
    *("results", "records", "members", "value", "values"),
)
_HOLDS_PEOPLE = frozenset(("osdi:people", "osdi:person"))
_NEXT_PAGE_KEYS = ("next", "nextPageToken", "nextPageLink", "@odata.nextLink", "has_more")


class Number(str):
    """A number as it was written, so that no digit is lost and none is too many."""


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def people_and_notes(text: str, limit: int) -> tuple[list[Any], list[str]]:
    if sum(map(text.count, ",[{")) > MOST_VALUES:
        raise TooLarge(f"The JSON holds more than {MOST_VALUES:,} values.")
    people: list[Any] = []
    has_more = False
    try:
        for document in _documents(text):
            people += _people(document)
            has_more = _has_next_page(document)
            if len(people) > limit:
                raise too_many_entries(limit)
    except RecursionError:
        raise TooLarge("The JSON is nested too deeply.") from None
    except json.JSONDecodeError as error:
        raise UnreadableFile(
            f"The JSON is damaged or cut off at line {error.lineno:,}, column {error.colno:,}."
        ) from None
    note = "The file is a page with more pages after it, which were not read. Send all the pages."
    return people, [note] * has_more


def _documents(text: str) -> Iterator[Any]:
    """There are several in JSON Lines, and where an API's pages were saved to one file."""
    decoder = json.JSONDecoder(parse_int=Number, parse_float=Number, strict=False)
    place = 0
    while (space := _SPACE.match(text, place)) and space.end() < len(text):
        document, place = decoder.raw_decode(text, space.end())
        yield document


def _people(document: Any) -> list[Any]:
    if is_jcard(document):
        return [document]
    if isinstance(document, list):
        items = document[1:] if document[:1] == ["vcardstream"] else document
        return [person for item in items for person in _within_item(item)]
    if isinstance(document, dict):
        if inner := _listed_by(document):
            return inner
        keys = _LIST_KEYS if _is_person(document) else _LIST_KEYS + _WRAPPER_KEYS
        for key in keys:
            if isinstance(document.get(key), list | dict):
                return _people(document[key])
        lists = [value for value in document.values() if _is_list_of_objects(value)]
        if len(lists) == 1 and not _is_person(document):
            return _people(lists[0])
        if by_key := _people_by_key(document):
            return by_key
    return [document]


def _within_item(item: Any) -> list[Any]:
    """An item is a person, or else a page of them, or a signature that holds one."""
    if not isinstance(item, dict):
        return [item]
    if item.keys().isdisjoint(_WRAPPER_KEYS[:4]) or _is_person(item):
        return _listed_by(item) or [item]
    return _people(item)


def _listed_by(document: dict[str, Any]) -> list[Any]:
    """The people under a key such as `friends`, who could pass for one person's phones."""
    return [
        person
        for key, value in document.items()
        if _is_list_of_objects(value) and owner_of(key[:LONGEST_HEADER]) == "friend"
        for person in value
        if _is_person(person)
    ]


def _people_by_key(document: dict[str, Any]) -> list[Any]:
    """From an object whose keys are people's names, or an app's ids."""
    if len(document) < 2 or any(map(role_of, document)):
        return []
    if all(isinstance(value, dict) and _is_person(value) for value in document.values()):
        return list(document.values())
    if all(isinstance(value, str) and is_detail(value) for value in document.values()):
        return [{"name": name, "phone": value} for name, value in document.items()]
    return []


def _is_person(document: dict[str, Any]) -> bool:
    embedded = document.get("_embedded")
    if "identifiers" in document and not (
        isinstance(embedded, dict) and _HOLDS_PEOPLE & {*embedded}
    ):
        return True
    keys = (key for key in document if key not in _LIST_KEYS + _WRAPPER_KEYS)
    return any(role_of(key) in (*DETAIL_ROLES, "ref", "given_name") for key in keys)


def _is_list_of_objects(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(i, dict) for i in value)


def _has_next_page(document: Any) -> bool:
    if isinstance(document, list) and document:
        document = document[-1]
    if not isinstance(document, dict) or _is_person(document):
        return False
    page, pages = document.get("page"), document.get("total_pages")
    if isinstance(page, Number) and isinstance(pages, Number):
        return float(page) < float(pages)  # some servers link to an empty page after the last
    holders = (document, document.get("_links"), document.get("links"), document.get("paging"))
    return any(h.get(key) for h in holders if isinstance(h, dict) for key in _NEXT_PAGE_KEYS)
