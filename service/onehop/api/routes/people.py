"""Looking at people and exporting them."""

from typing import Annotated

from fastapi import APIRouter, Query
from starlette.responses import StreamingResponse

from onehop.api.access import AsOrganiser
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns.integration.exports import MEDIA_TYPES, ExportName
from onehop.campaigns.people import evidence, lookup
from onehop.http.downloads import download
from onehop.models import KeptEntry, Page, Person
from onehop.models.base import Text
from onehop.models.people import State

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["People"])

Search = Annotated[
    Text | None, Query(max_length=200, description="An id, or part of a name, ref, phone or email.")
]


@router.get("/people")
async def list_people(
    run: AsOrganiser,
    campaign_id: str,
    state: State | None = None,
    search: Search = None,
    is_person: bool | None = None,
    limit: Limit = DEFAULT_LIMIT,
    cursor: Cursor = None,
) -> Page[Person]:
    """In the order in which they became known."""
    return await run(lookup.list_people, campaign_id, limit, cursor, state, search, is_person)


@router.get("/people/{person_id}")
async def get_person(run: AsOrganiser, campaign_id: str, person_id: str) -> Person:
    """The id of someone who was merged leads to the person they became."""
    return await run(lookup.get_person, campaign_id, person_id)


@router.get("/people/{person_id}/entries")
async def list_entries(
    run: AsOrganiser,
    campaign_id: str,
    person_id: str,
    limit: Limit = DEFAULT_LIMIT,
    cursor: Cursor = None,
) -> Page[KeptEntry]:
    """The cards and rows that stand for this person, and why each is taken to be theirs."""
    return await run(evidence.list_entries, campaign_id, person_id, limit, cursor)


@router.get(
    "/exports/{name}",
    response_class=StreamingResponse,
    responses={200: {"content": {media_type: {} for media_type in MEDIA_TYPES.values()}}},
)
async def export(run: AsOrganiser, campaign_id: str, name: ExportName) -> StreamingResponse:
    """Stream the people, or the network as an edge list or GraphML."""
    return await download(run, campaign_id, name)
