"""Adding people whom the organiser knows beforehand."""

from onehop.campaigns.people import intake, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.submissions import Submission
from onehop.campaigns.people.views import people_view
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import PeopleList, SeedsAdded
from onehop.recommender.changes import Kind


def add_seeds(context: Context, campaign_id: str, request: PeopleList) -> SeedsAdded:
    sent = intake.prepare(context, campaign_id, request.people, request.region)
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> SeedsAdded:
            people = list(people_view(unit, store_seeds(unit, sent)).values())
            return SeedsAdded(people=people, skipped=sent.skipped, dropped=sent.dropped)

        return idempotently(unit, ("seeds", request), SeedsAdded, act)


def store_seeds(unit: Unit, sent: Submission) -> list[PersonRow]:
    """Someone who is known already moves to the front of the queue, unless they are a recruit."""
    draft, new = Draft(unit), intake.as_entries(unit, sent, "seed")
    kept = resolving.rework(draft, {entry.id: entry for entry in new})
    ids = list(dict.fromkeys(each for entry in new for each in kept[entry.id].people))
    seeds = [_reachable(draft[each]) for each in ids]
    roster.save(unit, [(draft[seed.id], seed) for seed in seeds])

    waiting = [seed.id for seed in seeds if seed.state != "recruit"]
    were_seeds = {person.id for person in draft.before.values() if person.is_seed}
    queued = [each for each in waiting if each not in were_seeds]
    unit.tell_recommender(Kind.UNSEED, queued)  # storing them queued them, but by their ids
    unit.tell_recommender(Kind.SEED, queued)
    unit.record_event("seeds.added", count=len(waiting))
    return seeds


def _reachable(person: PersonRow) -> PersonRow:
    """The organiser knows how to reach them. A refusal stands."""
    return (
        person._replace(state="frontier", attempts=0) if person.state == "unreachable" else person
    )
