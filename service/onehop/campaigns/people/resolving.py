"""Changes the evidence, and makes everything that is derived from it follow.

Every change to the entries comes this way, except a new anchor, which changes nobody.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from onehop import identity
from onehop.campaigns.people import entries, identifiers, reopening, reports, ties
from onehop.campaigns.people.deriving import Derivation
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.people.reopening import Reopened
from onehop.campaigns.privacy import blanking, suppression
from onehop.campaigns.recruiting import holds
from onehop.campaigns.unit.rows import NUMBER_MASK, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Card, Identity, Resolution, Value

_KEEP_PEOPLE_KNOWN = ("report", "seed")


@dataclass
class Resolved:
    """What the rules make of the reopened entries."""

    reopened: Reopened
    ref_holders: dict[int, int]
    """From a ref's digest to whoever has had it so far."""
    resolution: Resolution
    opted_out: dict[int, bool]
    """As `suppression.covered` gives it."""


def rework(
    draft: Draft, edits: Edits, digests: Collection[int] = (), recruits: Iterable[int] = ()
) -> dict[int, Entry]:
    """Store `edits` and `draft`, and return the reopened entries as they now are.

    People who have any of `digests` are worked out afresh too, as are the lists of `recruits`.
    """
    unit = draft.unit
    resolved = _resolve(draft, edits, digests)
    while amendments := _amendments(draft, resolved):
        edits = edits | amendments
        resolved = _resolve(draft, edits, digests)

    reopened = resolved.reopened
    identities, doubts = resolved.resolution
    derived = Derivation(draft, reopened, resolved.ref_holders, resolved.opted_out)
    derived.take({n: x for n, x in enumerate(identities) if _is_known(draft, resolved, x)}, doubts)
    family = identity.families([entry.card for entry in reopened.edited.values()], reopened.crowded)
    after = {
        id_: entry._replace(family=family[id_], people=tuple(derived.people_of.get(id_, ())))
        for id_, entry in reopened.edited.items()
    }
    entries.replace(unit, reopened.stored, after)
    reopening.store_crowded(unit, reopened)

    affected = set(recruits) | _senders_of_moved(unit, reopened.stored, after)
    affected.update(*(ties.referrers_of(unit, person) for person in derived.lost_a_listed_ref))
    ties.relist_and_store(draft, sorted(affected))
    holds.cancel_on_busy_lines(unit, [p for p in draft.people() if p.state == "held"])
    return after


def stand_in(place: int, digest: int, holder: PersonRow, is_pinned: bool) -> Card | None:
    """A ref has no entry where it was reported alone, nor a pin where it can serve as one."""
    after_every_entry = (holder.id | NUMBER_MASK) - place
    card = Card(after_every_entry, (Value(digest, "ref", holder.ref),))
    if holder.has_history and not is_pinned:
        return card._replace(nature="anchor", owner=holder.id)
    return card if holder.bare_listings else None


def _resolve(draft: Draft, edits: Edits, digests: Collection[int]) -> Resolved:
    unit = draft.unit
    reopened = reopening.reopen(unit, edits, digests)
    everything = (*reopened.stored.values(), *reopened.edited.values())
    refs = {value.digest for entry in everything for value in entry.values if value.kind == "ref"}
    found = identifiers.by_digest(unit, refs.union(digests))
    ref_holders = {each.digest: each.person_id for each in sorted(found) if each.kind == "ref"}
    pinned = {entry.owner for entry in reopened.edited.values() if entry.owner}
    draft.load({each for e in everything for each in e.people}.union(ref_holders.values(), pinned))

    cards = [entry.card for entry in reopened.edited.values()]
    for place, (digest, holder) in reversed(list(enumerate(ref_holders.items()))):
        if card := stand_in(place, digest, draft[holder], holder in pinned):
            cards.append(card)
    opted_out = suppression.covered(unit, {value.digest for c in cards for value in c.values})
    return Resolved(reopened, ref_holders, identity.resolve(cards, reopened.crowded), opted_out)


def _amendments(draft: Draft, resolved: Resolved) -> Edits:
    """Further edits that a resolution calls for: what may not, or need not, be kept."""
    reopened, identities = resolved.reopened, resolved.resolution.identities
    unknown = [each for each in identities if not _is_known(draft, resolved, each)]
    leftovers = {id_ for each in unknown for id_ in each.cards}
    if leftovers:
        forgotten = {each.cards for each in unknown}
        leftovers -= {
            id_ for each in identities if each.cards not in forgotten for id_ in each.cards
        }
    if removals := dict.fromkeys(leftovers & reopened.edited.keys()):
        return removals
    return blanking.for_people_who_are_out(draft, reopened, identities, resolved.opted_out)


def _is_known(draft: Draft, resolved: Resolved, someone: Identity) -> bool:
    if someone.owner and draft[someone.owner].stays_known:
        return True
    edited = resolved.reopened.edited
    if any(id_ in edited and edited[id_].source in _KEEP_PEOPLE_KNOWN for id_ in someone.cards):
        return True
    holders = (resolved.ref_holders.get(value.digest) for value, _ in someone.values)
    return any(holder and draft[holder].bare_listings for holder in holders)


def _senders_of_moved(unit: Unit, before: dict[int, Entry], after: dict[int, Entry]) -> set[int]:
    """The recruits who have an entry that now stands for other people."""
    moved = {
        old.report_id
        for old in before.values()
        if old.report_id and old.id in after and after[old.id].people != old.people
    }
    return {report.person_id for report in reports.load(unit, moved)}
