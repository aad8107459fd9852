"""Gives each request an id, a line in the log and a place in the metrics."""

import logging
import re
import secrets
import time
from http import HTTPMethod

from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from onehop.http.problems import problem_response
from onehop.server.logs import request_id
from onehop.server.metrics import Metrics

_PROBES = {"/healthz", "/readyz", "/metrics"}
_METHODS = set(HTTPMethod.__members__)
_REQUEST_ID = re.compile(rb"[\w-]{1,64}")
_CAMPAIGN_ID = re.compile(r"c[0-9a-f]{16}")
_CALLER_LEFT = 499

logger = logging.getLogger("onehop")


class Observer:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app = app
        self._metrics = metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        began, status = time.perf_counter(), 0
        given = dict(scope["headers"]).get(b"x-request-id", b"")
        this_id = given.decode() if _REQUEST_ID.fullmatch(given) else secrets.token_hex(8)
        request_id.set(this_id)

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = _marked(list(message["headers"]), this_id)
            await send(message)

        try:
            await self._app(scope, receive, send_marked)
        except ClientDisconnect:
            pass
        except Exception as error:
            logger.exception("a request failed")
            if not status:
                await problem_response(error)(scope, receive, send_marked)
        self._record(scope, status or _CALLER_LEFT, time.perf_counter() - began)
        return None

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        """The route's pattern stands for the path, which can hold a token or a search."""
        route = getattr(scope.get("route"), "path", "other")
        method = scope["method"] if scope["method"] in _METHODS else "other"
        self._metrics.requests.labels(method, route, status).observe(seconds)
        if route in _PROBES and status == 200:
            return
        campaign_id = scope.get("path_params", {}).get("campaign_id", "")
        fields = {
            "method": method,
            "route": route,
            "status": status,
            "ms": round(1000 * seconds, 1),
            "key_id": scope.get("key_id"),
            "campaign_id": campaign_id if _CAMPAIGN_ID.fullmatch(campaign_id) else None,
        }
        logger.info("request", extra={"fields": fields})


def _marked(headers: list[tuple[bytes, bytes]], this_id: str) -> list[tuple[bytes, bytes]]:
    names = {name for name, _ in headers}
    defaults = {
        b"x-request-id": this_id.encode(),
        b"x-content-type-options": b"nosniff",
        b"cache-control": b"no-store",
    }
    return headers + [(name, value) for name, value in defaults.items() if name not in names]
