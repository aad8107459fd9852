"""Taking a recruit's contacts, and taking them back."""

from contextlib import suppress

from starlette.responses import Response

from onehop.campaigns.errors import Conflict
from onehop.campaigns.insights import trials
from onehop.campaigns.people.uploads import Contact
from onehop.campaigns.recruiting import reporting, withdrawing
from onehop.models import Reporter
from onehop.models.base import MAX_UPLOAD_BYTES
from onehop.web import notices, uploads
from onehop.web.forms import Form
from onehop.web.guards import CallerPages
from onehop.web.pages import desk
from onehop.web.visits import OrganiserVisit
from onehop.web.wording import counted

pages = CallerPages("/campaigns/{campaign_id}")


@pages.get("/people/{person_id}/contacts")
def page(visit: OrganiserVisit) -> Response:
    person, ask_id = desk.person_shown(visit), desk.named_ask(visit)
    return visit.show("contacts.html", campaign=visit.campaign, person=person, ask_id=ask_id)


@pages.post("/people/{person_id}/contacts/check", back=page, limit=MAX_UPLOAD_BYTES)
def check(visit: OrganiserVisit) -> Response:
    campaign, person, form = visit.campaign, desk.person_shown(visit), visit.form
    book = form.book("contacts", campaign.region)
    report, found = trials.try_report(
        visit.context, campaign.id, person.id, book.contacts, form.region
    )
    values = {"campaign": campaign, "person": person, "ask_id": desk.named_ask(visit)}
    return uploads.preview(visit, "check_contacts.html", book, report=report, found=found, **values)


@pages.post("/people/{person_id}/contacts", back=page, limit=MAX_UPLOAD_BYTES)
def store(visit: OrganiserVisit) -> Response:
    person, form = desk.person_shown(visit), visit.form
    contacts = _nominated(uploads.confirmed(form), form)
    if person.state == "frontier":
        with suppress(Conflict):  # the report can still be taken, only without its forecast
            desk.held(visit)
    reporter = Reporter(person_id=person.id)
    taken = reporting.report(visit.context, visit.campaign_id, reporter, contacts, form.region)
    new_people = counted(taken.new_people, "new person", "new people")
    notice = f"Their contacts brought {new_people}. The campaign covers {taken.covered:,}."
    return visit.done(notice, person_id=taken.person.id, withdraw=taken.id or "")


@pages.get("/reports/{report_id}/withdraw")
def withdrawal_page(visit: OrganiserVisit) -> Response:
    trial = trials.try_withdrawal(visit.context, visit.campaign_id, visit["report_id"])
    return visit.show("withdraw.html", campaign=trial.before, trial=trial, id=visit["report_id"])


@pages.post("/reports/{report_id}/withdraw")
def withdraw(visit: OrganiserVisit) -> Response:
    """The next card may be someone else's, so the notice offers an upload for the same person."""
    campaign = withdrawing.withdraw_report(visit.context, visit.campaign_id, visit["report_id"])
    notice = f"The contacts are withdrawn. The campaign covers {campaign.covered:,}."
    person_id = notices.id_or_nothing(visit.form.get("person_id"))
    return visit.done(notice, person_id=person_id, upload_for=person_id)


def _nominated(contacts: list[Contact], form: Form) -> list[Contact]:
    """Those whom the file nominates come ticked, and may have been unticked."""
    ticked = set(form.all("nominated"))
    changed = ticked ^ set(form.all("came_ticked"))
    return [
        each._replace(nominated=str(place) in ticked) if str(place) in changed else each
        for place, each in enumerate(contacts)
    ]
