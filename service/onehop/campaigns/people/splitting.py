"""An organiser's split of one person into two. No later report joins them again."""

from onehop.campaigns.errors import Conflict, invalid_field
from onehop.campaigns.outreach.parting import share_out_reached
from onehop.campaigns.people import entries, identifiers, pins, resolving, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.duplicates import distinguish
from onehop.campaigns.people.editing import check_not_erased, typed_values
from onehop.campaigns.people.views import person_view
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Value
from onehop.models import Person, Split


def split_person(context: Context, campaign_id: str, person_id: str, request: Split) -> Person:
    """Returns whoever then has the values in `request`."""
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Person:
            person = roster.by_public_id(unit, person_id)
            check_not_erased(person)
            theirs = identifiers.of_person(unit, person.id)
            named = _named(unit, theirs, request)
            rest = [row for row in identifiers.with_role("own", theirs) if row not in named]
            if person.has_history and _came_by_merging(rest) and not _any_came_by_merging(named):
                # The asks and reports belong with the values that they were made under.
                _split(unit, person, leaving=rest, staying=named)
                return person_view(unit, roster.current(unit, person.id))
            return person_view(unit, _split(unit, person, leaving=named, staying=rest))

        return idempotently(unit, ("split", person_id, request), Person, act)


def _named(unit: Unit, theirs: list[IdentifierRow], request: Split) -> list[IdentifierRow]:
    by_digest, named = {row.digest: row for row in theirs}, []
    for field in ("ref", "phones", "emails"):
        given = getattr(request, field)
        for value in typed_values(unit, field, [given] if field == "ref" else given):
            if (row := by_digest.get(value.digest)) is None:
                raise invalid_field(field, f"This person has no such {value.kind}")
            if row.role == "shared":
                raise invalid_field(field, "Several people share this. Remove it by editing them")
            named.append(row)
    return named


def _came_by_merging(rows: list[IdentifierRow]) -> bool:
    return bool(rows) and all(row.first_person for row in rows)


def _any_came_by_merging(rows: list[IdentifierRow]) -> bool:
    return any(row.first_person or row.role == "retired" for row in rows)


def _split(
    unit: Unit, person: PersonRow, leaving: list[IdentifierRow], staying: list[IdentifierRow]
) -> PersonRow:
    moved, listed = {row.digest for row in leaving}, _listed_values(unit, person)
    own = {row.digest for row in staying if row.kind != "tag"}
    if not own or not (person.stays_known or own & listed):
        detail = "Leave this person a ref, phone or email of their own that was reported."
        raise Conflict("nothing_left", detail)
    if not moved & listed:
        raise Conflict("nobody_listed", "No report has these. Remove them by editing the person.")

    pinned = entries.pins_of(unit, person.id)
    typed = {value.digest: value.text for pin in pinned for value in pin.values if value.text}

    def sealed(row: IdentifierRow) -> Value:
        return Value(
            row.digest, row.kind, person.ref if row.kind == "ref" else typed.get(row.digest)
        )

    draft = Draft(unit).change(person, person)
    new = _as_before_a_merge(draft, leaving) or PersonRow(roster.new_id(unit), person.campaign_id)
    draft.put(new)
    edits = pins.seal(unit, person.id, list(map(sealed, staying)), {})
    edits = pins.without(unit, person.id, moved, edits)
    resolving.rework(draft, pins.seal(unit, new.id, list(map(sealed, leaving)), edits))
    distinguish(unit, person.id, new.id)
    share_out_reached(unit, person.id, new.id)
    public_id = unit.campaign.person_id
    unit.record_event("people.split", person_id=public_id(person.id), new_id=public_id(new.id))
    return roster.current(unit, new.id)


def _listed_values(unit: Unit, person: PersonRow) -> set[int]:
    """Those that a report or a seed has. Nobody is known by any other."""
    theirs = entries.of_person(unit, person.id)
    listed = {d for entry in theirs if entry.source in ("report", "seed") for d in entry.digests}
    refs = (row.digest for row in identifiers.of_person(unit, person.id) if row.kind == "ref")
    return listed.union(refs) if person.bare_listings else listed


def _as_before_a_merge(draft: Draft, leaving: list[IdentifierRow]) -> PersonRow | None:
    """Someone who was merged by mistake gets their id back, and any refusal of theirs."""
    firsts = [row.first_person for row in leaving if row.first_person]
    draft.load(firsts)
    for former in (each for each in firsts if each in draft and draft[each].merged_into):
        outcomes = [hold.outcome for hold in holds.of_people(draft.unit, [former])]
        person = PersonRow(former, draft.unit.campaign.id, asked=bool(outcomes))
        return person._replace(state="declined") if "declined" in outcomes else person
    return None
