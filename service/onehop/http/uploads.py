"""A file sent as the whole body or in a form, with the options that say how to read it."""

from typing import Any, TypeVar

from pydantic import Field, ValidationError
from starlette.requests import Request

from onehop.campaigns.errors import invalid_field
from onehop.campaigns.lifecycle import get_campaign
from onehop.campaigns.people.uploads import AddressBook, Columns, Purpose, read_upload
from onehop.campaigns.service import Context
from onehop.http.multipart import is_multipart, read_multipart
from onehop.http.problems import invalid
from onehop.models.base import Label, Region, RequestBody, Text

_FILE = {"type": "string", "format": "binary"}
FILE_BODY: dict[str, Any] = {
    "requestBody": {
        "description": "vCard, CSV, xlsx, JSON, zip or plain lines, told apart by content.",
        "required": True,
        "content": {
            "multipart/form-data": {
                "schema": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}
            },
            "application/octet-stream": {"schema": _FILE},
        },
    }
}


class FileOptions(RequestBody):
    region: Region | None = None
    encoding: Label | None = None
    """The text encoding, such as cp1251, if it is guessed wrongly."""
    ref_column: Label | None = None
    """The header of the column that holds your own ids."""
    name_column: list[Label] = Field(default_factory=list)
    phone_column: list[Label] = Field(default_factory=list)
    email_column: list[Label] = Field(default_factory=list)

    def read(self, file: bytes, purpose: Purpose, campaign_region: str | None) -> AddressBook:
        named = (tuple(self.name_column), tuple(self.phone_column), tuple(self.email_column))
        columns = Columns(self.ref_column, *named)
        region = self.region or campaign_region
        return read_upload(file, purpose, region, columns if any(columns) else None, self.encoding)

    def read_for(
        self, context: Context, campaign_id: str, file: bytes, purpose: Purpose
    ) -> AddressBook:
        return self.read(file, purpose, get_campaign(context, campaign_id).region)


class TrialOptions(FileOptions):
    dry_run: bool = False
    """Give the same answer, and store nothing."""


class ReportOptions(TrialOptions):
    recommendation_id: Text | None = None
    person_id: Text | None = None
    """Who reports. Give exactly one of `recommendation_id`, `person_id` and `person`."""
    person: Text | None = None
    """The ref of the person who reports."""


Options = TypeVar("Options", bound=FileOptions)


async def receive_file(request: Request, options: Options) -> tuple[bytes, Options]:
    """A form's other fields are options too: a `dry_run` among them must not be overlooked."""
    if not is_multipart(request):
        return await request.body(), options
    fields, file = await read_multipart(request, most_fields=100)
    if file is None:
        raise invalid_field("file", "The form has no file")
    given = options.model_dump()
    for name, value in fields:
        if value:
            earlier = given.get(name)
            given[name] = [*earlier, value] if isinstance(earlier, list) else value
    try:
        return file, options.model_validate(given)
    except ValidationError as error:
        raise invalid(error.errors()) from None
