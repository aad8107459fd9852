"""The loop: ask, then report or record an outcome."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import AwareDatetime, ConfigDict, Field, field_validator, model_validator

from onehop.models.base import (
    OR_NEWER,
    Answer,
    FileReading,
    Label,
    Prose,
    Region,
    RequestBody,
    Skipped,
    Text,
    Whole,
)
from onehop.models.people import PeopleInput, Person, PersonInput

OutcomeName = Literal[
    "declined", "no_answer", "call_back", "wrong_contact", "released", "not_a_person"
]
ShortfallCode = Literal[
    "budget_spent", "budget_reserved", "nobody_available", "campaign_not_active"
]


class Ask(RequestBody):
    model_config = ConfigDict(json_schema_extra={"examples": [{"count": 1, "holder": "desk 1"}]})

    count: Annotated[int, Field(strict=True, ge=1, le=1000), Whole] = 1
    holder: Label | None = None
    """Who will make the ask. They get their open recommendations back, topped up to `count`."""
    person_id: Text | None = None
    """Hold this person, and not the policy's choice. It needs an organiser key."""
    referrer_id: Text | None = None
    """Choose among the people whom this recruit lists, for that recruit to ask."""

    @model_validator(mode="after")
    def _check_count_fits(self) -> Self:
        if self.person_id is not None and self.count != 1:
            raise ValueError("person_id goes with a count of 1")
        return self


class Recommendation(Answer):
    id: str
    person: Person
    expected_new: float
    """How many new people this person is expected to bring."""
    reason: str
    referrers: list[Person]
    """Up to ten recruits who know this person and could make the ask, the latest first."""
    holder: str | None
    expires_at: datetime
    referrer_id: str | None = None
    """The recruit who is to make the ask, if one was chosen."""
    note: str | None = None
    """What was noted when this person was last asked."""


class Shortfall(Answer):
    code: Annotated[ShortfallCode, OR_NEWER]
    detail: str
    held: int
    cooling_down: int
    declined: int
    opted_out: int
    unreachable: int


class Recommendations(Answer):
    items: list[Recommendation]
    shortfall: Shortfall | None
    """Why there are fewer than `count`."""


class OutcomeRequest(RequestBody):
    model_config = ConfigDict(json_schema_extra={"examples": [{"outcome": "declined"}]})

    outcome: OutcomeName
    call_back_at: AwareDatetime | None = None
    """For `call_back`: when, within a year. The default is after the campaign's cool-down."""
    phone: Text | None = None
    """For `wrong_contact`: what to retire. The default is their first phone, or first email."""
    email: Text | None = None
    note: Prose | None = None
    """For whoever speaks to them next."""

    @field_validator("call_back_at", mode="before")
    @classmethod
    def _refuse_numbers(cls, given: Any) -> Any:
        if isinstance(given, int | float):
            raise ValueError("Must be a time such as 2027-03-01T18:00:00-05:00")
        return given

    @model_validator(mode="after")
    def _check_details_fit(self) -> Self:
        if self.call_back_at and self.outcome != "call_back":
            raise ValueError("call_back_at goes with the outcome call_back")
        if (self.phone or self.email) and self.outcome != "wrong_contact":
            raise ValueError("phone and email go with the outcome wrong_contact")
        return self


class Outcome(Answer):
    id: str
    outcome: Annotated[OutcomeName, OR_NEWER]
    person: Person
    remaining: int


class UndoneOutcome(Answer):
    id: str
    person: Person
    remaining: int


class Reporter(RequestBody):
    """Who reports: give exactly one of the three."""

    recommendation_id: Text | None = None
    person_id: Text | None = None
    person: PersonInput | None = None

    @model_validator(mode="after")
    def _check_one_is_given(self) -> Self:
        if [self.recommendation_id, self.person_id, self.person].count(None) != 2:
            raise ValueError("Give exactly one of recommendation_id, person_id and person")
        return self


class NewReport(Reporter):
    """A recruit's contacts. Give exactly one of `recommendation_id`, `person_id` and `person`."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [{"person": "a", "contacts": ["b", {"emails": ["c@example.org"]}]}]
        }
    )

    contacts: PeopleInput
    region: Region | None = None


class Report(Answer):
    person: Person
    new_people: int
    """How many of these contacts count, and were not covered before."""
    covered: int
    recruited: int
    remaining: int
    skipped: list[Skipped]
    dry_run: bool = False
    id: str | None = None
    """For withdrawing the report. Null for a dry run."""
    entries: int = 0
    """How many entries were usable."""
    businesses: int = 0
    """How many of these contacts are taken to be businesses or services."""
    dropped: list[Skipped] = Field(default_factory=list)
    """Values that were left out of entries that were kept."""
    file: FileReading | None = None


class StoredReport(Answer):
    id: str
    person_id: str
    entries: int
    created_at: datetime


class Invitation(Answer):
    url: str
    """Whoever opens this can answer for the person. It works until they have answered."""
    qr_code: str
    """The same link as a QR code: a `data:` URL of an SVG picture."""
    expires_at: datetime
