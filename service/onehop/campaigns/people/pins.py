"""A pin is an entry that ties a person's id to their values, whatever later reports say.

Two pinned people are never merged, except by an organiser. An anchor follows the first of its
values that is not shared, and leaves the rest to the evidence. A sealed pin holds only what was
decided: a value that was typed or found wrong, or one side of a split.
"""

from collections.abc import Collection, Sequence

from onehop.campaigns.people import entries, identifiers, resolving
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry, Source
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Value


def anchor(unit: Unit, person: PersonRow, known_by: Collection[int] = ()) -> PersonRow:
    """For someone who is about to get a history. A ref serves without an entry.

    If they turn out to be two people, the id goes with the digests in `known_by`.
    """
    if person.ref is not None or person.stays_known or entries.pins_of(unit, person.id):
        return person
    theirs = identifiers.current(identifiers.of_person(unit, person.id))
    theirs.sort(key=lambda row: row.digest not in known_by)
    edits = _new_anchor(unit, person, theirs, "pin")
    pin = edits[max(edits)]
    if pin and pin.nature == "anchor":  # on their own values it changes nobody
        family = entries.holders(unit, [pin.values[0].digest])[0][2]
        entries.replace(unit, {}, {pin.id: pin._replace(family=family, people=(person.id,))})
        return person
    draft = Draft(unit)
    resolving.rework(draft, edits)
    return draft[person.id]


def hold_fast(unit: Unit, person: PersonRow, but_for: Collection[int] = ()) -> Edits:
    """Their pins, for a decision that outlasts their history. `but_for` are about to be retired."""
    pins = entries.pins_of(unit, person.id)
    theirs = identifiers.current(identifiers.of_person(unit, person.id))
    theirs = [row for row in theirs if row.digest not in but_for]
    own = {row.digest for row in identifiers.with_role("own", theirs)}
    edits: Edits = {pin.id: pin._replace(source="decision") for pin in pins}
    if not any(pin.digests & own for pin in pins):
        edits |= _new_anchor(unit, person, theirs, "decision")
    return edits


def hold_together(unit: Unit, person: PersonRow) -> Edits:
    """An anchor for each of their values, so that they lose one only if it proves to be shared."""
    edits = hold_fast(unit, person)
    followed = {pin.values[0].digest for pin in edits.values() if pin and pin.owner}
    for row in identifiers.with_role("own", identifiers.of_person(unit, person.id)):
        if row.digest not in followed:
            value = Value(row.digest, row.kind, person.ref if row.kind == "ref" else None)
            pin = Entry(entries.new_id(unit), "decision", "anchor", (value,), owner=person.id)
            edits[pin.id] = pin
    return edits


def seal(unit: Unit, person_id: int, values: Sequence[Value], edits: Edits) -> Edits:
    """`edits`, with these values added to the person's sealed pin."""
    pins = _after(unit, person_id, edits)
    pin = next((pin for pin in pins if pin.nature == "sealed"), None)
    pin = pin or Entry(entries.new_id(unit), "decision", "sealed", (), owner=person_id)
    texts = {value.digest: value.text for each in pins for value in each.values if value.text}
    new = [value._replace(text=value.text or texts.get(value.digest)) for value in values]
    distinct = tuple({value.digest: value for value in (*pin.values, *new)}.values())
    return edits | ({pin.id: pin._replace(values=distinct)} if distinct else {})


def without(unit: Unit, person_id: int, digests: Collection[int], edits: Edits) -> Edits:
    """`edits`, with these values on none of the person's pins."""
    for pin in _after(unit, person_id, edits):
        values = tuple(value for value in pin.values if value.digest not in digests)
        edits = edits | {pin.id: pin._replace(values=values) if values else None}
    return edits


def retire(
    unit: Unit, person: PersonRow, digests: Collection[int], typed: Sequence[Value] = ()
) -> None:
    """Those digests are not theirs, and the `typed` values are."""
    wrong = [row for row in identifiers.of_person(unit, person.id) if row.digest in digests]
    values = [*(without_text(row)._replace(label="retired") for row in wrong), *typed]
    resolving.rework(Draft(unit), seal(unit, person.id, values, hold_fast(unit, person, digests)))


def restore(unit: Unit, person_id: int, digests: Collection[int]) -> None:
    """The cards say again whose these retired values are. One that no card has is the person's."""
    pins, edits = entries.pins_of(unit, person_id), Edits()
    holders = (row for row in entries.holders(unit, digests) if all(row[1] != p.id for p in pins))
    listed = {digest for digest, *_ in holders}
    for pin in pins:
        back = [v for v in pin.values if v.digest in digests and v.label == "retired"]
        own = [value._replace(label=None) for value in back if value.digest not in listed]
        values = (*(value for value in pin.values if value not in back), *own)
        edits[pin.id] = pin._replace(values=values) if values else None
    resolving.rework(Draft(unit), edits)


def tag(person_id: int) -> Value:
    """An id is as good as a digest here: it belongs to one person, and tells nothing of them."""
    return Value(person_id, "tag")


def without_text(row: IdentifierRow) -> Value:
    return Value(row.digest, row.kind)


def _new_anchor(
    unit: Unit, person: PersonRow, theirs: list[IdentifierRow], source: Source
) -> Edits:
    """One way to reach them outlasts the reports that gave it, if they do."""
    own = sorted(identifiers.with_role("own", theirs), key=lambda row: row.kind != "ref")
    values = list(map(without_text, own or theirs[:1]))
    pin = Entry(entries.new_id(unit), source, "anchor", (), owner=person.id)
    if own and own[0].kind == "ref":
        values[0] = values[0]._replace(text=person.ref)
    elif values and (source == "pin" or person.stays_known):
        values[0] = values[0]._replace(text=(own or theirs)[0].value)
        pin = pin._replace(name=person.name)
    if own:
        return {pin.id: pin._replace(values=tuple(values))}

    # They have no value of their own, so the pin needs something else to hold on to.
    lines = (value._replace(label="shared") for value in values)
    edits: Edits = {pin.id: pin._replace(nature="sealed", values=(tag(person.id), *lines))}
    for entry in entries.of_person(unit, person.id):
        if len(entry.people) == 1 and not entry.owner and person.id not in entry.digests:
            edits[entry.id] = entry._replace(values=(*entry.values, tag(person.id)))
    return edits


def _after(unit: Unit, person_id: int, edits: Edits) -> list[Entry]:
    pins = {pin.id: pin for pin in entries.pins_of(unit, person_id)} | edits
    return [pin for pin in pins.values() if pin and pin.owner == person_id]
