"""Changing a campaign's settings, and deleting it."""

from contextlib import suppress

from starlette.responses import Response

from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Invalid, NotFound
from onehop.models import CampaignChange
from onehop.models.campaigns import CLEARABLE_SETTINGS
from onehop.web.forms import validated
from onehop.web.guards import OrganiserPages
from onehop.web.pages import overview
from onehop.web.visits import OrganiserVisit

_HOUR = 3600
_WORDS = ("ask_script", "invitation_text", "outreach_message")
_TEXTS = ("name", "organiser", "region", "policy", "status", *_WORDS)
_COUNTS = ("budget", "max_attempts", "population", "outreach_limit", "friend_asks")
_UNITS = dict.fromkeys(_COUNTS, 1) | {"lease_seconds": _HOUR, "cool_down_seconds": _HOUR}

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/settings")
def page(visit: OrganiserVisit) -> Response:
    return visit.show("settings.html", campaign=visit.campaign)


@pages.post("/settings", back=page)
def save(visit: OrganiserVisit) -> Response:
    _change(visit)
    return visit.done("Saved.", "/settings")


@pages.post("/carry-on", back=overview.page)
def carry_on(visit: OrganiserVisit) -> Response:
    """The same change, from the campaign's own page."""
    _change(visit)
    return visit.done("Saved.")


@pages.post("/outreach/start", back=page)
def start_outreach(visit: OrganiserVisit) -> Response:
    _change(visit)
    return visit.done("Outreach is on.", "/outreach")


@pages.post("/delete", back=page)
def delete(visit: OrganiserVisit) -> Response:
    if not visit.form.get("sure"):
        raise Invalid("not_confirmed", "Tick the box to delete the campaign.")
    with suppress(NotFound):  # a second click
        lifecycle.delete_campaign(visit.context, visit.campaign_id)
    return visit.leave("The campaign is deleted.", "/")


def _change(visit: OrganiserVisit) -> None:
    """A field that the form lacks is left alone. An optional one that is empty is cleared."""
    form = visit.form
    fields: dict[str, object] = {name: None for name in CLEARABLE_SETTINGS if form.all(name)}
    fields |= form.texts(*_TEXTS)
    fields |= {name: form.whole_number(name, _UNITS[name]) for name in form.texts(*_UNITS)}
    if form.get("outreach"):
        fields["outreach"] = form.get("outreach") == "on"
    lifecycle.update_campaign(visit.context, visit.campaign_id, validated(CampaignChange, fields))
