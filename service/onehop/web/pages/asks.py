"""The buttons on an ask. Each form names its person, who is held by the first click."""

from datetime import UTC, datetime, timedelta

from starlette.responses import Response

from onehop.campaigns.errors import invalid_field
from onehop.campaigns.recruiting import invitations, outcomes, skipping
from onehop.models import OutcomeRequest
from onehop.web.forms import Form, validated
from onehop.web.guards import CallerPages
from onehop.web.pages import desk, overview
from onehop.web.visits import OrganiserVisit

_RECORDED = {
    "declined": "Recorded: they declined, and will not be asked again.",
    "no_answer": "Recorded: no answer.",
    "call_back": "Recorded: they will come up again when it is time to call back.",
    "wrong_contact": "Recorded: that phone or email will not be used again.",
    "not_a_person": "Recorded: this is a business or a service, and is no longer counted.",
    "released": "Put back. They can be recommended again.",
}
_NOBODY_ELSE = "Nobody else can be asked now."

pages = CallerPages("/campaigns/{campaign_id}")


@pages.post("/asks", back=overview.page)
def hold_next(visit: OrganiserVisit) -> Response:
    is_held = _hold_next(visit, desk.skipped(visit))
    return visit.done("Held for you." if is_held else _NOBODY_ELSE)


@pages.post("/people/{person_id}/hold", back=overview.page)
def hold(visit: OrganiserVisit) -> Response:
    desk.held(visit)
    return visit.done("Held for you. Nobody else will be sent to them.")


@pages.post("/people/{person_id}/skip", back=overview.page)
def skip(visit: OrganiserVisit) -> Response:
    skipped = [*desk.skipped(visit), desk.person_shown(visit).id]
    if desk.named_ask(visit):
        release = OutcomeRequest(outcome="released")
        outcomes.record_outcome(visit.context, visit.campaign_id, desk.held(visit), release)
    after = "The next best is held for you." if _hold_next(visit, skipped) else _NOBODY_ELSE
    return desk.with_skipped(visit, visit.done(f"Skipped. {after}"), skipped)


@pages.post("/unskip")
def unskip(visit: OrganiserVisit) -> Response:
    return desk.with_skipped(visit, visit.done("Those whom you skipped will come up again."), [])


@pages.post("/people/{person_id}/outcome", back=overview.page)
def record_outcome(visit: OrganiserVisit) -> Response:
    request, ask_id = _outcome(visit.form), desk.held(visit)
    recorded = outcomes.record_outcome(visit.context, visit.campaign_id, ask_id, request)
    undo = "" if request.outcome == "released" else ask_id
    return visit.done(_RECORDED[request.outcome], person_id=recorded.person.id, undo=undo)


@pages.post("/asks/{recommendation_id}/undo", back=overview.page)
def undo_outcome(visit: OrganiserVisit) -> Response:
    person = outcomes.undo_outcome(
        visit.context, visit.campaign_id, visit["recommendation_id"]
    ).person
    if visit.form.get("stay"):
        return visit.done("Undone. They are as they were before that ask.", f"/people/{person.id}")
    return visit.done("Undone. They are as they were before that ask.", person_id=person.id)


@pages.post("/people/{person_id}/invitation", back=overview.page)
def invite(visit: OrganiserVisit) -> Response:
    """The link is shown in the answer itself: only its hash is stored."""
    base_url = str(visit.request.base_url)
    invitation = invitations.invite(visit.context, visit.campaign_id, desk.held(visit), base_url)
    return overview.show(visit, invited=(desk.person_shown(visit), invitation))


def _hold_next(visit: OrganiserVisit, skipped: list[str]) -> bool:
    return skipping.hold_next(visit.step("next"), visit.campaign_id, desk.holder(visit), skipped)


def _outcome(form: Form) -> OutcomeRequest:
    """The buttons that name a wrong phone or email have no room to name the outcome too."""
    fields: dict[str, object] = {**form.texts("outcome", "phone", "email", "note")}
    if form.texts("phone", "email"):
        fields["outcome"] = "wrong_contact"
    if form.get("outcome") == "call_back" and form.get("call_back_at"):
        fields["call_back_at"] = _call_back_time(form)
    return validated(OutcomeRequest, fields)


def _call_back_time(form: Form) -> datetime:
    """The browser's time is local. A script adds how many minutes that is behind UTC."""
    try:
        local = datetime.fromisoformat(form.get("call_back_at")).replace(tzinfo=UTC)
        return local + timedelta(minutes=int(form.get("minutes_behind") or 0))
    except (ValueError, OverflowError):
        raise invalid_field("call_back_at", "Must be a date and a time") from None
