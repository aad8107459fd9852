"""Turns people as callers send them into clean contacts with digests."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from onehop.campaigns.errors import Invalid, invalid_field
from onehop.campaigns.service import Context
from onehop.contacts import Contact, clean, is_region
from onehop.identity import Kind, Value
from onehop.models import PersonDetails, Skipped

Given = str | int | PersonDetails | Contact


class Submitted(NamedTuple):
    place: int
    """Where it stood in the caller's list."""
    contact: Contact
    values: tuple[Value, ...]
    """The ref, then phones, then emails."""


@dataclass
class Submission:
    usable: list[Submitted] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    other_forms: dict[int, list[int]] = field(default_factory=dict)
    """From a phone's digest to those under which the same number may have been stored."""

    @property
    def dropped(self) -> list[Skipped]:
        return [
            Skipped(index=each.place, reason=reason)
            for each in self.usable
            for reason in dict.fromkeys(each.contact.dropped)
        ]

    def digests_of(self, submitted: Submitted) -> list[int]:
        """In every form."""
        plain = [value.digest for value in submitted.values]
        return plain + [form for each in plain for form in self.other_forms.get(each, ())]

    def require_some(self) -> None:
        """An empty list is fine. A list with nothing usable is a mistake."""
        if self.skipped and not self.usable:
            detail = f"No entry is usable. The first: {self.skipped[0].reason}"
            raise Invalid("no_usable_entries", detail, skipped=self.skipped)

    def skip(self, some: Sequence[Submitted], reason: str) -> None:
        places = {each.place for each in some}
        self.usable = [each for each in self.usable if each.place not in places]
        self.skipped += [Skipped(index=place, reason=reason) for place in places]
        self.skipped.sort(key=lambda skipped: skipped.index)


def as_contact(given: Given) -> Contact:
    if isinstance(given, str | int):
        return Contact(str(given))
    if isinstance(given, Contact):
        return given
    return Contact(
        ref=None if given.ref is None else str(given.ref),
        name=given.name,
        phones=tuple(map(str, given.phones or ())),
        emails=tuple(given.emails or ()),
        in_target=given.in_target,
        nominated=bool(given.nominated),
        contact_count=given.contact_count,
    )


def check_region(region: str | None) -> None:
    if region is not None and not is_region(region):
        raise invalid_field("region", "Must be a two-letter country code, such as US or GB")


def ref_prefix(campaign_id: str) -> str:
    """A ref means something in one campaign only."""
    return f"ref {campaign_id} "


def submit(
    context: Context, campaign_id: str, contacts: Sequence[Contact], region: str | None
) -> Submission:
    digest = context.service.hasher.digest
    submission = Submission()
    for place, written in enumerate(contacts):
        contact = clean(written, region)
        if contact.problem:
            submission.skipped.append(Skipped(index=place, reason=contact.problem))
            continue
        labels, values = dict(contact.labels), []
        if (ref := contact.ref) is not None:
            values.append(Value(digest(ref_prefix(campaign_id) + ref), "ref", ref))
        kinds: dict[Kind, tuple[str, ...]] = {"phone": contact.phones, "email": contact.emails}
        for kind, texts in kinds.items():
            values += [Value(digest(f"{kind} {t}"), kind, t, labels.get(t)) for t in texts]
        for phone, form in contact.other_forms:
            forms = submission.other_forms.setdefault(digest(f"phone {phone}"), [])
            if (other := digest(f"phone {form}")) not in forms:
                forms.append(other)
        submission.usable.append(Submitted(place, contact, tuple(values)))
    return submission
