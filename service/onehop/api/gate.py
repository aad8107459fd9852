"""Checks a request's key and size before any of its body is read."""

from starlette.types import ASGIApp, Receive, Scope, Send

from onehop.campaigns.errors import invalid_field
from onehop.campaigns.service import Context
from onehop.http.problems import EXPECTED_ERRORS, problem_response
from onehop.http.runtime import runtime_of
from onehop.http.scopes import is_api, limited
from onehop.models.base import MAX_JSON_BYTES, MAX_UPLOAD_BYTES

MAX_IDEMPOTENCY_KEY = 255


class Gate:
    """Leaves the `Context` in the scope. Being here and not on each route, it leaves none open."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or not is_api(scope):
            return await self._app(scope, receive, send)
        headers, is_upload = dict(scope["headers"]), scope["path"].endswith("/upload")
        runtime = runtime_of(scope)
        try:
            caller = await runtime.identify(_secret(headers), scope)
            scope["key_id"] = caller.key_id
            scope["context"] = Context(runtime.service, caller, _idempotency_key(headers))
            receive = limited(scope, receive, MAX_UPLOAD_BYTES if is_upload else MAX_JSON_BYTES)
        except EXPECTED_ERRORS as error:
            return await problem_response(error)(scope, receive, send)
        if not is_upload:  # `curl -d` calls its JSON a form, and nothing else could be meant
            scope["headers"] = [(b"content-type", b"application/json"), *scope["headers"]]
        return await self._app(scope, receive, send)


def _secret(headers: dict[bytes, bytes]) -> str:
    scheme, _, secret = headers.get(b"authorization", b"").decode(errors="replace").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else ""


def _idempotency_key(headers: dict[bytes, bytes]) -> str | None:
    key = headers.get(b"idempotency-key", b"").decode("latin-1")
    if len(key) > MAX_IDEMPOTENCY_KEY:
        raise invalid_field("Idempotency-Key", f"Must be at most {MAX_IDEMPOTENCY_KEY} characters")
    return key or None
