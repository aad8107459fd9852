"""Recounts a campaign from its ties, and compares that with everything derived from them."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np
from sqlalchemy import bindparam, select

from onehop.campaigns.people import roster
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.journal import unpack
from onehop.campaigns.unit.rows import NUMBER_MASK, PersonRow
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
        checks = (_check_degrees, _check_counts, _check_holds, _check_links, _check_journal)
        return [fault for check in checks for fault in check(unit, people, dict(contacts))]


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
    reached = recruits.union(*contacts.values()) & people.keys()
    states = Counter(p.state for p in people.values() if not p.is_out)
    recounted = {
        "recruited": len(recruits),
        "covered": sum(people[each].counts(campaign) for each in reached),
        "frontier": states.total() - states["recruit"],
        "reserved": states["held"],
        "cooling_down": states["cooling_down"] + states["call_back"],
        "declined": states["declined"],
        "unreachable": states["unreachable"],
        "opted_out": sum(p.opted_out for p in people.values()),
        "erased": sum(p.erased for p in people.values()),
        "unlisted": len(people) - len(reached),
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


def _check_links(unit: Unit, people: dict[int, PersonRow], _: Contacts) -> Iterator[str]:
    link, opt_outs = tables.identifiers.c, tables.opt_outs
    query = (
        select(
            link.person_id, opt_outs.c.active & (link.role != "retired"), link.value.is_not(None)
        )
        .outerjoin_from(tables.identifiers, opt_outs, link.digest == opt_outs.c.digest)
        .where(link.person_id.between(bindparam("first"), bindparam("last")))
    )
    rows = unit.tx.rows(query, **unit.campaign.id_range)
    strays = [each for each, _, _ in rows if each not in people]
    yield from _wrong(unit, "people who have identifiers but do not exist", strays)
    uses = Counter(p.ref for p in people.values() if p.ref is not None)
    yield from _wrong(
        unit, "people who share a ref", [p.id for p in people.values() if uses[p.ref or ""] > 1]
    )
    flagged = {p.id for p in people.values() if p.opted_out}
    if unit.campaign.opt_outs_seen >= unit.opt_out_version:
        wrong = sorted(flagged ^ {each for each, active, _ in rows if active})
        yield from _wrong(unit, "people whose opt-out is not applied", wrong)
    detailed = {each for each, _, has_value in rows if has_value}
    wrong = [p.id for p in people.values() if p.erased and (p.id in detailed or p.name or p.ref)]
    yield from _wrong(unit, "erased people who have details", wrong)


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
