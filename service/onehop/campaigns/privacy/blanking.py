"""Takes a person's details out of entries, and leaves the digests by which they are recognised."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from onehop import identity
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.people.reopening import Reopened
from onehop.campaigns.privacy import suppression
from onehop.campaigns.unit.rows import IdentifierRow
from onehop.identity import Identity, Role, Value


class Veils:
    """One person's. Names that agree get the same veil, as two veils cannot show that they do."""

    def __init__(self, theirs: Iterable[Entry]) -> None:
        self._used = dict.fromkeys(entry.veil for entry in theirs if entry.veil)

    def over(self, name: str | None) -> str | None:
        fitting = (veil for veil in self._used if identity.same_name(name, veil))
        if veil := next(fitting, None) or identity.veil(name):
            self._used[veil] = None
        return veil


def blank(
    entry: Entry, roles: Mapping[int, Role], veils: Veils, *, is_joint: bool, keep_ref: bool
) -> Entry:
    """`roles` has the person's values. A card for several people keeps the others' values.

    What the name showed is written down in its place: a veil, which lines are shared, and that a
    card is for several people. Otherwise a nameless card could join a household into one person.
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
        veil=None if is_joint else entry.veil or veils.over(entry.name),
        organisation=None,
        contact_count=None,
    )


def for_people_who_are_out(
    draft: Draft,
    reopened: Reopened,
    identities: Sequence[Identity],
    opted_out: Mapping[int, bool],
) -> Edits:
    """Of someone who has opted out or been erased, new entries keep only digests and the ref."""
    new = {id_: entry for id_, entry in reopened.edited.items() if id_ not in reopened.stored}
    stands_for = Counter(card for someone in identities for card in someone.cards)
    blanked: dict[int, Entry] = {}
    for someone in identities:
        is_erased = bool(someone.owner and draft[someone.owner].erased)
        if not (is_erased or (opted_out and _is_out(someone, opted_out))):
            continue
        roles = {value.digest: role for value, role in someone.values}
        veils = Veils(reopened.edited[card] for card in someone.cards if card in reopened.edited)
        for card in (card for card in someone.cards if card in new):
            entry, is_joint = blanked.get(card, new[card]), stands_for[card] > 1
            blanked[card] = blank(entry, roles, veils, is_joint=is_joint, keep_ref=not is_erased)
    return {card: entry for card, entry in blanked.items() if entry != new[card]}


def _is_out(someone: Identity, opted_out: Mapping[int, bool]) -> bool:
    rows = [IdentifierRow(v.digest, 0, v.kind, v.text, role, 0) for v, role in someone.values]
    return suppression.judge(rows, opted_out)[0]
