"""Reading an uploaded address book or list."""

from onehop import contacts
from onehop.campaigns.errors import Invalid, TooLarge
from onehop.contacts import Columns, Contact
from onehop.models.base import MAX_PEOPLE

__all__ = ["MAX_LIST_ENTRIES", "Columns", "Contact", "read_upload"]

MAX_LIST_ENTRIES = 200_000
"""For opt-out and target lists, which are longer than anyone's address book."""


def read_upload(
    file: bytes,
    columns: Columns | None = None,
    encoding: str | None = None,
    limit: int = MAX_PEOPLE,
) -> list[Contact]:
    try:
        return contacts.read_address_book(file, columns, encoding, limit=limit)
    except contacts.TooLarge as error:
        raise TooLarge("too_large", str(error)) from None
    except contacts.UnreadableFile as error:
        raise Invalid("unreadable_file", str(error), columns=error.columns or []) from None
