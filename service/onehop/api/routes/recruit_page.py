"""A recruit's own page, and asks by a friend."""

from fastapi import APIRouter, Request

from onehop.api.access import AsOrganiser
from onehop.campaigns.recruit_page import handing, links
from onehop.models import Handover, Recommendation, RecruitLink, RecruitLinks

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["The recruit's page"])


@router.post("/people/{person_id}/links", status_code=201)
async def send_link(
    run: AsOrganiser, campaign_id: str, person_id: str, request: Request
) -> RecruitLink:
    """Make a lasting link to a recruit's page, for you to send them. Earlier ones go on working."""
    return await run(links.send_link, campaign_id, person_id, str(request.base_url))


@router.get("/people/{person_id}/links")
async def count_links(run: AsOrganiser, campaign_id: str, person_id: str) -> RecruitLinks:
    """Whether a recruit has a link. Only hashes are stored, so none can be shown again."""
    return await run(links.count_links, campaign_id, person_id)


@router.delete("/people/{person_id}/links", status_code=204)
async def revoke_links(run: AsOrganiser, campaign_id: str, person_id: str) -> None:
    """End every link to a recruit's page, and the invitations that were forwarded from it."""
    await run(links.revoke_links, campaign_id, person_id)


@router.post("/recommendations/{recommendation_id}/handover")
async def hand_over(
    run: AsOrganiser, campaign_id: str, recommendation_id: str, body: Handover
) -> Recommendation:
    """Put an open recommendation, with a new lease, on the page of one of its referrers."""
    return await run(handing.hand_over, campaign_id, recommendation_id, body)
