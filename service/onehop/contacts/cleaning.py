"""From an entry as it was written to one that can be compared and stored."""

import re
import unicodedata
from collections.abc import Callable

from onehop.contacts.characters import is_storable
from onehop.contacts.emails import canonical_email, split_emails
from onehop.contacts.errors import Unusable
from onehop.contacts.numbering import is_region
from onehop.contacts.phones import canonical_phone, split_phones
from onehop.contacts.records import Contact

LONGEST_NAME = 200
LONGEST_REF = 1000
MOST_VALUES = 100
"""Of phones, and of emails, in one entry."""

NO_IDENTIFIER = "The entry has no ref, phone or email."
BAD_REF = f"The ref is over {LONGEST_REF:,} characters long, or holds one that cannot be stored."
TOO_MANY = f"The entry has over {MOST_VALUES} phones or emails, so it is not one person."

# The joiners U+200C and U+200D stay: Persian and Indic names are spelt with them.
_NOT_IN_NAMES = re.compile(
    "\x1b\\[[0-9;]*m|"  # a terminal's colours
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)


def is_plain_ref(text: str) -> bool:
    """A quick test for a ref that `clean` leaves as it is."""
    return 0 < len(text) <= LONGEST_REF and text.isprintable() and not text.isspace()


def clean(contact: Contact, region: str | None) -> Contact:
    """The entry with canonical phones and emails, each once, and without the unusable ones.

    `problem` says why if nothing is left to know the person by. `region` is the country of numbers
    that are written without one.
    """
    ref, name, phones, emails, in_target, problem = contact
    reasons: list[str] = []
    if not ref or ref.isspace():
        ref = None
    elif len(ref) > LONGEST_REF or not is_storable(ref):
        ref = None  # cutting or mending it could make it someone else's
        reasons.append(BAD_REF)
    if phones:
        country = region.upper() if region and is_region(region) else None
        phones = _usable(phones, split_phones, lambda text: canonical_phone(text, country), reasons)
    if emails:
        emails = _usable(emails, split_emails, canonical_email, reasons)
    if not (problem or ref or phones or emails):
        problem = " ".join(dict.fromkeys(reasons)) or NO_IDENTIFIER
    return Contact(ref, _tidy_name(name) if name else None, phones, emails, in_target, problem)


def _usable(
    fields: tuple[str, ...],
    split: Callable[[str], list[str]],
    canonical: Callable[[str], str],
    reasons: list[str],
) -> tuple[str, ...]:
    """Adds to `reasons` why each of the others was dropped."""
    spellings = [text for field in fields[: MOST_VALUES + 1] for text in split(field)]
    if len(spellings) > MOST_VALUES:
        reasons.append(TOO_MANY)
        return ()
    found: dict[str, None] = {}
    for text in filter(str.strip, spellings):
        try:
            found[canonical(text)] = None
        except Unusable as error:
            reasons.append(str(error))
    return tuple(found)


def _tidy_name(name: str) -> str | None:
    name = " ".join(_NOT_IN_NAMES.sub("", name.lstrip()[: 10 * LONGEST_NAME]).split())
    return unicodedata.normalize("NFC", name)[:LONGEST_NAME].rstrip() or None
