"""The page that a recruit keeps."""

from functools import partial
from urllib.parse import quote, urlencode

from starlette.requests import Request
from starlette.responses import Response

from onehop.campaigns.errors import Conflict, NotFound, invalid_field
from onehop.campaigns.recruit_page import friends, links, own_list, sharing
from onehop.campaigns.recruiting.invitations import Asking
from onehop.models import OutreachOutcomeRequest
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web import choosing, list_paging, messages, reaching
from onehop.web.forms import validated
from onehop.web.guards import InvitationPages
from onehop.web.rendering import redirect, render
from onehop.web.visits import Visit


class _RecruitPages(InvitationPages):
    check_token = staticmethod(links.check_token)

    def refuse(self, request: Request, error: Exception) -> Response:
        if isinstance(error, NotFound) and error.problem.code == "link_not_found":
            return render("recruit/gone.html", 404, problem=None)
        return super().refuse(request, error)


pages = _RecruitPages(links.PAGE_PATH + "{token}")


@pages.get("")
def home(visit: Visit) -> Response:
    # Browsers send this header. What fetches a link for a preview does not, and is not the recruit.
    is_present = visit.request.headers.get("sec-fetch-mode") == "navigate"
    theirs = own_list.show(visit.service, visit["token"], is_present=is_present)
    return _show(
        visit,
        "recruit/home.html",
        done=visit.query.get("done"),
        at=visit.query.get("at"),
        own_list=theirs,
        listed=theirs and list_paging.page_of(theirs.contacts, visit.query),
        friends=friends.friends_of(visit.service, visit["token"]),
        public_url=partial(links.public_url, visit.service, str(visit.request.base_url)),
        messages=messages,
        ways=reaching.ways,
    )


@pages.post("/list", back=home)
def answer_for_contact(visit: Visit) -> Response:
    form, contact_id = visit.form, visit.form.get("contact")
    outcome, wrong = form.get("outcome"), form.texts("phone", "email")
    if wrong:  # the buttons that name a wrong phone or email have no room to name the outcome too
        outcome = "wrong_contact"
    request = None
    if outcome != "undo":
        request = validated(OutreachOutcomeRequest, {"outcome": outcome, **wrong})
    try:
        contact_id = own_list.record(visit.service, visit["token"], contact_id, request)
    except NotFound:
        raise Conflict("contact_not_found", "That person is no longer on your list.") from None
    query = form.texts("page", "find") | {"at": contact_id, "done": "retired" if wrong else outcome}
    return redirect(f"{_here(visit)}?{urlencode(query)}#{quote(contact_id)}")


@pages.post("/friends", back=home)
def answer_for_friend(visit: Visit) -> Response:
    friend_id, action = visit.form.get("friend"), visit.form.get("action")
    if action == "invite":
        friends.invite(visit.service, visit["token"], friend_id)
    elif action in ("declined", "released"):
        friends.give_up(visit.service, visit["token"], friend_id, declined=action == "declined")
    else:
        raise invalid_field("action", "Press one of the buttons")
    return redirect(f"{_here(visit)}#friends")


@pages.get("/add")
def add(visit: Visit) -> Response:
    return _show(visit, "recruit/add.html")


@pages.post("/add/choose", back=add, limit=MAX_UPLOAD_BYTES)
def choose(visit: Visit) -> Response:
    return choosing.show_what_was_given(visit, _asking(visit), f"{_here(visit)}/add")


def _choose_again(visit: Visit) -> Response:
    return choosing.show_again(visit, _asking(visit), f"{_here(visit)}/add") or add(visit)


@pages.post("/add/share", back=_choose_again, limit=MAX_UPLOAD_BYTES)
def share(visit: Visit) -> Response:
    form, contacts = visit.form, choosing.agreed(visit.form)
    sharing.add_contacts(visit.service, visit["token"], contacts, form.region, form.get("once"))
    return redirect(f"{_here(visit)}?done=added")


@pages.get("/shared")
def shared(visit: Visit) -> Response:
    return _show(visit, "recruit/shared.html")


@pages.post("/withdraw", back=shared)
def withdraw(visit: Visit) -> Response:
    has_more = sharing.withdraw_shares(visit.service, visit["token"], visit.form.all("share"))
    return redirect(f"{_here(visit)}?done=withdrawn" if has_more else "/thanks/withdrawn")


def _show(visit: Visit, template: str, **values: object) -> Response:
    asking, shares = sharing.summary(visit.service, visit["token"])
    return visit.show(template, asking=asking, shares=shares, here=_here(visit), **values)


def _asking(visit: Visit) -> Asking:
    return sharing.summary(visit.service, visit["token"]).asking


def _here(visit: Visit) -> str:
    return links.PAGE_PATH + visit["token"]
