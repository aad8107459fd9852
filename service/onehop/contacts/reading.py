"""Tells address book formats apart by content."""

import re

from onehop.contacts.characters import storable
from onehop.contacts.consent import UNWILLING
from onehop.contacts.decoding import charset_named, decode, guess_charset, wide_charset
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.formats.archives import is_document, opened, read_archive, require_small
from onehop.contacts.formats.delimited import read_delimited
from onehop.contacts.formats.json_documents import is_json
from onehop.contacts.formats.json_people import read_json
from onehop.contacts.formats.vcard import is_vcard, read_vcards
from onehop.contacts.formats.workbooks import read_workbook
from onehop.contacts.phones.numbering import is_region
from onehop.contacts.records import AddressBook, Columns, Options, Purpose

MOST_LINES = 4_000_000

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FORMATS = "Send a vCard, CSV, Excel or JSON file, a zip archive of those, or plain text."
_OTHER_KINDS = {
    "a PDF": rb"%PDF-",
    "a picture": rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP",
    "a photo or a video": rb"\x00...ftyp",
    "an empty archive": rb"PK\x05\x06",
    "an archive other than zip": rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ",
    "a rich text document": rb"\{\\rtf",
    "a database": rb"SQLite format|!BDN|bplist",
    "a web page or XML": rb"\s*<(?:\?xml|!(?i:doctype)|(?i:html|table|head|body)[\s>])",
    "a calendar": rb"\s*BEGIN:VCALENDAR",
    "an LDIF file": rb"(?:version: ?1\s+)?dn:",
}
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")


def read_file(
    data: bytes,
    columns: Columns | None = None,
    encoding: str | None = None,
    *,
    region: str | None = None,
    purpose: Purpose = "contacts",
    limit: int = 50_000,
) -> AddressBook:
    """One uncleaned entry for each person that the file lists, in order.

    `encoding` is for text with no byte-order mark, and is guessed if it is left out. Raises
    UnreadableFile, or TooLarge for more than `limit` entries.
    """
    region = region.upper() if region and is_region(region) else None
    options = Options(columns or Columns(), region, purpose, limit)
    charset = charset_named(encoding) if encoding else None
    if encoding and not charset:
        raise UnreadableFile(f"There is no encoding {encoding[:40]!r}. Try utf-8 or cp1252.")
    if data.startswith(_ZIP) and not is_document(archive := opened(data)):
        book = read_archive(archive, options, lambda member: _read(member, charset, options))
    else:
        book = _read(data, charset, options)
    if len(book.contacts) > limit:
        raise too_many_entries(limit)
    if options.heeds_marks:
        return book
    unmarked = [c._replace(problem=None) if c.problem == UNWILLING else c for c in book.contacts]
    return book._replace(contacts=unmarked)


def _read(data: bytes, charset: str | None, options: Options) -> AddressBook:
    if data.startswith(_ZIP):
        require_small(opened(data).infolist())
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return _not_empty(read_workbook(data, options))

    data, charset = _ascii_compatible(data, charset)
    _refuse_other_kinds(data)
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_LINES:
        raise TooLarge(f"The file has more than {MOST_LINES:,} lines.")
    if is_vcard(data):
        return _not_empty(AddressBook(read_vcards(data, charset, options), "vCard", {}, [], []))

    guess = None if charset else guess_charset(data, options.region)
    text = decode(data, charset or guess or "utf-8", is_guess=bool(guess))
    text = storable(text.replace("\n\ufeff", "\n").replace("\x00", ""))
    if text.lstrip().startswith("```"):  # pasted from a chat
        text = text.lstrip().partition("\n")[2].rstrip().removesuffix("```")
    # An empty list is meant, unlike an empty sheet.
    book = read_json(text, options) if is_json(text) else _not_empty(read_delimited(text, options))
    if guess and guess != "utf-8":
        book.notes.append(f"The encoding seems to be {guess}. If names look wrong, name another.")
    return book


def _ascii_compatible(data: bytes, charset: str | None) -> tuple[bytes, str | None]:
    """Without byte-order marks, and with UTF-16 and UTF-32 turned into UTF-8."""
    is_marked_utf8 = data.startswith(b"\xef\xbb\xbf")
    wide = wide_charset(data)
    if not (wide or is_marked_utf8) and charset and charset.startswith(("utf-16", "utf-32")):
        wide = charset
    if wide and not _other_kind(data):
        data, charset = decode(data, wide).encode(), "utf-8"
    elif is_marked_utf8:
        charset = None  # UTF-8 is then the guess, and stray bytes are forgiven
    marks = re.match(rb"(?:\xef\xbb\xbf)*+", data)
    # DOS programs end a file with Ctrl-Z, and some phones pad it with zeros.
    return data[marks.end() if marks else 0 :].rstrip(b"\x1a\x00"), charset


def _other_kind(data: bytes) -> str | None:
    head = data[:1024]
    kinds = _OTHER_KINDS.items()
    return next((kind for kind, start in kinds if re.match(start, head, re.DOTALL)), None)


def _refuse_other_kinds(data: bytes) -> None:
    if not data or data.isspace():
        raise UnreadableFile("The file is empty.")
    if kind := _other_kind(data):
        raise UnreadableFile(f"The file is {kind}, which cannot be read. {_FORMATS}")
    head = data[:4096]
    if len(_BINARY.findall(head)) > 1 + len(head) // 50:
        raise UnreadableFile(f"The file is neither text nor a workbook. {_FORMATS}")


def _not_empty(book: AddressBook) -> AddressBook:
    if not book.contacts:
        raise UnreadableFile("The file is empty: it lists nobody.")
    return book
