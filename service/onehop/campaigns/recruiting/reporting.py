"""Taking a recruit's contacts."""

from collections.abc import Sequence
from typing import NamedTuple

from onehop.campaigns.errors import Conflict, Invalid, NotFound, invalid_field
from onehop.campaigns.people import identifiers, intake, pins, plain_refs, reports, roster, ties
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.plain_refs import PlainRefs
from onehop.campaigns.people.resolving import rework
from onehop.campaigns.people.submissions import Given, Submission, as_contact
from onehop.campaigns.people.views import for_caller
from onehop.campaigns.recruiting import holds, steps
from onehop.campaigns.recruiting.recommending import budget_fault
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import HoldRow, IdentifierRow, PersonRow, SenderKnew, StepRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import Report, Reporter, Skipped
from onehop.recommender.changes import Kind

_ONLY_A_SHARED_LINE = "It has only a phone or email that several people share."


class Naming(NamedTuple):
    """How the caller said who reports."""

    hold: HoldRow | None = None
    own_card: Submission | None = None
    by_ref: bool = False


class _Taken(NamedTuple):
    report_id: int
    recruit: PersonRow
    own_identifiers: list[IdentifierRow]
    closed_hold: HoldRow | None
    entries: int
    contacts: int
    """How many are new to this recruit."""
    new_people: int
    businesses: int = 0
    skipped: Sequence[Skipped] = ()
    dropped: Sequence[Skipped] = ()


def report(
    context: Context,
    campaign_id: str,
    reporter: Reporter,
    contacts: Sequence[Given],
    region: str | None = None,
    dry_run: bool = False,
) -> Report:
    """A dry run does all the same work, and rolls it back."""
    own_card = _describe(context, campaign_id, reporter, region)
    refs = None if own_card.usable else plain_refs.prepare(context, campaign_id, contacts)
    sent = refs or intake.prepare(context, campaign_id, contacts, region)
    with changing(context, campaign_id, "app") as unit:

        def act() -> Report:
            hold, person = _find(unit, reporter, own_card)
            ref = None if reporter.person is None else as_contact(reporter.person).ref
            naming = Naming(hold, own_card, by_ref=ref is not None and ref == person.ref)
            return take_report(unit, person, sent, naming)

        if dry_run:
            unit.tx.discarded = True
            return act().model_copy(update={"dry_run": True, "id": None})
        who = (reporter.recommendation_id, reporter.person_id, reporter.person)
        return idempotently(unit, ("report", *who, region, contacts), Report, act)


def take_report(
    unit: Unit,
    reporter: PersonRow,
    sent: Submission | PlainRefs,
    naming: Naming,
) -> Report:
    campaign = unit.campaign
    _check_may_report(unit, reporter)
    own_card = naming.own_card or Submission()
    reporter = pins.anchor(
        unit, reporter, [d for x in own_card.usable for d in own_card.digests_of(x)]
    )
    if isinstance(sent, Submission):
        taken = _take_entries(unit, reporter, sent, naming)
    else:
        taken = _take_refs(unit, reporter, sent, naming)
    recruit, closed = taken.recruit, taken.closed_hold
    if reporter.state != "recruit":
        _add_step(unit, reporter, taken)
    unit.record_event(
        "report.received",
        person_id=campaign.person_id(recruit.id),
        recommendation_id=closed and campaign.hold_id(closed.id),
        contacts=taken.contacts,
        new_people=taken.new_people,
        covered=campaign.covered,
        recruited=campaign.recruited,
        report_id=campaign.report_id(taken.report_id),
    )
    shown = for_caller(unit, recruit, taken.own_identifiers, naming.hold or closed)
    return Report(
        id=campaign.report_id(taken.report_id),
        person=shown.model_copy(update={"ref": reporter.ref}) if naming.by_ref else shown,
        entries=taken.entries,
        new_people=taken.new_people,
        businesses=taken.businesses,
        covered=campaign.covered,
        recruited=campaign.recruited,
        remaining=campaign.remaining,
        skipped=list(taken.skipped),
        dropped=list(taken.dropped),
    )


def _check_may_report(unit: Unit, reporter: PersonRow) -> None:
    if unit.campaign.status == "closed":
        raise Conflict("campaign_not_active", "The campaign is closed.")
    if reporter.is_out:
        raise Conflict("person_opted_out", "This person has opted out, or has been erased.")
    if reporter.state not in ("held", "recruit") and not unit.campaign.remaining:
        raise Conflict(*budget_fault(unit.campaign))


def _enrol(
    unit: Unit, reporter: PersonRow, added: int, hold: HoldRow | None
) -> tuple[PersonRow, HoldRow | None]:
    """Returns the recruit, and the hold that this closed."""
    recruit = reporter._replace(state="recruit", due_at=None, degree=(reporter.degree or 0) + added)
    closed = roster.save(unit, [(reporter, recruit)], hold_outcome="reported", hold=hold)
    return recruit, next(iter(closed), None)


