"""Brings the plan up to date with the journal, and evens it out around what has changed.

Reports and corrections know nothing of lists. The next use of a list catches up with them.
"""

from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import bindparam, select

from onehop.campaigns.outreach import cards, places
from onehop.campaigns.outreach.balancing import Numbers, balance
from onehop.campaigns.outreach.following import Tie, follow
from onehop.campaigns.outreach.plan import ListRow, Plan, numbers_of, row_ids
from onehop.campaigns.unit.journal import unpack
from onehop.campaigns.unit.rows import NUMBER_MASK
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import NOBODY, Change, Kind
from onehop.recommender.network import Network
from onehop.storage.tables import journal, people, steps

TIES_AT_ONCE = 30_000
"""A campaign with fewer ties than this to choose from always has the best plan there is."""

_SWEEPS = 2
_CHANGE_WHO_IS_LISTED = (Kind.REPORT, Kind.UNLIST, Kind.RESIGN, Kind.INCLUDE, Kind.EXCLUDE)
JOURNAL_AFTER = (
    select(journal.c.changes)
    .where(journal.c.campaign_id == bindparam("id"), journal.c.version > bindparam("version"))
    .order_by(journal.c.version)
)
_RECRUITS_WHO_ARE_OUT = (
    select(people.c.id)
    .join_from(steps, people, people.c.id == steps.c.person_id)
    .where(steps.c.campaign_id == bindparam("id"), people.c.opted_out | people.c.erased)
)


def changes_after(unit: Unit, version: int) -> Iterator[Change]:
    if version < unit.campaign.version:
        for packed in unit.tx.column(JOURNAL_AFTER, id=unit.campaign.id, version=version):
            yield from unpack(packed)


