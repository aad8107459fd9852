"""Who lists whom."""

from sqlalchemy import BigInteger, bindparam, delete, select, update

from onehop.campaigns.people import roster
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among, each_of
from onehop.storage.tables import people, steps, ties

_CONTACTS = (
    select(ties.c.contact_id)
    .where(ties.c.recruit_id == bindparam("id"))
    .order_by(ties.c.contact_id)
)
_ADD = ties.insert().from_select(
    list(ties.c), select(bindparam("id", type_=BigInteger), each_of("ids"))
)
_RECRUITS = select(steps.c.person_id).where(steps.c.campaign_id == bindparam("campaign_id"))
_TO_CONTACT = (among(ties.c.recruit_id, "recruits"), ties.c.contact_id == bindparam("id"))
_LISTING = select(ties.c.recruit_id).where(*_TO_CONTACT).order_by(ties.c.recruit_id)
_DELETE_TO = delete(ties).where(*_TO_CONTACT)
_DELETE_FROM = delete(ties).where(ties.c.recruit_id == bindparam("id"))
_THESE = among(people.c.id, "ids")
_UNLISTED = select(people).where(_THESE, people.c.observed_degree == 0, people.c.degree.is_(None))
_SHIFT_OBSERVED_DEGREE = (
    update(people)
    .where(_THESE)
    .values(observed_degree=people.c.observed_degree + bindparam("by"))
    .prefix_with("OR FAIL", dialect="sqlite")  # saves copying pages to undo this statement alone
)
_REATTRIBUTE = (
    update(people)
    .where(_THESE, people.c.found_by == bindparam("gone"))
    .values(found_by=bindparam("kept"))
)
_LOWER_DEGREE = update(people).where(_THESE).values(degree=people.c.degree - 1)


def contacts_of(unit: Unit, person: PersonRow) -> list[int]:
    return unit.tx.column(_CONTACTS, id=person.id) if person.degree else []


def referrers_of(unit: Unit, person: PersonRow) -> list[int]:
    """Ties are not indexed by contact, as that would slow every report for this rare question."""
    if person.observed_degree == 0:
        return []
    found = unit.tx.column(_LISTING, recruits=[person.found_by or 0], id=person.id)
    if len(found) == person.observed_degree:
        return found
    recruits = unit.tx.column(_RECRUITS, campaign_id=unit.campaign.id)
    return unit.tx.column(_LISTING, recruits=recruits, id=person.id)


def add(
    unit: Unit, recruit: PersonRow, contacts: list[int], newcomers: set[int]
) -> tuple[list[int], list[PersonRow]]:
    """`newcomers` were stored as listed already. The caller saves the recruit's degree.

    Returns the contacts that are new to this recruit, and the seeds that are reached at last.
    """
    repeats = {recruit.id, *contacts_of(unit, recruit)}
    added = [contact for contact in contacts if contact not in repeats]
    unit.tx.run(_ADD, id=recruit.id, ids=sorted(added))
    known = [contact for contact in added if contact not in newcomers]
    if not known:
        return added, []
    rows = unit.tx.rows(_UNLISTED, ids=known) if unit.campaign.unlisted else []
    unlisted = list(map(PersonRow._make, rows))
    unit.tx.run(_SHIFT_OBSERVED_DEGREE, ids=known, by=1)
    listed = [person._replace(observed_degree=1, found_by=recruit.id) for person in unlisted]
    roster.save(unit, zip(unlisted, listed, strict=True))
    return added, listed


def transfer(unit: Unit, kept: PersonRow, gone: PersonRow) -> tuple[int, int | None]:
    """Give `kept` the ties of `gone`, and return the observed degree and degree that result."""
    both = {kept.id, gone.id}
    listing_gone, listed_by_gone = referrers_of(unit, gone), contacts_of(unit, gone)
    listing_kept = set(unit.tx.column(_LISTING, recruits=[gone.id, *listing_gone], id=kept.id))
    listed_by_kept = set(contacts_of(unit, kept)) if listed_by_gone else set()
    unit.tx.run(_DELETE_TO, recruits=listing_gone, id=gone.id)
    if listed_by_gone:
        unit.tx.run(_DELETE_FROM, id=gone.id)
        unit.tx.run(_REATTRIBUTE, ids=listed_by_gone, gone=gone.id, kept=kept.id)

    inward = [each for each in listing_gone if each not in listing_kept and each not in both]
    outward = [each for each in listed_by_gone if each not in listed_by_kept and each not in both]
    unit.tx.insert(ties, [(r, kept.id) for r in inward] + [(kept.id, c) for c in outward])
    if listed_twice := list(listing_kept - both):
        unit.tx.run(_LOWER_DEGREE, ids=listed_twice)
    if in_common := list(listed_by_kept.intersection(listed_by_gone)):
        unit.tx.run(_SHIFT_OBSERVED_DEGREE, ids=in_common, by=-1)

    observed_degree = kept.observed_degree + len(inward) - (gone.id in listing_kept)
    if kept.degree is None:
        return observed_degree, None
    return observed_degree, kept.degree + len(outward) - (kept.id in listing_gone)
