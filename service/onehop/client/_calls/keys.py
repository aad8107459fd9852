"""API keys."""

from types import NoneType
from urllib.parse import quote

from onehop import models
from onehop.client._exchange import Exchange
from onehop.models.integration import Role


def create_key(
    role: Role,
    campaign_id: str | None = None,
    *,
    name: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.CreatedKey]:
    path = "/v1/keys"
    body = {"role": role, "campaign_id": campaign_id, "name": name}
    return Exchange("POST", path, models.CreatedKey, body, key=idempotency_key)


def list_keys(
    campaign_id: str | None = None, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Key]]:
    path, query = "/v1/keys", {"campaign_id": campaign_id, "limit": limit, "cursor": cursor}
    return Exchange("GET", path, models.Page[models.Key], query=query)


def revoke_key(key_id: str) -> Exchange[None]:
    return Exchange("DELETE", f"/v1/keys/{quote(key_id, safe='')}", NoneType)
