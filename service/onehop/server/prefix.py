"""Serving under a path, as in https://example.org/onehop."""

from fastapi import FastAPI
from starlette.types import ASGIApp, Receive, Scope, Send

from onehop.errors import OnehopError


def serve_under(app: FastAPI, prefix: str) -> None:
    """A prefix that starts like one of the routes would give a path two readings."""
    first = prefix.split("/")[1]
    if any(f"{getattr(route, 'path', '')}/".startswith(f"/{first}/") for route in app.routes):
        raise OnehopError(f"ONEHOP_PUBLIC_URL: its path cannot start with /{first}, as onehop's do")
    app.add_middleware(_UnderPrefix, prefix=prefix)


class _UnderPrefix:
    """Sets ASGI's `root_path`, whether or not the proxy has taken the prefix off the path.

    uvicorn's own `root_path` suits only a proxy that has.
    """

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app = app
        self._prefix = prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            path, prefix = scope["path"], self._prefix
            if f"{path}/".startswith(f"{prefix}/"):
                path = path.removeprefix(prefix) or "/"
            scope["root_path"], scope["path"] = prefix, prefix + path
        await self._app(scope, receive, send)
