"""What a change would do. Where only doing it can tell, it is done and rolled back."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from onehop.campaigns.errors import Forbidden
from onehop.campaigns.people import entries, intake, reports, roster
from onehop.campaigns.people.submissions import Submission
from onehop.campaigns.people.uploads import Contact, Purpose
from onehop.campaigns.people.views import campaign_view, person_view
from onehop.campaigns.recruiting import holds
from onehop.campaigns.recruiting.reporting import Naming, take_report
from onehop.campaigns.recruiting.withdrawing import withdraw
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import changing
from onehop.identity import public_name
from onehop.models import Campaign, Person, Report, Skipped


class Line(NamedTuple):
    """One entry of an upload. It has nothing that the upload did not."""

    place: int
    contact: Contact
    reason: str = ""


class Findings(NamedTuple):
    people: list[Line]
    businesses: list[Line]
    skipped: list[Line]
    dropped: list[Line]
    """Entries that are kept, but without one of their values."""


class Withdrawal(NamedTuple):
    recruit: Person
    entries: int
    created_at: datetime
    before: Campaign
    after: Campaign


def try_report(
    context: Context,
    campaign_id: str,
    person_id: str,
    contacts: Sequence[Contact],
    region: str | None,
) -> tuple[Report, Findings]:
    """The findings have no private labels, such as "Mom"."""
    sent = intake.prepare(context, campaign_id, contacts, region)
    with changing(context, campaign_id, "app") as unit:
        unit.tx.discarded = True
        report = take_report(unit, roster.by_public_id(unit, person_id), sent, Naming())
        stored = entries.of_reports(unit, [reports.by_public_id(unit, str(report.id)).id])
        kept = [stored[each] for each in sorted(stored)]
        known = roster.load(unit, {each for entry in kept for each in entry.people})
    businesses = {
        each.place
        for each, entry in zip(sent.usable, kept, strict=True)
        if entry.people and not any(known[person].is_person for person in entry.people)
    }
    sent.skipped = report.skipped
    found = _findings(contacts, sent, businesses)
    return report, Findings(*([_unlabelled(line) for line in lines] for lines in found))


def try_list(
    context: Context,
    campaign_id: str,
    purpose: Purpose,
    contacts: Sequence[Contact],
    region: str | None,
    also_skipped: Sequence[Skipped] = (),
) -> Findings:
    """For seeds, opt-outs or the target."""
    context.caller.require("organiser", campaign_id)
    if purpose == "opt_outs":  # these are taken whatever else is wrong with their row
        contacts = [c._replace(problem=None) if c.phones or c.emails else c for c in contacts]
    sent = intake.prepare(context, campaign_id, contacts, region)
    sent.skipped = list(also_skipped) or sent.skipped
    return _findings(contacts, sent, set())


def try_withdrawal(context: Context, campaign_id: str, report_id: str) -> Withdrawal:
    with changing(context, campaign_id, "app") as unit:
        unit.tx.discarded = True
        report, key_id = reports.by_public_id(unit, report_id), context.caller.key_id
        if not context.caller.may("organiser") and report.key_id != key_id:
            raise Forbidden("forbidden", "An app key can withdraw only a report that it sent.")
        own = (hold for hold in holds.of_people(unit, [report.person_id]) if hold.made_by == key_id)
        recruit = person_view(unit, roster.current(unit, report.person_id), next(own, None))
        before = campaign_view(unit.campaign)
        withdraw(unit, report)
        after = campaign_view(unit.campaign)
    return Withdrawal(recruit, report.entries, moment(report.created_at), before, after)


def _findings(written: Sequence[Contact], sent: Submission, businesses: set[int]) -> Findings:
    skipped = {each.index: each.reason for each in sent.skipped}
    kept = [Line(place, contact) for place, contact, _ in sent.usable if place not in skipped]
    return Findings(
        people=[line for line in kept if line.place not in businesses],
        businesses=[line for line in kept if line.place in businesses],
        skipped=[Line(place, written[place], reason) for place, reason in skipped.items()],
        dropped=[
            line._replace(reason=reason)
            for line in kept
            for reason in dict.fromkeys(line.contact.dropped)
        ],
    )


def _unlabelled(line: Line) -> Line:
    return line._replace(contact=line.contact._replace(name=public_name(line.contact.name)))
