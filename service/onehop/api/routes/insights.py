"""What a campaign has learned."""

from typing import Annotated

from fastapi import APIRouter, Query

from onehop.api.access import AsApp
from onehop.api.paging import Cursor, Limit
from onehop.campaigns.insights import progress
from onehop.models import DegreeDistribution, Forecast, Page, Step
from onehop.models.base import MAX_BUDGET

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["Insights"])


@router.get("/progress")
async def get_progress(
    run: AsApp, campaign_id: str, limit: Limit = 1000, cursor: Cursor = None
) -> Page[Step]:
    """The cover after each recruit, as it stood at the time."""
    return await run(progress.progress, campaign_id, limit, cursor)


@router.get("/degree-distribution")
async def get_degree_distribution(run: AsApp, campaign_id: str) -> DegreeDistribution:
    """How many contacts people have, and how many people there are, as learned so far."""
    return await run(progress.degree_distribution, campaign_id)


@router.get("/forecast")
async def get_forecast(
    run: AsApp,
    campaign_id: str,
    recruits: Annotated[
        int, Query(ge=0, le=MAX_BUDGET, description="All recruits, past and future.")
    ],
) -> Forecast:
    """The cover to expect at a larger budget, with an 80% interval."""
    return (await run(progress.forecast, campaign_id, [recruits]))[0]
