"""Reading an uploaded address book or list."""

from onehop import contacts
from onehop.campaigns.errors import Invalid, TooLarge
from onehop.contacts import AddressBook, Columns, Contact, Purpose
from onehop.models import FileReading
from onehop.models.base import MAX_PEOPLE

__all__ = ["AddressBook", "Columns", "Contact", "Purpose", "how_it_was_read", "read_upload"]

MAX_LIST_ENTRIES = 200_000
"""For opt-out and target lists, which are longer than anyone's address book."""


def read_upload(
    file: bytes,
    purpose: Purpose,
    region: str | None,
    columns: Columns | None = None,
    encoding: str | None = None,
) -> AddressBook:
    limit = MAX_LIST_ENTRIES if purpose in ("opt_outs", "target") else MAX_PEOPLE
    try:
        return contacts.read_file(
            file, columns, encoding, region=region, purpose=purpose, limit=limit
        )
    except contacts.TooLarge as error:
        raise TooLarge("too_large", str(error)) from None
    except contacts.UnreadableFile as error:
        raise Invalid("unreadable_file", str(error), columns=error.columns or []) from None


def how_it_was_read(book: AddressBook) -> FileReading:
    return FileReading(
        format=book.format,
        columns_used=book.columns_used,
        columns_left=book.columns_left,
        notes=book.notes,
    )
