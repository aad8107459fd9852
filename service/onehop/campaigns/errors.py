"""Why a request is refused. No message repeats a person's details."""

from http import HTTPStatus
from typing import Any

from onehop.errors import OnehopError
from onehop.models import FieldError, Problem
from onehop.storage.errors import DatabaseUnavailable, UnstorableText

__all__ = [
    "Conflict",
    "DatabaseUnavailable",
    "Forbidden",
    "Invalid",
    "NotFound",
    "Refusal",
    "TooLarge",
    "Unauthorized",
    "UnstorableText",
    "invalid_field",
]


class Refusal(OnehopError):
    """Nothing was stored."""

    status = 400

    def __init__(self, code: str, detail: str, **extras: Any) -> None:
        super().__init__(detail)
        title = HTTPStatus(self.status).phrase
        self.problem = Problem(title=title, status=self.status, code=code, detail=detail, **extras)


class Unauthorized(Refusal):
    status = 401

    def __init__(self, detail: str = "This key is unknown, or has been revoked.") -> None:
        super().__init__("unauthorized", detail)


class Forbidden(Refusal):
    status = 403


class NotFound(Refusal):
    status = 404

    def __init__(self, what: str, advice: str = "") -> None:
        super().__init__(f"{what}_not_found", f"There is no such {what}. {advice}".strip())


class Conflict(Refusal):
    status = 409


class TooLarge(Refusal):
    status = 413


class Invalid(Refusal):
    status = 422


def invalid_field(field: str, message: str) -> Invalid:
    errors = [FieldError(field=field, message=message)]
    return Invalid("invalid_request", f"{field}: {message}", errors=errors)
