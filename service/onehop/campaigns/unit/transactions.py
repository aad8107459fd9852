"""How a use case opens a campaign: check the caller, lock it, and catch up with the clock."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from sqlalchemy import Select, bindparam, exists, select

from onehop.campaigns.errors import NotFound, Unauthorized
from onehop.campaigns.people import roster
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import CampaignRow
from onehop.campaigns.unit.unit import Unit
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
def changing(context: Context, campaign_id: str, role: Role) -> Iterator[Unit]:
    """The campaign is locked. Everything is committed when the block ends, or nothing is."""
    context.caller.require(role, campaign_id)
    with ExitStack() as held_locks:
        with context.service.database.writing() as tx:
            unit = open_campaign(context, tx, campaign_id, held_locks)
            _settle(unit)
            yield unit
            unit.before_commit()
        unit.after_commit()


@contextmanager
def reading(
    context: Context, campaign_id: str, role: Role, *, with_recommender: bool = False
) -> Iterator[Unit]:
    """A snapshot, in which no hold is overdue and no opt-out is missing."""
    context.caller.require(role, campaign_id)
    with _snapshot(context, campaign_id, with_recommender) as unit:
        if not _is_behind(unit):
            yield unit
            return
    with changing(context, campaign_id, role):
        pass
    with _snapshot(context, campaign_id, with_recommender) as unit:
        yield unit


@contextmanager
def _snapshot(context: Context, campaign_id: str, with_recommender: bool) -> Iterator[Unit]:
    with ExitStack() as held_locks, context.service.database.reading() as tx:
        # Locked any later, the recommender could get ahead of the snapshot, and be rebuilt for it.
        if with_recommender and (cached := context.service.cache.peek(campaign_id)):
            tx.connect()
            held_locks.enter_context(cached.lock)
        yield open_campaign(context, tx, campaign_id, held_locks, _READ)


def check_key(context: Context, tx: Transaction) -> None:
    """Each transaction does this, so that a revoked key stops at once on every replica."""
    if context.caller.key_id and not tx.value(_CHECK_KEY, key_id=context.caller.key_id):
        raise Unauthorized


def open_campaign(
    context: Context,
    tx: Transaction,
    campaign_id: str,
    held_locks: ExitStack,
    query: Select[*tuple[object, ...]] = _LOCK,
) -> Unit:
    row = None
    if campaign_id.isprintable():
        row = tx.row(query, public_id=campaign_id, key_id=context.caller.key_id)
    if row is None:
        check_key(context, tx)
        raise NotFound("campaign")
    key_is_live, now, opt_out_version, *columns = row
    if context.caller.key_id and not key_is_live:
        raise Unauthorized
    campaign = CampaignRow(**dict(zip(_COLUMNS, columns, strict=True)))
    campaign.has_target_list = bool(campaign.has_target_list)
    # After a wait for the lock, PostgreSQL reads the campaign's row again, but not the version.
    opt_out_version = max(opt_out_version, campaign.opt_outs_seen)
    return Unit(context, tx, campaign, now, opt_out_version, held_locks)


def _is_due(unit: Unit) -> bool:
    return unit.campaign.next_due is not None and unit.campaign.next_due <= unit.now


def _is_behind(unit: Unit) -> bool:
    return _is_due(unit) or unit.campaign.opt_outs_seen < unit.opt_out_version


def _settle(unit: Unit) -> None:
    """Do what a background job would otherwise have to."""
    unit.actor = None
    if _is_due(unit):
        _end_holds_and_waits(unit)
    suppression.catch_up(unit)
    unit.actor = unit.context.caller.key_id


def _end_holds_and_waits(unit: Unit) -> None:
    due = roster.due_people(unit)
    ended = [(person, person._replace(state="frontier", due_at=None)) for person in due]
    roster.save(unit, ended, hold_outcome="expired")
    if promised := [person.id for person in due if person.state == "call_back"]:
        unit.tell_recommender(Kind.CALL_BACK, promised)
    unit.campaign.next_due = roster.next_due(unit)
