"""One campaign, open in one transaction."""

import json
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any

import numpy as np
from sqlalchemy import bindparam, select

from onehop.campaigns.service import Context
from onehop.campaigns.unit import journal
from onehop.campaigns.unit.cache import CachedRecommender
from onehop.campaigns.unit.rows import NUMBER_MASK, CampaignRow
from onehop.models.integration import EventType
from onehop.recommender.changes import NOBODY, UNKNOWN, Change, Kind, change
from onehop.recommender.engine import Recommender
from onehop.storage import tables
from onehop.storage.transaction import Transaction

_WEBHOOKS = select(tables.webhooks.c.id, tables.webhooks.c.event_types).where(
    tables.webhooks.c.campaign_id == bindparam("id")
)


class Unit:
    """Gathers a use case's events and journal entries, and stores them with the campaign's row."""

    def __init__(
        self,
        context: Context,
        tx: Transaction,
        campaign: CampaignRow,
        now: int,
        opt_out_version: int,
        held_locks: ExitStack,
    ) -> None:
        self.context = context
        self.tx = tx
        self.campaign = campaign
        self.now = now
        self.opt_out_version = opt_out_version
        """The installation's. It is 0 until someone opts out."""
        self.actor = context.caller.key_id
        self._as_loaded = list(vars(campaign).values())
        self._first_stamp = campaign.stamp
        self._held_locks = held_locks
        self._events: list[tuple[Any, ...]] = []
        self._changes: list[Change] = []
        self._changes_applied = 0
        self._cached: tuple[CachedRecommender, Recommender] | None = None

    def record_event(self, event_type: EventType, **data: Any) -> None:
        """`data` is for ids and counts. A person's details must never go in."""
        self.campaign.events_made += 1
        head = (self.campaign.id, self.campaign.events_made, event_type, self.actor, self.now)
        self._events.append((*head, json.dumps(data)))

    def tell_recommender(
        self, kind: Kind, people: Sequence[int], person: int | None = None
    ) -> None:
        """Record something that the recommender must know."""
        numbers = np.array(people, np.int64) & NUMBER_MASK
        number = NOBODY if person is None else person & NUMBER_MASK
        self._changes.append(change(kind, numbers, number))

    def tell_contact_counts(self, counts: Mapping[int, int | None]) -> None:
        pairs = [(p & NUMBER_MASK, UNKNOWN if n is None else n) for p, n in counts.items()]
        self._changes.append(change(Kind.COUNT, np.ravel(pairs)))

    def wake_at(self, time: int) -> None:
        """A hold or a wait ends then."""
        self.campaign.next_due = min(time, self.campaign.next_due or time)

    def recommender(self) -> Recommender:
        """It knows everything that it has been told so far, in this transaction too."""
        if self._cached is None:
            entry = self.context.service.cache.entry(self.campaign.public_id)
            self._held_locks.enter_context(entry.lock)
            self._cached = entry, entry.catch_up(self.tx, self.campaign)
        entry, recommender = self._cached
        entry.apply(self._changes[self._changes_applied :])
        self._changes_applied = len(self._changes)
        return recommender

    def before_commit(self) -> None:
        campaign = self.campaign
        if self._changes:
            campaign.version, campaign.changed_at = campaign.version + 1, self.now
            row = (campaign.id, campaign.version, self.now, journal.pack(self._changes))
            self.tx.insert(tables.journal, [row])
        self.tx.insert(tables.events, self._events)
        if self._events and campaign.has_webhooks:
            self._fill_outbox()
        self.tx.update(tables.campaigns, [(self._as_loaded, list(vars(campaign).values()))])
        if self._changes and not self._cached:
            think = self.context.service.cache.think_ahead
            self.tx.while_committing = partial(think, campaign, self._first_stamp, self._changes)

    def after_commit(self) -> None:
        if self._cached and not self.tx.discarded:
            self.recommender()
            self._cached[0].confirm(self.campaign)

    def _fill_outbox(self) -> None:
        due = [
            (webhook_id, number, "pending", 0, self.now, None)
            for webhook_id, wanted in self.tx.rows(_WEBHOOKS, id=self.campaign.id)
            for _, number, event_type, *_ in self._events
            if not wanted or event_type in wanted.split()
        ]
        self.tx.insert(tables.deliveries, due)
