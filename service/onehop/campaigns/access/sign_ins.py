"""A browser's session. It stands for a key, and ends when that key is revoked."""

import secrets

from sqlalchemy import bindparam, delete, select

from onehop.campaigns.access.keys import LIVE_KEYS
from onehop.campaigns.errors import Unauthorized
from onehop.campaigns.service import Caller, Context, Service
from onehop.campaigns.unit.hashing import secret_hash
from onehop.campaigns.unit.transactions import check_key
from onehop.storage.sql import Now
from onehop.storage.tables import keys, sign_ins
from onehop.storage.transaction import Transaction

SIGN_IN_SECONDS = 12 * 3600
LINK_PATH = "/enter/"

_THIS = sign_ins.c.token_hash == bindparam("token_hash")
_CALLER = LIVE_KEYS.join(sign_ins, sign_ins.c.key_id == keys.c.id).where(
    _THIS, sign_ins.c.is_link == bindparam("is_link"), sign_ins.c.expires_at > Now()
)


def sign_in(context: Context, as_link: bool = False) -> str:
    """Returns a token for a cookie, or one for a link that `follow_link` accepts once."""
    with context.service.database.writing() as tx:
        check_key(context, tx)
        return _start(tx, str(context.caller.key_id), as_link)


def link_to(base_url: str, token: str, campaign_id: str) -> str:
    return f"{base_url}{LINK_PATH}{token}?campaign={campaign_id}"


def follow_link(service: Service, token: str) -> str:
    with service.database.writing() as tx:
        row = tx.row(_CALLER, token_hash=secret_hash(token), is_link=True)
        if row is None or not tx.count(
            delete(sign_ins).where(_THIS), token_hash=secret_hash(token)
        ):
            raise Unauthorized("This link has been used, or has expired. Sign in with a key.")
        return _start(tx, row.id, is_link=False)


def signed_in(service: Service, token: str) -> Caller:
    with service.database.reading() as tx:
        row = tx.row(_CALLER, token_hash=secret_hash(token), is_link=False)
    if row is None:
        raise Unauthorized("Sign in with a key.")
    return Caller(row.id, row.role, row.public_id, token)


def sign_out(service: Service, token: str) -> None:
    with service.database.writing() as tx:
        tx.run(delete(sign_ins).where(_THIS), token_hash=secret_hash(token))


def _start(tx: Transaction, key_id: str, is_link: bool) -> str:
    token, expires_at = secrets.token_urlsafe(32), tx.value(select(Now())) + 1000 * SIGN_IN_SECONDS
    tx.insert(sign_ins, [(secret_hash(token), key_id, is_link, expires_at)])
    return token
