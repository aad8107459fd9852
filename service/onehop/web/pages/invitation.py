"""The pages at which someone answers an invitation."""

from starlette.responses import Response

from onehop.campaigns.errors import NotFound
from onehop.campaigns.recruit_page import links
from onehop.campaigns.recruiting import invitations
from onehop.campaigns.recruiting.invitations import Asking
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web import choosing
from onehop.web.guards import InvitationPages
from onehop.web.rendering import redirect
from onehop.web.visits import Visit

_INVITATION = invitations.PAGE_PATH + "{token}"

pages = InvitationPages()


@pages.get(_INVITATION)
def page(visit: Visit) -> Response:
    return visit.show("invitation/start.html", asking=_asking(visit), here=_here(visit))


@pages.post(_INVITATION + "/choose", back=page, limit=MAX_UPLOAD_BYTES)
def choose(visit: Visit) -> Response:
    return choosing.show_what_was_given(visit, _asking(visit), _here(visit))


def _choose_again(visit: Visit) -> Response:
    return choosing.show_again(visit, _asking(visit), _here(visit)) or page(visit)


@pages.post(_INVITATION + "/share", back=_choose_again, limit=MAX_UPLOAD_BYTES)
def share(visit: Visit) -> Response:
    form, contacts = visit.form, choosing.agreed(visit.form)
    link = invitations.share(visit.service, visit["token"], contacts, form.region, form.get("once"))
    return redirect(f"{links.PAGE_PATH}{link}?done=shared")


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
    if visit["answer"] not in ("shared", "declined", "opted-out", "withdrawn"):
        raise NotFound("page")
    return visit.show("invitation/thanks.html", answer=visit["answer"])


def _asking(visit: Visit) -> Asking:
    return invitations.who_is_asking(visit.service, visit["token"])


def _here(visit: Visit) -> str:
    return invitations.PAGE_PATH + visit["token"]
