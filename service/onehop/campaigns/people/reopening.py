"""Finds the entries whose meaning a change can alter: the families that it touches."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from sqlalchemy import bindparam, delete, select

from onehop import identity
from onehop.campaigns.people import entries
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import crowded_values

_THESE = (
    crowded_values.c.campaign_id == bindparam("campaign_id"),
    among(crowded_values.c.digest, "digests"),
)
_CROWDED = select(crowded_values.c.digest).where(*_THESE)
_DELETE = delete(crowded_values).where(*_THESE)


class Reopened(NamedTuple):
    stored: dict[int, Entry]
    """Whole families, as they are in the database."""
    edited: dict[int, Entry]
    """The same after the edits, in order."""
    crowded_before: set[int]
    crowded: set[int]


def reopen(unit: Unit, edits: Edits, digests: Collection[int] = ()) -> Reopened:
    """The families of the edited entries, and of those that have any of `digests`."""
    stored = entries.load(unit, edits)
    written = [entry for entry in edits.values() if entry]
    touched = set(digests).union(*(entry.digests for entry in (*stored.values(), *written)))
    holders: dict[int, list[int]] = defaultdict(list)
    families: dict[int, set[int]] = defaultdict(set)
    for digest, entry_id, family, _ in entries.holders(unit, touched):
        families[digest].add(family)
        if entry_id not in edits:
            holders[digest].append(entry_id)
    for entry in written:
        for digest in entry.digests:
            holders[digest].append(entry.id)

    crowded_before = _crowded_among(unit, families)
    wanted = {entry.family for entry in stored.values()}
    wanted.update(*(families[digest] for digest in families.keys() - crowded_before))
    stored |= entries.of_families(unit, wanted)
    crowded = _judge(unit, holders, stored | {entry.id: entry for entry in written})
    freed = set().union(*(families[digest] for digest in crowded_before - crowded))
    stored |= entries.of_families(unit, freed - wanted)

    untouched = {value.digest for entry in stored.values() for value in entry.values} - touched
    others = _crowded_among(unit, untouched)
    edited = {id_: entry for id_, entry in sorted((stored | edits).items()) if entry}
    return Reopened(stored, edited, crowded_before | others, crowded | others)


def store_crowded(unit: Unit, reopened: Reopened) -> None:
    if freed := reopened.crowded_before - reopened.crowded:
        unit.tx.run(_DELETE, campaign_id=unit.campaign.id, digests=list(freed))
    new = reopened.crowded - reopened.crowded_before
    unit.tx.insert(crowded_values, [(unit.campaign.id, digest) for digest in sorted(new)])


def _crowded_among(unit: Unit, digests: Iterable[int]) -> set[int]:
    wanted = list(digests)
    if not wanted:
        return set()
    return set(unit.tx.column(_CROWDED, campaign_id=unit.campaign.id, digests=wanted))


def _judge(unit: Unit, holders: dict[int, list[int]], at_hand: dict[int, Entry]) -> set[int]:
    """Only a value's earliest entries are loaded and weighed, however many have it."""
    samples = {
        digest: sorted(ids)[: identity.CROWD_SAMPLE]
        for digest, ids in holders.items()
        if len(ids) >= identity.LEAST_CROWD
    }
    known = at_hand | entries.load(unit, set().union(*samples.values()) - at_hand.keys())
    return {
        digest
        for digest, ids in samples.items()
        if identity.is_crowded(digest, [known[each].card for each in ids])
    }
