"""Using the cover: whom each recruit should reach, and what came of it."""

from fastapi import APIRouter

from onehop.api.access import AsApp, AsOrganiser
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns.outreach import lists, outcomes, standings
from onehop.models import (
    OutreachContact,
    OutreachOutcome,
    OutreachOutcomeRequest,
    OutreachStanding,
    Page,
)

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["Outreach"])


@router.get("/people/{person_id}/outreach")
async def get_outreach_list(
    run: AsApp,
    campaign_id: str,
    person_id: str,
    limit: Limit = DEFAULT_LIMIT,
    cursor: Cursor = None,
) -> Page[OutreachContact]:
    """Whom this recruit should reach. From now on these contacts stay on this list.

    An app key sees only what is in the reports that it sent.
    """
    return await run(lists.get_list, campaign_id, person_id, limit, cursor)


@router.post("/people/{person_id}/outreach/{contact_id}")
async def record_outreach(
    run: AsApp, campaign_id: str, person_id: str, contact_id: str, body: OutreachOutcomeRequest
) -> OutreachOutcome:
    """Say what came of trying a contact. This replaces the recruit's earlier outcome."""
    return await run(outcomes.record_outcome, campaign_id, person_id, contact_id, body)


@router.delete("/people/{person_id}/outreach/{contact_id}/outcome")
async def undo_outreach(
    run: AsApp, campaign_id: str, person_id: str, contact_id: str
) -> OutreachOutcome:
    """Take back a mistaken outcome. An opt-out cannot be taken back here."""
    return await run(outcomes.undo_outcome, campaign_id, person_id, contact_id)


@router.get("/outreach")
async def list_outreach_standings(
    run: AsOrganiser, campaign_id: str, limit: Limit = DEFAULT_LIMIT, cursor: Cursor = None
) -> Page[OutreachStanding]:
    """How long each recruit's list is, and how far they have got. It marks nothing as shown."""
    return await run(standings.list_standings, campaign_id, limit, cursor)
