"""API keys. Only their hashes are stored."""

import logging
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import bindparam, delete, select, update

from onehop.campaigns.errors import NotFound, Unauthorized
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.service import Caller, Context, Service
from onehop.campaigns.unit.hashing import secret_hash
from onehop.campaigns.unit.idempotency import idempotently_in, repeatable_secret
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import changing, check_key
from onehop.campaigns.unit.unit import Unit
from onehop.models import CreatedKey, Key, NewKey, Page
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, keys
from onehop.storage.transaction import Transaction

_FIRST_KEY_LOCK = 2

KEYS = select(
    keys.c.id, keys.c.role, campaigns.c.public_id, keys.c.name, keys.c.created_at, keys.c.revoked_at
).outerjoin_from(keys, campaigns)
LIVE_KEYS = KEYS.where(keys.c.revoked_at.is_(None))
_BY_SECRET = LIVE_KEYS.where(keys.c.secret_hash == bindparam("secret_hash"))
_BY_ID = KEYS.where(keys.c.id == bindparam("id"))
_INSERT = keys.insert().values(
    {c.name: Now() if c.name == "created_at" else bindparam(c.name, None) for c in keys.c}
)


def authenticate(service: Service, secret: str) -> Caller:
    with service.database.reading() as tx:
        row = tx.row(_BY_SECRET, secret_hash=secret_hash(secret))
    if row is None:
        raise Unauthorized
    return Caller(row.id, row.role, row.public_id, secret)


def create_key(context: Context, request: NewKey) -> CreatedKey:
    """An organiser can make keys for their own campaign."""
    with _scope(context, request.campaign_id) as (tx, unit):
        secret = None

        def act() -> tuple[Key, int | None]:
            nonlocal secret
            key_id, campaign_id = _new_id(), unit.campaign.id if unit else None
            secret = _secret(context, key_id)
            _insert(tx, key_id, secret, request.role, request.name or request.role, campaign_id)
            if unit:
                unit.record_event("key.created", key_id=key_id, role=request.role)
            return _view(tx.row(_BY_ID, id=key_id)), campaign_id

        key = idempotently_in(context, tx, ("create_key", request), Key, act)
    return CreatedKey(**dict(key), key=secret or _secret(context, key.id))


def list_keys(
    context: Context, limit: int, cursor: str | None = None, campaign_id: str | None = None
) -> Page[Key]:
    context.caller.require("organiser", campaign_id)
    query, start = KEYS.order_by(keys.c.created_at, keys.c.id), cursor_number(cursor)
    if campaign_id := campaign_id or context.caller.campaign_id:
        query = query.where(campaigns.c.public_id == campaign_id)
    with context.service.database.reading() as tx:
        check_key(context, tx)
        rows = tx.rows(query.offset(start).limit(limit + 1))
    return page([_view(row) for row in rows], limit, lambda _: start + limit)


def revoke_key(context: Context, key_id: str) -> None:
    """Its sign-ins and invitations stop working too."""
    context.caller.require("organiser")
    with context.service.database.reading() as tx:
        row = tx.row(_BY_ID, id=key_id) if key_id.isprintable() else None
    if row is None:
        raise NotFound("key")
    with _scope(context, _view(row).campaign_id) as (tx, unit):
        this_one = update(keys).where(keys.c.id == key_id, keys.c.revoked_at.is_(None))
        if tx.count(this_one.values(revoked_at=Now())) and unit:
            unit.record_event("key.revoked", key_id=key_id)


def ensure_admin_key(service: Service) -> str | None:
    """Register ONEHOP_ADMIN_KEY in place of the last one. If there is no key at all, make one.

    Returns the secret of a key that was made.
    """
    configured = service.settings.admin_key
    with service.database.writing() as tx:
        tx.lock(_FIRST_KEY_LOCK)
        if configured is not None:
            secret = configured.get_secret_value().strip()
            is_it = keys.c.secret_hash == secret_hash(secret)
            tx.run(delete(keys).where(keys.c.from_environment, ~is_it))
            if tx.value(select(keys.c.revoked_at).where(is_it)):
                logging.getLogger("onehop").warning("ONEHOP_ADMIN_KEY is revoked. Set a new one.")
            elif not tx.row(select(keys.c.id).where(is_it)):
                _insert(tx, _new_id(), secret, "admin", "ONEHOP_ADMIN_KEY", from_environment=True)
        elif not tx.row(select(keys.c.id).where(keys.c.role == "admin")):
            secret = f"onehop_{secrets.token_urlsafe(32)}"
            _insert(tx, _new_id(), secret, "admin", "first admin key")
            return secret
    return None


@contextmanager
def _scope(context: Context, campaign_id: str | None) -> Iterator[tuple[Transaction, Unit | None]]:
    if campaign_id is not None:
        with changing(context, campaign_id, "organiser") as unit:
            yield unit.tx, unit
    else:
        context.caller.require("admin")
        with context.service.database.writing() as tx:
            check_key(context, tx)
            yield tx, None


def _new_id() -> str:
    return f"k{secrets.token_hex(6)}"


def _secret(context: Context, key_id: str) -> str:
    return f"onehop_{repeatable_secret(context, key_id)}"


def _insert(
    tx: Transaction,
    key_id: str,
    secret: str,
    role: str,
    name: str,
    campaign_id: int | None = None,
    from_environment: bool = False,
) -> None:
    described = {"role": role, "name": name, "from_environment": from_environment}
    tx.run(
        _INSERT, id=key_id, secret_hash=secret_hash(secret), campaign_id=campaign_id, **described
    )


def _view(row: Any) -> Key:
    return Key(
        id=row.id,
        role=row.role,
        campaign_id=row.public_id,
        name=row.name,
        created_at=moment(row.created_at),
        revoked_at=row.revoked_at and moment(row.revoked_at),
    )
