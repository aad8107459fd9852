"""Turns people as callers send them into clean entries with digests."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from onehop.campaigns.errors import Invalid, invalid_field
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import IdentifierKind
from onehop.contacts import Contact, clean, is_region
from onehop.models import PersonDetails, Skipped

Given = str | int | PersonDetails | Contact


class Identifier(NamedTuple):
    digest: int
    kind: IdentifierKind
    value: str


class Entry(NamedTuple):
    place: int
    """Where it stood in the caller's list."""
    contact: Contact
    identifiers: tuple[Identifier, ...]
    """The ref, then emails, then phones: the surest first."""


@dataclass
class Entries:
    usable: list[Entry]
    skipped: list[Skipped]

    def require_some(self) -> None:
        """An empty list is fine. A list with nothing usable is a mistake."""
        if self.skipped and not self.usable:
            detail = f"No entry is usable. The first: {self.skipped[0].reason}"
            raise Invalid("no_usable_entries", detail, skipped=self.skipped)

    def skip(self, entries: Sequence[Entry], reason: str) -> None:
        places = {entry.place for entry in entries}
        self.usable = [entry for entry in self.usable if entry.place not in places]
        self.skipped += [Skipped(index=place, reason=reason) for place in places]
        self.skipped.sort(key=lambda skipped: skipped.index)


def as_contact(given: Given) -> Contact:
    if isinstance(given, str | int):
        return Contact(str(given))
    if isinstance(given, Contact):
        return given
    ref = None if given.ref is None else str(given.ref)
    phones = tuple(map(str, given.phones or ()))
    return Contact(ref, given.name, phones, tuple(given.emails or ()), given.in_target)


def check_region(region: str | None) -> None:
    if region is not None and not is_region(region):
        raise invalid_field("region", "Must be a two-letter country code, such as US or GB")


def ref_prefix(campaign_id: str) -> str:
    """A ref means something in one campaign only."""
    return f"ref {campaign_id} "


def make_entries(
    context: Context, campaign_id: str, contacts: Sequence[Contact], region: str | None
) -> Entries:
    digest = context.service.hasher.digest
    entries = Entries([], [])
    for place, written in enumerate(contacts):
        contact = clean(written, region)
        if contact.problem:
            entries.skipped.append(Skipped(index=place, reason=contact.problem))
            continue
        found = []
        if (ref := contact.ref) is not None:
            found.append(Identifier(digest(ref_prefix(campaign_id) + ref), "ref", ref))
        for email in contact.emails:
            found.append(Identifier(digest(f"email {email}"), "email", email))
        for phone in contact.phones:
            found.append(Identifier(digest(f"phone {phone}"), "phone", phone))
        entries.usable.append(Entry(place, contact, tuple(found)))
    return entries
