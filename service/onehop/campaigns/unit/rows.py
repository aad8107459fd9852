"""Rows as Python values. The fields are in the order of the tables' columns."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from hashlib import blake2b
from typing import Literal, NamedTuple

from onehop.identity import Kind, Role
from onehop.models.campaigns import Status

NUMBER_MASK = 2**32 - 1

StoredState = Literal[
    "frontier", "held", "recruit", "cooling_down", "call_back", "declined", "unreachable", "merged"
]
IdPrefix = Literal["p", "r", "b"]
"""For a person, a recommendation, and a report (an address book)."""
SenderKnew = Literal["all", "ref", "nothing"]
"""What the key that sent a report had been shown, or had given, of its recruit."""
Stamp = tuple[int, int]
"""A journal row's version and time. The time tells it from its namesake in a restored database."""

_PUBLIC_ID = re.compile(r"[prb]([0-9]{1,9})-[0-9a-f]{6,12}")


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
    reports_made: int = 0
    entries_made: int = 0
    id_key: str
    unsigned_people: int = 0
    unsigned_holds: int = 0
    population: int | None = None
    target_size: int = 0
    outreach: bool = False
    outreach_limit: int | None = None
    reached: int = 0
    friend_asks: int = 0
    ask_script: str | None = None
    invitation_text: str | None = None
    outreach_message: str | None = None

    @property
    def remaining(self) -> int:
        return self.budget - self.recruited - self.reserved

    @property
    def stamp(self) -> Stamp:
        return self.version, self.changed_at

    @property
    def id_range(self) -> dict[str, int]:
        """The parameters `first` and `last` that bound the ids of this campaign's rows."""
        return {"first": self.row_id(0), "last": self.row_id(NUMBER_MASK)}

    def row_id(self, number: int) -> int:
        return self.id << 32 | number

    def person_id(self, row_id: int) -> str:
        return self._public_id("p", row_id)

    def hold_id(self, row_id: int) -> str:
        return self._public_id("r", row_id)

    def report_id(self, row_id: int) -> str:
        return self._public_id("b", row_id)

    def parse_id(self, prefix: IdPrefix, public_id: str) -> int | None:
        match = _PUBLIC_ID.fullmatch(public_id)
        if match and self._public_id(prefix, int(match[1])) == public_id:
            return self.row_id(int(match[1]))
        return None

    def _public_id(self, prefix: IdPrefix, row_id: int) -> str:
        """The ending keeps a typing slip or a guess from naming someone.

        Ids that were given out before they were signed stay as they were.
        """
        number = row_id & NUMBER_MASK
        head = f"{prefix}{number}"
        unsigned = self.unsigned_people if prefix == "p" else self.unsigned_holds + 1
        salt, size = (
            (self.public_id, 3) if prefix != "b" and number < unsigned else (self.id_key, 6)
        )
        return f"{head}-{blake2b((salt + head).encode(), digest_size=size).hexdigest()}"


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
    bare_listings: int = 0
    asked: bool = False
    reached: bool = False
    name_is_edited: bool = False
    looks_like_business: bool = False
    decided_is_person: bool | None = None
    contact_count: int | None = None

    @property
    def is_person(self) -> bool:
        if self.state == "recruit":
            return True
        if self.decided_is_person is None:
            return not self.looks_like_business
        return bool(self.decided_is_person)

    @property
    def may_be_contacted(self) -> bool:
        return not self.is_out and self.is_person and self.state != "merged"

    @property
    def stays_known(self) -> bool:
        """Whether they are remembered when no report has them any longer."""
        return bool(self.asked or self.erased or self.state == "recruit")

    @property
    def has_history(self) -> bool:
        """Whether something was done to them that no merge may blur. They then have a pin."""
        was_edited = self.name_is_edited or self.decided_is_person is not None
        return bool(self.stays_known or self.reached or was_edited)

    @property
    def is_out(self) -> bool:
        return bool(self.opted_out or self.erased)

    def in_target(self, campaign: CampaignRow) -> bool:
        if self.marked_in_target is not None:
            return bool(self.marked_in_target)
        return bool(self.on_target_list or not campaign.has_target_list)

    def counts(self, campaign: CampaignRow) -> bool:
        return self.may_be_contacted and self.in_target(campaign)

    @property
    def is_in_network(self) -> bool:
        return self.observed_degree > 0 or self.state == "recruit"


class IdentifierRow(NamedTuple):
    """A ref, phone or email attached to a person. Only an `own` one identifies them.

    A tag stands in for these where a person has none, or may keep none.
    """

    digest: int
    person_id: int
    kind: Kind
    value: str | None
    role: Role
    position: int
    silenced: bool = False
    first_person: int | None = None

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
    made_by: str | None = None
    closed_by: str | None = None
    shown: str | None = None
    referrer_id: int | None = None
    note: str | None = None
    attempts_before: int = 0
    retired: str | None = None


class ReportRow(NamedTuple):
    id: int
    person_id: int
    key_id: str | None
    entries: int
    created_at: int
    bare_refs: bytes
    sender_knew: SenderKnew


class StepRow(NamedTuple):
    person_id: int
    campaign_id: int
    recruited: int
    covered: int
    new_people: int
    expected_new: float | None
    introduced_by: int | None
    created_at: int
    state_before: StoredState
    due_before: int | None


def moment(milliseconds: int) -> datetime:
    return datetime.fromtimestamp(milliseconds / 1000, UTC)
