"""Adding people whom the organiser knows beforehand."""

from onehop.campaigns.people import identity, roster
from onehop.campaigns.people.entries import Entries
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.people.views import people_view
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import PeopleList, SeedsAdded
from onehop.recommender.changes import Kind


def add_seeds(context: Context, campaign_id: str, request: PeopleList) -> SeedsAdded:
    entries = prepare(context, campaign_id, request.people, request.region)
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> SeedsAdded:
            people = people_view(unit, store_seeds(unit, entries))
            return SeedsAdded(people=list(people.values()), skipped=entries.skipped)

        return idempotently(unit, ("seeds", request), SeedsAdded, act)


def store_seeds(unit: Unit, entries: Entries) -> list[PersonRow]:
    """Someone who is known already moves to the front of the queue, unless they are a recruit."""
    ids = identity.resolve(unit, entries).ids
    people = roster.load(unit, ids)
    waiting = [people[each] for each in ids if people[each].state != "recruit"]
    seeds = {person.id: _as_seed(person) for person in waiting}
    roster.save(unit, zip(waiting, seeds.values(), strict=True))
    unit.tell_recommender(Kind.SEED, list(seeds))
    unit.record_event("seeds.added", count=len(seeds))
    return [seeds.get(each, people[each]) for each in ids]


def _as_seed(person: PersonRow) -> PersonRow:
    """The organiser knows how to reach them. A refusal stands."""
    if person.state == "unreachable":
        person = person._replace(state="frontier", attempts=0)
    return person._replace(is_seed=True)
