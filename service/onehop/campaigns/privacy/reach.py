"""How far a new opt-out request reaches: to what is known, now, to be that person's alone."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from onehop import identity
from onehop.campaigns.people import identifiers, roster
from onehop.campaigns.privacy.suppression import Covered
from onehop.campaigns.unit.rows import IdentifierRow
from onehop.campaigns.unit.unit import Unit

_MOST_COMPARED = 10


class Holders:
    """Who has some values, in any campaign. Those are read, and not locked."""

    def __init__(self, unit: Unit, digests: Iterable[int]) -> None:
        self._campaign_id = unit.campaign.id
        self._rows: dict[int, list[IdentifierRow]] = defaultdict(list)
        for row in identifiers.current(identifiers.in_any_campaign(unit, digests)):
            self._rows[row.digest].append(row)
        rivals = {digest: own for digest in self._rows if len(own := self._own(digest)) > 1}
        people = roster.load(unit, {row.person_id for rows in rivals.values() for row in rows})
        self.contested = {
            digest
            for digest, rows in rivals.items()
            if _differ([people[row.person_id].name for row in rows[:_MOST_COMPARED]])
        }
        """Values that two campaigns have for people with plainly different names."""

    def is_shared(self, digest: int) -> bool:
        """Where this campaign knows the value, its word decides."""
        rows = self._rows.get(digest, [])
        return bool(identifiers.with_role("shared", self._ours(rows) or rows))

    def owners(self, digest: int) -> list[int]:
        rows = [] if self.is_shared(digest) else self._own(digest)
        return [row.person_id for row in (self._ours(rows) if digest in self.contested else rows)]

    def _own(self, digest: int) -> list[IdentifierRow]:
        return identifiers.with_role("own", self._rows.get(digest, ()))

    def _ours(self, rows: list[IdentifierRow]) -> list[IdentifierRow]:
        return [row for row in rows if row.campaign_id == self._campaign_id]


def requests_for(unit: Unit, named: list[list[int]]) -> list[list[Covered]]:
    """A request for each list of digests, with the other values of whomever it names."""
    everything = set().union(*named)
    holders = Holders(unit, everything)
    owners = {digest: holders.owners(digest) for digest in everything}
    known = identifiers.of_people(unit, set().union(*owners.values()))
    further = {row.digest for rows in known.values() for row in rows} - everything
    contested = holders.contested | Holders(unit, further).contested
    requests = []
    for digests in named:
        theirs = chain(*(known[each] for digest in digests for each in owners[digest]))
        # The last of two rows for a value wins, so a line that anyone knows to be shared stays so.
        rows = sorted(identifiers.current(theirs), key=lambda row: row.role == "shared")
        request = {
            row.digest: Covered(row.digest, False, row.role == "shared")
            for row in rows
            if row.digest not in contested
        }
        shared = set(filter(holders.is_shared, digests))
        tags = known.keys()  # a tag is its person's id
        has_only_lines = all(digest in shared or digest in tags for digest in digests)
        request |= {d: Covered(d, has_only_lines or d not in shared, d in shared) for d in digests}
        requests.append(list(request.values()))
    return requests


def surely_theirs(unit: Unit, own: list[IdentifierRow]) -> list[IdentifierRow]:
    """Without what another campaign has for someone else, unless they have no other line."""
    contested = Holders(unit, (row.digest for row in own)).contested
    sure = [row for row in own if row.digest not in contested]
    lines = [row for row in own if row.kind in ("phone", "email")]
    return sure if any(row in sure for row in lines) else sure + lines[:1]


def _differ(names: list[str | None]) -> bool:
    return any(identity.other_name(a, b) for n, a in enumerate(names) for b in names[:n])
