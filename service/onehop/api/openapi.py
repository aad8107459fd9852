"""Adds to the OpenAPI description what the gate does for every route."""

from typing import Any

from fastapi.routing import APIRoute

from onehop.api.access import Needs
from onehop.api.gate import MAX_IDEMPOTENCY_KEY
from onehop.api.routes import ROUTES
from onehop.http.problems import MEDIA_TYPE
from onehop.models import Problem

_ERRORS = {
    401: "The key is missing, unknown or revoked",
    403: "The key may not do this",
    404: "There is no such thing",
    409: "The campaign's state does not allow this",
    413: "The body is too large",
    422: "The request is not valid",
    429: "Too many requests. See Retry-After",
    503: "The database is out of reach. See Retry-After",
}
_IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "required": False,
    "description": "The same key and body gets the first answer again. Another body gets 422.",
    "schema": {"type": "string", "maxLength": MAX_IDEMPOTENCY_KEY},
}
_SCHEMAS = "#/components/schemas/"


def complete(description: dict[str, Any]) -> dict[str, Any]:
    components = description["components"]
    components["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
    problem = Problem.model_json_schema(mode="serialization", ref_template=_SCHEMAS + "{model}")
    components["schemas"] |= problem.pop("$defs") | {"Problem": problem}
    del components["schemas"]["HTTPValidationError"], components["schemas"]["ValidationError"]
    content = {MEDIA_TYPE: {"schema": {"$ref": f"{_SCHEMAS}Problem"}}}
    components["responses"] = {
        str(status): {"description": meaning, "content": content}
        for status, meaning in _ERRORS.items()
    }
    for method, route in ROUTES:
        _complete_operation(description["paths"][route.path][method.lower()], method, route)
    return description


def _complete_operation(operation: dict[str, Any], method: str, route: APIRoute) -> None:
    (role,) = (d.call.role for d in route.dependant.dependencies if isinstance(d.call, Needs))
    text = operation.get("description", "")
    operation["description"] = f"{text}\n\nThe least key that may call this: **{role}**.".strip()
    operation["operationId"] = route.name
    operation["x-least-role"] = role
    operation["security"] = [{"key": []}]
    if method != "GET" and route.status_code != 204:
        operation.setdefault("parameters", []).append(_IDEMPOTENCY_KEY)
    has_body = "requestBody" in operation or method == "POST"
    can_conflict = has_body or route.path.endswith(("/outcome", "/outreach"))
    for status in _ERRORS:
        if {409: can_conflict, 413: has_body}.get(status, True):
            operation["responses"][str(status)] = {"$ref": f"#/components/responses/{status}"}
