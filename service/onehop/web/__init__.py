"""Pages for the organiser, callers and recruits. There is no build step.

`pages/` has a function for each page or form, and `guards.py` makes routes of them, behind the
sign-in, rate, size and form checks. `drawing/` has the geometry of the charts and the tree.
"""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

from fastapi import FastAPI
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from onehop.http.scopes import is_api
from onehop.web import assets
from onehop.web.pages import ROUTES
from onehop.web.rendering import error_page


def add_pages(app: FastAPI) -> None:
    app.router.routes.extend([*ROUTES, assets.ROUTE])
    for fault in (HTTPException, 405):
        for_programs: Any = app.exception_handlers[fault]
        app.exception_handlers[fault] = partial(_no_route, for_programs)


async def _no_route(
    for_programs: Callable[..., Awaitable[Response]], request: Request, error: HTTPException
) -> Response:
    if not is_api(request.scope) and "text/html" in request.headers.get("accept", ""):
        return error_page(error)
    return await for_programs(request, error)
