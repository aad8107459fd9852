"""Address book files, and spellings of phones and emails, turned into clean entries."""

from onehop.contacts.cleaning import clean, is_plain_ref
from onehop.contacts.errors import TooLarge, UnreadableFile
from onehop.contacts.numbering import is_region
from onehop.contacts.reading import read_address_book
from onehop.contacts.records import Columns, Contact

__all__ = [
    "Columns",
    "Contact",
    "TooLarge",
    "UnreadableFile",
    "clean",
    "is_plain_ref",
    "is_region",
    "read_address_book",
]
