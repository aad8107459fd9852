"""Changing a campaign: its settings, seeds, opt-out list and target list. And deleting it."""

from contextlib import suppress

from starlette.responses import Response

from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Invalid, NotFound
from onehop.campaigns.people import targets
from onehop.campaigns.people.uploads import Contact
from onehop.campaigns.privacy import opt_outs
from onehop.campaigns.recruiting import seeds
from onehop.models import CampaignChange, PeopleList, PersonDetails
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web.forms import validated
from onehop.web.guards import OrganiserPages
from onehop.web.notices import about_skipped
from onehop.web.pages import overview
from onehop.web.visits import OrganiserVisit
from onehop.web.wording import counted

_HOUR = 3600
_UNITS = {"budget": 1, "max_attempts": 1, "lease_seconds": _HOUR, "cool_down_seconds": _HOUR}

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/settings")
def page(visit: OrganiserVisit) -> Response:
    campaign = lifecycle.get_campaign(visit.context, visit.campaign_id)
    return visit.show("settings.html", campaign=campaign)


@pages.post("/settings", back=page)
def save(visit: OrganiserVisit) -> Response:
    _change(visit)
    return visit.done("Saved.", "/settings")


@pages.post("/carry-on", back=overview.page)
def carry_on(visit: OrganiserVisit) -> Response:
    """The same change, from the campaign's own page."""
    _change(visit)
    return visit.done("Saved.")


@pages.post("/seeds", back=overview.page, limit=MAX_UPLOAD_BYTES)
def add_seeds(visit: OrganiserVisit) -> Response:
    return _add_seeds(visit)


@pages.post("/settings/seeds", back=page, limit=MAX_UPLOAD_BYTES)
def add_more_seeds(visit: OrganiserVisit) -> Response:
    return _add_seeds(visit)


@pages.post("/opt-outs", back=page, limit=MAX_UPLOAD_BYTES)
def add_opt_outs(visit: OrganiserVisit) -> Response:
    people = visit.form.people("opt_outs")
    taken = opt_outs.opt_out(visit.context, visit.campaign_id, people, visit.form.region)
    notice = f"Opted out {counted(taken.accepted)}.{about_skipped(taken.skipped)}"
    return visit.done(notice, "/settings")


@pages.post("/target", back=page, limit=MAX_UPLOAD_BYTES)
def add_to_target(visit: OrganiserVisit) -> Response:
    people = visit.form.people("target")
    taken = targets.add_to_target(visit.context, visit.campaign_id, people, visit.form.region)
    notice = f"Added {counted(taken.accepted)} to the target.{about_skipped(taken.skipped)}"
    return visit.done(notice, "/settings")


@pages.post("/target/clear", back=page)
def clear_target(visit: OrganiserVisit) -> Response:
    targets.clear_target(visit.context, visit.campaign_id)
    return visit.done("The target list is cleared.", "/settings")


@pages.post("/delete", back=page)
def delete(visit: OrganiserVisit) -> Response:
    if not visit.form.get("sure"):
        raise Invalid("not_confirmed", "Tick the box to delete the campaign.")
    with suppress(NotFound):  # a second click
        lifecycle.delete_campaign(visit.context, visit.campaign_id)
    return visit.leave("The campaign is deleted.", "/")


def _change(visit: OrganiserVisit) -> None:
    form = visit.form
    texts = form.texts("name", "organiser", "region", "policy", "status")
    numbers = {name: form.whole_number(name, _UNITS[name]) for name in form.texts(*_UNITS)}
    request = validated(CampaignChange, texts | numbers)
    lifecycle.update_campaign(visit.context, visit.campaign_id, request)


def _add_seeds(visit: OrganiserVisit) -> Response:
    people = [_details(contact) for contact in visit.form.people("seeds")]
    request = validated(PeopleList, {"people": people, "region": visit.form.region})
    added = seeds.add_seeds(visit.context, visit.campaign_id, request)
    notice = f"Added {counted(len(added.people), 'seed', 'seeds')}.{about_skipped(added.skipped)}"
    return visit.done(notice)


def _details(contact: Contact) -> PersonDetails:
    """An entry that the file's reader gave up on stays unusable, and keeps its place."""
    names = () if contact.problem else PersonDetails.model_fields
    return validated(PersonDetails, {name: getattr(contact, name) for name in names})
