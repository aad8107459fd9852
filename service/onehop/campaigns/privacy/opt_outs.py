"""People who must not be contacted, in this campaign or any other."""

from collections.abc import Sequence

from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import identifiers, pins, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.intake import prepare, region_for
from onehop.campaigns.people.submissions import Given, Submission, as_contact, submit
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy import reach, suppression
from onehop.campaigns.privacy.scrubbing import scrub
from onehop.campaigns.privacy.undoing import Requests
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact
from onehop.models import ListTaken, Person, Skipped

_STILL_OUT = (
    "Another request still covers them. If it is theirs too, undo it by all the phones and emails"
    " that it was made with."
)


def opt_out(
    context: Context, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    """They need not be known yet. Each entry is a request of its own."""
    submission = _read_generously(context, campaign_id, people, region)
    with changing(context, campaign_id, "app") as unit:

        def act() -> ListTaken:
            named = [submission.digests_of(each) for each in submission.usable]
            suppression.add(unit, reach.requests_for(unit, named))
            return _taken(unit, submission, undone=False)

        return idempotently(unit, ("opt_out", region, people), ListTaken, act)


def undo_opt_out(
    context: Context, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    submission = _read_generously(context, campaign_id, people, region)
    with changing(context, campaign_id, "admin") as unit:
        request = ("undo_opt_out", region, people)
        return idempotently(unit, request, ListTaken, lambda: _undo(unit, submission))


def opt_out_person(context: Context, campaign_id: str, person_id: str) -> Person:
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Person:
            person = roster.by_public_id(unit, person_id)
            if person.erased and not person.opted_out:
                raise Conflict("person_erased", "Nothing is left by which to know this person.")
            keep_out(unit, person)
            return person_view(unit, roster.current(unit, person.id))

        return idempotently(unit, ("opt_out_person", person_id), Person, act)


def keep_out(unit: Unit, person: PersonRow, *, spare_shared_lines: bool = False) -> None:
    """Make a request with every ref, phone and email that leads to the person."""
    if not identifiers.with_role("own", identifiers.of_person(unit, person.id)):
        resolving.rework(Draft(unit), pins.hold_fast(unit, person))  # this gives them a tag
    theirs = identifiers.current(identifiers.of_person(unit, person.id))
    if any(row.kind != "tag" for row in identifiers.with_role("own", theirs)) or spare_shared_lines:
        theirs = reach.surely_theirs(unit, identifiers.with_role("own", theirs))
    named = [digest for row in theirs for digest in _every_form(unit, row)]
    (request,) = reach.requests_for(unit, [named])
    suppression.add(unit, [[v for v in request if not (spare_shared_lines and v.is_shared)]])


def _every_form(unit: Unit, row: IdentifierRow) -> list[int]:
    if row.kind != "phone" or row.value is None:
        return [row.digest]
    again = submit(unit.context, unit.campaign.public_id, [Contact(phones=(row.value,))], None)
    return [row.digest, *(digest for each in again.usable for digest in again.digests_of(each))]


def _undo(unit: Unit, submission: Submission) -> ListTaken:
    given = {each.place: set(submission.digests_of(each)) for each in submission.usable}
    everything = set().union(*given.values())
    requests = Requests(unit, everything)
    suppression.lift(unit, sorted(set().union(*map(requests.to_lift, given.values()))))
    holders = identifiers.with_role("own", identifiers.by_digest(unit, everything))
    known = roster.load(unit, {row.person_id for row in holders})
    still = suppression.covered(unit, everything)
    still |= {row.digest: True for row in holders if known[row.person_id].opted_out}
    unlifted = [place for place, digests in given.items() if any(map(still.get, digests))]
    submission.skipped += [Skipped(index=place, reason=_STILL_OUT) for place in unlifted]
    for person in known.values():
        if person.erased and not person.opted_out:  # so that they can be reported afresh
            scrub(unit, roster.current(unit, person.id))
    return _taken(unit, submission, undone=True)


def _taken(unit: Unit, submission: Submission, *, undone: bool) -> ListTaken:
    accepted = len(submission.usable)
    unit.record_event("opt_outs.received", count=accepted, undone=undone)
    return ListTaken(
        accepted=accepted,
        skipped=sorted(submission.skipped, key=lambda skipped: skipped.index),
        dropped=submission.dropped,
        covered=unit.campaign.covered,
    )


def _read_generously(
    context: Context, campaign_id: str, people: Sequence[Given], region: str | None
) -> Submission:
    """An opt-out must never seem to have worked when it did not."""
    contacts = [_widened(as_contact(each)) for each in people]
    region = region_for(context, campaign_id, contacts, region)
    submission = prepare(context, campaign_id, contacts, region)
    for place, kept, _ in submission.usable:
        written = as_contact(people[place])
        if kept.dropped and (written.phones or written.emails):
            reason = f"Only part is usable. {kept.dropped[0]}"
            submission.skipped.append(Skipped(index=place, reason=reason))
    return submission


def _widened(contact: Contact) -> Contact:
    """A bare string is a ref, but may well be meant as a phone or email. Digits alone are not."""
    ref = contact.ref or ""
    if contact.phones or contact.emails:
        return contact._replace(problem=None)  # a fault in another cell must not lose these
    if "@" in ref:
        return contact._replace(emails=(ref,))
    is_punctuated_number = not ref.isdecimal() and not ref.strip("0123456789+-(). ")
    return contact._replace(phones=(ref,)) if is_punctuated_number else contact
