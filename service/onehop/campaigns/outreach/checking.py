"""The part of `onehop verify` that checks the lists."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from sqlalchemy import select

from onehop.campaigns.outreach import cards
from onehop.campaigns.outreach.places import IN_CAMPAIGN, Place
from onehop.campaigns.outreach.plan import Plan, head_of, row_ids
from onehop.campaigns.outreach.planning import network_from_journal
from onehop.campaigns.outreach.replanning import Replanning
from onehop.campaigns.people import entries, identifiers
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.tables import outreach_places

_PLACES = select(outreach_places).where(IN_CAMPAIGN)

Fault = tuple[str, list[int]]
"""What is wrong, and with whom. It is no fault if that is nobody."""


def faults(
    unit: Unit, people: dict[int, PersonRow], contacts: dict[int, set[int]]
) -> Iterator[Fault]:
    """The lists are judged as their next use would leave them. Nothing is stored."""
    campaign = unit.campaign
    if not head_of(unit).revision:
        return
    plan, places = Plan(unit), set(map(Place._make, unit.tx.tuples(_PLACES, **campaign.id_range)))
    shown = Counter(place.recruit_id for place in places if place.is_listed)
    shown.subtract({row.id: row.shown for row in plan.lists.values()})
    yield "recruits whose list is counted wrongly", [each for each in shown if shown[each]]

    Replanning(unit, network_from_journal(unit), plan).solve()
    for before, after in plan.unsaved_places:
        places = places.difference(before).union(after)
    listed = [(place.contact_id, place.recruit_id) for place in places if place.is_listed]
    listed += [(c, row.id) for row in plan.lists.values() for c in row_ids(campaign, row.contacts)]
    lists_of = Counter(contact for contact, _ in listed)
    yield "people on two lists", [each for each, count in lists_of.items() if count > 1]

    takers = defaultdict(set)
    for recruit in (each for each in contacts if each in people and not people[each].is_out):
        for contact in contacts[recruit] & people.keys():
            if people[contact].counts(campaign) and people[contact].state != "recruit":
                takers[contact].add(recruit)
    for place in places:
        if place.is_set_aside:
            takers[place.contact_id].discard(place.recruit_id)
    wrong = [contact for contact, recruit in listed if recruit not in takers[contact]]
    yield "people on a list that they must not be on", wrong

    missing = [contact for contact in takers if takers[contact] and contact not in lists_of]
    for contact, recruit in cards.blind_ties(unit, [], missing):
        takers[contact].discard(recruit)
    wrong = [each for each in missing if takers[each] and not _may_have_been_hidden(unit, each)]
    yield "covered people who are on no list", wrong


def _may_have_been_hidden(unit: Unit, contact_id: int) -> bool:
    """Someone whose phone or email is back in use is planned for when a list is next opened."""
    if all(row.kind == "ref" for row in identifiers.of_person(unit, contact_id)):
        return False
    is_inherited = contact_id < unit.campaign.row_id(unit.campaign.unsigned_people)
    return bool(unit.opt_out_version or is_inherited or entries.pins_of(unit, contact_id))
