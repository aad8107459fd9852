"""Putting right who is who."""

from typing import Annotated, Self

from pydantic import ConfigDict, Field, StrictBool, model_validator

from onehop.models.base import Answer, Label, RequestBody, Text
from onehop.models.people import TextOrInteger

_Phones = Annotated[list[TextOrInteger], Field(max_length=100)]
_Emails = Annotated[list[Text], Field(max_length=100)]


class MergeRequest(RequestBody):
    person_ids: list[Text] = Field(min_length=2, max_length=2)


class Duplicate(Answer):
    """Two records that may be one person."""

    person_ids: list[str]
    reason: str


class Split(RequestBody):
    """What is someone else's."""

    model_config = ConfigDict(json_schema_extra={"examples": [{"phones": ["+1 202 555 0143"]}]})

    phones: _Phones = Field(default_factory=list)
    emails: _Emails = Field(default_factory=list)
    ref: TextOrInteger | None = None

    @model_validator(mode="after")
    def _check_something_is_given(self) -> Self:
        if not (self.phones or self.emails or self.ref is not None):
            raise ValueError("Give the phones, emails or ref that are someone else's")
        return self


class PersonChange(RequestBody):
    """Fields that are left out or null stay as they are."""

    model_config = ConfigDict(json_schema_extra={"examples": [{"name": "Sam Sample"}]})

    name: Label | None = None
    phones: _Phones | None = None
    """All of their phones. One that is left out is retired, and no report brings it back."""
    emails: _Emails | None = None
    is_person: StrictBool | None = None
