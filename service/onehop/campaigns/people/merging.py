"""An organiser's merge of two people. No later report parts them."""

from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import identifiers, pins, reports, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Entry
from onehop.campaigns.people.views import person_view
from onehop.campaigns.recruiting import steps
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import MergeRequest, Person

# The merged person takes the earlier of the two states here, so a refusal is never forgotten.
_PRECEDENCE = (
    "recruit",
    "declined",
    "held",
    "call_back",
    "cooling_down",
    "frontier",
    "unreachable",
)


def merge_people(context: Context, campaign_id: str, request: MergeRequest) -> Person:
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Person:
            first, second = (roster.by_public_id(unit, each) for each in request.person_ids)
            return person_view(
                unit, first if first.id == second.id else _merge(unit, first, second)
            )

        return idempotently(unit, ("merge", request), Person, act)


def _merge(unit: Unit, first: PersonRow, second: PersonRow) -> PersonRow:
    """Two recruits become one, and a unit of budget returns, as if they had reported twice."""
    if first.ref is not None and second.ref is not None:
        raise Conflict("different_refs", "People with different refs are never one person.")
    if first.erased or second.erased:
        raise Conflict("person_erased", "An erased person cannot be merged. Erase the other too.")

    def rank(person: PersonRow) -> tuple[int, int]:
        place = steps.of(unit, person.id).recruited if person.state == "recruit" else person.id
        return _PRECEDENCE.index(person.state), place

    kept, gone = sorted((first, second), key=rank)
    edits = pins.hold_together(unit, kept) | pins.hold_together(unit, gone)
    edits = {id_: e._replace(owner=kept.id) if e and e.owner else e for id_, e in edits.items()}
    if (
        kept.opted_out or gone.opted_out
    ):  # a wrong number stays wrong, unless an opt-out rests on it
        out = identifiers.of_people(unit, [each.id for each in (kept, gone) if each.opted_out])
        resting = {row.digest for rows in out.values() for row in identifiers.current(rows)}
        edits = {id_: entry and _unretired(entry, resting) for id_, entry in edits.items()}

    recruits = [kept.id, gone.id] if gone.state == "recruit" else []
    if recruits:
        steps.remove(unit, gone.id, successor=kept.id)
        sent = reports.of_people(unit, [gone.id])
        reports.save(unit, [(report, report._replace(person_id=kept.id)) for report in sent])
    draft = Draft(unit).change(kept, _combined(kept, gone)).change(gone, _without_history(gone))
    resolving.rework(draft, edits, recruits=recruits)
    return roster.current(unit, kept.id)


def _unretired(entry: Entry, digests: set[int]) -> Entry:
    wrong = [
        value for value in entry.values if value.digest in digests and value.label == "retired"
    ]
    return entry._replace(
        values=tuple(v._replace(label=None) if v in wrong else v for v in entry.values)
    )


def _combined(kept: PersonRow, gone: PersonRow) -> PersonRow:
    named = gone if gone.name_is_edited and not kept.name_is_edited else kept
    decided = gone if kept.decided_is_person is None else kept
    return kept._replace(
        name=named.name,
        name_is_edited=named.name_is_edited,
        decided_is_person=decided.decided_is_person,
        asked=kept.asked or gone.asked,
        reached=kept.reached or gone.reached,
        attempts=max(kept.attempts, gone.attempts),
    )


def _without_history(person: PersonRow) -> PersonRow:
    ties = {name: getattr(person, name) for name in ("observed_degree", "degree", "found_by")}
    return PersonRow(
        person.id, person.campaign_id, person.ref, bare_listings=person.bare_listings, **ties
    )
