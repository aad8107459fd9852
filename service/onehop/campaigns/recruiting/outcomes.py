"""Ending a recommendation without a report, and undoing that."""

from onehop.campaigns.errors import Conflict, Forbidden, invalid_field
from onehop.campaigns.people import entries, identifiers, pins, roster
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy.scrubbing import all_ids
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import HoldRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import Outcome, OutcomeRequest, UndoneOutcome
from onehop.recommender.changes import Kind

_LONGEST_WAIT = 366 * 24 * 3600 * 1000
_NOTHING_SAID = (None, "expired", "cancelled", "undone")


def record_outcome(
    context: Context, campaign_id: str, recommendation_id: str, request: OutcomeRequest
) -> Outcome:
    with changing(context, campaign_id, "app") as unit:

        def act() -> Outcome:
            hold = holds.by_public_id(unit, recommendation_id)
            close(unit, hold, request)
            return Outcome(
                id=recommendation_id,
                outcome=request.outcome,
                person=person_view(unit, roster.current(unit, hold.person_id), hold),
                remaining=unit.campaign.remaining,
            )

        return idempotently(unit, ("outcome", recommendation_id, request), Outcome, act)


def undo_outcome(context: Context, campaign_id: str, recommendation_id: str) -> UndoneOutcome:
    """The person is as they were before that hold. It can then be given another outcome."""
    with changing(context, campaign_id, "app") as unit:
        return idempotently(
            unit,
            ("undo_outcome", recommendation_id),
            UndoneOutcome,
            lambda: _undo_if_allowed(unit, recommendation_id),
        )


def _undo_if_allowed(unit: Unit, recommendation_id: str) -> UndoneOutcome:
    caller = unit.context.caller
    hold, person = holds.with_person(unit, recommendation_id)
    if hold.outcome in (None, "expired", "cancelled", "reported"):
        advice = " Withdraw the report instead." if hold.outcome == "reported" else ""
        raise Conflict("no_outcome", f"This recommendation has no outcome to undo.{advice}")
    if not caller.may("organiser") and hold.closed_by != caller.key_id:
        raise Forbidden("forbidden", "An app key can undo only an outcome that it recorded.")
    if hold.outcome != "undone":
        _undo(unit, hold, person)
    shown = person_view(unit, roster.current(unit, person.id), hold)
    return UndoneOutcome(id=recommendation_id, person=shown, remaining=unit.campaign.remaining)


def close(unit: Unit, hold: HoldRow, request: OutcomeRequest) -> None:
    """An outcome that arrives after the hold has lapsed still counts, and a no is always a no."""
    person = roster.current(unit, hold.person_id)
    note = None if person.is_out else (request.note or "").strip() or None
    if hold.outcome == request.outcome and not (
        request.call_back_at or request.phone or request.email
    ):
        return holds.save(unit, hold, hold._replace(note=note or hold.note))
    if person.state == "recruit":
        raise Conflict("recommendation_closed", "This person has reported their contacts.")
    if (
        hold.outcome not in (*_NOTHING_SAID, "reported", request.outcome)
        and request.outcome != "declined"
    ):
        raise Conflict("recommendation_closed", f"The outcome is {hold.outcome} already.")

    is_wrong = request.outcome == "wrong_contact" and not person.is_out
    wrong, has_others = _wrong_values(unit, person, request) if is_wrong else (set(), True)
    after = person if person.is_out else _after(unit, person, request, has_others)
    if is_wrong and not wrong:  # there is nothing to retire, so this is what remembers it
        after = after._replace(attempts=unit.campaign.max_attempts)
    # Whatever has happened since outranks a late "no answer" or "released".
    is_final = after.state == "declined" or not (has_others and after.is_person)
    if hold.outcome is None:
        roster.save(unit, [(person, after)], hold_outcome=request.outcome, hold=hold)
    else:
        if person.state in ("frontier", after.state) or (is_final and person.state != "declined"):
            roster.save(unit, [(person, after)])
        roster.record_closing(unit, hold, request.outcome)
    if wrong:
        pins.retire(unit, person, wrong)

    retired = " ".join(map(str, sorted(wrong.union(entries.parse_ids(hold.retired or "")))))
    said = hold._replace(outcome=request.outcome, closed_by=unit.actor, retired=retired or None)
    earlier_note = hold.note if hold.outcome else None
    return holds.save(
        unit, hold._replace(note=earlier_note), said._replace(note=note or earlier_note)
    )


def _after(unit: Unit, person: PersonRow, request: OutcomeRequest, has_others: bool) -> PersonRow:
    free = person._replace(state="frontier", due_at=None)
    cooled = unit.now + 1000 * unit.campaign.cool_down_seconds
    match request.outcome:
        case "released":
            return free
        case "declined":
            return free._replace(state="declined")
        case "not_a_person":
            return free._replace(decided_is_person=False)
        case "no_answer":
            tried = free._replace(attempts=person.attempts + 1)
            if tried.attempts >= unit.campaign.max_attempts:
                return tried._replace(state="unreachable")
            return tried._replace(state="cooling_down", due_at=cooled)
        case "call_back":
            time = int(request.call_back_at.timestamp() * 1000) if request.call_back_at else cooled
            if time > unit.now + _LONGEST_WAIT:
                raise invalid_field("call_back_at", "Must be within a year")
            return free._replace(state="call_back", due_at=max(time, unit.now))
        case "wrong_contact":
            return free if has_others else free._replace(state="unreachable")


def _wrong_values(unit: Unit, person: PersonRow, request: OutcomeRequest) -> tuple[set[int], bool]:
    """The digests to retire, and whether the person has any other phone or email."""
    theirs = identifiers.of_person(unit, person.id)
    usable, wrong = identifiers.usable(theirs), []
    for kind, written in (("phone", request.phone), ("email", request.email)):
        if written:
            forms = identifiers.stored_forms(unit, kind, written)
            if not (named := [row for row in theirs if row.value in forms]):
                raise invalid_field(kind, f"This person has no such {kind}")
            wrong += named
    wrong = wrong or sorted(usable, key=lambda row: row.kind != "phone")[:1]
    return {row.digest for row in wrong}, any(row not in wrong for row in usable)


def _undo(unit: Unit, hold: HoldRow, person: PersonRow) -> None:
    asks = holds.of_people(unit, all_ids(unit, person))
    later = [ask for ask in asks if ask.id > hold.id and ask.outcome not in _NOTHING_SAID]
    if person.state in ("recruit", "held") or any(ask.outcome != "released" for ask in later):
        raise Conflict("asked_again", "This person has been asked again, or has reported, since.")
    before = person._replace(state="frontier", due_at=None, attempts=hold.attempts_before)
    if any(ask.outcome == "declined" for ask in asks if ask.id != hold.id):
        before = before._replace(state=person.state)  # a refusal that came with a merge
    if hold.outcome == "not_a_person":
        before = before._replace(decided_is_person=True)
    roster.save(unit, [(person, before)])
    if hold.outcome == "call_back" and not person.is_seed:
        unit.tell_recommender(Kind.UNSEED, [person.id])
    if hold.retired:
        restored = set(entries.parse_ids(hold.retired))
        pins.restore(unit, person.id, restored)
    holds.save(unit, hold, hold._replace(outcome="undone", retired=None, note=None))
    unit.record_event(
        "recommendation.undone",
        recommendation_id=unit.campaign.hold_id(hold.id),
        person_id=unit.campaign.person_id(person.id),
        outcome=hold.outcome,
    )
