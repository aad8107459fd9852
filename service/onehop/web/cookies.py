"""The pages' cookies, and the token that ties a form to one."""

import hmac
from typing import Literal
from urllib.parse import quote, unquote

from starlette.requests import Request
from starlette.responses import Response

from onehop.campaigns.access.sign_ins import SIGN_IN_SECONDS
from onehop.campaigns.errors import Forbidden
from onehop.http.runtime import runtime_of

Cookie = Literal["session", "visitor", "notice", "skipped"]
"""`visitor` guards the sign-in form. `notice` carries a message across a redirect.
`skipped` has the ids of those whom a caller passed over.
"""

_SECONDS: dict[Cookie, int | None] = {
    "session": SIGN_IN_SECONDS,
    "visitor": None,
    "notice": 60,
    "skipped": SIGN_IN_SECONDS,
}


def read(request: Request, cookie: Cookie) -> str:
    return unquote(request.cookies.get(_name(request, cookie), ""))


def write(request: Request, response: Response, cookie: Cookie, value: str) -> Response:
    """An empty value deletes it."""
    response.set_cookie(
        _name(request, cookie),
        quote(value, safe=""),
        max_age=_SECONDS[cookie] if value else 0,
        path=request.scope.get("root_path") or "/",
        secure=_is_https(request),
        httponly=True,
        samesite="lax",
    )
    return response


def form_token(secret: str) -> str:
    return hmac.new(secret.encode(), b"form", "sha256").hexdigest()


def check_form(request: Request, secret: str, token: str) -> None:
    is_foreign = request.headers.get("sec-fetch-site") in ("cross-site", "same-site")
    if (
        is_foreign
        or not secret
        or not hmac.compare_digest(form_token(secret).encode(), token.encode())
    ):
        detail = (
            "The form is out of date, or came from another site. Go back, reload and try again."
        )
        raise Forbidden("foreign_form", f"{detail} Cookies must be on.")


def _is_https(request: Request) -> bool:
    public_url = runtime_of(request.scope).service.settings.public_url or ""
    return request.scope["scheme"] == "https" or public_url.startswith("https:")


def _name(request: Request, cookie: Cookie) -> str:
    """With `__Host-`, a browser lets no other subdomain set the cookie.

    It also sends it to the whole host, which under a path is shared with other programs.
    """
    guard = "__Secure-" if request.scope.get("root_path") else "__Host-"
    return f"{guard}onehop_{cookie}" if _is_https(request) else f"onehop_{cookie}"
