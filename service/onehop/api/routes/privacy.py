"""Opt-outs, erasure, and a person's own data."""

from typing import Annotated

from fastapi import APIRouter, Query, Request

from onehop.api.access import AsAdmin, AsApp, AsOrganiser
from onehop.campaigns.people.uploads import how_it_was_read
from onehop.campaigns.privacy import erasure, opt_outs
from onehop.http.uploads import FILE_BODY, FileOptions, receive_file
from onehop.models import ListTaken, PeopleList, Person, PersonData

router = APIRouter(prefix="/v1/campaigns/{campaign_id}", tags=["Privacy"])


@router.post("/opt-outs")
async def opt_out(run: AsApp, campaign_id: str, body: PeopleList) -> ListTaken:
    """They need not be known yet. By phone or email, an opt-out holds in every campaign."""
    return await run(opt_outs.opt_out, campaign_id, body.people, body.region)


@router.post("/opt-outs/upload", openapi_extra=FILE_BODY)
async def upload_opt_outs(
    run: AsOrganiser, campaign_id: str, query: Annotated[FileOptions, Query()], request: Request
) -> ListTaken:
    """Opt out everyone in a file."""
    file, options = await receive_file(request, query)
    book = await run(options.read_for, campaign_id, file, "opt_outs")
    taken = await run(opt_outs.opt_out, campaign_id, book.contacts, options.region)
    return taken.model_copy(update={"file": how_it_was_read(book)})


@router.post("/opt-outs/undo")
async def undo_opt_out(run: AsAdmin, campaign_id: str, body: PeopleList) -> ListTaken:
    """Lift the requests that named these people, in every campaign. Other requests stay."""
    return await run(opt_outs.undo_opt_out, campaign_id, body.people, body.region)


@router.post("/people/{person_id}/opt-out")
async def opt_out_person(run: AsOrganiser, campaign_id: str, person_id: str) -> Person:
    """Opt a known person out, by every ref, phone and email that is theirs."""
    return await run(opt_outs.opt_out_person, campaign_id, person_id)


@router.delete("/people/{person_id}", status_code=204)
async def erase_person(
    run: AsOrganiser,
    campaign_id: str,
    person_id: str,
    opt_out: Annotated[
        bool, Query(description="Keep hashes, so that a later report does not bring them back.")
    ] = True,
) -> None:
    """Remove a person's details. With an admin key, this reaches their other campaigns too."""
    await run(erasure.erase, campaign_id, person_id, opt_out)


@router.get("/people/{person_id}/export")
async def export_person(run: AsOrganiser, campaign_id: str, person_id: str) -> PersonData:
    """Everything that the campaign holds about one person."""
    return await run(erasure.export_person, campaign_id, person_id)
