"""Keyed hashes, which let onehop recognise a phone or email that it no longer stores."""

import secrets
import struct
from collections.abc import Sequence
from hashlib import blake2b, sha256

from pydantic import SecretStr
from sqlalchemy import select, update

from onehop.errors import OnehopError
from onehop.storage.database import Database
from onehop.storage.tables import installation

_FIRST_START_LOCK = 1


class Hasher:
    """Stored digests depend on every detail of this class: it can never change."""

    def __init__(self, key: str) -> None:
        self._keyed = blake2b(key=sha256(key.encode()).digest(), digest_size=8)

    def digest(self, text: str) -> int:
        state = self._keyed.copy()
        state.update(text.encode())
        return int.from_bytes(state.digest(), signed=True)

    def digests(self, prefix: str, texts: Sequence[str]) -> tuple[int, ...]:
        """The digest of `prefix + text` for each, hashing the key and the prefix only once."""
        start, found = self._keyed.copy(), []
        start.update(prefix.encode())
        for text in texts:
            state = start.copy()
            state.update(text.encode())
            found.append(state.digest())
        return struct.unpack(f">{len(found)}q", b"".join(found))

    @property
    def check(self) -> str:
        return str(self.digest("check"))


def secret_hash(secret: str) -> str:
    """For keys and tokens, which are too random to need a slow hash."""
    return sha256(secret.encode(errors="replace")).hexdigest()


def checked_hasher(configured: SecretStr | None, stored: str | None, check: str) -> Hasher:
    """A wrong key would lose every opt-out, so it is fatal."""
    key = configured.get_secret_value() if configured else stored
    if not key:
        raise OnehopError("this database needs the ONEHOP_HASH_KEY that it was made with")
    hasher = Hasher(key)
    if hasher.check != check:
        raise OnehopError("ONEHOP_HASH_KEY is not the one that this database was made with")
    return hasher


def load_hasher(database: Database, configured: SecretStr | None) -> Hasher:
    """The first start makes the hash key."""
    given = configured.get_secret_value() if configured else None
    with database.writing() as tx:
        tx.lock(_FIRST_START_LOCK)
        row = tx.row(select(installation.c.hash_key, installation.c.hash_key_check))
        if row is None:
            made = secrets.token_urlsafe(32)
            row = (None if given else made, Hasher(given or made).check)
            tx.insert(installation, [(1, *row, 0)])
        stored, check = row
        hasher = checked_hasher(configured, stored, check)
        if given and stored:
            tx.run(update(installation).values(hash_key=None))
    return hasher
