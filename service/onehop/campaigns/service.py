"""What one process shares between requests, and who is making each one."""

from dataclasses import dataclass, field
from functools import partial

from onehop.campaigns.errors import Forbidden
from onehop.campaigns.integration.addresses import Resolver, system_resolver
from onehop.campaigns.unit.cache import RecommenderCache
from onehop.campaigns.unit.hashing import checked_hasher, load_hasher
from onehop.models.integration import Role
from onehop.settings import Settings
from onehop.storage.database import Database
from onehop.storage.errors import DatabaseUnavailable
from onehop.storage.migrate import migrate, stored_revision

_RANK = {"app": 0, "organiser": 1, "admin": 2}


class Service:
    """Opening one migrates the database if that is needed."""

    def __init__(self, settings: Settings, resolver: Resolver = system_resolver) -> None:
        self.settings = settings
        self.resolver = resolver
        self.cache = RecommenderCache(settings.cached_people)
        self.database = Database(settings.database_url, settings.connections)
        try:
            self.revision = migrate(self.database, partial(checked_hasher, settings.hash_key))
            self.hasher = load_hasher(self.database, settings.hash_key)
        except BaseException:
            self.close()
            raise

    def check_ready(self) -> None:
        if stored_revision(self.database) != self.revision:
            raise DatabaseUnavailable("a newer onehop has upgraded the database")

    def close(self) -> None:
        self.cache.close()
        self.database.close()


@dataclass(frozen=True)
class Caller:
    key_id: str | None
    role: Role
    campaign_id: str | None
    secret: str = field(default="", repr=False)
    """The token that the caller sent."""

    def may(self, role: Role) -> bool:
        return _RANK[self.role] >= _RANK[role]

    def require(self, role: Role, campaign_id: str | None = None) -> None:
        if campaign_id is not None and self.campaign_id not in (None, campaign_id):
            raise Forbidden("forbidden", "This key belongs to another campaign.")
        if not self.may(role):
            raise Forbidden("forbidden", f"This needs an {role} key.")


OPERATOR = Caller(None, "admin", None)
"""Someone at the command line, who can open the database anyway."""


@dataclass(frozen=True)
class Context:
    service: Service
    caller: Caller
    idempotency_key: str | None = None
