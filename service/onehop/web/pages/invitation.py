"""The recruit's pages.

An address book is read, sent back as a list of tick boxes, and forgotten. Each box's value is its
contact, so those that are unticked never leave the browser again.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError
from starlette.responses import Response

from onehop.campaigns.errors import Invalid, NotFound, TooLarge
from onehop.campaigns.people.uploads import Contact
from onehop.campaigns.recruiting import invitations
from onehop.models.base import MAX_PEOPLE, MAX_UPLOAD_BYTES
from onehop.web.guards import InvitationPages
from onehop.web.rendering import redirect
from onehop.web.visits import Visit

_Box = TypeAdapter(tuple[str | None, tuple[str, ...], tuple[str, ...]])
"""A name, phones and emails."""

_INVITATION = invitations.PAGE_PATH + "{token}"

pages = InvitationPages()


class _Choice(NamedTuple):
    contact: Contact
    value: str


@pages.get(_INVITATION)
def page(visit: Visit) -> Response:
    return _show(visit, "invitation/start.html")


@pages.post(_INVITATION + "/choose", back=page, limit=MAX_UPLOAD_BYTES)
def choose(visit: Visit) -> Response:
    asking = invitations.who_is_asking(visit.service, visit["token"])
    contacts = invitations.as_shared(visit.form.people(), visit.form.region or asking.region)
    if all(contact.problem for contact in contacts):
        reason = contacts[0].problem if contacts else "The file lists nobody."
        raise Invalid("no_usable_entries", f"No contact has a usable phone or email. {reason}")
    return _show_choices(visit, contacts)


def _choose_again(visit: Visit) -> Response:
    contacts = invitations.as_shared(_ticked(visit), None)
    return _show_choices(visit, contacts) if contacts else page(visit)


@pages.post(_INVITATION + "/share", back=_choose_again, limit=MAX_UPLOAD_BYTES)
def share(visit: Visit) -> Response:
    contacts = _ticked(visit)
    if not contacts:
        raise Invalid("nobody_given", "No contact was ticked, so nothing was sent.")
    if not visit.form.get("consent"):
        raise Invalid("no_consent", "Nothing was sent. Tick the box at the end if you agree.")
    invitations.share(visit.service, visit["token"], contacts)
    return redirect("/thanks/shared")


@pages.post(_INVITATION + "/decline")
def decline(visit: Visit) -> Response:
    invitations.decline(visit.service, visit["token"])
    return redirect("/thanks/declined")


@pages.post(_INVITATION + "/opt-out")
def opt_out(visit: Visit) -> Response:
    invitations.opt_out(visit.service, visit["token"])
    return redirect("/thanks/opted-out")


@pages.get("/thanks/{answer}")
def thanks(visit: Visit) -> Response:
    if visit["answer"] not in ("shared", "declined", "opted-out"):
        raise NotFound("page")
    return visit.show("invitation/thanks.html", answer=visit["answer"])


def _show(visit: Visit, template: str, **values: object) -> Response:
    asking = invitations.who_is_asking(visit.service, visit["token"])
    return visit.show(
        template, asking=asking, here=invitations.PAGE_PATH + visit["token"], **values
    )


def _show_choices(visit: Visit, contacts: Sequence[Contact]) -> Response:
    # Phones list a card once for each account. Unticking one copy must not leave another ticked.
    usable = dict.fromkeys(contact for contact in contacts if not contact.problem)
    choices = [
        _Choice(each, _Box.dump_json((each.name, each.phones, each.emails)).decode())
        for each in sorted(usable, key=lambda each: (not each.name, (each.name or "").casefold()))
    ]
    left_out = Counter(contact.problem for contact in contacts if contact.problem)
    return _show(visit, "invitation/choose.html", choices=choices, left_out=left_out)


def _ticked(visit: Visit) -> list[Contact]:
    values = visit.form.all("contact")
    if len(values) > MAX_PEOPLE:
        raise TooLarge("too_large", f"At most {MAX_PEOPLE:,} contacts can be sent.")
    try:
        return [Contact(None, *_Box.validate_json(value)) for value in values]
    except ValidationError:
        raise Invalid("invalid_form", "The list was damaged on its way. Start again.") from None
