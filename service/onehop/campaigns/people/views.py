"""Rows as the API shows them. This is where an app key's view of a person is cut down."""

from collections.abc import Iterable, Sequence
from typing import cast

from onehop.campaigns.people import entries, identifiers
from onehop.campaigns.unit.rows import CampaignRow, HoldRow, IdentifierRow, PersonRow, moment
from onehop.campaigns.unit.unit import Unit
from onehop.models import Campaign, Person
from onehop.models.people import State


def campaign_view(row: CampaignRow) -> Campaign:
    shown = {"id": row.public_id, "remaining": row.remaining, "created_at": moment(row.created_at)}
    return Campaign.model_validate(vars(row) | shown)


def people_view(unit: Unit, people: Iterable[PersonRow]) -> dict[int, Person]:
    """With all their details, whoever the caller is."""
    rows = list(people)
    theirs = identifiers.of_people(unit, (row.id for row in rows))
    return {row.id: described(unit.campaign, row, theirs[row.id]) for row in rows}


def person_view(unit: Unit, person: PersonRow, hold: HoldRow | None = None) -> Person:
    return for_caller(unit, person, identifiers.of_person(unit, person.id), hold)


def for_caller(
    unit: Unit, person: PersonRow, theirs: Sequence[IdentifierRow], hold: HoldRow | None
) -> Person:
    """An app key sees details only for a hold that it made, and not once the person is out.

    It sees only what the person had then, or a made-up card could draw a stranger's details out.
    """
    campaign, caller = unit.campaign, unit.context.caller
    if caller.may("organiser"):
        return described(campaign, person, theirs)
    if hold is None or hold.made_by != caller.key_id:
        return described(campaign, person._replace(ref=None, name=None), [])
    if person.is_out:
        return described(campaign, person._replace(name=None), [])
    shown = set(map(int, (hold.shown or "").split()))
    if hold.shown and (gained := [row for row in theirs if row.digest not in shown]):
        is_renamed = _name_digest(unit, person) not in shown
        person = person._replace(
            ref=None if any(row.kind == "ref" for row in gained) else person.ref,
            name=_pinned_name(unit, person) if is_renamed else person.name,
        )
        theirs = [row for row in theirs if row not in gained]
    return described(campaign, person, theirs)


def as_shown(unit: Unit, person: PersonRow) -> str | None:
    """What a new hold remembers for `for_caller`."""
    if unit.context.caller.may("organiser"):
        return None
    digests = (row.digest for row in identifiers.of_person(unit, person.id))
    return " ".join(map(str, (_name_digest(unit, person), *digests)))


def _pinned_name(unit: Unit, person: PersonRow) -> str | None:
    """The one that they had when they were first asked."""
    return next((pin.name for pin in entries.pins_of(unit, person.id)), None)


def _name_digest(unit: Unit, person: PersonRow) -> int:
    return unit.context.service.hasher.digest(f"name {person.name}")


def without_details(person: Person) -> Person:
    return person.model_copy(update={"name": None, "phones": [], "emails": []})


def shown_state(row: PersonRow) -> State:
    return "erased" if row.erased else "opted_out" if row.opted_out else cast(State, row.state)


def described(campaign: CampaignRow, row: PersonRow, theirs: Sequence[IdentifierRow]) -> Person:
    reachable_at = identifiers.usable(theirs)
    return Person(
        id=campaign.person_id(row.id),
        ref=row.ref,
        name=row.name,
        phones=[str(each.value) for each in reachable_at if each.kind == "phone"],
        emails=[str(each.value) for each in reachable_at if each.kind == "email"],
        in_target=row.in_target(campaign),
        state=shown_state(row),
        is_seed=row.is_seed,
        observed_degree=row.observed_degree,
        degree=row.degree,
        due_at=None if row.due_at is None else moment(row.due_at),
        is_person=row.is_person,
        reached=row.reached,
    )
