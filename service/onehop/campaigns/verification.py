"""Works a campaign out afresh from its evidence, and compares that with all that is stored."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np
from sqlalchemy import bindparam, select

from onehop import identity
from onehop.campaigns.outreach import checking
from onehop.campaigns.people import entries, identifiers, reports, roster, ties
from onehop.campaigns.people.entries import Entry
from onehop.campaigns.people.resolving import stand_in
from onehop.campaigns.privacy import suppression
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.journal import unpack
from onehop.campaigns.unit.rows import NUMBER_MASK, IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import reading
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import Kind
from onehop.recommender.network import Network
from onehop.storage import tables

Contacts = dict[int, set[int]]


def verify(context: Context, campaign_id: str) -> list[str]:
    """The faults, if any. It reads one snapshot, so the campaign can be in use."""
    with reading(context, campaign_id, "organiser") as unit:
        tx, ids = unit.tx, unit.campaign.id_range
        rows = tx.rows(select(tables.people).where(roster.IN_CAMPAIGN), **ids)
        people = {p.id: p for p in map(PersonRow._make, rows) if p.state != "merged"}
        contacts: Contacts = defaultdict(set)
        ours = tables.ties.c.recruit_id.between(bindparam("first"), bindparam("last"))
        for recruit, contact in tx.rows(select(tables.ties).where(ours), **ids):
            contacts[recruit].add(contact)
        checks = (
            _check_degrees,
            _check_counts,
            _check_holds,
            _check_identifiers,
            _check_ties,
            _check_evidence,
            _check_journal,
        )
        faults = [fault for check in checks for fault in check(unit, people, dict(contacts))]
        # Lists are worked out from the rest, so they cannot be judged unless that is sound.
        return faults or list(_check_lists(unit, people, dict(contacts)))


def _wrong(unit: Unit, what: str, ids: list[int]) -> Iterator[str]:
    if ids:
        yield f"{what}: {len(ids)}, such as {unit.campaign.person_id(ids[0])}"


def _check_degrees(unit: Unit, people: dict[int, PersonRow], contacts: Contacts) -> Iterator[str]:
    listings = Counter(contact for listed in contacts.values() for contact in listed)
    strays = [each for each in (*contacts, *listings) if each not in people]
    yield from _wrong(unit, "people who have ties but do not exist", strays)
    wrong = [p.id for p in people.values() if p.observed_degree != listings[p.id]]
    yield from _wrong(unit, "people with a wrong observed degree", wrong)
    wrong = [
        p.id
        for p in people.values()
        if (p.degree or 0) != len(contacts.get(p.id, ()))
        or (p.degree is not None) != (p.state == "recruit")
        or p.id in contacts.get(p.id, ())
    ]
    yield from _wrong(unit, "people with a wrong degree", wrong)


def _check_counts(unit: Unit, people: dict[int, PersonRow], contacts: Contacts) -> Iterator[str]:
    campaign = unit.campaign
    recruits = {p.id for p in people.values() if p.state == "recruit"}
    in_network = recruits.union(*contacts.values()) & people.keys()
    states = Counter(p.state for p in people.values() if p.may_be_contacted)
    recounted = {
        "recruited": len(recruits),
        "covered": sum(people[each].counts(campaign) for each in in_network),
        "reached": sum(people[x].counts(campaign) and people[x].reached for x in in_network),
        "frontier": states.total() - states["recruit"],
        "reserved": states["held"],
        "cooling_down": states["cooling_down"] + states["call_back"],
        "declined": states["declined"],
        "unreachable": states["unreachable"],
        "opted_out": sum(p.opted_out for p in people.values()),
        "erased": sum(p.erased for p in people.values()),
        "unlisted": len(people) - len(in_network),
    }
    for name, count in recounted.items():
        if count != vars(campaign)[name]:
            yield f"{name} is stored as {vars(campaign)[name]}, but a recount gives {count}"
    steps = tables.steps.c
    order = dict(
        unit.tx.rows(
            select(steps.recruited, steps.person_id).where(steps.campaign_id == campaign.id)
        )
    )
    if set(order.values()) != recruits or sorted(order) != list(range(1, len(recruits) + 1)):
        yield "the progress does not list each recruit once, in order"


def _check_holds(unit: Unit, people: dict[int, PersonRow], _: Contacts) -> Iterator[str]:
    on_hold = {hold.person_id for hold in holds.all_open(unit)}
    held = {p.id for p in people.values() if p.state == "held" and not p.is_out}
    yield from _wrong(unit, "people whose state and hold disagree", sorted(on_hold ^ held))


def _check_identifiers(unit: Unit, people: dict[int, PersonRow], _: Contacts) -> Iterator[str]:
    ours = tables.identifiers.c.person_id.between(bindparam("first"), bindparam("last"))
    theirs = defaultdict(list)
    for row in unit.tx.tuples(select(tables.identifiers).where(ours), **unit.campaign.id_range):
        theirs[row[1]].append(IdentifierRow._make(row))
    strays = [each for each in theirs if each not in people]
    yield from _wrong(unit, "people who have identifiers but do not exist", strays)
    uses = Counter(p.ref for p in people.values() if p.ref is not None)
    yield from _wrong(
        unit, "people who share a ref", [p.id for p in people.values() if uses[p.ref or ""] > 1]
    )
    if unit.campaign.opt_outs_seen >= unit.opt_out_version:
        out = suppression.covered(unit, {row.digest for rows in theirs.values() for row in rows})
        wrong = [
            p.id
            for p in people.values()
            if suppression.judge(theirs[p.id], out) != (p.opted_out, theirs[p.id])
        ]
        yield from _wrong(unit, "people whose opt-out is not applied", wrong)
    erased = (p for p in people.values() if p.erased)
    wrong = [p.id for p in erased if p.name or p.ref or any(row.value for row in theirs[p.id])]
    yield from _wrong(unit, "erased people who have details", wrong)


def _check_ties(unit: Unit, people: dict[int, PersonRow], contacts: Contacts) -> Iterator[str]:
    recruits = [p.id for p in people.values() if p.state == "recruit"]
    reported = ties.as_reported(unit, recruits)
    wrong = [each for each in recruits if reported[each].keys() != contacts.get(each, set())]
    yield from _wrong(unit, "recruits whose ties are not what they reported", wrong)
    sent = reports.of_people(unit, recruits)
    silent = sorted(set(recruits) - {report.person_id for report in sent})
    yield from _wrong(unit, "recruits who have no report", silent)
    listings = Counter(digest for report in sent for digest in reports.bare_refs(report))
    holders = (row for row in identifiers.by_digest(unit, listings) if row.kind == "ref")
    recounted = {row.person_id: listings[row.digest] for row in holders}
    wrong = [p.id for p in people.values() if p.bare_listings != recounted.get(p.id, 0)]
    yield from _wrong(unit, "people whose ref is counted wrongly", wrong)


def _check_evidence(unit: Unit, people: dict[int, PersonRow], _: Contacts) -> Iterator[str]:
    """The people must be those that the entries give when they are all read at once."""
    ours = tables.entries.c.id.between(bindparam("first"), bindparam("last"))
    rows = unit.tx.tuples(select(tables.entries).where(ours), **unit.campaign.id_range)
    kept = {entry.id: entry for entry in sorted(map(entries.from_row, rows))}
    entries_of = defaultdict(list)
    for entry in kept.values():
        for person_id in entry.people:
            entries_of[person_id].append(entry.id)
    strays = [each for each in entries_of if each not in people]
    yield from _wrong(unit, "people who have entries but do not exist", strays)
    unfounded = [
        p.id
        for p in people.values()
        if not (p.id in entries_of or p.bare_listings or p.stays_known)
    ]
    yield from _wrong(unit, "people of whom there is no evidence", unfounded)
    afresh = Counter(
        (tuple(card for card in someone.cards if card in kept), someone.owner)
        for someone in resolve_from_scratch(unit, kept, people)
    )
    wrong = [
        each
        for each, theirs in entries_of.items()
        if not (afresh[tuple(theirs), each] or afresh[tuple(theirs), None])
    ]
    yield from _wrong(unit, "people whom a fresh reading of the entries does not give", wrong)


def resolve_from_scratch(
    unit: Unit, kept: dict[int, Entry], people: dict[int, PersonRow]
) -> list[identity.Identity]:
    cards, holding = [entry.card for entry in kept.values()], defaultdict(list)
    for card in cards:
        for value in card.values:
            holding[value.digest].append(card)
    crowded = {
        digest
        for digest, some in holding.items()
        if len(some) >= identity.LEAST_CROWD
        and identity.is_crowded(digest, some[: identity.CROWD_SAMPLE])
    }
    pinned = {card.owner for card in cards}
    refs = [row for row in sorted(identifiers.by_digest(unit, holding)) if row.kind == "ref"]
    for place, row in reversed(list(enumerate(refs))):
        holder = people.get(row.person_id)
        if stood_in := holder and stand_in(place, row.digest, holder, holder.id in pinned):
            cards.append(stood_in)
    return identity.resolve(cards, crowded).identities


def _check_lists(unit: Unit, people: dict[int, PersonRow], contacts: Contacts) -> Iterator[str]:
    for what, ids in checking.faults(unit, people, contacts):
        yield from _wrong(unit, what, ids)


def _check_journal(unit: Unit, people: dict[int, PersonRow], contacts: Contacts) -> Iterator[str]:
    """The recommender's picture, rebuilt afresh, must be the tables' picture."""
    journal, network = tables.journal.c, Network()
    query = select(journal.changes).where(journal.campaign_id == unit.campaign.id)
    for packed in unit.tx.column(query.order_by(journal.version)):
        for change in unpack(packed):
            network.make_room(change)
            network.apply(change)
    wrong = [p.id for p in people.values() if not _agrees(unit, network, p, contacts)]
    yield from _wrong(unit, "people of whom the recommender was told otherwise", wrong)


def _agrees(unit: Unit, network: Network, person: PersonRow, contacts: Contacts) -> bool:
    number = person.id & NUMBER_MASK
    if number >= network.size or network.counts[number] != person.counts(unit.campaign):
        return False
    if person.state == "recruit":
        told = network.contacts.get(number)
        listed = sorted(each & NUMBER_MASK for each in contacts.get(person.id, ()))
        return told is not None and np.sort(told).tolist() == listed
    availability = roster.availability(person)
    is_open, is_held = availability == Kind.OPEN, availability == Kind.HOLD
    return network.can_ask(number) == is_open and (number in network.held) == is_held
