"""What every request and answer shares."""

from typing import Annotated, Generic, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    SkipValidation,
    StringConstraints,
)

MAX_PEOPLE = 50_000
MAX_JSON_BYTES = 16 * 2**20
MAX_UPLOAD_BYTES = 64 * 2**20
MAX_BUDGET = 10_000_000

# A NUL breaks PostgreSQL. Matching a pattern also makes pydantic refuse lone surrogates.
Text = Annotated[str, StringConstraints(strict=True, pattern=r"^[^\x00]*$")]
Label = Annotated[
    str, StringConstraints(strict=True, min_length=1, max_length=200, pattern=r"^[^\x00]*$")
]
Prose = Annotated[str, StringConstraints(strict=True, max_length=2000, pattern=r"^[^\x00]*$")]
Region = Annotated[
    str,
    StringConstraints(strict=True, pattern="^[A-Za-z]{2}$", to_upper=True),
    Field(description="The country of phone numbers written without one.", examples=["US"]),
]

# JSON does not tell 5.0 from 5. Strict integers still refuse true and "5".
Whole = BeforeValidator(lambda n: int(n) if isinstance(n, float) and n.is_integer() else n)

OR_NEWER: object = SkipValidation
"""Marks each choice of values in an answer, so that a client accepts one that is added later."""

Item = TypeVar("Item")


class RequestBody(BaseModel):
    """A misspelt field is an error: ignoring it would lose data without a word."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class Answer(BaseModel):
    """Unknown fields are ignored, so that an older client can read a newer server."""

    model_config = ConfigDict(
        use_attribute_docstrings=True, json_schema_serialization_defaults_required=True
    )


class Page(Answer, Generic[Item]):
    # For a generic model, pydantic would look for docstrings wherever `Page[...]` is written.
    model_config = ConfigDict(use_attribute_docstrings=False)

    items: list[Item]
    next_cursor: str | None = Field(
        None, description="Send this as `cursor` to get the next page. Null on the last one."
    )


class Skipped(Answer):
    index: int
    """The entry's place in the list or file, from 0."""
    reason: str


class FileReading(Answer):
    """How an uploaded file was understood."""

    format: str
    columns_used: dict[str, str]
    """From a header to what it was read as."""
    columns_left: list[str]
    notes: list[str]


class FieldError(Answer):
    field: str
    """Where the fault is, such as `contacts.3.phones` or `limit`."""
    message: str


class Problem(Answer):
    """An error, as in RFC 9457."""

    type: str = "about:blank"
    title: str
    status: int
    code: str
    """Stable, and meant for programs."""
    detail: str
    errors: list[FieldError] = Field(default_factory=list)
    skipped: list[Skipped] = Field(default_factory=list)
    columns: list[str] = Field(default_factory=list)
    """The headers of a sheet in which no column was recognised."""
