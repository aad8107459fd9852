"""Every error, as application/problem+json. None repeats what the caller sent."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from onehop.campaigns.errors import DatabaseUnavailable, Invalid, Refusal, UnstorableText
from onehop.http.rates import TooManyRequests
from onehop.models import FieldError, Problem

MEDIA_TYPE = "application/problem+json"
EXPECTED_ERRORS = (
    Refusal,
    DatabaseUnavailable,
    UnstorableText,
    RequestValidationError,
    HTTPException,
)

_MOST_FAULTS = 20
_UNION_TAGS = {"(text)", "(integer)", "(details)"}
_NOT_TEXT = "Must be text without a NUL or a lone surrogate"
_CODES = {
    404: "not_found",
    405: "method_not_allowed",
    408: "too_slow",
    413: "too_large",
    503: "busy",
}

logger = logging.getLogger("onehop")


def describe(error: Exception) -> tuple[Problem, dict[str, str]]:
    """The problem, and the headers that go with it."""
    match error:
        case TooManyRequests():
            return error.problem, {"Retry-After": str(error.retry_after)}
        case Refusal():
            return error.problem, {"WWW-Authenticate": "Bearer"} if error.status == 401 else {}
        case RequestValidationError():
            return invalid(error.errors()).problem, {}
        case HTTPException(status_code=400):  # FastAPI could not parse the body
            detail = "The body is not JSON in UTF-8, or is nested too deeply."
            return Invalid("invalid_json", detail).problem, {}
        case HTTPException(status_code=status):
            code = _CODES.get(status, "http_error")
            return _problem(status, code, error.detail), dict(error.headers or {})
        case DatabaseUnavailable():
            logger.warning(str(error))
            detail = "The database is busy or out of reach. Retry with the same Idempotency-Key."
            return _problem(503, "unavailable", detail), {"Retry-After": "1"}
        case UnstorableText():
            logger.warning(str(error))
            return _problem(422, "unstorable_text", str(error)), {}
    return _problem(500, "internal_error", "onehop failed. Its log says where."), {}


def problem_response(error: Exception) -> Response:
    problem, headers = describe(error)
    return Response(problem.model_dump_json(), problem.status, headers, MEDIA_TYPE)


async def handle(_: Request, error: Exception) -> Response:
    return problem_response(error)


def invalid(faults: Sequence[Mapping[str, Any]]) -> Invalid:
    """The refusal for pydantic's list of faults."""
    if faults[0]["type"] == "json_invalid":
        cause, place = faults[0]["ctx"]["error"], faults[0]["loc"][-1]
        return Invalid("invalid_json", f"The body is not JSON: {cause} (character {place}).")
    errors = [FieldError(field=_field(f), message=_message(f)) for f in faults[:_MOST_FAULTS]]
    return Invalid("invalid_request", f"{errors[0].field}: {errors[0].message}", errors=errors)


def _problem(status: int, code: str, detail: str) -> Problem:
    return Problem(title=HTTPStatus(status).phrase, status=status, code=code, detail=detail)


def _field(fault: Mapping[str, Any]) -> str:
    parts = [str(part)[:40] for part in fault["loc"] if part not in _UNION_TAGS]
    if len(parts) > 1 and parts[0] in ("body", "query", "path", "header"):
        del parts[0]
    return "".join(c if c.isprintable() else "?" for c in ".".join(parts)) or "body"


def _message(fault: Mapping[str, Any]) -> str:
    if fault["type"] == "string_unicode" or "x00" in fault.get("ctx", {}).get("pattern", ""):
        return _NOT_TEXT
    return str(fault["msg"]).removeprefix("Value error, ")
