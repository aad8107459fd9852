"""How a use case opens a campaign: check the caller, lock it, and catch up with the clock."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from sqlalchemy import Select, bindparam, exists, select

from onehop.campaigns.errors import NotFound, Unauthorized
from onehop.campaigns.people import roster
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Call
from onehop.campaigns.unit.rows import CampaignRow
from onehop.campaigns.unit.unit import Work
from onehop.models.integration import Role
from onehop.recommender.changes import Kind
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, installation, keys
from onehop.storage.transaction import Transaction

_KEY_IS_LIVE = exists().where(keys.c.id == bindparam("key_id"), keys.c.revoked_at.is_(None))
_CHECK_KEY = select(_KEY_IS_LIVE)
_OPT_OUT_VERSION = select(installation.c.opt_out_version).where(installation.c.id == 1)
_READ = select(_KEY_IS_LIVE, Now(), _OPT_OUT_VERSION.scalar_subquery(), campaigns).where(
    campaigns.c.public_id == bindparam("public_id")
)
_LOCK = _READ.with_for_update(of=campaigns)
_COLUMNS = campaigns.columns.keys()


@contextmanager
def changing(call: Call, campaign_id: str, role: Role) -> Iterator[Work]:
    """The campaign is locked. Everything is committed when the block ends, or nothing is."""
    call.caller.require(role, campaign_id)
    with ExitStack() as held_locks:
        with call.service.database.writing() as tx:
            work = open_campaign(call, tx, campaign_id, held_locks)
            _settle(work)
            yield work
            work.before_commit()
        work.after_commit()


@contextmanager
def reading(
    call: Call, campaign_id: str, role: Role, *, with_recommender: bool = False
) -> Iterator[Work]:
    """A snapshot, in which no hold is overdue and no opt-out is missing."""
    call.caller.require(role, campaign_id)
    with _snapshot(call, campaign_id, with_recommender) as work:
        if not _is_behind(work):
            yield work
            return
    with changing(call, campaign_id, role):
        pass
    with _snapshot(call, campaign_id, with_recommender) as work:
        yield work


@contextmanager
def _snapshot(call: Call, campaign_id: str, with_recommender: bool) -> Iterator[Work]:
    with ExitStack() as held_locks:
        # Locked any later, the recommender could get ahead of the snapshot, and be rebuilt for it.
        if with_recommender and (cached := call.service.cache.peek(campaign_id)):
            held_locks.enter_context(cached.lock)
        with call.service.database.reading() as tx:
            yield open_campaign(call, tx, campaign_id, held_locks, _READ)


def check_key(call: Call, tx: Transaction) -> None:
    """Each transaction does this, so that a revoked key stops at once on every replica."""
    if call.caller.key_id and not tx.value(_CHECK_KEY, key_id=call.caller.key_id):
        raise Unauthorized


def open_campaign(
    call: Call,
    tx: Transaction,
    campaign_id: str,
    held_locks: ExitStack,
    query: Select[*tuple[object, ...]] = _LOCK,
) -> Work:
    row = None
    if campaign_id.isprintable():
        row = tx.row(query, public_id=campaign_id, key_id=call.caller.key_id)
    if row is None:
        check_key(call, tx)
        raise NotFound("campaign")
    key_is_live, now, opt_out_version, *columns = row
    if call.caller.key_id and not key_is_live:
        raise Unauthorized
    campaign = CampaignRow(**dict(zip(_COLUMNS, columns, strict=True)))
    campaign.has_target_list = bool(campaign.has_target_list)
    return Work(call, tx, campaign, now, opt_out_version, held_locks)


def _is_due(work: Work) -> bool:
    return work.campaign.next_due is not None and work.campaign.next_due <= work.now


def _is_behind(work: Work) -> bool:
    return _is_due(work) or work.campaign.opt_outs_seen < work.opt_out_version


def _settle(work: Work) -> None:
    """Do what a background job would otherwise have to."""
    work.actor = None
    if _is_due(work):
        _end_holds_and_waits(work)
    suppression.catch_up(work)
    work.actor = work.call.caller.key_id


def _end_holds_and_waits(work: Work) -> None:
    due = roster.due_people(work)
    ended = [(person, person._replace(state="frontier", due_at=None)) for person in due]
    roster.save(work, ended, hold_outcome="expired")
    if promised := [person.id for person in due if person.state == "call_back"]:
        work.tell(Kind.CALL_BACK, promised)
    work.campaign.next_due = roster.next_due(work)
