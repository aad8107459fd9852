"""People, as input and as output."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, StrictBool, StrictInt, Tag

from onehop.models.base import (
    MAX_PEOPLE,
    OR_NEWER,
    Answer,
    FileReading,
    Region,
    RequestBody,
    Skipped,
    Text,
    Whole,
)

State = Literal[
    "frontier",
    "held",
    "recruit",
    "cooling_down",
    "call_back",
    "declined",
    "unreachable",
    "opted_out",
    "erased",
]


def _form(value: Any) -> str | None:
    if isinstance(value, str):
        return "(text)"
    if isinstance(value, int):
        return "(integer)"
    return "(details)" if isinstance(value, dict | PersonDetails) else None


def _one_of(forms: str) -> Discriminator:
    """Choosing the form first gives one error for a fault, and not one for each form."""
    return Discriminator(_form, custom_error_type="form", custom_error_message=f"Must be {forms}")


_TextForm = Annotated[Text, Tag("(text)")]
_IntegerForm = Annotated[StrictInt, Tag("(integer)")]
TextOrInteger = Annotated[_TextForm | _IntegerForm, _one_of("a string or an integer")]


class PersonDetails(RequestBody):
    """Needs at least one of a ref, a phone and an email."""

    ref: TextOrInteger | None = None
    """Your own id for this person. Equal refs are one person, and different refs never are."""
    name: Text | None = None
    phones: Annotated[list[TextOrInteger], Field(fail_fast=True)] | None = None
    emails: Annotated[list[Text], Field(fail_fast=True)] | None = None
    in_target: StrictBool | None = None
    """Whether this person counts towards the cover."""
    nominated: StrictBool | None = None
    """In a report: the recruit thinks that this person knows many people."""
    contact_count: Annotated[int, Field(strict=True, ge=0, le=10**9), Whole] | None = None
    """How many contacts this person has, where an app knows. It may be out of date."""


PersonInput = Annotated[
    _TextForm | _IntegerForm | Annotated[PersonDetails, Tag("(details)")],
    _one_of("a ref (a string or an integer) or an object"),
]
PeopleInput = Annotated[list[PersonInput], Field(max_length=MAX_PEOPLE, fail_fast=True)]


class PeopleList(RequestBody):
    people: PeopleInput = Field(examples=[["member-17", {"phones": ["+1 202 555 0143"]}]])
    region: Region | None = None


class Person(Answer):
    id: str
    ref: str | None
    name: str | None
    phones: list[str]
    emails: list[str]
    in_target: bool
    state: Annotated[State, OR_NEWER]
    is_seed: bool
    observed_degree: int
    """How many recruits list this person."""
    degree: int | None
    """How many people this recruit lists. Null for everyone else."""
    due_at: datetime | None
    """When their hold or their wait ends."""
    is_person: bool = True
    """False for a business or a service, which is not covered, asked or put on a list."""
    reached: bool = False
    """Whether a recruit has reached them."""


class SeedsAdded(Answer):
    people: list[Person]
    skipped: list[Skipped]
    dropped: list[Skipped] = Field(default_factory=list)
    """Values that were left out of entries that were kept."""


class ListTaken(Answer):
    accepted: int
    """How many entries were usable."""
    skipped: list[Skipped]
    covered: int
    dropped: list[Skipped] = Field(default_factory=list)
    """Values that were left out of entries that were kept."""
    matched: int | None = None
    """For a target list: how many of these entries are people whom the campaign knows."""
    covered_before: int | None = None
    """For a target list: the cover without this change."""
    file: FileReading | None = None
    dry_run: bool = False


class StoredIdentifier(Answer):
    kind: Annotated[Literal["phone", "email"], OR_NEWER]
    value: str
    role: Annotated[Literal["own", "shared", "retired"], OR_NEWER]


class KeptEntry(Answer):
    """A card or row that stands for a person. Private labels are left out of its name."""

    source: str
    """`report`, `seed`, `organiser`, or `earlier` for one from before entries were kept."""
    report_id: str | None
    reported_by: str | None
    name: str | None
    organisation: str | None
    ref: str | None
    phones: list[str]
    emails: list[str]
    why: str
    """Why it is taken to be this person."""


class PastAsk(Answer):
    id: str
    created_at: datetime
    holder: str | None
    reason: str
    outcome: str | None
    note: str | None = None


class PersonData(Answer):
    """Everything that a campaign holds about one person. Other people appear as ids only."""

    person: Person
    identifiers: list[StoredIdentifier]
    listed_by: list[str]
    contacts: list[str]
    asks: list[PastAsk]
    entries: list[KeptEntry] = Field(default_factory=list)
