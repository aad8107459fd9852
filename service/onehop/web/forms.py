"""Reading what a browser sends."""

import asyncio
from collections.abc import Iterable, Mapping
from itertools import zip_longest
from typing import Any, TypeVar
from urllib.parse import parse_qsl

from pydantic import BaseModel, ValidationError
from starlette.requests import Request

from onehop.campaigns.errors import Invalid, invalid_field
from onehop.campaigns.people.uploads import AddressBook, Contact, Purpose
from onehop.http.multipart import is_multipart, read_multipart
from onehop.http.problems import invalid
from onehop.http.scopes import limited
from onehop.http.uploads import FileOptions
from onehop.models.base import MAX_PEOPLE

SMALL_FORM = 2**16
_MOST_FIELDS = MAX_PEOPLE + 100
_MOST_PARTS = 2000

Model = TypeVar("Model", bound=BaseModel)


class Form:
    """A form's fields, or a query's. Text is trimmed, and a field that is missing is empty."""

    def __init__(self, fields: Iterable[tuple[str, str]] = (), file: bytes | None = None) -> None:
        self.file = file
        self._values: dict[str, list[str]] = {}
        for name, value in fields:
            text = value.replace("\x00", "").replace("\r\n", "\n").strip()
            self._values.setdefault(name, []).append(text)

    def get(self, name: str, default: Any = "") -> Any:
        return self._values.get(name, [default])[0]

    def all(self, name: str) -> list[str]:
        return self._values.get(name, [])

    def lines(self, name: str) -> list[str]:
        return [line.strip() for line in self.get(name).splitlines() if line.strip()]

    def texts(self, *names: str) -> dict[str, str]:
        """Those that were filled in."""
        return {name: self.get(name) for name in names if self.get(name)}

    def whole_number(self, name: str, unit: int = 1) -> int:
        """With `unit` 3600, the field is in hours and the answer in seconds."""
        try:
            value = float(self.get(name)) * unit
            if unit == 1 and not value.is_integer():
                raise ValueError
            return round(value)
        except (ValueError, OverflowError):
            raise invalid_field(name, "Must be a whole number") from None

    def typed_rows(self) -> list[tuple[str, str]]:
        """Each name, with its phone or email."""
        rows = zip_longest(self.all("typed_name"), self.all("typed_address"), fillvalue="")
        return [row for row in rows if any(row)]

    def people(self, purpose: Purpose = "contacts", region: str | None = None) -> list[Contact]:
        return self.book(purpose, region).contacts

    def book(self, purpose: Purpose, campaign_region: str | None) -> AddressBook:
        """Those in the file, then those who were typed."""
        typed = [
            Contact(name=name, emails=(address,))
            if "@" in address
            else Contact(name=name, phones=(address,))
            for name, address in self.typed_rows()
        ]
        if self.file is None:
            if not typed:
                raise Invalid("nobody_given", "Choose a file, or type at least one phone or email.")
            return AddressBook(typed, "", {}, [], [])
        columns = ("name_column", "phone_column", "email_column")
        named = {name: [value] for name, value in self.texts(*columns).items()}
        options = validated(FileOptions, named | self.texts("encoding", "ref_column"))
        book = options.read(self.file, purpose, self.region or campaign_region)
        return book._replace(contacts=book.contacts + typed)

    @property
    def region(self) -> str | None:
        """Of the phones in this form. A campaign's own is in a field of another name."""
        return validated(FileOptions, {"region": self.get("country") or None}).region


def validated(model: type[Model], fields: Mapping[str, Any]) -> Model:
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        raise invalid(error.errors()) from None


async def read_form(request: Request, limit: int) -> Form:
    request = Request(request.scope, limited(request.scope, request.receive, limit))
    if is_multipart(request):
        return Form(*await read_multipart(request, _MOST_PARTS))
    try:
        return await asyncio.to_thread(_read_encoded, await request.body())
    except ValueError:
        raise Invalid("invalid_form", "The form is malformed, or has too many fields.") from None


def _read_encoded(body: bytes) -> Form:
    text = body.decode(errors="replace")
    return Form(parse_qsl(text, keep_blank_values=True, max_num_fields=_MOST_FIELDS))
