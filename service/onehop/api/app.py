"""The API as an ASGI application. `server.app` adds the pages and everything around them."""

from functools import cache
from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from fastapi_offline import FastAPIOffline
from starlette.types import Lifespan

from onehop.api import openapi
from onehop.api.gate import Gate
from onehop.api.routes import ROUTERS, ROUTES
from onehop.http import problems

_INTRODUCTION = """
Create a campaign, ask whom to recruit, report that person's contacts, and repeat.

Send a key as `Authorization: Bearer KEY`. Errors are `application/problem+json` with a stable
`code`. Lists take `limit` and `cursor`.
"""


def create_api(lifespan: Lifespan[FastAPI] | None = None) -> FastAPI:
    """`lifespan` has to put a `Runtime` in `app.state.runtime`."""
    app: FastAPI = FastAPIOffline(
        title="onehop",
        version=version("onehop"),
        description=_INTRODUCTION,
        lifespan=lifespan,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
        swagger_ui_parameters={"validatorUrl": None, "defaultModelsExpandDepth": 0},
        exception_handlers={
            **dict.fromkeys(problems.EXPECTED_ERRORS, problems.handle),
            405: _wrong_method,
        },
        # Telemetry would hand validation failures, with the contacts in them, to any exporter.
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    for router in ROUTERS:
        app.router.routes.extend(router.routes)  # `include_router` would nest them, at some cost
    app.add_middleware(Gate)
    describe = app.openapi
    app.openapi = cache(lambda: openapi.complete(describe()))  # type: ignore[method-assign]
    return app


async def _wrong_method(request: Request, error: Exception) -> Response:
    """Starlette's own `Allow` has the methods of only the first route with this path."""
    response = problems.problem_response(error)
    path = getattr(request.scope.get("route"), "path", None)
    if methods := sorted(method for method, route in ROUTES if route.path == path):
        response.headers["Allow"] = ", ".join(methods)
    return response
