"""An organiser's merge of two people, and split of one. No later report changes either."""

from onehop.campaigns.errors import Conflict, invalid_field
from onehop.campaigns.people import entries, identifiers, pins, reports, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.duplicates import distinguish
from onehop.campaigns.people.editing import check_not_erased, typed_values
from onehop.campaigns.people.views import person_view
from onehop.campaigns.recruiting import steps
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import MergeRequest, Person, Split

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


def split_person(context: Context, campaign_id: str, person_id: str, request: Split) -> Person:
    """Returns the new person. Asks, reports and the id stay with the old one."""
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Person:
            person = roster.by_public_id(unit, person_id)
            check_not_erased(person)
            return person_view(unit, _split(unit, person, _named(unit, person, request)))

        return idempotently(unit, ("split", person_id, request), Person, act)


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
    (ours, our_edits), (theirs, edits) = (pins.sealed_values(unit, each) for each in (kept, gone))
    # The later of two equal values wins: a wrong number stays wrong, unless an opt-out rests on it.
    is_out = kept.opted_out or gone.opted_out
    values = sorted(ours + theirs, key=lambda value: (value.label == "retired") != is_out)
    edits |= our_edits | pins.seal(unit, kept.id, values)
    if old_pin := entries.pin_of(unit, gone.id):
        edits[old_pin.id] = None

    recruits = [kept.id, gone.id] if gone.state == "recruit" else []
    if recruits:
        steps.remove(unit, gone.id, successor=kept.id)
        sent = reports.of_people(unit, [gone.id])
        reports.save(unit, [(report, report._replace(person_id=kept.id)) for report in sent])
    draft = Draft(unit).change(kept, _combined(kept, gone)).change(gone, _without_history(gone))
    resolving.rework(draft, edits, recruits=recruits)
    return roster.current(unit, kept.id)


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


def _named(unit: Unit, person: PersonRow, request: Split) -> list[IdentifierRow]:
    theirs = {row.digest: row for row in identifiers.of_person(unit, person.id)}
    named = []
    for field in ("ref", "phones", "emails"):
        given = getattr(request, field)
        for value in typed_values(unit, field, [given] if field == "ref" else given):
            if (row := theirs.get(value.digest)) is None:
                raise invalid_field(field, f"This person has no such {value.kind}")
            if row.role == "shared":
                raise invalid_field(field, "Several people share this. Remove it by editing them")
            named.append(row)
    return named


def _split(unit: Unit, person: PersonRow, named: list[IdentifierRow]) -> PersonRow:
    moved = {row.digest for row in named}
    values, edits = pins.sealed_values(unit, person)
    staying = [value for value in values if value.digest not in moved]
    leaving = [value._replace(label=None) for value in values if value.digest in moved]
    listed = _listed_values(unit, person)
    own = {value.digest for value in staying if value.kind != "tag" and not value.label}
    if not own or not (person.stays_known or own & listed):
        detail = "Leave this person a ref, phone or email of their own that was reported."
        raise Conflict("nothing_left", detail)
    if not moved & listed:
        raise Conflict("nobody_listed", "No report has these. Remove them by editing the person.")

    draft = Draft(unit).change(person, person)
    new_id = _former_id(draft, named) or roster.new_id(unit)
    draft.put(PersonRow(new_id, person.campaign_id))
    resolving.rework(
        draft, edits | pins.seal(unit, person.id, staying) | pins.seal(unit, new_id, leaving)
    )
    distinguish(unit, person.id, new_id)
    public_id = unit.campaign.person_id
    unit.record_event("people.split", person_id=public_id(person.id), new_id=public_id(new_id))
    return roster.current(unit, new_id)


def _listed_values(unit: Unit, person: PersonRow) -> set[int]:
    """Those that a report or a seed has. Nobody is known by any other."""
    theirs = entries.of_person(unit, person.id)
    listed = {d for entry in theirs if entry.source in ("report", "seed") for d in entry.digests}
    refs = (row.digest for row in identifiers.of_person(unit, person.id) if row.kind == "ref")
    return listed.union(refs) if person.bare_listings else listed


def _former_id(draft: Draft, named: list[IdentifierRow]) -> int | None:
    """Someone who was merged by mistake gets their id back."""
    firsts = [row.first_person for row in named if row.first_person]
    draft.load(firsts)
    return next((each for each in firsts if each in draft and draft[each].merged_into), None)
