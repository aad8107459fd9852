"""Templates into responses.

Pages write their paths from the root, as in `href="/campaigns"`. If the public URL has a path of
its own, it is put before each of them as the response is sent.
"""

import re
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.types import Receive, Scope, Send

from onehop.http.problems import describe
from onehop.models.base import MAX_BUDGET, MAX_UPLOAD_BYTES
from onehop.web import assets, messages, wording

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # A page's address can hold an invitation's token or a search for a name.
    "Referrer-Policy": "no-referrer",
    "X-Robots-Tag": "noindex",
}

# Users' text cannot match, since its quotes are escaped.
_BEFORE_A_PATH = re.compile(rb'\s(?:href|src|action|formaction|data-page|data-[\w-]*url)="(?=/)')

_TEMPLATES = Environment(
    loader=PackageLoader("onehop.web"),
    autoescape=True,
    undefined=StrictUndefined,
    auto_reload=False,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters.update(
    compact=wording.compact,
    counted=wording.counted,
    explanation=wording.explanation,
    filled_in=messages.fill_in,
    initials=wording.initials,
    moment=wording.moment,
    name=wording.name_of,
    number=wording.number,
    phone=wording.phone,
    rough=wording.rough,
)
_TEMPLATES.globals.update(
    asset=assets.url_of,
    invitation_message=messages.invitation,
    is_local=messages.is_local,
    regions=wording.regions,
    LISTS=wording.LISTS,
    OUTCOMES=wording.OUTCOMES,
    MAX_BUDGET=MAX_BUDGET,
    MAX_UPLOAD_BYTES=MAX_UPLOAD_BYTES,
    POLICIES=wording.POLICIES,
    STATES=wording.STATES,
)


class _Page(HTMLResponse):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if prefix := scope.get("root_path", "").encode():
            self.body = _BEFORE_A_PATH.sub(lambda found: found[0] + prefix, self.body)
            self.headers["Content-Length"] = str(len(self.body))
        await super().__call__(scope, receive, send)


class _Redirect(RedirectResponse):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self.headers["Location"] = scope.get("root_path", "") + self.headers["Location"]
        await super().__call__(scope, receive, send)


def render(template: str, status: int = 200, /, **values: Any) -> Response:
    return _Page(_TEMPLATES.get_template(template).render(values), status, HEADERS)


def redirect(path: str) -> Response:
    return _Redirect(path, 303, HEADERS)


def error_page(error: Exception, *, for_recruit: bool = False) -> Response:
    problem, headers = describe(error)
    response = render("error.html", problem.status, problem=problem, for_recruit=for_recruit)
    response.headers.update(headers)
    return response
