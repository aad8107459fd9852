"""The step in which a recruit chooses whom to share.

An address book is read, sent back as a list of tick boxes, and forgotten. Each box's value is its
contact, so those that are unticked never leave the browser again.
"""

import secrets
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple
from zlib import crc32

from pydantic import Field, TypeAdapter, ValidationError
from starlette.responses import Response

from onehop.campaigns.errors import Invalid, TooLarge
from onehop.campaigns.people.uploads import AddressBook, Contact, read_upload
from onehop.campaigns.recruiting.invitations import Asking, as_shared
from onehop.contacts.cleaning import NO_IDENTIFIER
from onehop.identity.vocabulary import fold
from onehop.models.base import MAX_PEOPLE
from onehop.web.forms import Form
from onehop.web.visits import Visit


class _Box(NamedTuple):
    """The fields of a contact that a recruit may give."""

    name: str | None
    phones: tuple[str, ...]
    emails: tuple[str, ...]
    labels: tuple[tuple[str, Literal["mobile", "home", "work", "main"]], ...] = ()
    organisation: str | None = None
    is_company: bool = False
    contact_count: Annotated[int, Field(ge=0, lt=2**31)] | None = None


_BOX = TypeAdapter(_Box)


class _Choice(NamedTuple):
    contact: Contact
    value: str
    star: int


def show_what_was_given(visit: Visit, asking: Asking, here: str) -> Response:
    form, region = visit.form, visit.form.region or asking.region
    files = [form.file, form.get("pasted").encode() or None]
    books = [read_upload(file, "contacts", region) for file in files if file is not None]
    form.file = None  # so that only those who were typed are left
    typed = form.people() if form.typed_rows() or not books else []
    written = typed + [contact for book in books for contact in book.contacts]
    return _show(visit, asking, here, written, region, books)


def show_again(visit: Visit, asking: Asking, here: str) -> Response | None:
    """After a refusal. None if nothing was ticked."""
    contacts = _ticked(visit.form)
    return _show(visit, asking, here, contacts, visit.form.region, []) if contacts else None


def agreed(form: Form) -> list[Contact]:
    contacts = _ticked(form)
    if not contacts:
        raise Invalid("nobody_given", "No contact was ticked, so nothing was sent.")
    if not form.get("consent"):
        raise Invalid("no_consent", "Nothing was sent. Tick the box at the end if you agree.")
    return contacts


def _show(
    visit: Visit,
    asking: Asking,
    here: str,
    written: Sequence[Contact],
    region: str | None,
    books: list[AddressBook],
) -> Response:
    _check_count(written)
    contacts = as_shared(written, region)
    if all(contact.problem for contact in contacts):
        reason = _why_not(contacts[0]) if contacts else "The file lists nobody."
        raise Invalid("no_usable_entries", f"No contact has a usable phone or email. {reason}")
    # Phones list a card once for each account. Unticking one copy must not leave another ticked.
    choices: dict[object, _Choice] = {}
    for original, contact in zip(written, contacts, strict=True):
        if not contact.problem:
            key = contact.name, contact.phones, contact.emails
            if key not in choices or contact.nominated:
                choices[key] = _choice(original, contact)
    unusable = [contact for contact in contacts if contact.problem]
    left_out = Counter(map(_why_not, unusable))
    names: defaultdict[str, list[str]] = defaultdict(list)
    for contact in unusable:
        if contact.name:
            names[_why_not(contact)].append(contact.name)
    return visit.show(
        "invitation/choose.html",
        asking=asking,
        here=here,
        region=region,
        once=secrets.token_hex(16),
        choices=sorted(choices.values(), key=lambda each: by_name(each.contact.name)),
        books=books,
        repeats=len(contacts) - left_out.total() - len(choices),
        left_out=left_out,
        names_left_out=dict(names),
        dropped=Counter(reason for contact in contacts for reason in contact.dropped),
    )


def _why_not(contact: Contact) -> str:
    """A recruit cannot give a ref, so is not told that one is missing."""
    reason = contact.problem or ""
    return "The entry has no phone or email." if reason == NO_IDENTIFIER else reason


def by_name(name: str | None) -> tuple[bool, str]:
    return not name, fold(name or "")


def _choice(original: Contact, contact: Contact) -> _Choice:
    sent = contact
    if contact.other_forms:  # an opt-out may be stored under one, and they follow from the spelling
        labels = tuple(pair for pair in original.labels if pair[0] in original.phones)
        sent = contact._replace(phones=original.phones, labels=labels + contact.labels)
    value = _BOX.dump_json(_Box._make(getattr(sent, name) for name in _Box._fields))
    return _Choice(contact, value.decode(), crc32(value))


def _ticked(form: Form) -> list[Contact]:
    """A star is its box's checksum, so one beside an unticked contact gives nothing away."""
    values, stars = form.all("contact"), set(form.all("star"))
    _check_count(values)
    try:
        return [
            Contact(
                **_BOX.validate_json(value)._asdict(), nominated=str(crc32(value.encode())) in stars
            )
            for value in values
        ]
    except ValidationError:
        raise Invalid("invalid_form", "The list was damaged on its way. Start again.") from None


def _check_count(contacts: Sequence[object]) -> None:
    if len(contacts) > MAX_PEOPLE:
        raise TooLarge("too_large", f"At most {MAX_PEOPLE:,} contacts can be sent.")
