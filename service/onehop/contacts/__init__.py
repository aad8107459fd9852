"""Address book files, and spellings of phones and emails, turned into clean entries."""

from onehop.contacts.cleaning import clean, is_plain_ref
from onehop.contacts.errors import TooLarge, UnreadableFile
from onehop.contacts.phones.numbering import is_region
from onehop.contacts.reading import read_file
from onehop.contacts.records import AddressBook, Columns, Contact, Purpose

__all__ = [
    "AddressBook",
    "Columns",
    "Contact",
    "Purpose",
    "TooLarge",
    "UnreadableFile",
    "clean",
    "is_plain_ref",
    "is_region",
    "read_file",
]
