"""The loop: ask, then report or record an outcome."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import ValidationError

from onehop.api.access import AsApp
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns.people.uploads import how_it_was_read
from onehop.campaigns.recruiting import invitations, outcomes, recommending, reporting
from onehop.http.problems import invalid
from onehop.http.uploads import FILE_BODY, ReportOptions, receive_file
from onehop.models import (
    Ask,
    Invitation,
    NewReport,
    Outcome,
    OutcomeRequest,
    Page,
    Recommendation,
    Recommendations,
    Report,
    Reporter,
)

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["Recruiting"])


@router.post("/recommendations")
async def recommend(run: AsApp, campaign_id: str, body: Ask | None = None) -> Recommendations:
    """Hold the next people to ask. Each open recommendation reserves one unit of budget."""
    return await run(recommending.recommend, campaign_id, body or Ask())


@router.post("/reports", status_code=201)
async def report(run: AsApp, campaign_id: str, body: NewReport) -> Report:
    """Take a person's contacts. Their first report costs one unit of budget, later ones nothing."""
    return await run(reporting.report, campaign_id, body, body.contacts, body.region)


@router.post(
    "/reports/upload",
    status_code=201,
    responses={200: {"model": Report, "description": "A dry run"}},
    openapi_extra=FILE_BODY,
)
async def upload_report(
    run: AsApp,
    campaign_id: str,
    query: Annotated[ReportOptions, Query()],
    request: Request,
    response: Response,
) -> Report:
    """Report an address book file. Only names, organisations, phones and emails are kept."""
    file, options = await receive_file(request, query)
    try:
        reporter = Reporter(**options.model_dump(include=set(Reporter.model_fields)))
    except ValidationError as error:
        raise invalid([fault | {"loc": ("person_id",)} for fault in error.errors()]) from None
    if options.dry_run:
        response.status_code = 200
    book = await run(options.read_for, campaign_id, file, "contacts")
    taken = await run(
        reporting.report, campaign_id, reporter, book.contacts, options.region, options.dry_run
    )
    return taken.model_copy(update={"file": how_it_was_read(book)})


@router.post("/recommendations/{recommendation_id}/outcome")
async def record_outcome(
    run: AsApp, campaign_id: str, recommendation_id: str, body: OutcomeRequest
) -> Outcome:
    """End a recommendation without a report. Its unit of budget returns."""
    return await run(outcomes.record_outcome, campaign_id, recommendation_id, body)


@router.post("/recommendations/{recommendation_id}/invitation", status_code=201)
async def invite(
    run: AsApp, campaign_id: str, recommendation_id: str, request: Request
) -> Invitation:
    """Make a link at which the recommended person can share their own contacts."""
    return await run(invitations.invite, campaign_id, recommendation_id, str(request.base_url))


@router.get("/recommendations")
async def list_open_recommendations(
    run: AsApp, campaign_id: str, limit: Limit = DEFAULT_LIMIT, cursor: Cursor = None
) -> Page[Recommendation]:
    """The holds that are open, the oldest first. An app key sees only those that it made."""
    return await run(recommending.list_open, campaign_id, limit, cursor)
