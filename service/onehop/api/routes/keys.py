"""API keys."""

from fastapi import APIRouter

from onehop.api.access import AsOrganiser
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns.access import keys
from onehop.models import CreatedKey, Key, NewKey, Page
from onehop.models.base import Text

router = APIRouter(prefix="/v1/keys", tags=["Keys"])


@router.post("", status_code=201)
async def create_key(run: AsOrganiser, body: NewKey) -> CreatedKey:
    """An organiser can make keys for their own campaign. Only an admin can make an admin key."""
    return await run(keys.create_key, body)


@router.get("")
async def list_keys(
    run: AsOrganiser,
    campaign_id: Text | None = None,
    limit: Limit = DEFAULT_LIMIT,
    cursor: Cursor = None,
) -> Page[Key]:
    """The oldest first. An organiser sees their own campaign's."""
    return await run(keys.list_keys, limit, cursor, campaign_id)


@router.delete("/{key_id}", status_code=204)
async def revoke_key(run: AsOrganiser, key_id: str) -> None:
    """The key, its sign-ins and its invitations stop working at once, on every replica."""
    await run(keys.revoke_key, key_id)
