"""Putting things right: a wrong file, a wrong outcome, a wrong idea of who is who."""

from fastapi import APIRouter

from onehop.api.access import AsApp, AsOrganiser
from onehop.api.paging import DEFAULT_LIMIT, Cursor, Limit
from onehop.campaigns.people import duplicates, editing, merging, splitting
from onehop.campaigns.recruiting import outcomes, withdrawing
from onehop.models import (
    Campaign,
    Duplicate,
    MergeRequest,
    Page,
    Person,
    PersonChange,
    Split,
    StoredReport,
    UndoneOutcome,
)
from onehop.models.base import Text

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["Putting things right"])


@router.get("/reports")
async def list_reports(
    run: AsOrganiser,
    campaign_id: str,
    person_id: Text | None = None,
    limit: Limit = DEFAULT_LIMIT,
    cursor: Cursor = None,
) -> Page[StoredReport]:
    """The reports that stand, the latest first."""
    return await run(withdrawing.list_reports, campaign_id, limit, cursor, person_id)


@router.delete("/reports/{report_id}")
async def withdraw_report(run: AsApp, campaign_id: str, report_id: str) -> Campaign:
    """Take a report back, as if it had never come. An app key can withdraw only its own."""
    return await run(withdrawing.withdraw_report, campaign_id, report_id)


@router.delete("/recommendations/{recommendation_id}/outcome")
async def undo_outcome(run: AsApp, campaign_id: str, recommendation_id: str) -> UndoneOutcome:
    """The person is as they were before that hold. An app key can undo only its own outcome."""
    return await run(outcomes.undo_outcome, campaign_id, recommendation_id)


@router.get("/duplicates")
async def list_duplicates(
    run: AsOrganiser, campaign_id: str, limit: Limit = DEFAULT_LIMIT, cursor: Cursor = None
) -> Page[Duplicate]:
    """Pairs who may be one person. Merge or dismiss each."""
    return await run(duplicates.list_duplicates, campaign_id, limit, cursor)


@router.post("/duplicates/dismiss")
async def dismiss_duplicate(run: AsOrganiser, campaign_id: str, body: MergeRequest) -> Duplicate:
    """Say that these are two people. No report will merge them."""
    return await run(duplicates.dismiss_duplicate, campaign_id, body)


@router.post("/merges")
async def merge_people(run: AsOrganiser, campaign_id: str, body: MergeRequest) -> Person:
    """Make one person of two. Both ids go on leading to them."""
    return await run(merging.merge_people, campaign_id, body)


@router.post("/people/{person_id}/split", status_code=201)
async def split_person(run: AsOrganiser, campaign_id: str, person_id: str, body: Split) -> Person:
    """Part these phones, emails or ref from the rest, and answer with whoever then has them."""
    return await run(splitting.split_person, campaign_id, person_id, body)


@router.patch("/people/{person_id}")
async def edit_person(
    run: AsOrganiser, campaign_id: str, person_id: str, body: PersonChange
) -> Person:
    """No later report changes what you set."""
    return await run(editing.edit_person, campaign_id, person_id, body)
