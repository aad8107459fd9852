"""The organiser's own lists: seeds, opt-outs and the target."""

from typing import cast

from starlette.responses import Response

from onehop.campaigns.errors import NotFound
from onehop.campaigns.insights import trials
from onehop.campaigns.people import targets
from onehop.campaigns.people.uploads import Contact, Purpose
from onehop.campaigns.privacy import opt_outs
from onehop.campaigns.recruiting import seeds
from onehop.models import PeopleList, PersonDetails
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web import uploads
from onehop.web.forms import validated
from onehop.web.guards import OrganiserPages
from onehop.web.notices import about_skipped
from onehop.web.visits import OrganiserVisit
from onehop.web.wording import LISTS, counted

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/lists/{purpose}")
def page(visit: OrganiserVisit) -> Response:
    return visit.show("list.html", campaign=visit.campaign, purpose=_purpose(visit))


@pages.post("/lists/{purpose}/check", back=page, limit=MAX_UPLOAD_BYTES)
def check(visit: OrganiserVisit) -> Response:
    context, campaign, form, purpose = visit.context, visit.campaign, visit.form, _purpose(visit)
    book, target = form.book(purpose, campaign.region), None
    if purpose == "seeds" and form.file is None:  # there is no reading to check
        return _add_seeds(visit, book.contacts)
    if purpose == "target":
        target = targets.add_to_target(
            context, campaign.id, book.contacts, form.region, dry_run=True
        )
    skipped = target.skipped if target else ()
    found = trials.try_list(context, campaign.id, purpose, book.contacts, form.region, skipped)
    values = {"campaign": campaign, "purpose": purpose, "target": target}
    return uploads.preview(visit, "check_list.html", book, found=found, **values)


@pages.post("/lists/{purpose}", back=page, limit=MAX_UPLOAD_BYTES)
def store(visit: OrganiserVisit) -> Response:
    add = {"seeds": _add_seeds, "opt_outs": _add_opt_outs, "target": _add_to_target}
    return add[_purpose(visit)](visit, uploads.confirmed(visit.form))


@pages.post("/target/clear")
def clear_target(visit: OrganiserVisit) -> Response:
    targets.clear_target(visit.context, visit.campaign_id)
    return visit.done("The target list is cleared.", "/settings")


def _purpose(visit: OrganiserVisit) -> Purpose:
    if visit["purpose"] not in LISTS:
        raise NotFound("list")
    return cast(Purpose, visit["purpose"])


def _add_seeds(visit: OrganiserVisit, contacts: list[Contact]) -> Response:
    people = [_details(contact) for contact in contacts]
    request = validated(PeopleList, {"people": people, "region": visit.form.region})
    added = seeds.add_seeds(visit.context, visit.campaign_id, request)
    notice = f"Added {counted(len(added.people), 'seed', 'seeds')}."
    return visit.done(notice + about_skipped(added.skipped))


def _details(contact: Contact) -> PersonDetails:
    """An entry that the file's reader gave up on stays unusable, and keeps its place."""
    names = () if contact.problem else PersonDetails.model_fields
    return validated(PersonDetails, {name: getattr(contact, name) for name in names})


def _add_opt_outs(visit: OrganiserVisit, contacts: list[Contact]) -> Response:
    taken = opt_outs.opt_out(visit.context, visit.campaign_id, contacts, visit.form.region)
    notice = f"Opted out {counted(taken.accepted)}."
    return visit.done(notice + about_skipped(taken.skipped), "/settings")


def _add_to_target(visit: OrganiserVisit, contacts: list[Contact]) -> Response:
    taken = targets.add_to_target(visit.context, visit.campaign_id, contacts, visit.form.region)
    notice = (
        f"Added {counted(taken.accepted, 'row', 'rows')} to the target, of which {taken.matched:,} "
        f"matched someone known. The cover went from {taken.covered_before:,} to {taken.covered:,}."
    )
    return visit.done(notice, "/settings")
