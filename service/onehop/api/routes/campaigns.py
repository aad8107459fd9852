"""Campaigns, their seeds and their target lists."""

from typing import Annotated

from fastapi import APIRouter, Query, Request

from onehop.api.access import AsAdmin, AsApp, AsOrganiser
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns import lifecycle
from onehop.campaigns.people import targets
from onehop.campaigns.people.uploads import how_it_was_read
from onehop.campaigns.recruiting import seeds
from onehop.http.uploads import FILE_BODY, TrialOptions, receive_file
from onehop.models import (
    Campaign,
    CampaignChange,
    ListTaken,
    NewCampaign,
    Page,
    PeopleList,
    SeedsAdded,
)

router = APIRouter(prefix="/v1/campaigns", tags=["Campaigns"])


@router.post("", status_code=201)
async def create_campaign(run: AsAdmin, body: NewCampaign) -> Campaign:
    return await run(lifecycle.create_campaign, body)


@router.get("")
async def list_campaigns(
    run: AsApp, limit: Limit = DEFAULT_LIMIT, cursor: Cursor = None
) -> Page[Campaign]:
    """The newest first. A key that belongs to a campaign sees that one alone."""
    return await run(lifecycle.list_campaigns, limit, cursor)


@router.get("/{campaign_id}")
async def get_campaign(run: AsApp, campaign_id: str) -> Campaign:
    return await run(lifecycle.get_campaign, campaign_id)


@router.patch("/{campaign_id}")
async def update_campaign(run: AsOrganiser, campaign_id: str, body: CampaignChange) -> Campaign:
    """A budget below `recruited + reserved` is refused with 409."""
    return await run(lifecycle.update_campaign, campaign_id, body)


@router.delete("/{campaign_id}", status_code=204)
async def delete_campaign(run: AsOrganiser, campaign_id: str) -> None:
    """Delete the campaign with its people, events and keys. Opt-outs stay, as hashes."""
    await run(lifecycle.delete_campaign, campaign_id)


@router.post("/{campaign_id}/seeds")
async def add_seeds(run: AsOrganiser, campaign_id: str, body: PeopleList) -> SeedsAdded:
    """Add people to be recommended first, in this order. Walk-ins are added this way."""
    return await run(seeds.add_seeds, campaign_id, body)


@router.post("/{campaign_id}/target")
async def add_to_target(run: AsOrganiser, campaign_id: str, body: PeopleList) -> ListTaken:
    """Once there is a target list, only people on it, or marked `in_target`, count."""
    return await run(targets.add_to_target, campaign_id, body.people, body.region)


@router.post("/{campaign_id}/target/upload", openapi_extra=FILE_BODY)
async def upload_target(
    run: AsOrganiser, campaign_id: str, query: Annotated[TrialOptions, Query()], request: Request
) -> ListTaken:
    """Add everyone in a file to the target list. A dry run says how many of its rows match."""
    file, options = await receive_file(request, query)
    book = await run(options.read_for, campaign_id, file, "target")
    taken = await run(
        targets.add_to_target, campaign_id, book.contacts, options.region, options.dry_run
    )
    return taken.model_copy(update={"file": how_it_was_read(book)})


@router.delete("/{campaign_id}/target", status_code=204)
async def clear_target(run: AsOrganiser, campaign_id: str) -> None:
    """Drop the target list. `in_target` marks stay."""
    await run(targets.clear_target, campaign_id)