class Replanning:
    """Making one reads all that is needed, so `solve` can run after the transaction has ended."""

    def __init__(
        self, unit: Unit, network: Network, plan: Plan, doubted: Collection[int] = ()
    ) -> None:
        """`doubted` are the ids of contacts to look at again, whatever the journal says."""
        self._network, self._plan = network, plan
        self._ties: list[tuple[Numbers, Numbers]] = []
        touched = _distinct([numbers_of(doubted), *self._news(unit), *self._renew_lists(unit)])
        if len(touched):
            self._reconsider(unit, touched, cards.blind_ties(unit, [], doubted))

    def solve(self) -> None:
        """A batch at a time, as SciPy lets no other thread run while it works on one."""
        plan = self._plan
        for contacts, recruits in self._ties:
            # Whoever has no recruit yet starts with the one who has the least.
            unowned = plan.owner[contacts] == NOBODY
            by_load = np.flatnonzero(unowned)[
                np.argsort(plan.load[recruits[unowned]], kind="stable")
            ]
            new, first = np.unique(contacts[by_load], return_index=True)
            plan.assign(new, recruits[by_load[first]])
            self._even_out(contacts, recruits)
        for _ in range(_SWEEPS - 1 if len(self._ties) > 1 else 0):
            for contacts, recruits in self._ties:
                self._even_out(contacts, recruits)
        plan.pack(self._network.observed_degree)

    def _even_out(self, contacts: Numbers, recruits: Numbers) -> None:
        was_chosen = self._plan.owner[contacts] == recruits
        moves = balance(contacts, recruits, was_chosen, self._plan.load) & ~was_chosen
        self._plan.assign(contacts[moves], recruits[moves])

    def _news(self, unit: Unit) -> Iterator[Numbers]:
        for kind, named, person in changes_after(unit, self._plan.version):
            if kind in _CHANGE_WHO_IS_LISTED:
                yield named if person == NOBODY else np.append(named, person)
        self._plan.version = unit.campaign.version

    def _renew_lists(self, unit: Unit) -> Iterator[Numbers]:
        """Make and drop lists as recruits come and go, and yield the contacts that it concerns."""
        campaign, lists, contacts = unit.campaign, self._plan.lists, self._network.contacts
        any_out = campaign.opted_out or campaign.erased
        out = unit.tx.column(_RECRUITS_WHO_ARE_OUT, id=campaign.id) if any_out else []
        recruits = contacts.keys() - {each & NUMBER_MASK for each in out}
        for recruit in recruits - lists.keys():
            lists[recruit] = ListRow(campaign.row_id(recruit), unit.now)
            yield contacts[recruit]
        gone = [lists.pop(recruit) for recruit in lists.keys() - recruits]
        yield from (row.contacts for row in gone)
        yield numbers_of(p.contact_id for p in places.of_recruits(unit, [row.id for row in gone]))

    def _reconsider(self, unit: Unit, touched: Numbers, blind: set[Tie]) -> None:
        """Settle these people's places, and gather the ties of everyone who is to be planned."""
        plan, campaign = self._plan, unit.campaign
        before = places.of_contacts(unit, row_ids(campaign, touched))
        before, after = follow(unit, self._network, before, plan.lists, blind)
        plan.replace_places(before, after)

        touched = _distinct([touched, numbers_of(place.contact_id for place in after)])
        shown = numbers_of(place.contact_id for place in after if place.is_listed)
        is_free = self._is_wanted(touched)
        is_free[np.searchsorted(touched, shown)] = False
        holders = _distinct([plan.owner[touched], numbers_of(p.recruit_id for p in before)])
        plan.assign(touched[~is_free], NOBODY)
        if campaign.outreach_limit is not None:
            plan.reorder(holders)

        nearby = self._nearby(touched[is_free], holders)
        known = after + places.of_contacts(unit, row_ids(campaign, nearby))
        barred = blind | {(p.contact_id, p.recruit_id) for p in known if p.is_set_aside}
        for batch in self._batches(np.r_[touched[is_free], nearby]):
            self._gather(batch, barred | cards.blind_ties(unit, row_ids(campaign, batch), ()))

    def _is_wanted(self, some: Numbers) -> NDArray[np.bool_]:
        network = self._network
        is_listed = network.observed_degree[some] > 0
        return np.logical_and(network.counts[some], is_listed & ~network.is_recruit[some])

    def _nearby(self, free: Numbers, holders: Numbers) -> Numbers:
        """Other planned contacts who could move, the nearest first, until a batch is full."""
        network, degree = self._network, self._network.observed_degree
        is_open = self._plan.owner != NOBODY
        is_open[free] = False
        room = TIES_AT_ONCE - int(degree[free].sum()) % TIES_AT_ONCE  # in the last batch
        queue = _distinct([holders, network.referrers.of_each(free)]).tolist()
        seen, found = set(queue), []
        for recruit in queue:
            if recruit not in self._plan.lists:
                continue
            listed = network.contacts[recruit]
            movable = listed[is_open[listed] & (degree[listed] > 1)]
            found.append(movable[np.cumsum(degree[movable]) <= room])
            is_open[movable] = False
            room -= int(degree[movable].sum())
            if room <= 0:
                break
            rivals = set(network.referrers.of_each(movable).tolist()) - seen
            queue += sorted(rivals)
            seen |= rivals
        return _distinct(found)

    def _batches(self, contacts: Numbers) -> list[Numbers]:
        """Those with no choice come first. The rest are dealt out, so that batches are alike."""
        degree = self._network.observed_degree[contacts]
        forced, others = contacts[degree == 1], contacts[degree > 1]
        count = -(-int(degree[degree > 1].sum()) // TIES_AT_ONCE)
        if count <= 1:
            return [contacts]
        return [forced, *(others[start::count] for start in range(count))]

    def _gather(self, batch: Numbers, barred: set[Tie]) -> None:
        """Keep the ties that can be used, and free whoever is planned along another."""
        plan, network = self._plan, self._network
        contacts = np.repeat(batch, network.observed_degree[batch])
        recruits = network.referrers.of_each(batch)
        bars = [
            (contact & NUMBER_MASK) << 32 | recruit & NUMBER_MASK for contact, recruit in barred
        ]
        usable = np.isin(recruits, np.fromiter(plan.lists, np.int64), kind="table")
        usable &= ~np.isin(contacts << 32 | recruits, bars, assume_unique=True)
        contacts, recruits = contacts[usable], recruits[usable]
        rightly_planned = contacts[plan.owner[contacts] == recruits]
        plan.assign(batch[~np.isin(batch, rightly_planned, kind="table")], NOBODY)
        self._ties.append((contacts, recruits))


def _distinct(some: list[Numbers]) -> Numbers:
    """Without `NOBODY`. On a million numbers this is many times as fast as `np.unique`."""
    numbers = np.sort(np.concatenate([np.zeros(0, np.int64), *some]))
    return numbers[np.diff(numbers, prepend=NOBODY) > 0]
