"""vCard 2.1, 3 and 4. It works on bytes: a fold can split a character, and each property of a
2.1 card can have its own character set."""

import binascii
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from onehop.contacts.characters import storable
from onehop.contacts.consent import UNWILLING, is_marked_name, is_refusal
from onehop.contacts.decoding import charset_named, decode_leniently, guess_charset
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.labels import label_of
from onehop.contacts.phones.spellings import NOBODYS, is_nobodys
from onehop.contacts.records import Contact, Options

MOST_PROPERTIES = 10_000
TOO_MANY = f"A card has more than {MOST_PROPERTIES:,} names, phones and emails."
NO_END = "The card is damaged: it has no END:VCARD line."
NO_BEGIN = "The card is damaged: it has no BEGIN:VCARD line."

_START = re.compile(rb"(?:\A|[\r\n])(?:\xef\xbb\xbf)*[ \t]*BEGIN: ?VCARD", re.IGNORECASE)
_PROPERTY = re.compile(
    rb"(?:([\w-]++)\.)?(BEGIN|END|FN|N|TEL|EMAIL|X-ABLABEL|AGENT|ORG|X-ABSHOWAS|KIND"
    rb"|CATEGORIES|NOTE) *+"
    rb'((?:;(?:[^:"]++|"[^"]*+"|")*+)?):(.*)',
    re.IGNORECASE | re.DOTALL,
)
_FOLD = re.compile(rb"\n[ \t](?=[\x80-\xbf])")  # one that may split a character
_EDGE = re.compile(rb"[ \t]*+(?:BEGIN|END): ?VCARD\s*+$", re.IGNORECASE)
# Files that were joined end to end can lack a line break, or have a byte-order mark, between them.
_JOINED_FILES = re.compile(rb"BEGIN:(?<=(?i:VCARD)BEGIN:)")
_CHARSET = re.compile(rb'CHARSET="?([\w-]{1,40})', re.IGNORECASE)
_UNDECLARED = re.compile(rb"\n(?:FN|N);(?:ENCODING=)?QUOTED-PRINTABLE:((?:=\n|.)*+)")
_ENCODED = re.compile(rb"CHARSET|ENCODING|QUOTED|BASE64", re.IGNORECASE)
_BASE64 = re.compile(rb"ENCODING=B\b|BASE64", re.IGNORECASE)
_SPOKEN = re.compile(r"\b(?:VOICE|CELL)\b", re.IGNORECASE)
_ESCAPED = re.compile(r"\\(.)")
_NAME_PART = re.compile(r"((?:\\.?|[^;\\])*+);")


class Property(NamedTuple):
    group: bytes
    kind: bytes
    parameters: bytes
    value: bytes


@dataclass
class _Card:
    place: int | None
    """Among the file's entries. An assistant's card, inside that of whom they assist, has none."""
    properties: list[Property] = field(default_factory=list)
    holds_cards: bool = False
    is_damaged: bool = False


def is_vcard(data: bytes) -> bool:
    return bool(_START.search(data, 0, 4096))


def read_vcards(data: bytes, charset: str | None, options: Options) -> list[Contact]:
    """`charset` is for the properties that name none. A UID is no ref: each phone makes its own."""
    charset = charset or _guessed_charset(data, options.region)
    entries: list[Contact | None] = []
    open_cards: list[_Card] = []  # a 2.1 list holds its members' cards
    has_strays = follows_agent = is_inside = False
    line = b""
    for line in _unfolded(data):
        if not (found := _PROPERTY.match(line)):
            follows_agent = False
            continue
        group, kind, parameters, value = found.groups(b"")
        kind = kind.upper()
        if kind == b"AGENT" and value.strip().upper() == b"BEGIN:VCARD":
            kind, value, follows_agent = b"BEGIN", b"VCARD", True
        if kind in (b"BEGIN", b"END") and value.strip().upper() != b"VCARD":
            continue
        if kind == b"BEGIN":
            is_agent = follows_agent or bool(open_cards and open_cards[-1].place is None)
            if open_cards and not is_agent:
                open_cards[-1].holds_cards = True
            open_cards.append(_Card(None if is_agent else len(entries)))
            entries += [] if is_agent else [Contact(problem=NO_END)]
            is_inside, has_strays = True, False
        elif kind == b"END" and open_cards:
            card = open_cards.pop()
            if card.place is not None:
                entries[card.place], is_inside = _closed(card, charset), False
        elif kind == b"END":
            entries += [Contact(problem=NO_BEGIN)] * has_strays
            has_strays = False
        elif open_cards:
            _add(open_cards[-1], Property(group.upper(), kind, parameters, value))
        else:
            has_strays = True
        follows_agent = kind == b"AGENT" and not value.strip()
        if max(len(entries), len(open_cards)) > 2 * options.limit:  # lists are no entries
            raise too_many_entries(options.limit)
    if is_inside or (line and b"BEGIN:VCARD".startswith(line.upper())):
        raise UnreadableFile("The file is cut off: its last card has no end. Export it again.")
    return [entry for entry in entries if entry is not None]


def _guessed_charset(data: bytes, region: str | None) -> str:
    data = _FOLD.sub(b"", data.replace(b"\r", b""))
    if data.isascii():
        data = b"\n".join(map(binascii.a2b_qp, _UNDECLARED.findall(data)))
    return guess_charset(data, region)


