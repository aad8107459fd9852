"""An organiser's edit of a person. No later report changes it."""

from collections.abc import Callable, Sequence

from onehop.campaigns.errors import Conflict, invalid_field
from onehop.campaigns.people import identifiers, pins, roster
from onehop.campaigns.people.intake import in_known_forms
from onehop.campaigns.people.submissions import submit
from onehop.campaigns.people.views import person_view
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact, clean
from onehop.identity import Value
from onehop.models import Person, PersonChange


def edit_person(
    context: Context, campaign_id: str, person_id: str, request: PersonChange
) -> Person:
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Person:
            person = roster.by_public_id(unit, person_id)
            check_not_erased(person)
            if request.phones is not None or request.emails is not None:
                _replace_values(unit, person, request)
                person = roster.current(unit, person.id)
            if request.name is not None or request.is_person is not None:
                person = pins.anchor(unit, person)
                roster.save(unit, [(person, _described(person, request))])
            fields = sorted(request.model_dump(exclude_none=True))
            unit.record_event(
                "person.edited", person_id=unit.campaign.person_id(person.id), fields=fields
            )
            return person_view(unit, roster.current(unit, person.id))

        return idempotently(unit, ("edit_person", person_id, request), Person, act)


def check_not_erased(person: PersonRow) -> None:
    if person.erased:
        raise Conflict("person_erased", "This person has been erased.")


def typed_values(unit: Unit, field: str, given: Sequence[str | int | None]) -> list[Value]:
    """`field` is ref, phones or emails. Unlike in a report, an unusable one is an error."""
    texts = [str(each) for each in given if each is not None]
    forms: dict[str, Callable[[str], Contact]] = {
        "ref": Contact,
        "phones": lambda text: Contact(phones=(text,)),
        "emails": lambda text: Contact(emails=(text,)),
    }
    campaign, contacts = unit.campaign, [forms[field](text) for text in texts]
    submission = submit(unit.context, campaign.public_id, contacts, campaign.region)
    for fault in submission.skipped + submission.dropped:
        raise invalid_field(field if field == "ref" else f"{field}.{fault.index}", fault.reason)
    return [value for each in in_known_forms(unit, submission) for value in each.values]


def _described(person: PersonRow, request: PersonChange) -> PersonRow:
    if request.name is not None:
        name = clean(Contact("any", request.name), None).name
        if name is None:
            raise invalid_field("name", "Must not be blank")
        person = person._replace(name=name, name_is_edited=True)
    if request.is_person is False and person.state == "recruit":
        raise Conflict("person_is_recruit", "They have reported. Withdraw their reports first.")
    if request.is_person is not None:
        person = person._replace(decided_is_person=request.is_person)
    return person


def _replace_values(unit: Unit, person: PersonRow, request: PersonChange) -> None:
    if person.opted_out:
        raise Conflict("person_opted_out", "An opt-out rests on this person's phones and emails.")
    usable = identifiers.usable(identifiers.of_person(unit, person.id))
    typed, retired = [], set()
    for kind, given in (("phone", request.phones), ("email", request.emails)):
        if given is not None:
            values = typed_values(unit, f"{kind}s", given)
            typed += [_as_theirs(unit, person, value) for value in values]
            retired |= {row.digest for row in usable if row.kind == kind}
    retired -= {value.digest for value in typed}
    had = {row.digest for row in usable}
    pins.retire(unit, person, retired, [value for value in typed if value.digest not in had])


def _as_theirs(unit: Unit, person: PersonRow, value: Value) -> Value:
    """They can join a shared line, but not take what identifies someone else."""
    users = identifiers.current(identifiers.by_digest(unit, [value.digest]))
    others = [row for row in users if row.person_id != person.id]
    for row in identifiers.with_role("own", others):
        detail = f"{unit.campaign.person_id(row.person_id)} has this {value.kind} as their own."
        raise Conflict("someone_elses", f"{detail} Merge the two, or edit that person first.")
    return value._replace(label="shared" if others else None)
