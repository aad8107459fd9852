"""An organiser's upload takes two steps: they see what was found, and then confirm it.

The server keeps nothing in between. The entries travel in a hidden field of the second form.
"""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import Field, TypeAdapter
from starlette.responses import Response

from onehop.campaigns.errors import Invalid, TooLarge
from onehop.campaigns.people.uploads import MAX_LIST_ENTRIES, AddressBook, Contact
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web.forms import SMALL_FORM, Form
from onehop.web.visits import OrganiserVisit

_ENTRIES = TypeAdapter[list[Contact]](
    Annotated[list[Contact], Field(max_length=MAX_LIST_ENTRIES, fail_fast=True)]
)


def preview(visit: OrganiserVisit, template: str, book: AddressBook, **values: Any) -> Response:
    entries = _pack(book.contacts)
    return visit.show(template, book=book, entries=entries, country=visit.form.region, **values)


def confirmed(form: Form) -> list[Contact]:
    try:
        return _ENTRIES.validate_json(urlsafe_b64decode(form.get("entries")))
    except ValueError:
        raise Invalid("invalid_form", "The list was damaged on its way. Start again.") from None


def _pack(contacts: Sequence[Contact]) -> str:
    """A browser sends base64 as it is, and would make JSON nearly three times as long."""
    packed = urlsafe_b64encode(_ENTRIES.dump_json(list(contacts))).decode()
    if len(packed) > MAX_UPLOAD_BYTES - SMALL_FORM or len(contacts) > MAX_LIST_ENTRIES:
        raise TooLarge("too_large", "The list is too long for one upload. Send it in parts.")
    return packed
