"""Open asks, and the buttons on each. A person is held by the first click that concerns them."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta

from starlette.responses import Response

from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Conflict, invalid_field
from onehop.campaigns.people import lookup
from onehop.campaigns.recruiting import invitations, outcomes, recommending, reporting
from onehop.models import Ask, OutcomeRequest, Reporter
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web.forms import Form, validated
from onehop.web.guards import OrganiserPages
from onehop.web.notices import about_skipped
from onehop.web.pages import overview
from onehop.web.pages.people import person_page
from onehop.web.visits import OrganiserVisit
from onehop.web.wording import counted

_ON_A_PAGE = 20
_RECORDED = {
    "declined": "Recorded: they declined, and will not be asked again.",
    "no_answer": "Recorded: no answer.",
    "call_back": "Recorded: they will come up again when it is time to call back.",
    "wrong_contact": "Recorded: that phone or email will not be used again.",
    "released": "Put back. They can be recommended again.",
}

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/asks")
def open_asks_page(visit: OrganiserVisit) -> Response:
    context, campaign_id = visit.context, visit.campaign_id
    listed = recommending.list_open(
        context, campaign_id, _ON_A_PAGE, visit.query.get("cursor", None)
    )
    campaign = lifecycle.get_campaign(context, campaign_id)
    return visit.show("asks.html", campaign=campaign, listed=listed)


@pages.post("/asks", back=overview.page)
def ask_for_another(visit: OrganiserVisit) -> Response:
    request = validated(Ask, {"count": visit.form.whole_number("count")})
    request.holder = overview.holder(visit)
    answer = recommending.recommend(visit.context, visit.campaign_id, request)
    return visit.done(answer.shortfall.detail if answer.shortfall else "Held for you.")


@pages.post("/people/{person_id}/hold", back=overview.page)
def hold(visit: OrganiserVisit) -> Response:
    _recommendation_id(visit)
    return visit.done("Held for you. Nobody else will be sent to them.")


@pages.post("/people/{person_id}/outcome", back=overview.page)
def record_outcome(visit: OrganiserVisit) -> Response:
    form = visit.form
    fields: dict[str, object] = {**form.texts("outcome", "phone", "email")}
    if form.get("call_back_at"):
        fields["call_back_at"] = _call_back_time(form)
    request = validated(OutcomeRequest, fields)
    outcomes.record_outcome(visit.context, visit.campaign_id, _recommendation_id(visit), request)
    return visit.done(_RECORDED[request.outcome])


@pages.post("/people/{person_id}/invitation", back=overview.page)
def invite(visit: OrganiserVisit) -> Response:
    """The link is shown in the answer itself: only its hash is stored."""
    context, campaign_id, base_url = visit.context, visit.campaign_id, str(visit.request.base_url)
    invitation = invitations.invite(context, campaign_id, _recommendation_id(visit), base_url)
    person = lookup.get_person(context, campaign_id, visit["person_id"])
    return overview.show(visit, invited=(person, invitation))


@pages.post("/people/{person_id}/contacts", back=person_page, limit=MAX_UPLOAD_BYTES)
def report(visit: OrganiserVisit) -> Response:
    form, dry_run = visit.form, bool(visit.form.get("dry_run"))
    contacts, reporter = form.people(), validated(Reporter, {"person_id": visit["person_id"]})
    if form.get("recommended"):
        with suppress(Conflict):  # the report can still be taken, only without its forecast
            _recommendation_id(visit)
    taken = reporting.report(
        visit.context, visit.campaign_id, reporter, contacts, form.region, dry_run
    )
    new_people = counted(taken.new_people, "new person", "new people")
    if dry_run:
        notice = f"Nothing was stored. These contacts would bring {new_people}."
        return visit.done(notice + about_skipped(taken.skipped), f"/people/{taken.person.id}")
    notice = f"Their contacts brought {new_people}. The campaign covers {taken.covered:,}."
    return visit.done(notice + about_skipped(taken.skipped))


def _recommendation_id(visit: OrganiserVisit) -> str:
    if known := visit.form.get("recommendation_id"):
        return str(known)
    request = validated(Ask, {"person_id": visit["person_id"], "holder": overview.holder(visit)})
    return recommending.recommend(visit.step("hold"), visit.campaign_id, request).items[0].id


def _call_back_time(form: Form) -> datetime:
    """The browser's time is local. A script adds how many minutes that is behind UTC."""
    try:
        local = datetime.fromisoformat(form.get("call_back_at")).replace(tzinfo=UTC)
        return local + timedelta(minutes=int(form.get("minutes_behind") or 0))
    except (ValueError, OverflowError):
        raise invalid_field("call_back_at", "Must be a date and a time") from None
