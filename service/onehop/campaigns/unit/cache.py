"""Each campaign's recommender, kept in memory. The journal in SQL is the truth."""

import threading
from collections import OrderedDict
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor

from sqlalchemy import bindparam, select

from onehop.campaigns.unit.journal import unpack
from onehop.campaigns.unit.rows import CampaignRow, Stamp
from onehop.recommender.changes import Change
from onehop.recommender.engine import Recommender
from onehop.recommender.policies import LIVE_POLICIES
from onehop.recommender.policy import Setup
from onehop.storage.tables import given_degrees, journal
from onehop.storage.transaction import Transaction

# The memory that an empty recommender and a tie take, counted in people.
_BASE_WEIGHT = 5_000
_TIES_PER_PERSON = 5

_JOURNAL_FROM = (
    select(journal.c.version, journal.c.changed_at, journal.c.changes)
    .where(journal.c.campaign_id == bindparam("id"), journal.c.version >= bindparam("version"))
    .order_by(journal.c.version)
)
_GIVEN_DEGREES = (
    select(given_degrees.c.degree, given_degrees.c.probability)
    .where(given_degrees.c.campaign_id == bindparam("id"))
    .order_by(given_degrees.c.degree)
)


class CachedRecommender:
    """Hold `lock` while using one."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.weight = _BASE_WEIGHT
        self._recommender: Recommender | None = None
        self._policy = ""
        self._stamp: Stamp | None = None
        """How far it has got. None while it holds anything that is not committed."""

    @property
    def is_cold(self) -> bool:
        """Whether it has yet to be built."""
        return not self._policy

    def catch_up(self, tx: Transaction, campaign: CampaignRow) -> Recommender:
        stamp = self._stamp if self._policy == campaign.policy else None
        recommender, rows = self._recommender, []
        if stamp and stamp != campaign.stamp:
            rows = tx.rows(_JOURNAL_FROM, id=campaign.id, version=stamp[0])
            if not rows or rows.pop(0)[:2] != stamp:
                stamp = None
        if stamp is None or recommender is None:
            degrees = dict(tx.rows(_GIVEN_DEGREES, id=campaign.id)) or None
            rows = tx.rows(_JOURNAL_FROM, id=campaign.id, version=0)
            setup = Setup(campaign.random_seed, degrees)
            recommender = self._recommender = Recommender(LIVE_POLICIES[campaign.policy], setup)
        self.apply([change for *_, packed in rows for change in unpack(packed)])
        self.confirm(campaign)
        return recommender

    def apply(self, changes: Sequence[Change]) -> None:
        """Unless `confirm` follows, the next user rebuilds the recommender."""
        if changes and self._recommender:
            self._stamp = None
            self._recommender.apply(changes)
            network = self._recommender.network
            self.weight = _BASE_WEIGHT + network.size + network.ties // _TIES_PER_PERSON

    def confirm(self, campaign: CampaignRow) -> None:
        self._policy, self._stamp = campaign.policy, campaign.stamp

    def think_ahead(
        self, before: Stamp, changes: Sequence[Change], after: Stamp, committed: Future[bool]
    ) -> None:
        """Work out the next choice while the database stores the changes that lead to it.

        The lock is held until the commit has ended, so nobody sees what may yet be rolled back.
        """
        with self.lock:
            if self._stamp == before and self._recommender:
                self.apply(changes)
                if (person := self._recommender.choose()) is not None:
                    self._recommender.explain(person)
                if committed.result():
                    self._stamp = after


class RecommenderCache:
    """Drops the campaigns used longest ago, but never the one in use."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._lock = threading.Lock()
        self._entries: OrderedDict[str, CachedRecommender] = OrderedDict()
        self._thinker = ThreadPoolExecutor(1, thread_name_prefix="think-ahead")

    def close(self) -> None:
        self._thinker.shutdown(cancel_futures=True)

    def __len__(self) -> int:
        return len(self._entries)

    def peek(self, campaign_id: str) -> CachedRecommender | None:
        return self._entries.get(campaign_id)

    def is_cold(self, campaign_id: str) -> bool:
        entry = self.peek(campaign_id)
        return entry is None or entry.is_cold

    def entry(self, campaign_id: str) -> CachedRecommender:
        with self._lock:
            if campaign_id not in self._entries:
                self._entries[campaign_id] = CachedRecommender()
            self._entries.move_to_end(campaign_id)
            excess = sum(entry.weight for entry in self._entries.values()) - self._capacity
            while excess > 0 and len(self._entries) > 1:
                excess -= self._entries.popitem(last=False)[1].weight
            return self._entries[campaign_id]

    def think_ahead(
        self,
        campaign: CampaignRow,
        before: Stamp,
        changes: Sequence[Change],
        committed: Future[bool],
    ) -> None:
        """If a request gets there first, or this fails, the request reads the journal instead."""
        if entry := self.peek(campaign.public_id):
            self._thinker.submit(entry.think_ahead, before, changes, campaign.stamp, committed)

    def forget(self, campaign_id: str) -> None:
        with self._lock:
            self._entries.pop(campaign_id, None)
