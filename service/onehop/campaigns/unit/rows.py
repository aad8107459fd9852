"""Rows as Python values. The fields are in the order of the tables' columns."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from hashlib import blake2b
from typing import Literal, NamedTuple

from onehop.models.campaigns import Status

NUMBER_MASK = 2**32 - 1

StoredState = Literal[
    "frontier", "held", "recruit", "cooling_down", "call_back", "declined", "unreachable", "merged"
]
IdentifierKind = Literal["ref", "phone", "email", "tag"]
LinkRole = Literal["own", "shared", "retired"]
Stamp = tuple[int, int]
"""A journal row's version and time. The time tells it from its namesake in a restored database."""

_PUBLIC_ID = re.compile(r"[pr]([0-9]{1,9})-[0-9a-f]{6}")


@dataclass(kw_only=True)
class CampaignRow:
    id: int
    public_id: str
    name: str
    organiser: str | None
    status: Status = "active"
    policy: str
    random_seed: int
    region: str | None
    budget: int
    lease_seconds: int
    cool_down_seconds: int
    max_attempts: int
    has_target_list: bool = False
    has_webhooks: bool = False
    created_at: int
    recruited: int = 0
    reserved: int = 0
    covered: int = 0
    frontier: int = 0
    cooling_down: int = 0
    declined: int = 0
    unreachable: int = 0
    opted_out: int = 0
    erased: int = 0
    unlisted: int = 0
    people_made: int = 0
    holds_made: int = 0
    events_made: int = 0
    version: int = 0
    changed_at: int = 0
    next_due: int | None = None
    opt_outs_seen: int

    @property
    def remaining(self) -> int:
        return self.budget - self.recruited - self.reserved

    @property
    def stamp(self) -> Stamp:
        return self.version, self.changed_at

    @property
    def id_range(self) -> dict[str, int]:
        """The parameters `first` and `last` that bound this campaign's people and holds."""
        return {"first": self.row_id(0), "last": self.row_id(NUMBER_MASK)}

    def row_id(self, number: int) -> int:
        return self.id << 32 | number

    def person_id(self, row_id: int) -> str:
        return self._public_id("p", row_id)

    def hold_id(self, row_id: int) -> str:
        return self._public_id("r", row_id)

    def parse_id(self, prefix: Literal["p", "r"], public_id: str) -> int | None:
        match = _PUBLIC_ID.fullmatch(public_id)
        if match and self._public_id(prefix, int(match[1])) == public_id:
            return self.row_id(int(match[1]))
        return None

    def _public_id(self, prefix: str, row_id: int) -> str:
        """The check digits keep a typing slip, or another campaign's id, from naming someone."""
        head = f"{prefix}{row_id & NUMBER_MASK}"
        return f"{head}-{blake2b((self.public_id + head).encode(), digest_size=3).hexdigest()}"


class PersonRow(NamedTuple):
    id: int
    campaign_id: int
    ref: str | None = None
    name: str | None = None
    state: StoredState = "frontier"
    is_seed: bool = False
    opted_out: bool = False
    erased: bool = False
    marked_in_target: bool | None = None
    on_target_list: bool = False
    observed_degree: int = 0
    degree: int | None = None
    found_by: int | None = None
    attempts: int = 0
    due_at: int | None = None
    merged_into: int | None = None

    @property
    def is_out(self) -> bool:
        return bool(self.opted_out or self.erased)

    def in_target(self, campaign: CampaignRow) -> bool:
        if self.marked_in_target is not None:
            return bool(self.marked_in_target)
        return bool(self.on_target_list or not campaign.has_target_list)

    def counts(self, campaign: CampaignRow) -> bool:
        return not self.is_out and self.in_target(campaign)

    @property
    def is_reached(self) -> bool:
        return self.observed_degree > 0 or self.state == "recruit"


class IdentifierRow(NamedTuple):
    """A ref, phone or email attached to a person. Only an `own` one identifies them.

    A tag stands in for these when someone who has none opts out.
    """

    digest: int
    person_id: int
    kind: IdentifierKind
    value: str | None
    role: LinkRole
    position: int

    @property
    def campaign_id(self) -> int:
        return self.person_id >> 32


class HoldRow(NamedTuple):
    id: int
    campaign_id: int
    person_id: int
    holder: str | None
    expected_new: float
    reason: str
    created_at: int
    expires_at: int
    outcome: str | None = None


def moment(milliseconds: int) -> datetime:
    return datetime.fromtimestamp(milliseconds / 1000, UTC)
