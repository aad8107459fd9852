"""Ending a recommendation without a report."""

from onehop.campaigns.errors import Conflict, invalid_field
from onehop.campaigns.people import links, roster
from onehop.campaigns.people.views import person_view
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import HoldRow, IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact, clean
from onehop.models import Outcome, OutcomeRequest

_LONGEST_WAIT = 366 * 24 * 3600 * 1000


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
                person=person_view(unit, roster.current(unit, hold.person_id)),
                remaining=unit.campaign.remaining,
            )

        return idempotently(unit, ("outcome", recommendation_id, request), Outcome, act)


def close(unit: Unit, hold: HoldRow, request: OutcomeRequest) -> None:
    """An outcome that arrives after the hold has lapsed still counts, and a no is always a no."""
    adds_detail = request.call_back_at or request.phone or request.email
    if hold.outcome == request.outcome and not adds_detail:
        return
    person = roster.current(unit, hold.person_id)
    if person.state == "recruit":
        raise Conflict("recommendation_closed", "This person has reported their contacts.")
    is_open_to_it = hold.outcome in (None, "expired", "cancelled", request.outcome)
    if not (is_open_to_it or request.outcome == "declined"):
        raise Conflict("recommendation_closed", f"The outcome is {hold.outcome} already.")
    after = person if person.is_out else _after(unit, person, request)
    if hold.outcome is None:
        roster.save(unit, [(person, after)], hold_outcome=request.outcome)
        return
    # Whatever has happened since outranks a late "no answer" or "released".
    has_no_way_left = request.outcome == "wrong_contact" and after.state == "unreachable"
    is_final = after.state == "declined" or has_no_way_left
    if person.state in ("frontier", after.state) or (is_final and person.state != "declined"):
        roster.save(unit, [(person, after)])
    holds.amend(unit, hold, request.outcome)


def _after(unit: Unit, person: PersonRow, request: OutcomeRequest) -> PersonRow:
    free = person._replace(state="frontier", due_at=None)
    cooled = unit.now + 1000 * unit.campaign.cool_down_seconds
    match request.outcome:
        case "released":
            return free
        case "declined":
            return free._replace(state="declined")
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
            others = _retire(unit, person, request)
            return free if others else free._replace(state="unreachable")


def _retire(unit: Unit, person: PersonRow, request: OutcomeRequest) -> list[IdentifierRow]:
    """Returns the phones and emails that are left."""
    own_links = links.of_person(unit, person.id)
    usable = links.usable(own_links)
    wrong = []
    for kind, written in (("phone", request.phone), ("email", request.email)):
        if written:
            given = Contact(phones=(written,)) if kind == "phone" else Contact(emails=(written,))
            cleaned = clean(given, unit.campaign.region)
            named = [link for link in own_links if link.value in cleaned.phones + cleaned.emails]
            if not named:
                raise invalid_field(kind, f"This person has no such {kind}")
            wrong += named
    wrong = wrong or sorted(usable, key=lambda link: link.kind != "phone")[:1]
    links.save(unit, [link._replace(role="retired") for link in wrong])
    return [link for link in usable if link not in wrong]
