"""Signing in, with a key or with a link."""

import secrets
from urllib.parse import quote

from starlette.responses import Response

from onehop.campaigns.access import keys, sign_ins
from onehop.campaigns.errors import Invalid, Unauthorized
from onehop.campaigns.service import Context
from onehop.web import cookies
from onehop.web.guards import OpenPages
from onehop.web.rendering import redirect
from onehop.web.visits import Visit

pages = OpenPages()


@pages.get("/sign-in")
def sign_in_page(visit: Visit) -> Response:
    visitor = cookies.read(visit.request, "visitor") or secrets.token_urlsafe(24)
    campaign_id = visit.form.get("campaign", visit.query.get("campaign"))
    response = visit.show("sign_in.html", csrf=cookies.form_token(visitor), campaign_id=campaign_id)
    return cookies.write(visit.request, response, "visitor", visitor)


@pages.post("/sign-in", back=sign_in_page)
def sign_in(visit: Visit) -> Response:
    try:
        caller = keys.authenticate(visit.service, visit.form.get("key"))
    except Unauthorized as error:
        raise Invalid("wrong_key", str(error)) from None
    token = sign_ins.sign_in(Context(visit.service, caller))
    return _enter(visit, token, caller.campaign_id or visit.form.get("campaign"))


@pages.get(sign_ins.LINK_PATH + "{token}")
def follow_link(visit: Visit) -> Response:
    campaign_id = visit.query.get("campaign")
    if visit.request.method == "HEAD":  # a link checker must not use it up
        return Response()
    try:
        return _enter(visit, sign_ins.follow_link(visit.service, visit["token"]), campaign_id)
    except Unauthorized as error:
        if cookies.read(visit.request, "session"):  # a second click, in the same browser
            return redirect(_landing(campaign_id))
        visit.problem = Invalid("link_used", str(error)).problem
        return sign_in_page(visit)


def _enter(visit: Visit, token: str, campaign_id: str) -> Response:
    if earlier := cookies.read(visit.request, "session"):
        sign_ins.sign_out(visit.service, earlier)
    return cookies.write(visit.request, redirect(_landing(campaign_id)), "session", token)


def _landing(campaign_id: str) -> str:
    return f"/campaigns/{quote(campaign_id)}" if campaign_id.isalnum() else "/"
