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
from onehop.campaigns.service import Call
from onehop.campaigns.unit.idempotency import once
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Work
from onehop.models import Report, Reporter
from onehop.recommender.changes import Kind
from onehop.storage.tables import steps


def report(
    call: Call,
    campaign_id: str,
    reporter: Reporter,
    contacts: Sequence[Given],
    region: str | None = None,
    dry_run: bool = False,
) -> Report:
    """A dry run does all the same work, and rolls it back."""
    described = _describe(call, campaign_id, reporter, region)
    refs = plain_refs.prepare(call, campaign_id, contacts)
    entries = refs or prepare(call, campaign_id, contacts, region)
    with changing(call, campaign_id, "app") as work:

        def act() -> Report:
            taken = take(work, _find(work, reporter, described), entries)
            if reporter.recommendation_id is None and not call.caller.may("organiser"):
                taken.person = without_details(taken.person)  # or an app could look anyone up
            return taken

        if dry_run:
            work.tx.discarded = True
            return act().model_copy(update={"dry_run": True})
        who = (reporter.recommendation_id, reporter.person_id, reporter.person)
        return once(work, ("report", *who, region, contacts), Report, act)


def take(work: Work, reporter: PersonRow, entries: Entries | PlainRefs) -> Report:
    campaign = work.campaign
    if campaign.status == "closed":
        raise Conflict("campaign_not_active", "The campaign is closed.")
    if reporter.is_out:
        raise Conflict("person_opted_out", "This person has opted out, or has been erased.")
    _check_budget(work, reporter)

    if isinstance(entries, Entries):
        resolved, skipped = identity.resolve(work, entries, reporter.id), entries.skipped
    else:
        resolved, skipped = plain_refs.resolve(work, entries, reporter.id), []
    contacts, newcomers, changed_the_known = resolved
    if changed_the_known:  # their own entry may have changed or merged them
        reporter = roster.current(work, reporter.id)
    added, first_listed = ties.add(work, reporter, contacts, {person.id for person in newcomers})
    new_people = sum(person.counts(campaign) for person in (*newcomers, *first_listed))

    degree = (reporter.degree or 0) + len(added)
    recruit = reporter._replace(state="recruit", due_at=None, degree=degree)
    hold = next(iter(roster.save(work, [(reporter, recruit)], hold_outcome="reported")), None)
    work.tell(Kind.REPORT, added, recruit.id)
    if reporter.state != "recruit":
        counts = (campaign.recruited, campaign.covered, new_people, hold and hold.expected_new)
        work.tx.insert(steps, [(recruit.id, campaign.id, *counts, recruit.found_by, work.now)])
    work.log(
        "report.received",
        person_id=campaign.person_id(recruit.id),
        recommendation_id=hold and campaign.hold_id(hold.id),
        contacts=len(added),
        new_people=new_people,
        covered=campaign.covered,
        recruited=campaign.recruited,
    )
    return Report(
        person=person_view(work, recruit),
        new_people=new_people,
        covered=campaign.covered,
        recruited=campaign.recruited,
        remaining=campaign.remaining,
        skipped=skipped,
    )


def _check_budget(work: Work, reporter: PersonRow) -> None:
    if reporter.state not in ("held", "recruit") and not work.campaign.remaining:
        raise Conflict(*budget_fault(work.campaign))


def _describe(call: Call, campaign_id: str, reporter: Reporter, region: str | None) -> Entries:
    given = [] if reporter.person is None else [reporter.person]
    try:
        return prepare(call, campaign_id, given, region)
    except Invalid as error:
        if error.problem.skipped:
            raise invalid_field("person", error.problem.skipped[0].reason) from None
        raise


def _find(work: Work, reporter: Reporter, described: Entries) -> PersonRow:
    if reporter.recommendation_id is not None:
        return roster.current(work, holds.by_public_id(work, reporter.recommendation_id).person_id)
    if reporter.person_id is not None:
        return roster.by_public_id(work, reporter.person_id)
    if not identity.is_known(work, described.usable[0]):
        raise NotFound("person", "Add walk-ins as seeds first. A shared line names nobody.")
    return roster.current(work, identity.resolve(work, described).ids[0])
