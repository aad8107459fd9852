"""From an entry as it was written to one that can be compared and stored."""

import re
import unicodedata
from collections.abc import Callable

from onehop.contacts.characters import is_storable
from onehop.contacts.emails import canonical_email, split_emails
from onehop.contacts.errors import Unusable
from onehop.contacts.phones.numbering import is_region
from onehop.contacts.phones.spellings import read_phone, split_phones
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
_NOTHING_BUT_A_REF = Contact()[1:]


def is_plain_ref(text: str) -> bool:
    """A quick test for a ref that `clean` leaves as it is."""
    return 0 < len(text) <= LONGEST_REF and text.isprintable() and not text.isspace()


def clean(contact: Contact, region: str | None) -> Contact:
    """The entry with canonical phones and emails, each once, and without the unusable ones.

    `problem` says why if nothing is left to know the person by. `region` is the country of numbers
    that are written without one.
    """
    if contact[1:] == _NOTHING_BUT_A_REF and contact.ref and is_plain_ref(contact.ref):
        return contact
    ref, phones, emails, problem = contact.ref, contact.phones, contact.emails, contact.problem
    found = _Findings(contact)
    if not ref or ref.isspace():
        ref = None
    elif len(ref) > LONGEST_REF or not is_storable(ref):
        ref = None  # cutting or mending it could make it someone else's
        found.reasons.append(BAD_REF)
    if phones:
        phones = found.phones(phones, region.upper() if region and is_region(region) else None)
    if emails:
        emails = found.usable(emails, split_emails, canonical_email)
    if not (problem or ref or phones or emails):
        problem = " ".join(dict.fromkeys(found.reasons)) or NO_IDENTIFIER
    return Contact(
        ref,
        _tidy_name(contact.name) if contact.name else None,
        phones,
        emails,
        contact.in_target,
        problem,
        tuple(pair for pair in found.labels.items() if pair[0] in phones or pair[0] in emails),
        _tidy_name(contact.organisation) if contact.organisation else None,
        contact.is_company,
        contact.nominated,
        contact.contact_count,
        () if problem else tuple(found.reasons),
        tuple(pair for pair in found.other_forms if pair[0] in phones),
    )


class _Findings:
    """What cleaning learns beside the canonical values."""

    def __init__(self, written: Contact) -> None:
        self._written_labels = dict(written.labels)
        self.labels: dict[str, str] = {}
        self.reasons = list(written.dropped)
        self.other_forms = dict.fromkeys(written.other_forms)

    def phones(self, fields: tuple[str, ...], region: str | None) -> tuple[str, ...]:
        def canonical(text: str) -> str:
            form, others = read_phone(text, region)
            for other in others:
                self.other_forms[form, other] = None
            return form

        phones = self.usable(fields, split_phones, canonical)
        # Of an Argentine mobile's two forms, the longer one can be called.
        seconds = {o for form, o in self.other_forms if form in phones and len(o) < len(form)}
        return tuple(phone for phone in phones if phone not in seconds) if seconds else phones

    def usable(
        self,
        fields: tuple[str, ...],
        split: Callable[[str], list[str]],
        canonical: Callable[[str], str],
    ) -> tuple[str, ...]:
        spellings = [(field, text) for field in fields[: MOST_VALUES + 1] for text in split(field)]
        if len(spellings) > MOST_VALUES:
            self.reasons.append(TOO_MANY)
            return ()
        values: dict[str, None] = {}
        for field, text in spellings:
            if not text.strip():
                continue
            try:
                value = canonical(text)
            except Unusable as error:
                self.reasons.append(str(error))
                continue
            values[value] = None
            if label := self._written_labels.get(field):
                self.labels.setdefault(value, label)
        return tuple(values)


def _tidy_name(name: str) -> str | None:
    name = " ".join(_NOT_IN_NAMES.sub("", name.lstrip()[: 10 * LONGEST_NAME]).split())
    return unicodedata.normalize("NFC", name)[:LONGEST_NAME].rstrip() or None
