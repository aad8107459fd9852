"""People who must not be contacted, in this campaign or any other."""

from collections.abc import Callable, Sequence
from secrets import randbits

from onehop.campaigns.core import links, roster, suppression
from onehop.campaigns.core.entries import Entries, Given
from onehop.campaigns.core.idempotency import once
from onehop.campaigns.core.intake import prepare
from onehop.campaigns.core.records import PersonRow
from onehop.campaigns.core.transactions import changing
from onehop.campaigns.core.views import person_view
from onehop.campaigns.core.work import Work
from onehop.campaigns.errors import Conflict
from onehop.campaigns.service import Call
from onehop.models import ListTaken, Person


def opt_out(
    call: Call, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    """They need not be known yet, and the answer does not say whether they were."""
    entries = prepare(call, campaign_id, people, region)
    with changing(call, campaign_id, "app") as work:
        request = ("opt_out", region, people)
        return once(work, request, ListTaken, lambda: _apply(work, entries, _add))


def undo_opt_out(
    call: Call, campaign_id: str, people: Sequence[Given], region: str | None = None
) -> ListTaken:
    entries = prepare(call, campaign_id, people, region)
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


def keep_out(work: Work, person: PersonRow) -> None:
    """A shared line is opted out only if the person has nothing else to be known by."""
    own_links = links.of_person(work, person.id)
    digests = suppression.unshared(work, own_links) or [link.digest for link in own_links]
    suppression.add(work, dict.fromkeys(digests, randbits(63)))
    suppression.catch_up(work)


def _apply(work: Work, entries: Entries, change: Callable[[Work, Entries], None]) -> ListTaken:
    change(work, entries)
    suppression.catch_up(work)
    accepted = len(entries.usable)
    work.log("opt_outs.received", count=accepted, undone=change is _lift)
    return ListTaken(accepted=accepted, skipped=entries.skipped, covered=work.campaign.covered)


def _add(work: Work, entries: Entries) -> None:
    group_of: dict[int, int] = {}
    for entry in entries.usable:
        group_of |= dict.fromkeys((each.digest for each in entry.identifiers), randbits(63))
    suppression.add(work, group_of)


def _lift(work: Work, entries: Entries) -> None:
    digests = {each.digest for entry in entries.usable for each in entry.identifiers}
    owners = {link.person_id for link in links.by_digest(work, digests)}
    for own_links in links.of_people(work, owners).values():
        digests.update(link.digest for link in own_links)
    suppression.lift(work, digests)
