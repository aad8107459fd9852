"""A pin is the entry that ties a person's id to their values, whatever later reports say.

Two pinned people are never merged, except by an organiser. Whoever has been asked gets a light
pin, an anchor. An organiser's decision, a wrong number and an erasure get a sealed one.
"""

from collections.abc import Collection, Iterable

from onehop.campaigns.people import entries, identifiers, resolving
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Nature, Value


def anchor(unit: Unit, person: PersonRow) -> PersonRow:
    """For someone who is about to get a history. A ref serves without an entry."""
    if person.ref is not None or person.stays_known or entries.pin_of(unit, person.id):
        return person
    first, *rest = identifiers.current(identifiers.of_person(unit, person.id))
    # One way to reach them outlasts the reports that gave it.
    values = [Value(first.digest, first.kind, first.value), *map(without_text, rest)]
    edits: Edits = {}
    if first.role != "own":
        values, edits = [tag(person.id), values[0]._replace(label="shared")], _tagged(unit, person)
    nature: Nature = "sealed" if edits else "anchor"
    pin = Entry(entries.new_id(unit), "pin", nature, tuple(values), person.name, owner=person.id)
    draft = Draft(unit)
    resolving.rework(draft, edits | {pin.id: pin})
    return draft[person.id]


def sealed_values(
    unit: Unit, person: PersonRow, retiring: Collection[int] = ()
) -> tuple[list[Value], Edits]:
    """What a sealed pin would hold, and the edits that must go with it.

    It keeps no text but what it had, so that withdrawing a report takes its details away.
    """
    pin = entries.pin_of(unit, person.id)
    kept = {value.digest: value.text for value in pin.values} if pin else {}
    values = []
    for row in identifiers.of_person(unit, person.id):
        role = "retired" if row.digest in retiring else row.role
        text = person.ref if row.kind == "ref" else kept.get(row.digest)
        if role != "shared" or text:
            values.append(Value(row.digest, row.kind, text, None if role == "own" else role))
    if any(value.label is None for value in values):
        return values, {}
    return [*values, tag(person.id)], _tagged(unit, person)


def seal(unit: Unit, person_id: int, values: Iterable[Value]) -> Edits:
    """The person's pin, with these values in place of any that it had."""
    pin = entries.pin_of(unit, person_id)
    pin = pin or Entry(entries.new_id(unit), "pin", "sealed", (), owner=person_id)
    distinct = tuple({value.digest: value for value in values}.values())
    return {pin.id: pin._replace(nature="sealed", values=distinct)}


def without_retirement(unit: Unit, person_id: int, digests: Collection[int]) -> Edits:
    """The cards say again whose these values are. One that no card has is the person's own."""
    pin = entries.pin_of(unit, person_id)
    if pin is None:
        return {}
    listed = {digest for digest, id_, *_ in entries.holders(unit, digests) if id_ != pin.id}
    restored = [v for v in pin.values if v.digest in digests and v.label == "retired"]
    others = [value for value in pin.values if value not in restored]
    own = [value._replace(label=None) for value in restored if value.digest not in listed]
    return seal(unit, person_id, others + own)


def seal_as_they_are(unit: Unit, person: PersonRow) -> Edits:
    values, edits = sealed_values(unit, person)
    return edits | seal(unit, person.id, values)


def tag(person_id: int) -> Value:
    """An id is as good as a digest here: it belongs to one person, and tells nothing of them."""
    return Value(person_id, "tag")


def _tagged(unit: Unit, person: PersonRow) -> Edits:
    """For someone with no value of their own, whose pin needs something else to hold on to."""
    alone = [entry for entry in entries.of_person(unit, person.id) if len(entry.people) == 1]
    return {entry.id: entry._replace(values=(*entry.values, tag(person.id))) for entry in alone}


def without_text(row: IdentifierRow) -> Value:
    return Value(row.digest, row.kind)
