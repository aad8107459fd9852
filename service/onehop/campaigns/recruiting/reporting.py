"""Taking a recruit's contacts."""

from collections.abc import Sequence

from onehop.campaigns.errors import Conflict, Invalid, NotFound, invalid_field
from onehop.campaigns.people import identity, plain_refs, roster, ties
from onehop.campaigns.people.entries import Entries, Given
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.people.plain_refs import PlainRefs
from onehop.campaigns.people.views import person_view, without_details
from onehop.campaigns.recruiting import holds
from onehop.campaigns.recruiting.recommending import budget_fault
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import Report, Reporter
from onehop.recommender.changes import Kind
from onehop.storage.tables import steps


def report(
    context: Context,
    campaign_id: str,
    reporter: Reporter,
    contacts: Sequence[Given],
    region: str | None = None,
    dry_run: bool = False,
) -> Report:
    """A dry run does all the same work, and rolls it back."""
    described = _describe(context, campaign_id, reporter, region)
    refs = plain_refs.prepare(context, campaign_id, contacts)
    entries = refs or prepare(context, campaign_id, contacts, region)
    with changing(context, campaign_id, "app") as unit:

        def act() -> Report:
            taken = take_report(unit, _find(unit, reporter, described), entries)
            if reporter.recommendation_id is None and not context.caller.may("organiser"):
                taken.person = without_details(taken.person)  # or an app could look anyone up
            return taken

        if dry_run:
            unit.tx.discarded = True
            return act().model_copy(update={"dry_run": True})
        who = (reporter.recommendation_id, reporter.person_id, reporter.person)
        return idempotently(unit, ("report", *who, region, contacts), Report, act)


def take_report(unit: Unit, reporter: PersonRow, entries: Entries | PlainRefs) -> Report:
    campaign = unit.campaign
    if campaign.status == "closed":
        raise Conflict("campaign_not_active", "The campaign is closed.")
    if reporter.is_out:
        raise Conflict("person_opted_out", "This person has opted out, or has been erased.")
    _check_budget(unit, reporter)

    if isinstance(entries, Entries):
        resolved, skipped = identity.resolve(unit, entries, reporter.id), entries.skipped
    else:
        resolved, skipped = plain_refs.resolve(unit, entries, reporter.id), []
    contacts, newcomers, changed_the_known = resolved
    if changed_the_known:  # their own entry may have changed or merged them
        reporter = roster.current(unit, reporter.id)
    added, first_listed = ties.add(unit, reporter, contacts, {person.id for person in newcomers})
    new_people = sum(person.counts(campaign) for person in (*newcomers, *first_listed))

    degree = (reporter.degree or 0) + len(added)
    recruit = reporter._replace(state="recruit", due_at=None, degree=degree)
    hold = next(iter(roster.save(unit, [(reporter, recruit)], hold_outcome="reported")), None)
    unit.tell_recommender(Kind.REPORT, added, recruit.id)
    if reporter.state != "recruit":
        counts = (campaign.recruited, campaign.covered, new_people, hold and hold.expected_new)
        unit.tx.insert(steps, [(recruit.id, campaign.id, *counts, recruit.found_by, unit.now)])
    unit.record_event(
        "report.received",
        person_id=campaign.person_id(recruit.id),
        recommendation_id=hold and campaign.hold_id(hold.id),
        contacts=len(added),
        new_people=new_people,
        covered=campaign.covered,
        recruited=campaign.recruited,
    )
    return Report(
        person=person_view(unit, recruit),
        new_people=new_people,
        covered=campaign.covered,
        recruited=campaign.recruited,
        remaining=campaign.remaining,
        skipped=skipped,
    )


def _check_budget(unit: Unit, reporter: PersonRow) -> None:
    if reporter.state not in ("held", "recruit") and not unit.campaign.remaining:
        raise Conflict(*budget_fault(unit.campaign))


def _describe(
    context: Context, campaign_id: str, reporter: Reporter, region: str | None
) -> Entries:
    given = [] if reporter.person is None else [reporter.person]
    try:
        return prepare(context, campaign_id, given, region)
    except Invalid as error:
        if error.problem.skipped:
            raise invalid_field("person", error.problem.skipped[0].reason) from None
        raise


def _find(unit: Unit, reporter: Reporter, described: Entries) -> PersonRow:
    if reporter.recommendation_id is not None:
        return roster.current(unit, holds.by_public_id(unit, reporter.recommendation_id).person_id)
    if reporter.person_id is not None:
        return roster.by_public_id(unit, reporter.person_id)
    if not identity.is_known(unit, described.usable[0]):
        raise NotFound("person", "Add walk-ins as seeds first. A shared line names nobody.")
    return roster.current(unit, identity.resolve(unit, described).ids[0])
