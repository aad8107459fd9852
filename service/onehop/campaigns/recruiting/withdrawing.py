"""Listing reports, and taking one back as if it had never come."""

from sqlalchemy import bindparam, delete, select

from onehop.campaigns.errors import Forbidden
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import entries, identifiers, reports, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits
from onehop.campaigns.people.views import campaign_view
from onehop.campaigns.privacy import stored_answers
from onehop.campaigns.recruiting import steps
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import NUMBER_MASK, PersonRow, ReportRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import Campaign, Page, StoredReport
from onehop.storage import tables

_REPORT = tables.reports.c
_LIST = (
    select(_REPORT.id, _REPORT.person_id, _REPORT.entries, _REPORT.created_at)
    .where(_REPORT.id.between(bindparam("first"), bindparam("last")))
    .order_by(_REPORT.id.desc())
    .limit(bindparam("limit"))
)
_LIST_ONE_PERSONS = _LIST.where(_REPORT.person_id == bindparam("person_id"))
_DELETE = delete(tables.reports).where(_REPORT.id == bindparam("id"))


def list_reports(
    context: Context,
    campaign_id: str,
    limit: int,
    cursor: str | None = None,
    person_id: str | None = None,
) -> Page[StoredReport]:
    """The latest first."""
    with reading(context, campaign_id, "organiser") as unit:
        campaign = unit.campaign
        ids = campaign.id_range | {"last": campaign.row_id(cursor_number(cursor, NUMBER_MASK))}
        if person_id is not None:
            ids["person_id"] = roster.by_public_id(unit, person_id).id
        rows = unit.tx.rows(
            _LIST if person_id is None else _LIST_ONE_PERSONS, limit=limit + 1, **ids
        )
    items = [
        StoredReport(
            id=campaign.report_id(row.id),
            person_id=campaign.person_id(row.person_id),
            entries=row.entries,
            created_at=moment(row.created_at),
        )
        for row in rows
    ]
    return page(items, limit, lambda index: (rows[index].id & NUMBER_MASK) - 1)


def withdraw_report(context: Context, campaign_id: str, report_id: str) -> Campaign:
    with changing(context, campaign_id, "app") as unit:

        def act() -> Campaign:
            report = reports.by_public_id(unit, report_id)
            if not context.caller.may("organiser") and report.key_id != context.caller.key_id:
                raise Forbidden("forbidden", "An app key can withdraw only a report that it sent.")
            withdraw(unit, report)
            return campaign_view(unit.campaign)

        campaign = idempotently(unit, ("withdraw", report_id), Campaign, act)
    context.service.database.drop_old_copies()
    return campaign


def withdraw(unit: Unit, report: ReportRow) -> None:
    campaign, covered_before = unit.campaign, unit.campaign.covered
    unit.tx.run(_DELETE, id=report.id)
    edits: Edits = dict.fromkeys(entries.of_reports(unit, [report.id]))
    draft, digests = Draft(unit), reports.bare_refs(report)
    holders = [row.person_id for row in identifiers.by_digest(unit, digests) if row.kind == "ref"]
    draft.load([report.person_id, *holders])
    for person in map(draft.__getitem__, holders):
        draft.put(person._replace(bare_listings=person.bare_listings - 1))

    if not reports.of_people(unit, [report.person_id]):
        former = _resigned(unit, draft[report.person_id])
        draft.put(former)
        digests += [row.digest for row in identifiers.of_person(unit, former.id)]
        pins = [] if former.has_history else entries.pins_of(unit, former.id)
        edits |= {pin.id: None for pin in pins if (pin.source, pin.nature) == ("pin", "anchor")}
    resolving.rework(draft, edits, digests, recruits=[report.person_id])

    if draft[report.person_id].state == "merged":  # forgotten, so no erasure could find them
        stored_answers.scrub(unit, [report.person_id])
    steps.lower_cover(unit, report.created_at, covered_before - campaign.covered)
    unit.record_event(
        "report.withdrawn",
        report_id=campaign.report_id(report.id),
        person_id=campaign.person_id(report.person_id),
        covered=campaign.covered,
        recruited=campaign.recruited,
    )


def _resigned(unit: Unit, recruit: PersonRow) -> PersonRow:
    """Their unit of budget returns, and a refusal or a wait from before they reported stands."""
    step = steps.remove(unit, recruit.id)
    return recruit._replace(state=step.state_before, due_at=step.due_before)
