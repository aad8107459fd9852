"""The installation's opt-outs: requests of keyed hashes, which outlive people and campaigns.

A request is kept as it was made. Each change takes new versions, and a campaign applies those that
it has missed when it is next opened, so opting out never has to lock another campaign.
"""

from collections.abc import Iterable, Mapping, Sequence
from secrets import randbits
from typing import NamedTuple

from sqlalchemy import bindparam, false, func, select, update

from onehop.campaigns.people import identifiers, roster
from onehop.campaigns.unit.rows import IdentifierRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage import tables
from onehop.storage.sql import among
from onehop.storage.tables import installation
from onehop.storage.tables import opt_out_requests as requests


class Covered(NamedTuple):
    """A value that a request covers."""

    digest: int
    is_named: bool
    """The caller gave it. The rest were only known to be the same person's."""
    is_shared: bool
    """Other people use it too, so it is silenced, but does not say who opted out."""


_THESE = among(requests.c.digest, "digests")
_ACTIVE = select(requests.c.digest, requests.c.is_shared).where(_THESE, requests.c.active)
_LIFT = (
    update(requests)
    .where(requests.c.digest == bindparam("value"), requests.c.request_id == bindparam("request"))
    .values(active=false(), version=bindparam("version"))
)
# The row stays locked until the commit, so versions become visible in order. A version is taken
# for each value, so the gap to the latest tells how much there is to catch up with.
_NEXT_VERSION = (
    update(installation)
    .where(installation.c.id == 1)
    .values(opt_out_version=installation.c.opt_out_version + bindparam("values"))
    .returning(installation.c.opt_out_version)
)
_HOLDER = tables.identifiers.c
_IS_MISSED = requests.c.version > bindparam("seen")
_FROM_REQUESTS = (
    select(_HOLDER.person_id)
    .where(_HOLDER.digest.in_(select(requests.c.digest).where(_IS_MISSED)))
    .where(identifiers.in_this_campaign(_HOLDER.person_id))
)
# Adding 0 keeps the database from walking the index of versions.
_LATEST_VERSION = select(func.max(requests.c.version + 0)).where(
    requests.c.digest == _HOLDER.digest
)
_FROM_PEOPLE = select(_HOLDER.person_id).where(
    _HOLDER.person_id.between(bindparam("first"), bindparam("last")),
    _LATEST_VERSION.scalar_subquery() > bindparam("seen"),
)


def covered(unit: Unit, digests: Iterable[int]) -> dict[int, bool]:
    """Those that some request covers, each with whether it does so as one person's own."""
    found: dict[int, bool] = {}
    if unit.opt_out_version and (wanted := list(digests)):
        for digest, is_shared in unit.tx.tuples(_ACTIVE, digests=wanted):
            found[digest] = found.get(digest, False) or not is_shared
    return found


def judge(
    theirs: Sequence[IdentifierRow], opted_out: Mapping[int, bool]
) -> tuple[bool, list[IdentifierRow]]:
    """Whether a person with these identifiers is out, and the identifiers as they then stand.

    They are if a request is for a value of their own, or silences their every phone and email.
    """
    lines = [row for row in identifiers.current(theirs) if row.kind in ("phone", "email")]
    is_out = bool(opted_out) and (
        any(row.role == "own" and opted_out.get(row.digest) for row in theirs)
        or (bool(lines) and all(row.digest in opted_out for row in lines))
    )
    silenced = set() if is_out else {row.digest for row in lines if row.digest in opted_out}
    return is_out, [
        row if row.silenced == (row.digest in silenced) else row._replace(silenced=not row.silenced)
        for row in theirs
    ]


def add(unit: Unit, new: Sequence[Sequence[Covered]]) -> None:
    """Make a request of each list."""
    version = _take_versions(unit, sum(map(len, new)))
    rows = [
        (digest, request_id, is_named, is_shared, True, version)
        for request_id, values in ((randbits(63), values) for values in new)
        for digest, is_named, is_shared in values
    ]
    unit.tx.insert(requests, sorted(rows))
    catch_up(unit)


def lift(unit: Unit, rows: Sequence[tuple[int, int]]) -> None:
    """Each is a request's id, and a digest that it is to cover no longer."""
    version = _take_versions(unit, len(rows))
    unit.tx.run_many(_LIFT, [{"request": r, "value": d, "version": version} for r, d in rows])
    catch_up(unit)


def catch_up(unit: Unit) -> None:
    """Apply every request, and every undoing, that this campaign has not seen."""
    campaign = unit.campaign
    seen, missed = campaign.opt_outs_seen, unit.opt_out_version - campaign.opt_outs_seen
    if missed <= 0:
        return
    campaign.opt_outs_seen = unit.opt_out_version
    # Whichever side is smaller is read, and the other is looked up.
    if missed < campaign.people_made:
        touched = unit.tx.column(_FROM_REQUESTS, seen=seen, campaign_id=campaign.id)
    else:
        touched = unit.tx.column(_FROM_PEOPLE, seen=seen, **campaign.id_range)
    if touched:
        _refresh(unit, sorted(set(touched)))


def _take_versions(unit: Unit, count: int) -> int:
    unit.opt_out_version = int(unit.tx.value(_NEXT_VERSION, values=max(count, 1)))
    return unit.opt_out_version


def _refresh(unit: Unit, person_ids: list[int]) -> None:
    people, had = roster.load(unit, person_ids), identifiers.of_people(unit, person_ids)
    opted_out = covered(unit, {row.digest for theirs in had.values() for row in theirs})
    changed, has = [], {}
    for person in map(people.__getitem__, person_ids):
        is_out, has[person.id] = judge(had[person.id], opted_out)
        after = person._replace(opted_out=is_out)
        changed.append(
            (person, roster.with_reachability(unit.campaign, after, had[person.id], has[person.id]))
        )
    roster.save(unit, changed)
    identifiers.replace(unit, had, has)