def _sender_knew(unit: Unit, naming: Naming, closed: HoldRow | None) -> SenderKnew:
    hold = naming.hold or closed
    if unit.context.caller.may("organiser") or (hold and hold.made_by == unit.actor):
        return "all"
    return "ref" if naming.by_ref else "nothing"


def _take_refs(unit: Unit, reporter: PersonRow, refs: PlainRefs, naming: Naming) -> _Taken:
    # Read first, so that all the writes go with the commit, while the recommender thinks ahead.
    own = identifiers.of_people_later(unit, [reporter.id])
    added, new_people = plain_refs.take(unit, reporter, refs)
    recruit, closed = _enrol(unit, reporter, len(added), naming.hold)
    unit.tell_recommender(Kind.REPORT, added, recruit.id)
    report_id = reports.add(unit, recruit.id, len(refs), _sender_knew(unit, naming, closed), refs)
    return _Taken(report_id, recruit, own()[reporter.id], closed, len(refs), len(added), new_people)


def _take_entries(unit: Unit, reporter: PersonRow, sent: Submission, naming: Naming) -> _Taken:
    listed_before = set(ties.contacts_of(unit, reporter))
    recruit, closed = _enrol(unit, reporter, 0, naming.hold)
    report_id = reports.add(unit, recruit.id, len(sent.usable), _sender_knew(unit, naming, closed))
    own = intake.as_entries(unit, naming.own_card or Submission(), "self", report_id)
    new = intake.as_entries(unit, sent, "report", report_id)
    draft = Draft(unit)
    kept = rework(draft, {entry.id: entry for entry in (*own, *new)}, recruits=[recruit.id])

    listed = {each for entry in new for each in kept[entry.id].people} - {recruit.id}
    if not listed and reporter.state != "recruit":
        unit.tell_recommender(Kind.REPORT, [], recruit.id)
    added = [draft[each] for each in listed - listed_before]
    in_network = {person.id for person in draft.before.values() if person.is_in_network}
    nobody = [
        x.place for x, entry in zip(sent.usable, new, strict=True) if not kept[entry.id].people
    ]
    skipped = sent.skipped + [Skipped(index=place, reason=_ONLY_A_SHARED_LINE) for place in nobody]
    return _Taken(
        report_id,
        draft[recruit.id],
        identifiers.of_person(unit, recruit.id),
        closed,
        entries=len(new) - len(nobody),
        contacts=len(added),
        new_people=sum(p.counts(unit.campaign) and p.id not in in_network for p in added),
        businesses=sum(not draft[each].is_person for each in listed),
        skipped=sorted(skipped, key=lambda each: each.index),
        dropped=sent.dropped,
    )


def _add_step(unit: Unit, before: PersonRow, taken: _Taken) -> None:
    campaign, hold, was_held = unit.campaign, taken.closed_hold, before.state == "held"
    # Whoever made the ask may have withdrawn since.
    askers = roster.load(unit, [hold.referrer_id] if hold and hold.referrer_id else []).values()
    introducer = next((each.id for each in askers if each.state == "recruit"), before.found_by)
    step = StepRow(
        person_id=before.id,
        campaign_id=campaign.id,
        recruited=campaign.recruited,
        covered=campaign.covered,
        new_people=taken.new_people,
        expected_new=hold and hold.expected_new,
        introduced_by=introducer or next(iter(ties.referrers_of(unit, before)), None),
        created_at=unit.now,
        state_before="frontier" if was_held else before.state,
        due_before=None if was_held else before.due_at,
    )
    steps.add(unit, step)


def _describe(
    context: Context, campaign_id: str, reporter: Reporter, region: str | None
) -> Submission:
    """The reporter's own card. A ref alone adds nothing to what is known, so it is left out."""
    if reporter.person is None or plain_refs.prepare(context, campaign_id, [reporter.person]):
        return Submission()
    try:
        return intake.prepare(context, campaign_id, [reporter.person], region)
    except Invalid as error:
        if error.problem.skipped:
            raise invalid_field("person", error.problem.skipped[0].reason) from None
        raise


def _find(unit: Unit, reporter: Reporter, own_card: Submission) -> tuple[HoldRow | None, PersonRow]:
    if reporter.recommendation_id is not None:
        return holds.with_person(unit, reporter.recommendation_id)
    if reporter.person is None:
        return None, roster.by_public_id(unit, str(reporter.person_id))
    if own_card.usable:
        values = intake.in_known_forms(unit, own_card)[0].values
        surest_first = sorted(values, key=lambda value: ("ref", "email", "phone").index(value.kind))
        digests = [value.digest for value in surest_first]
    else:
        digests = list(
            plain_refs.prepare(unit.context, unit.campaign.public_id, [reporter.person]) or ()
        )
    owners = identifiers.with_role("own", identifiers.by_digest(unit, digests))
    ref = as_contact(reporter.person).ref
    for row in sorted(owners, key=lambda row: digests.index(row.digest)):
        person = roster.current(unit, row.person_id)
        if row.kind == "ref" or None in (ref, person.ref):
            return None, person
    raise NotFound("person", "Add walk-ins as seeds first. A shared line names nobody.")
