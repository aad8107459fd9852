"""Each recruit's list of people to reach."""

from typing import Annotated, Literal, Self

from pydantic import ConfigDict, model_validator

from onehop.models.base import OR_NEWER, Answer, RequestBody, Text

OutreachStatus = Literal["waiting", "no_answer", "reached"]
OutreachOutcomeName = Literal["reached", "no_answer", "passed", "wrong_contact", "opted_out"]


class OutreachContact(Answer):
    """Someone to reach, as this recruit reported them."""

    contact_id: str
    """The person's id."""
    ref: str | None
    name: str | None
    phones: list[str]
    emails: list[str]
    status: Annotated[OutreachStatus, OR_NEWER]


class OutreachOutcomeRequest(RequestBody):
    model_config = ConfigDict(json_schema_extra={"examples": [{"outcome": "reached"}]})

    outcome: OutreachOutcomeName
    phone: Text | None = None
    """For `wrong_contact`: what to retire. The default is the first phone, or the first email."""
    email: Text | None = None

    @model_validator(mode="after")
    def _check_details_fit(self) -> Self:
        if (self.phone or self.email) and self.outcome != "wrong_contact":
            raise ValueError("phone and email go with the outcome wrong_contact")
        return self


class OutreachOutcome(Answer):
    contact_id: str
    outcome: Annotated[OutreachOutcomeName, OR_NEWER] | None
    """Null once it has been undone."""
    reached: int
    """How many people the whole campaign has reached."""


class OutreachStanding(Answer):
    """How far one recruit has got."""

    person_id: str
    ref: str | None
    name: str | None
    size: int
    """How many people are on their list."""
    shown: int
    """How many of those they have been shown."""
    reached: int
    """How many people they have reached, including any who have left the list since."""
