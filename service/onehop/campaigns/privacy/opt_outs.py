"""People who must not be contacted, in this campaign or any other."""

from collections.abc import Callable, Sequence

from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import links, roster
from onehop.campaigns.people.entries import Entries, Given, as_contact
from onehop.campaigns.people.intake import prepare, region_for
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact, clean
from onehop.models import ListTaken, Person, Skipped


def opt_out(
    context: Context, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    """They need not be known yet."""
    entries = _read_generously(context, campaign_id, people, region)
    with changing(context, campaign_id, "app") as unit:
        request = ("opt_out", region, people)
        return idempotently(unit, request, ListTaken, lambda: _apply(unit, entries, _add))


def undo_opt_out(
    context: Context, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    entries = _read_generously(context, campaign_id, people, region)
    with changing(context, campaign_id, "admin") as unit:
        request = ("undo_opt_out", region, people)
        return idempotently(unit, request, ListTaken, lambda: _apply(unit, entries, _lift))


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
    """Opt out every ref, phone and email that leads to the person."""
    theirs = links.current(links.of_person(unit, person.id))
    if spare_shared_lines:
        theirs = suppression.unshared(unit, theirs)
    if not theirs:  # the opt-out needs something to hold on to
        digest = unit.context.service.hasher.digest(f"tag {unit.campaign.public_id} {person.id}")
        theirs = [IdentifierRow(digest, person.id, "tag", None, "own", 0)]
        links.add(unit, theirs)
    suppression.add(unit, [[link.digest for link in theirs]])
    suppression.catch_up(unit)


def _read_generously(
    context: Context, campaign_id: str, people: Sequence[Given], region: str | None
) -> Entries:
    """An opt-out must never seem to have worked when it did not."""
    contacts = [_widened(as_contact(each)) for each in people]
    region = region_for(context, campaign_id, contacts, region)
    entries = prepare(context, campaign_id, contacts, region)
    for place, kept, _ in entries.usable:
        written = as_contact(people[place])
        if len(kept.phones + kept.emails) < len(written.phones + written.emails):
            parts = [Contact(phones=(each,)) for each in written.phones if each.strip()]
            parts += [Contact(emails=(each,)) for each in written.emails if each.strip()]
            if reason := next(filter(None, (clean(part, region).problem for part in parts)), None):
                entries.skipped.append(
                    Skipped(index=place, reason=f"Only part is usable. {reason}")
                )
    entries.skipped.sort(key=lambda skipped: skipped.index)
    return entries


def _widened(contact: Contact) -> Contact:
    """A bare string is a ref, but may well be meant as a phone or email. Digits alone are not."""
    ref = contact.ref or ""
    if contact.phones or contact.emails:
        return contact._replace(problem=None)  # a fault in another cell must not lose these
    if "@" in ref:
        return contact._replace(emails=(ref,))
    is_punctuated_number = not ref.isdecimal() and not ref.strip("0123456789+-(). ")
    return contact._replace(phones=(ref,)) if is_punctuated_number else contact


def _apply(unit: Unit, entries: Entries, change: Callable[[Unit, Entries], None]) -> ListTaken:
    change(unit, entries)
    suppression.catch_up(unit)
    accepted = len(entries.usable)
    unit.record_event("opt_outs.received", count=accepted, undone=change is _lift)
    return ListTaken(accepted=accepted, skipped=entries.skipped, covered=unit.campaign.covered)


def _add(unit: Unit, entries: Entries) -> None:
    suppression.add(unit, ([each.digest for each in entry.identifiers] for entry in entries.usable))


def _lift(unit: Unit, entries: Entries) -> None:
    """Not through shared lines or wrong numbers, which may be someone else's opt-out."""
    digests = {each.digest for entry in entries.usable for each in entry.identifiers}
    owners = {link.person_id for link in links.with_role("own", links.by_digest(unit, digests))}
    for own_links in links.of_people(unit, owners).values():
        digests.update(link.digest for link in suppression.unshared(unit, own_links))
    suppression.lift(unit, digests)
