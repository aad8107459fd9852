"""What an undoing lifts. In doubt it lifts less: the rest may be someone else's request."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import select

from onehop.campaigns.people import identifiers
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import opt_out_requests as requests

_BY_DIGEST = select(requests.c.request_id).where(among(requests.c.digest, "digests"))
_WHOLE = select(requests).where(requests.c.request_id.in_(_BY_DIGEST))


class Requests:
    """Those that have any of some values. Lifted ones count, so that a repeat lifts no other."""

    def __init__(self, unit: Unit, digests: Collection[int]) -> None:
        self._values: dict[int, set[int]] = defaultdict(set)
        self._named: dict[int, set[int]] = defaultdict(set)
        self._naming: dict[int, set[int]] = defaultdict(set)
        self._extended_to: dict[int, set[int]] = defaultdict(set)
        for row in unit.tx.rows(_WHOLE, digests=list(digests)):
            self._values[row.request_id].add(row.digest)
            if row.is_named:
                self._named[row.request_id].add(row.digest)
                self._naming[row.digest].add(row.request_id)
            elif not row.is_shared:
                self._extended_to[row.digest].add(row.request_id)
        known = identifiers.by_digest(unit, set().union(*self._named.values()))
        self._holder = {row.digest: row.person_id for row in identifiers.with_role("own", known)}

    def to_lift(self, given: set[int]) -> set[tuple[int, int]]:
        """Pairs of a request and a digest: whole requests, or else only the given values."""
        naming = set().union(*(self._naming[digest] for digest in given))
        whole = {each for each in naming if self._named[each] <= given}
        if not whole and len({frozenset(self._named[each]) for each in naming}) > 1:
            return set()  # several people named these
        whole = whole or {each for each in naming if self._is_one_persons(each)}
        if whole:
            return {(each, digest) for each in whole for digest in self._values[each]}
        partly = naming or set().union(*(self._extended_to[digest] for digest in given))
        return {(each, digest) for each in partly for digest in self._values[each] & given}

    def _is_one_persons(self, request_id: int) -> bool:
        """A split may have shown that it was for two."""
        return len({self._holder.get(digest) for digest in self._named[request_id]} - {None}) < 2
