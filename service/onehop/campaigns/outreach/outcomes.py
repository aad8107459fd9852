"""What came of a recruit's trying a contact, and undoing that."""

from onehop.campaigns.errors import Conflict, NotFound, invalid_field
from onehop.campaigns.outreach import cards, lists, places, planning
from onehop.campaigns.outreach.cards import Card
from onehop.campaigns.outreach.places import Place
from onehop.campaigns.outreach.plan import Plan
from onehop.campaigns.people import entries, identifiers, pins, roster
from onehop.campaigns.privacy.opt_outs import keep_out
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import NUMBER_MASK, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import OutreachOutcome, OutreachOutcomeRequest
from onehop.models.integration import EventType


def record_outcome(
    context: Context,
    campaign_id: str,
    person_id: str,
    contact_id: str,
    request: OutreachOutcomeRequest,
) -> OutreachOutcome:
    planning.prepare(context, campaign_id)
    with changing(context, campaign_id, "app") as unit:

        def act() -> OutreachOutcome:
            recruit, sent_by = lists.recruit_for_caller(unit, person_id)
            record(unit, recruit, contact_id, request, sent_by)
            reached = unit.campaign.reached
            return OutreachOutcome(contact_id=contact_id, outcome=request.outcome, reached=reached)

        return idempotently(
            unit, ("outreach", person_id, contact_id, request), OutreachOutcome, act
        )


def undo_outcome(
    context: Context, campaign_id: str, person_id: str, contact_id: str
) -> OutreachOutcome:
    planning.prepare(context, campaign_id)
    with changing(context, campaign_id, "app") as unit:

        def act() -> OutreachOutcome:
            recruit, sent_by = lists.recruit_for_caller(unit, person_id)
            undo(unit, recruit, contact_id, sent_by)
            return OutreachOutcome(
                contact_id=contact_id, outcome=None, reached=unit.campaign.reached
            )

        return idempotently(unit, ("undo_outreach", person_id, contact_id), OutreachOutcome, act)


def record(
    unit: Unit,
    recruit: PersonRow,
    contact_id: str,
    request: OutreachOutcomeRequest,
    sent_by: str | None = None,
) -> None:
    """It counts even if the contact has left the list since it was shown: a no is always a no."""
    plan, place, card = _find(unit, recruit, contact_id, sent_by)
    after = place._replace(outcome=request.outcome)
    if place.outcome == "opted_out" and roster.current(unit, place.contact_id).is_out:
        after = place
    wrong: set[int] = set()
    if after.outcome == "wrong_contact":
        wrong, has_others = _wrong_values(unit, place, card, request)
        retired = " ".join(map(str, sorted(wrong.union(entries.parse_ids(place.retired or "")))))
        after = place if has_others else after._replace(is_listed=False)
        after = after._replace(retired=retired or None)
    elif after.outcome in ("passed", "opted_out"):
        after = after._replace(is_listed=False)
    elif place.is_set_aside:
        after = after._replace(is_listed=_can_return(unit, plan, place))
    _store(unit, plan, place, after)

    contact = roster.current(unit, place.contact_id)
    if request.outcome == "opted_out" and not contact.is_out:
        # A line that housemates use too is silenced only if this recruit gave it.
        shared = identifiers.with_role("shared", identifiers.of_person(unit, contact.id))
        given = {value.digest for value in card.lines}
        keep_out(unit, contact, spare_shared_lines=given.isdisjoint(row.digest for row in shared))
    elif wrong:
        pins.retire(unit, contact, wrong)
    _finish(unit, place, after, "outreach.recorded", request.outcome)


def undo(unit: Unit, recruit: PersonRow, contact_id: str, sent_by: str | None = None) -> None:
    """A contact who was set aside comes back, unless someone else has been shown them since."""
    plan, place, _ = _find(unit, recruit, contact_id, sent_by)
    if place.outcome == "opted_out":
        raise Conflict("opt_out_stands", "Only an admin can undo an opt-out.")
    after = place._replace(outcome=None, retired=None)
    if place.is_set_aside:
        after = after._replace(is_listed=_can_return(unit, plan, place))
    _store(unit, plan, place, after)
    if place.retired:
        restored = set(entries.parse_ids(place.retired))
        pins.restore(unit, place.contact_id, restored)
    _finish(unit, place, after, "outreach.undone", place.outcome or "wrong_contact")


