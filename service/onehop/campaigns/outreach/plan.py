"""The stored plan: which recruit is to get each contact who has not been shown to anyone.

It is packed into one row for each recruit, so that a million contacts are read or written in a
moment. As in the recommender, people are known here by their numbers within the campaign.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from sqlalchemy import bindparam, delete, select

from onehop.campaigns.outreach import places
from onehop.campaigns.outreach.balancing import Numbers
from onehop.campaigns.outreach.places import Place
from onehop.campaigns.unit.rows import NUMBER_MASK, CampaignRow
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import NOBODY
from onehop.storage.sql import among
from onehop.storage.tables import outreach_lists, outreach_plans

_NUMBER = "<i4"
_HEAD = select(outreach_plans).where(outreach_plans.c.campaign_id == bindparam("id"))
_DELETE_HEAD = delete(outreach_plans).where(outreach_plans.c.campaign_id == bindparam("id"))
_LISTS = select(outreach_lists).where(
    outreach_lists.c.id.between(bindparam("first"), bindparam("last"))
)
_DELETE_LISTS = delete(outreach_lists).where(among(outreach_lists.c.id, "ids"))


class Head(NamedTuple):
    campaign_id: int
    version: int = 0
    """The last row of the journal that the plan has taken in."""
    revision: int = 0
    """How often the plan has been stored."""


class ListRow(NamedTuple):
    id: int
    active_at: int
    shown: int = 0
    planned: bytes = b""

    @property
    def contacts(self) -> Numbers:
        """Those who are planned for this recruit, in the order in which they get a place."""
        return np.frombuffer(self.planned, _NUMBER)

    def next_up(self, limit: int | None) -> Numbers:
        """The planned contacts for whom the list has room."""
        return self.contacts[: None if limit is None else max(limit - self.shown, 0)]


def head_of(unit: Unit) -> Head:
    row = unit.tx.row(_HEAD, id=unit.campaign.id)
    return Head._make(row) if row else Head(unit.campaign.id)


def row_ids(campaign: CampaignRow, numbers: Numbers) -> list[int]:
    ids: list[int] = (numbers.astype(np.int64) + campaign.row_id(0)).tolist()
    return ids


def numbers_of(ids: Iterable[int]) -> Numbers:
    return np.fromiter(ids, np.int64) & NUMBER_MASK


class Plan:
    """Changes are made in memory, and `save` stores them."""

    def __init__(self, unit: Unit) -> None:
        self._stored_head = head_of(unit)
        self.version = self._stored_head.version
        rows = map(ListRow._make, unit.tx.tuples(_LISTS, **unit.campaign.id_range))
        self._stored = {row.id & NUMBER_MASK: row for row in rows}
        self.lists = dict(self._stored)
        """One for each recruit who is not out."""
        self.owner = np.full(unit.campaign.people_made, NOBODY, np.int32)
        """By contact: the recruit for whom they are planned."""
        self.load = np.zeros(unit.campaign.people_made, np.int32)
        """By recruit: how many contacts they have, shown or planned."""
        for recruit, row in self.lists.items():
            contacts = row.contacts
            self.owner[contacts] = recruit
            self.load[recruit] = row.shown + len(contacts)
        self._changed: set[int] = set()
        self.unsaved_places: list[tuple[list[Place], list[Place]]] = []

    def assign(self, contacts: Numbers, recruits: Numbers | int) -> None:
        """`contacts` are distinct. Giving them to `NOBODY` takes them out of the plan."""
        before = self.owner[contacts]
        self.owner[contacts] = recruits
        for owners, step in ((before, -1), (self.owner[contacts], 1)):
            named, counts = np.unique(owners[owners != NOBODY], return_counts=True)
            self.load[named] += step * counts
            self._changed.update(named.tolist())

    def replace_places(self, before: list[Place], after: list[Place]) -> None:
        self.unsaved_places.append((before, after))
        for some, step in ((before, -1), (after, 1)):
            listing = numbers_of(place.recruit_id for place in some if place.is_listed)
            for recruit, count in zip(*np.unique(listing, return_counts=True), strict=True):
                self.load[recruit] += step * count
                if row := self.lists.get(recruit):
                    self.lists[recruit] = row._replace(shown=row.shown + step * int(count))

    def note_activity(self, recruit: int, time: int) -> None:
        if row := self.lists.get(recruit):
            self.lists[recruit] = row._replace(active_at=time)

    def reorder(self, recruits: Numbers) -> None:
        """Have `pack` sort these lists again, even if they gain and lose nobody."""
        self._changed.update(recruits.tolist())

    def pack(self, observed_degree: Numbers) -> None:
        """Bring `lists` into line with `owner`. Those whom the fewest others know come first."""
        changed, self._changed = sorted(self._changed & self.lists.keys()), set()
        if not changed:
            return
        is_changed = np.zeros(len(self.owner) + 1, np.bool_)  # the last stands for NOBODY
        is_changed[changed] = True
        contacts = np.flatnonzero(is_changed[self.owner])
        contacts = contacts[np.lexsort((observed_degree[contacts], self.owner[contacts]))]
        starts = np.searchsorted(self.owner[contacts], changed[1:])
        for recruit, theirs in zip(changed, np.split(contacts, starts), strict=True):
            packed = theirs.astype(_NUMBER).tobytes()
            self.lists[recruit] = self.lists[recruit]._replace(planned=packed)

    def is_stale(self, unit: Unit) -> bool:
        """Whether another plan has been stored since this one was read."""
        return head_of(unit) != self._stored_head

    def save(self, unit: Unit) -> None:
        """Call `pack` first."""
        tx, stored, head = unit.tx, self._stored, self._stored_head
        for before, after in self.unsaved_places:
            places.replace(unit, before, after)
        self.unsaved_places = []
        if self.lists == stored and self.version == head.version:
            return
        if gone := [row.id for recruit, row in stored.items() if recruit not in self.lists]:
            tx.run(_DELETE_LISTS, ids=gone)
        tx.insert(outreach_lists, [row for x, row in self.lists.items() if x not in stored])
        kept = ((row, self.lists.get(recruit, row)) for recruit, row in stored.items())
        tx.update(outreach_lists, [(old, new) for old, new in kept if old != new])
        self._stored = dict(self.lists)
        self._stored_head = Head(head.campaign_id, self.version, head.revision + 1)
        tx.run(_DELETE_HEAD, id=head.campaign_id)
        tx.insert(outreach_plans, [self._stored_head])
