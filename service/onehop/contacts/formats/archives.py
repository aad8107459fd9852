"""Zip archives, such as Google Takeout's: every file in one that lists people."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import PurePosixPath

from onehop.contacts.characters import storable, words_of
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.formats.parts import combined
from onehop.contacts.free_text import may_have_details
from onehop.contacts.records import AddressBook, Contact, Options

MOST_UNPACKED_BYTES = 256 * 2**20
MOST_MEMBER_BYTES = 64 * 2**20
MOST_MEMBERS = 50_000
MOST_TABLES = 100
MOST_WORKBOOKS = 5

_DAMAGED = "The archive or workbook is damaged or cut off."
_CARDS = (".vcf", ".vcard")
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_TABLES = (*_WORKBOOKS, ".csv", ".tsv", ".txt", ".json", ".jsonl", ".jcard", "")
_ARCHIVES = (".zip", ".gz", ".tgz", ".7z", ".rar")
_PICTURES = (".jpg", ".jpeg", ".png", ".gif", ".heic", ".webp")
_NOT_CONTENT = re.compile(
    r"(?:^|/)(?:__MACOSX/|[.~]|read.?me|licen[cs]e|archive_browser\.html)", re.IGNORECASE
)
_CONTACTS_FOLDER = re.compile(
    r"contacts|kontakt(?:er?|y)|contactos|contatos|contatti|contacten|контакты|連絡先|通讯录"
)
_DETAIL_LIKE = re.compile(r"\w@\w|\+\d{7}|\d{3}\D{1,2}\d{3}\D\d{4}|BEGIN:VCARD")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, NotImplementedError, ValueError, OverflowError)
_MOST_NAMED = 10


def opened(data: bytes) -> zipfile.ZipFile:
    if data.count(b"PK\x01\x02") > MOST_MEMBERS:  # counted before they take up memory
        raise TooLarge(f"The archive holds more than {MOST_MEMBERS:,} files.")
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_ERRORS:
        raise UnreadableFile(_DAMAGED) from None


def require_small(members: Iterable[zipfile.ZipInfo]) -> None:
    if sum(member.file_size for member in members) > MOST_UNPACKED_BYTES:
        raise TooLarge(f"The file unpacks to more than {MOST_UNPACKED_BYTES // 2**20} MiB.")


def is_document(archive: zipfile.ZipFile) -> bool:
    """Office programs save their documents as zip archives."""
    names = archive.namelist()
    return any(n in ("[Content_Types].xml", "mimetype") or n.startswith("xl/") for n in names)


def read_archive(
    archive: zipfile.ZipFile, options: Options, read: Callable[[bytes], AddressBook]
) -> AddressBook:
    files = [m for m in archive.infolist() if m.file_size and not _NOT_CONTENT.search(m.filename)]
    members = _chosen(files, options)
    parts: list[tuple[str, AddressBook]] = []
    seen: set[Contact] = set()
    repeats = count = 0
    for member in members:
        data, name = _unpacked(archive, member), _shown(member)
        try:
            book = read(data)
        except UnreadableFile as refusal:
            if len(members) == 1 or _may_list_people(member, data, options):
                raise UnreadableFile(f"{name}: {refusal}", refusal.columns) from None
            continue
        # Takeout lists a person once for each of their groups.
        fresh = [contact for contact in book.contacts if contact not in seen]
        seen.update(fresh)
        repeats += len(book.contacts) - len(fresh)
        parts.append((name, book._replace(contacts=fresh)))
        count += len(fresh)
        if count > options.limit or repeats > 4 * options.limit:
            raise too_many_entries(options.limit)
    if not parts:
        raise UnreadableFile(
            "The archive has no vCard, CSV, Excel or JSON file that lists people. An archive "
            "inside it is not opened."
        )
    read_names = [name for name, _ in parts]
    unread = {_shown(m) for m in files if _suffix(m) in _TABLES + _ARCHIVES} - {*read_names}
    notes = [f"Read {_listed(read_names)} in the archive."]
    notes += [f"Did not read {_listed(sorted(unread))}."] * bool(unread)
    notes += [f"Entries that an earlier file also has were read once: {repeats:,}."] * bool(repeats)
    book = combined(parts, "zip archive")
    return book._replace(notes=notes + book.notes)


def _chosen(files: list[zipfile.ZipInfo], options: Options) -> list[zipfile.ZipInfo]:
    members = [member for member in files if _suffix(member) in _CARDS + _TABLES]
    if options.purpose == "opt_outs":
        if any(_suffix(member) in _ARCHIVES for member in files):
            raise UnreadableFile("The archive holds another, which would go unread. Unpack it.")
        members = [member for member in files if _suffix(member) not in _PICTURES]
    elif in_folder := [member for member in members if _is_in_contacts_folder(member)]:
        members = in_folder  # the rest of an account's export is about other things
    require_small(members)
    if any(member.file_size > MOST_MEMBER_BYTES for member in members):
        raise TooLarge(f"A file in the archive unpacks to over {MOST_MEMBER_BYTES // 2**20} MiB.")
    suffixes = list(map(_suffix, members))
    tables = sum(suffix not in _CARDS for suffix in suffixes)
    workbooks = sum(suffix in _WORKBOOKS for suffix in suffixes)
    if tables > MOST_TABLES or workbooks > MOST_WORKBOOKS:
        raise TooLarge(
            f"The archive holds more than {MOST_WORKBOOKS} workbooks, or {MOST_TABLES} files that "
            "are not vCards. Send the contacts alone."
        )
    return members


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & 1:
        raise UnreadableFile("The archive has a password. Unpack it, and send the file inside.")
    # The other methods unpack all that they are given, whatever size the archive declares.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableFile("The archive is packed in an unusual way. Send the file inside it.")
    try:
        with archive.open(member) as file:
            data = file.read(member.file_size)
    except (*_ZIP_ERRORS, EOFError):
        raise UnreadableFile(_DAMAGED) from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf")) and _suffix(member) not in _WORKBOOKS:
        raise UnreadableFile(f"{_shown(member)} is not what its name says. Send it by itself.")
    return data


def _may_list_people(member: zipfile.ZipInfo, data: bytes, options: Options) -> bool:
    """A file of notes or settings may be passed over, but not one that lists people."""
    head = data[:100_000].replace(b"\x00", b"").decode(errors="replace")
    if options.purpose == "opt_outs" and may_have_details(head):
        return True
    return _suffix(member) in _WORKBOOKS or bool(_DETAIL_LIKE.search(head))


def _is_in_contacts_folder(member: zipfile.ZipInfo) -> bool:
    folders = PurePosixPath(member.filename).parts[:-1]
    return any(_CONTACTS_FOLDER.fullmatch(words_of(folder)) for folder in folders)


def _suffix(member: zipfile.ZipInfo) -> str:
    return PurePosixPath(member.filename).suffix.lower()


def _shown(member: zipfile.ZipInfo) -> str:
    return f'"{storable(member.filename[-200:])}"'


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more files" if more > 0 else "")
