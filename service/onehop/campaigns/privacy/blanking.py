"""Takes a person's details out of entries, and leaves the digests by which they are recognised."""

from collections import Counter
from collections.abc import Mapping, Sequence

from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.privacy import suppression
from onehop.campaigns.unit.rows import IdentifierRow
from onehop.identity import Identity, Role, Value


def blank(entry: Entry, roles: Mapping[int, Role], *, is_joint: bool, keep_ref: bool) -> Entry:
    """`roles` has the person's values. A card for several people keeps the others' values.

    What the name showed is written down in its place: which lines are shared, and that a card is
    for several people. Otherwise a nameless card could join a household into one person.
    """

    def hide(value: Value) -> Value:
        role = roles.get(value.digest)
        if (keep_ref and value.kind == "ref") or (is_joint and role != "own"):
            return value
        is_shared = role == "shared" and value.label != "retired"
        return value._replace(text=None, label="shared" if is_shared else value.label)

    return entry._replace(
        nature="several" if is_joint else entry.nature,
        values=tuple(map(hide, entry.values)),
        name=None,
        organisation=None,
        contact_count=None,
    )


def for_people_who_are_out(
    draft: Draft,
    new: Mapping[int, Entry],
    identities: Sequence[Identity],
    opted_out: Mapping[int, bool],
) -> Edits:
    """Of someone who has opted out or been erased, new entries keep only digests and the ref."""
    stands_for = Counter(card for someone in identities for card in someone.cards)
    blanked: dict[int, Entry] = {}
    for someone in identities:
        is_erased = bool(someone.owner and draft[someone.owner].erased)
        if not (is_erased or (opted_out and _is_out(someone, opted_out))):
            continue
        roles = {value.digest: role for value, role in someone.values}
        for card in (card for card in someone.cards if card in new):
            entry, is_joint = blanked.get(card, new[card]), stands_for[card] > 1
            blanked[card] = blank(entry, roles, is_joint=is_joint, keep_ref=not is_erased)
    return {card: entry for card, entry in blanked.items() if entry != new[card]}


def _is_out(someone: Identity, opted_out: Mapping[int, bool]) -> bool:
    rows = [IdentifierRow(v.digest, 0, v.kind, v.text, role, 0) for v, role in someone.values]
    return suppression.judge(rows, opted_out)[0]
