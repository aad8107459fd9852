"""Templates into responses."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.responses import HTMLResponse, RedirectResponse, Response

from onehop.http.problems import describe
from onehop.models.base import MAX_BUDGET, MAX_UPLOAD_BYTES
from onehop.web import assets, wording

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # A page's address can hold an invitation's token or a search for a name.
    "Referrer-Policy": "no-referrer",
    "X-Robots-Tag": "noindex",
}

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
    initials=wording.initials,
    moment=wording.moment,
    name=wording.name_of,
    number=wording.number,
    phone=wording.phone,
    rough=wording.rough,
)
_TEMPLATES.globals.update(
    asset=assets.url_of,
    regions=wording.regions,
    MAX_BUDGET=MAX_BUDGET,
    MAX_UPLOAD_BYTES=MAX_UPLOAD_BYTES,
    POLICIES=wording.POLICIES,
    STATES=wording.STATES,
)


def render(template: str, status: int = 200, /, **values: Any) -> Response:
    return HTMLResponse(_TEMPLATES.get_template(template).render(values), status, HEADERS)


def redirect(path: str) -> Response:
    return RedirectResponse(path, 303, HEADERS)


def error_page(error: Exception, *, for_recruit: bool = False) -> Response:
    problem, headers = describe(error)
    response = render("error.html", problem.status, problem=problem, for_recruit=for_recruit)
    response.headers.update(headers)
    return response
