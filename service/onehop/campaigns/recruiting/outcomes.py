"""Ending a recommendation without a report."""

from onehop.campaigns.errors import Conflict, invalid_field
from onehop.campaigns.people import links, roster
from onehop.campaigns.people.views import person_view
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Call
from onehop.campaigns.unit.idempotency import once
from onehop.campaigns.unit.rows import HoldRow, Link, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Work
from onehop.contacts import Contact, clean
from onehop.models import Outcome, OutcomeRequest

_LONGEST_WAIT = 366 * 24 * 3600 * 1000


def record_outcome(
    call: Call, campaign_id: str, recommendation_id: str, request: OutcomeRequest
) -> Outcome:
    with changing(call, campaign_id, "app") as work:

        def act() -> Outcome:
            hold = holds.by_public_id(work, recommendation_id)
            close(work, hold, request)
            return Outcome(
                id=recommendation_id,
                outcome=request.outcome,
                person=person_view(work, roster.current(work, hold.person_id)),
                remaining=work.campaign.remaining,
            )

        return once(work, ("outcome", recommendation_id, request), Outcome, act)


def close(work: Work, hold: HoldRow, request: OutcomeRequest) -> None:
    """An outcome that arrives after the hold has lapsed still counts, and a no is always a no."""
    adds_detail = request.call_back_at or request.phone or request.email
    if hold.outcome == request.outcome and not adds_detail:
        return
    person = roster.current(work, hold.person_id)
    if person.state == "recruit":
        raise Conflict("recommendation_closed", "This person has reported their contacts.")
    is_open_to_it = hold.outcome in (None, "expired", "cancelled", request.outcome)
    if not (is_open_to_it or request.outcome == "declined"):
        raise Conflict("recommendation_closed", f"The outcome is {hold.outcome} already.")
    after = person if person.is_out else _after(work, person, request)
    if hold.outcome is None:
        roster.save(work, [(person, after)], hold_outcome=request.outcome)
        return
    # Whatever has happened since outranks a late "no answer" or "released".
    has_no_way_left = request.outcome == "wrong_contact" and after.state == "unreachable"
    is_final = after.state == "declined" or has_no_way_left
    if person.state in ("frontier", after.state) or (is_final and person.state != "declined"):
        roster.save(work, [(person, after)])
    holds.amend(work, hold, request.outcome)


def _after(work: Work, person: PersonRow, request: OutcomeRequest) -> PersonRow:
    free = person._replace(state="frontier", due_at=None)
    cooled = work.now + 1000 * work.campaign.cool_down_seconds
    match request.outcome:
        case "released":
            return free
        case "declined":
            return free._replace(state="declined")
        case "no_answer":
            tried = free._replace(attempts=person.attempts + 1)
            if tried.attempts >= work.campaign.max_attempts:
                return tried._replace(state="unreachable")
            return tried._replace(state="cooling_down", due_at=cooled)
        case "call_back":
            time = int(request.call_back_at.timestamp() * 1000) if request.call_back_at else cooled
            if time > work.now + _LONGEST_WAIT:
                raise invalid_field("call_back_at", "Must be within a year")
            return free._replace(state="call_back", due_at=max(time, work.now))
        case "wrong_contact":
            others = _retire(work, person, request)
            return free if others else free._replace(state="unreachable")


def _retire(work: Work, person: PersonRow, request: OutcomeRequest) -> list[Link]:
    """Returns the phones and emails that are left."""
    own_links = links.of_person(work, person.id)
    usable = links.usable(own_links)
    wrong = []
    for kind, written in (("phone", request.phone), ("email", request.email)):
        if written:
            given = Contact(phones=(written,)) if kind == "phone" else Contact(emails=(written,))
            cleaned = clean(given, work.campaign.region)
            named = [link for link in own_links if link.value in cleaned.phones + cleaned.emails]
            if not named:
                raise invalid_field(kind, f"This person has no such {kind}")
            wrong += named
    wrong = wrong or sorted(usable, key=lambda link: link.kind != "phone")[:1]
    links.save(work, [link._replace(role="retired") for link in wrong])
    return [link for link in usable if link not in wrong]