def _add(card: _Card, found: Property) -> None:
    if len(card.properties) == MOST_PROPERTIES:
        raise TooLarge(TOO_MANY)
    # One card that lost its end, and a later one that lost its start, are not one card.
    if card.holds_cards and not card.is_damaged and found.kind in (b"FN", b"N"):
        card.is_damaged = any(other.kind == found.kind for other in card.properties)
    card.properties.append(found)


def _closed(card: _Card, charset: str) -> Contact | None:
    if card.is_damaged:
        return Contact(problem=NO_END)
    contact = contact_from_card(card.properties, charset)
    return None if card.holds_cards and not (contact.phones or contact.emails) else contact


def _unfolded(data: bytes) -> Iterator[bytes]:
    data = _JOINED_FILES.sub(b"\nBEGIN:", data.replace(b"\xef\xbb\xbfBEGIN:", b"BEGIN:"))
    data = data.replace(b"\r\r\n", b"\n")
    parts: list[bytes] = []
    is_soft_break = False
    for line in data.splitlines():
        if is_soft_break and not _EDGE.match(line):
            parts[-1] = parts[-1].rstrip()[:-1]
            parts.append(line)
        elif not line:
            continue
        elif line[0] in b" \t" and parts and not _EDGE.match(line):
            parts.append(line[1:])
        else:
            if parts:
                yield b"".join(parts)
            parts = [line.lstrip()]
        is_soft_break = line.rstrip().endswith(b"=") and _is_quoted_printable(parts[0][:200])
    yield b"".join(parts)


def _is_quoted_printable(line: bytes) -> bool:
    return b"QUOTED-PRINTABLE" in line.partition(b":")[0].upper()


def contact_from_card(card: list[Property], charset: str) -> Contact:
    labels = {p.group: _text(p, charset) for p in card if p.kind == b"X-ABLABEL" and p.group}
    full_name, name_parts = "", None
    phones: list[str] = []
    emails: list[str] = []
    pairs, dropped, organisation, is_company, is_marked = [], [], "", False, False
    for found in card:
        if found.kind in (b"TEL", b"EMAIL"):
            own_label = labels.get(found.group, "")[:200]
            if found.kind == b"TEL" and _is_nobodys(found.parameters[:200], own_label):
                dropped.append(NOBODYS)
                continue
            value = _unescaped(_text(found, charset))
            (phones if found.kind == b"TEL" else emails).append(value)
            if label := label_of(own_label or found.parameters[:200].decode(errors="replace")):
                pairs.append((value, label))
        elif found.kind == b"FN":
            full_name = full_name or _unescaped(_text(found, charset))
        elif found.kind == b"N":
            name_parts = name_parts or found
        elif found.kind == b"ORG":
            organisation = _unescaped(_NAME_PART.findall(f"{_text(found, charset)[:2000]} ;")[0])
        elif found.kind in (b"X-ABSHOWAS", b"KIND"):
            is_company |= found.value.strip().upper() in (b"COMPANY", b"ORG")
        elif found.kind in (b"CATEGORIES", b"NOTE"):
            is_marked |= is_refusal(_text(found, charset)[:200].replace("\\n", "\n"))
    if not full_name and name_parts:
        full_name = _joined_name(_text(name_parts, charset))
    return Contact(
        name=full_name or None,
        phones=tuple(phones),
        emails=tuple(emails),
        problem=UNWILLING if is_marked or is_marked_name(full_name) else None,
        labels=tuple(pairs),
        organisation=organisation.strip() or None,
        is_company=is_company or bool(organisation.strip() and not full_name),
        dropped=tuple(dropped),
    )


def _is_nobodys(parameters: bytes, label: str) -> bool:
    return is_nobodys(label) or _is_nobodys_type(parameters)


@lru_cache(maxsize=256)
def _is_nobodys_type(parameters: bytes) -> bool:
    # Android writes a label that the user typed as quoted-printable, inside X-CUSTOM(...).
    types = parameters.decode(errors="replace")
    if "X-CUSTOM" in types:
        types = binascii.a2b_qp(parameters).decode(errors="replace")
    if _SPOKEN.search(types):  # a voice line that also takes faxes
        types = re.sub("(?i)fax", "", types)
    return is_nobodys(types) and "CELL" not in types.upper()


def _text(found: Property, charset: str) -> str:
    value = found.value
    if _ENCODED.search(found.parameters):
        if _is_quoted_printable(found.parameters):
            value = binascii.a2b_qp(value)
        elif _BASE64.search(found.parameters):
            try:
                value = binascii.a2b_base64(value + b"==")
            except binascii.Error:
                return ""
        # A file that was saved again as UTF-8 still has its old CHARSET parameters.
        is_stale = charset == "utf-8" and value is found.value and _is_utf8(value)
        if not is_stale and (named := _CHARSET.search(found.parameters)):
            charset = charset_named(named[1].decode()) or charset
    return storable(decode_leniently(value, charset)).strip()


def _is_utf8(value: bytes) -> bool:
    return value.decode(errors="ignore").encode() == value


def _unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    return _ESCAPED.sub(lambda found: " " if found[1] in "nN" else found[1], text)


def _joined_name(text: str) -> str:
    family, given, middle = [*_NAME_PART.findall(f"{text[:2000]} ;"), "", ""][:3]
    return " ".join(_unescaped(f"{given} {middle} {family}").split())
