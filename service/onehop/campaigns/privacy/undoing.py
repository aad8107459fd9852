"""Which opt-out requests an undoing is for. In doubt it is for none: they may be someone else's."""

from collections import defaultdict
from collections.abc import Iterable

from sqlalchemy import select

from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import opt_out_requests as requests

_BY_DIGEST = select(requests.c.request_id).where(among(requests.c.digest, "digests"))
_WHOLE = select(requests).where(requests.c.request_id.in_(_BY_DIGEST))


class Requests:
    """Those that have any of some values. Lifted ones count, so that a repeat lifts no other."""

    def __init__(self, unit: Unit, digests: Iterable[int]) -> None:
        self._named: dict[int, set[int]] = defaultdict(set)
        self._naming: dict[int, set[int]] = defaultdict(set)
        self._extended_to: dict[int, set[int]] = defaultdict(set)
        for row in unit.tx.rows(_WHOLE, digests=list(digests)):
            if row.is_named:
                self._named[row.request_id].add(row.digest)
                self._naming[row.digest].add(row.request_id)
            elif not row.is_shared:
                self._extended_to[row.digest].add(row.request_id)

    def made_by(self, given: set[int]) -> set[int]:
        naming = set().union(*(self._naming[digest] for digest in given))
        if exactly := {each for each in naming if self._named[each] <= given}:
            return exactly
        loosely = naming or set().union(*(self._extended_to[digest] for digest in given))
        is_one_persons = len({frozenset(self._named[each]) for each in loosely}) == 1
        return loosely if is_one_persons else set()
