"""People who must not be contacted, in this campaign or any other."""

from collections.abc import Callable, Sequence

from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import links, roster
from onehop.campaigns.people.entries import Entries, Given, as_contact
from onehop.campaigns.people.intake import prepare, region_for
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Call
from onehop.campaigns.unit.idempotency import once
from onehop.campaigns.unit.rows import Link, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Work
from onehop.contacts import Contact, clean
from onehop.models import ListTaken, Person, Skipped


def opt_out(
    call: Call, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    """They need not be known yet."""
    entries = _read_generously(call, campaign_id, people, region)
    with changing(call, campaign_id, "app") as work:
        request = ("opt_out", region, people)
        return once(work, request, ListTaken, lambda: _apply(work, entries, _add))


def undo_opt_out(
    call: Call, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    entries = _read_generously(call, campaign_id, people, region)
    with changing(call, campaign_id, "admin") as work:
        request = ("undo_opt_out", region, people)
        return once(work, request, ListTaken, lambda: _apply(work, entries, _lift))


def opt_out_person(call: Call, campaign_id: str, person_id: str) -> Person:
    with changing(call, campaign_id, "organiser") as work:

        def act() -> Person:
            person = roster.by_public_id(work, person_id)
            if person.erased and not person.opted_out:
                raise Conflict("person_erased", "Nothing is left by which to know this person.")
            keep_out(work, person)
            return person_view(work, roster.current(work, person.id))

        return once(work, ("opt_out_person", person_id), Person, act)


def keep_out(work: Work, person: PersonRow, *, spare_shared_lines: bool = False) -> None:
    """Opt out every ref, phone and email that leads to the person."""
    theirs = links.current(links.of_person(work, person.id))
    if spare_shared_lines:
        theirs = suppression.unshared(work, theirs)
    if not theirs:  # the opt-out needs something to hold on to
        digest = work.call.service.hasher.digest(f"tag {work.campaign.public_id} {person.id}")
        theirs = [Link(digest, person.id, "tag", None, "own", 0)]
        links.add(work, theirs)
    suppression.add(work, [[link.digest for link in theirs]])
    suppression.catch_up(work)


def _read_generously(
    call: Call, campaign_id: str, people: Sequence[Given], region: str | None
) -> Entries:
    """An opt-out must never seem to have worked when it did not."""
    contacts = [_widened(as_contact(each)) for each in people]
    region = region_for(call, campaign_id, contacts, region)
    entries = prepare(call, campaign_id, contacts, region)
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


def _apply(work: Work, entries: Entries, change: Callable[[Work, Entries], None]) -> ListTaken:
    change(work, entries)
    suppression.catch_up(work)
    accepted = len(entries.usable)
    work.log("opt_outs.received", count=accepted, undone=change is _lift)
    return ListTaken(accepted=accepted, skipped=entries.skipped, covered=work.campaign.covered)


def _add(work: Work, entries: Entries) -> None:
    suppression.add(work, ([each.digest for each in entry.identifiers] for entry in entries.usable))


def _lift(work: Work, entries: Entries) -> None:
    """Not through shared lines or wrong numbers, which may be someone else's opt-out."""
    digests = {each.digest for entry in entries.usable for each in entry.identifiers}
    owners = {link.person_id for link in links.with_role("own", links.by_digest(work, digests))}
    for own_links in links.of_people(work, owners).values():
        digests.update(link.digest for link in suppression.unshared(work, own_links))
    suppression.lift(work, digests)
