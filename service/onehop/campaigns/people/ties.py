"""Who lists whom. A recruit lists everyone for whom an entry of one of their reports stands."""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import BigInteger, bindparam, delete, select

from onehop.campaigns.people import entries, identifiers, reports
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import Kind
from onehop.storage import tables
from onehop.storage.sql import among, each_of
from onehop.storage.tables import steps, ties

_CONTACTS = select(ties).where(among(ties.c.recruit_id, "ids")).order_by(*ties.c)
_ADD = ties.insert().from_select(
    list(ties.c), select(bindparam("id", type_=BigInteger), each_of("ids"))
)
_REMOVE = delete(ties).where(ties.c.recruit_id == bindparam("id"), among(ties.c.contact_id, "ids"))
_RECRUITS = select(steps.c.person_id).where(steps.c.campaign_id == bindparam("campaign_id"))
_LISTING = (
    select(ties.c.recruit_id)
    .where(among(ties.c.recruit_id, "recruits"), ties.c.contact_id == bindparam("id"))
    .order_by(ties.c.recruit_id)
)
_ENTRY = tables.entries.c
_LISTED = (
    select(_ENTRY.report_id, _ENTRY.people, _ENTRY.nominated)
    .where(among(_ENTRY.report_id, "ids"), _ENTRY.source == "report")
    .order_by(_ENTRY.id)
)

Lists = dict[int, dict[int, bool]]
"""Each recruit's contacts, in order, and whether they are nominated."""


def contacts_of(unit: Unit, person: PersonRow) -> list[int]:
    rows = unit.tx.tuples(_CONTACTS, ids=[person.id]) if person.degree else []
    return [contact for _, contact in rows]


def referrers_of(unit: Unit, person: PersonRow) -> list[int]:
    """Ties are not indexed by contact, as that would slow every report for this rare question."""
    if person.observed_degree == 0:
        return []
    if person.observed_degree == 1 and person.found_by:
        return [person.found_by]
    recruits = unit.tx.column(_RECRUITS, campaign_id=unit.campaign.id)
    return unit.tx.column(_LISTING, recruits=recruits, id=person.id)


def add(unit: Unit, recruit_id: int, contacts: list[int]) -> None:
    if contacts:
        unit.tx.run(_ADD, id=recruit_id, ids=sorted(contacts))


def as_reported(unit: Unit, recruits: Sequence[int], sent_by: str | None = None) -> Lists:
    """By all their reports, or by those that one key sent."""
    sent = [each for each in reports.of_people(unit, recruits) if sent_by in (None, each.key_id)]
    sender = {report.id: report.person_id for report in sent}
    lists: Lists = {recruit: {} for recruit in recruits}
    bare_refs = {report.id: reports.bare_refs(report) for report in sent}
    wanted = set().union(*bare_refs.values())
    holder = identifiers.people_by_ref(unit, wanted) if wanted else {}
    for report_id, digests in bare_refs.items():
        lists[sender[report_id]] |= dict.fromkeys(map(holder.__getitem__, digests), False)
    for report_id, people, is_nominated in unit.tx.tuples(_LISTED, ids=list(sender)):
        listed = lists[sender[report_id]]
        for contact in entries.parse_ids(people):
            listed[contact] = bool(is_nominated or listed.get(contact))
    for recruit, listed in lists.items():
        listed.pop(recruit, None)
    return lists


def relist_and_store(draft: Draft, recruits: Sequence[int]) -> None:
    """Make these people's ties agree with their reports, and store the draft.

    The recommender hears of lost ties before the people change, and of new ones after.
    """
    if not recruits:
        return draft.store()
    unit, wanted, stored = draft.unit, as_reported(draft.unit, recruits), defaultdict(set)
    for recruit, contact in unit.tx.tuples(_CONTACTS, ids=list(recruits)):
        stored[recruit].add(contact)
    lost = {each: sorted(stored[each] - wanted[each].keys()) for each in recruits}
    gained = {each: [c for c in wanted[each] if c not in stored[each]] for each in recruits}
    draft.load(set(recruits).union(*lost.values(), *gained.values()))
    for recruit in recruits:
        _unlist(draft, recruit, lost[recruit])
    for recruit in recruits:
        _list(draft, recruit, gained[recruit])
        is_recruit = draft[recruit].state == "recruit"
        if not is_recruit:
            unit.tell_recommender(Kind.RESIGN, [], recruit)
        draft.put(draft[recruit]._replace(degree=len(wanted[recruit]) if is_recruit else None))
    draft.store()
    for recruit in (each for each in recruits if draft[each].state == "recruit"):
        if gained[recruit]:
            unit.tell_recommender(Kind.REPORT, gained[recruit], recruit)
        nominees = [contact for contact, is_nominated in wanted[recruit].items() if is_nominated]
        if nominees or stored[recruit]:
            unit.tell_recommender(Kind.NOMINATE, nominees, recruit)
    return None


def _unlist(draft: Draft, recruit: int, contacts: list[int]) -> None:
    if contacts:
        draft.unit.tx.run(_REMOVE, id=recruit, ids=contacts)
        draft.unit.tell_recommender(Kind.UNLIST, contacts, recruit)
    for person in map(draft.__getitem__, contacts):
        found_by = None if person.found_by == recruit else person.found_by
        draft.put(person._replace(observed_degree=person.observed_degree - 1, found_by=found_by))


def _list(draft: Draft, recruit: int, contacts: list[int]) -> None:
    add(draft.unit, recruit, contacts)
    for person in map(draft.__getitem__, contacts):
        found_by = person.found_by or recruit
        draft.put(person._replace(observed_degree=person.observed_degree + 1, found_by=found_by))
