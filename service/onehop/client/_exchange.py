"""One call, from its first try to its answer. Both clients drive this; it does no I/O itself."""

import inspect
import json
import random
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from types import NoneType
from typing import Any, Generic, TypeVar

import httpx
from pydantic import BaseModel, ValidationError
from pydantic_core import to_jsonable_python

from onehop.client.errors import ApiError, ClientError, ConnectionFailed
from onehop.models import Problem

Result = TypeVar("Result", bound=BaseModel | bytes | None)
Method = TypeVar("Method", bound=Callable[..., Any])

_WORTH_RETRYING = {429, 502, 503, 504}
_LONGEST_PAUSE = 30.0

NULL = object()
"""Sent as JSON's null. A field that is None is left out."""


@dataclass
class Exchange(Generic[Result]):
    method: str
    path: str
    answer: type[Result]
    body: dict[str, Any] | bytes | None = None
    query: dict[str, Any] = field(default_factory=dict)
    key: str | None = None
    tries: int = 0

    def request(self, http: httpx.Client | httpx.AsyncClient) -> httpx.Request:
        """Send this same request on every try: its idempotency key makes that safe."""
        headers, content = {}, self.body
        if self.method != "GET":
            headers["Idempotency-Key"] = self.key or str(uuid.uuid4())
        if isinstance(content, dict):
            headers["Content-Type"] = "application/json"
            content = json.dumps(_given(content), default=to_jsonable_python).encode()
        elif content is not None:
            headers["Content-Type"] = "application/octet-stream"
        return http.build_request(
            self.method, self.path, params=_given(self.query), headers=headers, content=content
        )

    def pause(self, got: httpx.Response | httpx.RequestError, retries: int) -> float | None:
        """Seconds to wait before trying again, or None if this is the end."""
        self.tries += 1
        asked = ""
        if isinstance(got, httpx.Response):
            if got.status_code not in _WORTH_RETRYING:
                return None
            asked = got.headers.get("Retry-After", "")
        if self.tries > retries:
            return None
        backoff = 0.1 * 2.0 ** min(self.tries, 6) * random.uniform(0.5, 1)
        return min(max(backoff, float(asked) if asked.isdecimal() else 0), _LONGEST_PAUSE)

    def result(self, got: httpx.Response | httpx.RequestError) -> Result:
        if isinstance(got, httpx.RequestError):
            address = got.request.url.netloc.decode()
            cause = str(got) or type(got).__name__
            raise ConnectionFailed(f"no answer from onehop at {address}: {cause}") from got
        # A DELETE that has an answer replays it. One that has none finds its object gone.
        deleted_by_earlier_try = self.answer is NoneType and self.tries > 1
        if not (got.is_success or (deleted_by_earlier_try and got.status_code == 404)):
            raise ApiError(_problem(got))
        result: Any = got.content if self.answer is bytes else None
        if issubclass(self.answer, BaseModel):
            try:
                result = self.answer.model_validate_json(got.content)
            except ValidationError:
                raise ConnectionFailed("the answer is not onehop's. Is the URL right?") from None
        return result  # type: ignore[no-any-return]


def as_method(method: Method, describe: Callable[..., Any]) -> Method:
    """Give `method` the name, text and arguments of the call that it makes, for `help`."""
    described = inspect.signature(describe)
    receiver = inspect.Parameter("self", inspect.Parameter.POSITIONAL_ONLY)
    vars(method)["__signature__"] = inspect.Signature([receiver, *described.parameters.values()])
    method.__name__, method.__doc__ = describe.__name__, describe.__doc__
    return method


def connection_options(url: str, key: str, timeout: float) -> dict[str, Any]:
    try:
        address = httpx.URL(url)
    except httpx.InvalidURL:
        address = httpx.URL()
    if address.scheme not in ("http", "https") or not address.host:
        raise ClientError("the URL must look like http://127.0.0.1:8000")
    if not (key := key.strip()) or not (key.isascii() and key.isprintable()):
        raise ClientError("the key is empty, or has characters that no key has")
    return {
        "base_url": address,
        "headers": {"Authorization": f"Bearer {key}"},
        "timeout": httpx.Timeout(timeout, connect=min(timeout, 5)),
        # A proxy set in the environment could not reach this machine's loopback address.
        "trust_env": address.host not in ("localhost", "127.0.0.1", "::1"),
    }


def _given(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: None if it is NULL else it for name, it in fields.items() if it is not None}


def _problem(response: httpx.Response) -> Problem:
    try:
        return Problem.model_validate_json(response.content)
    except ValidationError:  # a proxy's error page, say
        title = response.reason_phrase
        return Problem(title=title, status=response.status_code, code="http_error", detail=title)
