"""Makes a retried request safe: the first answer is stored with the change, and given again."""

import hmac
import secrets
from base64 import urlsafe_b64encode
from collections.abc import Callable
from typing import TypeVar

from pydantic import BaseModel
from pydantic_core import to_json
from sqlalchemy import bindparam, select

from onehop.campaigns.errors import Invalid
from onehop.campaigns.service import Context
from onehop.campaigns.unit.hashing import secret_hash
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact
from onehop.models import PersonDetails
from onehop.storage.sql import Now
from onehop.storage.tables import stored_answers
from onehop.storage.transaction import Transaction

Result = TypeVar("Result", bound=BaseModel)

_STORED = select(stored_answers.c.request_hash, stored_answers.c.answer).where(
    stored_answers.c.idempotency_hash == bindparam("idempotency_hash")
)
_STORE = stored_answers.insert().values(
    {c.name: Now() if c.name == "created_at" else bindparam(c.name) for c in stored_answers.c}
)


def idempotently(
    unit: Unit, request: tuple[object, ...], answer: type[Result], act: Callable[[], Result]
) -> Result:
    """`request` is the use case's name and everything that it was given."""
    whole_request = (unit.campaign.public_id, *request)
    return idempotently_in(
        unit.context, unit.tx, whole_request, answer, lambda: (act(), unit.campaign.id)
    )


def idempotently_in(
    context: Context,
    tx: Transaction,
    request: tuple[object, ...],
    answer: type[Result],
    act: Callable[[], tuple[Result, int | None]],
) -> Result:
    """`act` also returns the campaign with which the stored answer is to be deleted."""
    if context.idempotency_key is None:
        return act()[0]
    idempotency_hash = secret_hash(f"{context.caller.key_id} {context.idempotency_key}")
    request_hash = str(context.service.hasher.digest(_canonical(request)))
    tx.lock(int(idempotency_hash[:15], 16))
    if stored := tx.row(_STORED, idempotency_hash=idempotency_hash):
        if stored.request_hash not in (request_hash, _hash_as_first_released(context, request)):
            raise Invalid(
                "idempotency_key_reused", "This Idempotency-Key was used for a different request."
            )
        return answer.model_validate_json(stored.answer)
    result, campaign_id = act()
    tx.run(
        _STORE,
        idempotency_hash=idempotency_hash,
        campaign_id=campaign_id,
        request_hash=request_hash,
        answer=result.model_dump_json(),
    )
    return result


def repeatable_secret(context: Context, purpose: str) -> str:
    """A new secret that a retry can work out again, so that no stored answer has to hold it."""
    if context.idempotency_key is None or not context.caller.secret:
        return secrets.token_urlsafe(32)
    message = f"{purpose} {context.idempotency_key}".encode()
    digest = hmac.digest(context.caller.secret.encode(), message, "sha256")
    return urlsafe_b64encode(digest).decode().rstrip("=")


def _canonical(request: tuple[object, ...]) -> str:
    # Without the defaults, a retry still matches after an upgrade that adds a field.
    return "\n".join(
        part.model_dump_json(exclude_defaults=True)
        if isinstance(part, BaseModel)
        else to_json(part).decode()
        for part in request
    )


def _hash_as_first_released(context: Context, request: tuple[object, ...]) -> str:
    """People outside a model are hashed with all their fields, and have gained some since."""

    def then(part: object) -> object:
        if isinstance(part, Contact):
            return part[: Contact._fields.index("problem") + 1]
        if isinstance(part, PersonDetails):
            return part.model_dump(include={"ref", "name", "phones", "emails", "in_target"})
        return list(map(then, part)) if isinstance(part, list) else part

    return str(context.service.hasher.digest(_canonical(tuple(map(then, request)))))
