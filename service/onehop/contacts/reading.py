"""Tells address book formats apart by content."""

from itertools import islice

from onehop.contacts.decoding import decode, guess_charset, wide_charset
from onehop.contacts.errors import UnreadableFile, too_many_entries
from onehop.contacts.records import Columns, Contact
from onehop.contacts.vcard import is_vcard, read_vcards


def read_address_book(
    data: bytes, columns: Columns | None = None, encoding: str | None = None, *, limit: int = 50_000
) -> list[Contact]:
    """One uncleaned entry for each card or row, in order."""
    if charset := wide_charset(data):
        data = decode(data, charset).encode()
    if not is_vcard(data):
        raise UnreadableFile("The file is not a vCard.")
    contacts = list(islice(read_vcards(data, encoding or guess_charset(data)), limit + 1))
    if len(contacts) > limit:
        raise too_many_entries(limit)
    return contacts
