"""jCard (RFC 7095): a vCard's properties as JSON arrays."""

from typing import Any

from onehop.contacts.errors import TooLarge
from onehop.contacts.formats.vcard import MOST_PROPERTIES, TOO_MANY, Property, contact_from_card
from onehop.contacts.records import Contact

DAMAGED = "The card is damaged: it has no list of properties."


def is_jcard(value: Any) -> bool:
    if not (isinstance(value, list) and len(value) > 1 and isinstance(value[0], str)):
        return False
    return value[0].lower() == "vcard" and not isinstance(value[1], str)


def read_jcard(card: list[Any]) -> Contact:
    if not isinstance(card[1], list):
        return Contact(problem=DAMAGED)
    if len(card[1]) > MOST_PROPERTIES:
        raise TooLarge(TOO_MANY)
    whole = (item for item in card[1] if isinstance(item, list) and len(item) > 3)
    return contact_from_card([_property(*item[:4]) for item in whole], "utf-8")


def _property(name: Any, parameters: Any, _value_type: Any, value: Any) -> Property:
    parameters = parameters if isinstance(parameters, dict) else {}
    parts = value if isinstance(value, list) else [value]
    escaped = (_text(part).replace("\\", "\\\\").replace(";", "\\;") for part in parts)
    group, types = _text(parameters.get("group")), _text(parameters.get("type"), ",")
    fields = group.upper(), _text(name).upper(), f";TYPE={types}", ";".join(escaped)
    return Property(*(field.encode(errors="replace") for field in fields))


def _text(value: Any, between: str = " ") -> str:
    items = value if isinstance(value, list) else [value]
    return between.join(item for item in items if isinstance(item, str))