def _find(
    unit: Unit, recruit: PersonRow, contact_id: str, sent_by: str | None
) -> tuple[Plan, Place, Card]:
    """Every refusal is the same, so that none says why someone is not on the list."""
    plan = planning.current(unit)
    try:
        contact = roster.by_public_id(unit, contact_id).id
    except NotFound:
        raise NotFound("contact") from None
    card = cards.of_recruit(unit, recruit.id, sent_by, only=[contact]).get(contact)
    if card is None or recruit.is_out:
        raise NotFound("contact")
    if not (place := _place(unit, recruit.id, contact)):
        lists.show(unit, recruit, is_present=True, sent_by=sent_by)  # it may be planned for them
        plan, place = planning.current(unit), _place(unit, recruit.id, contact)
    if not place:
        raise NotFound("contact")
    return plan, place, card


def _place(unit: Unit, recruit_id: int, contact_id: int) -> Place | None:
    theirs = places.of_contacts(unit, [contact_id])
    return next((place for place in theirs if place.recruit_id == recruit_id), None)


def _can_return(unit: Unit, plan: Plan, place: Place) -> bool:
    limit, row = unit.campaign.outreach_limit, plan.lists[place.recruit_id & NUMBER_MASK]
    is_taken = any(other.is_listed for other in places.of_contacts(unit, [place.contact_id]))
    return not is_taken and (limit is None or row.shown < limit)


def _wrong_values(
    unit: Unit, place: Place, card: Card, request: OutreachOutcomeRequest
) -> tuple[set[int], bool]:
    """The digests to retire, and whether the recruit will go on with another phone or email."""
    contact = roster.current(unit, place.contact_id)
    if contact.is_out or contact.state == "recruit":
        return set(), False
    if not (request.phone or request.email):
        first = sorted(card.lines, key=lambda value: value.kind != "phone")[:1]
        is_repeat = place.is_set_aside and place.outcome == "wrong_contact"
        return set() if is_repeat else {value.digest for value in first}, False

    earlier, wrong = entries.parse_ids(place.retired or ""), set()
    texts = {row.digest: row.value for row in identifiers.of_person(unit, contact.id)}
    theirs = {digest: texts.get(digest) for digest in earlier} | {
        v.digest: v.text for v in card.lines
    }
    for kind, written in (("phone", request.phone), ("email", request.email)):
        if written:
            forms = identifiers.stored_forms(unit, kind, written)
            if not (named := {digest for digest, text in theirs.items() if text in forms}):
                raise invalid_field(kind, f"The list shows no such {kind} for this contact")
            wrong |= named
    return wrong, any(value.digest not in wrong for value in card.lines)


def _store(unit: Unit, plan: Plan, before: Place, after: Place) -> None:
    plan.note_activity(before.recruit_id & NUMBER_MASK, unit.now)
    plan.replace_places([before], [after])
    plan.save(unit)
    if (before.outcome == "reached") != (after.outcome == "reached"):
        outcomes = {place.outcome for place in places.of_contacts(unit, [after.contact_id])}
        contact = roster.current(unit, after.contact_id)
        if "reached" in outcomes and not contact.is_out:
            contact = pins.anchor(unit, contact)
        roster.save(unit, [(contact, contact._replace(reached="reached" in outcomes))])


def _finish(unit: Unit, before: Place, after: Place, event: EventType, outcome: str) -> None:
    campaign = unit.campaign
    if (before.is_listed, before.retired) != (
        after.is_listed,
        after.retired,
    ) or before.is_set_aside:
        planning.update(unit, Plan(unit), [after.contact_id])
    if after != before:
        unit.record_event(
            event,
            person_id=campaign.person_id(after.recruit_id),
            contact_id=campaign.person_id(after.contact_id),
            outcome=outcome,
            reached=campaign.reached,
            covered=campaign.covered,
        )
