"""Campaigns and their settings."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, StrictBool, field_validator

from onehop.models.base import (
    MAX_BUDGET,
    MAX_PEOPLE,
    OR_NEWER,
    Answer,
    Label,
    Prose,
    Region,
    RequestBody,
    Whole,
)
from onehop.models.people import PeopleInput

PolicyName = Literal["adaptive", "meed", "mod", "si", "rwnr", "bfs", "dfs"]
Status = Literal["active", "paused", "closed"]

_DAY = 24 * 3600
Seconds = Annotated[int, Field(strict=True, ge=1, le=366 * _DAY), Whole]
Attempts = Annotated[int, Field(strict=True, ge=1, le=100), Whole]
Budget = Annotated[int, Field(strict=True, ge=0, le=MAX_BUDGET), Whole]
RandomSeed = Annotated[int, Field(strict=True, ge=0, lt=2**63), Whole]
PopulationSize = Annotated[int, Field(strict=True, ge=1, le=10**10), Whole]
ListLimit = Annotated[int, Field(strict=True, ge=1, le=MAX_PEOPLE), Whole]
FriendAsks = Annotated[int, Field(strict=True, ge=0, le=10), Whole]


class _OptionalSettings(RequestBody):
    """Settings that a campaign can do without."""

    population: PopulationSize | None = None
    """How many people there are to cover, if you know. No forecast goes above it."""
    outreach_limit: ListLimit | None = None
    """The most people on one recruit's list. Null for no limit."""
    ask_script: Prose | None = None
    """What a caller says. Here and in the next two, `{first_name}` is filled in."""
    invitation_text: Prose | None = None
    """The message that goes with an invitation's link."""
    outreach_message: Prose | None = None
    """What recruits send to the people on their lists."""


CLEARABLE_SETTINGS = frozenset(_OptionalSettings.model_fields)


class DegreeShare(RequestBody):
    degree: int = Field(ge=0, le=MAX_PEOPLE)
    probability: float = Field(strict=True, ge=0, le=1e15, allow_inf_nan=False)


class NewCampaign(_OptionalSettings):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"name": "Spring drive", "budget": 50, "seeds": ["a"]}]}
    )

    name: Label
    budget: Annotated[int, Field(strict=True, ge=1, le=MAX_BUDGET), Whole]
    """How many recruits the campaign can afford, seeds included."""
    seeds: PeopleInput = Field(default_factory=list)
    """People known beforehand. They are recommended first, in this order."""
    policy: PolicyName = "adaptive"
    random_seed: RandomSeed | None = None
    lease_seconds: Seconds = 2 * _DAY
    """How long a recommendation is held."""
    cool_down_seconds: Seconds = _DAY
    """How long after `no_answer` a person can be recommended again."""
    max_attempts: Attempts = 3
    """After this many `no_answer` outcomes, a person is unreachable."""
    region: Region | None = None
    organiser: Label | None = None
    """Who is asking, as invitation pages show it."""
    outreach: StrictBool = False
    """Whether each recruit gets a list of the people whom they should reach."""
    friend_asks: FriendAsks = 0
    """How many of their own contacts a recruit's page offers them to invite."""
    degree_distribution: list[DegreeShare] | None = Field(
        None, min_length=1, max_length=MAX_PEOPLE + 1, fail_fast=True
    )
    """Side information for `meed`. Counts will do: the values are scaled to sum to 1."""

    @field_validator("degree_distribution", mode="before")
    @classmethod
    def _accept_other_shapes(cls, given: Any) -> Any:
        """A map from degree to probability, or the answer of the degree-distribution route."""
        if not isinstance(given, dict):
            return given
        if "pmf" in given:
            return given["pmf"]
        return [{"degree": degree, "probability": share} for degree, share in given.items()]

    @field_validator("degree_distribution")
    @classmethod
    def _check_shares(cls, shares: list[DegreeShare] | None) -> list[DegreeShare] | None:
        if shares and not any(share.degree and share.probability for share in shares):
            raise ValueError("Some degree above 0 must have a probability above 0")
        if shares and len({share.degree for share in shares}) < len(shares):
            raise ValueError("A degree appears twice")
        return shares


class CampaignChange(_OptionalSettings):
    """Fields that are left out stay as they are.

    Null clears `population`, `outreach_limit` and the three texts. For the rest it changes nothing.
    """

    model_config = ConfigDict(json_schema_extra={"examples": [{"budget": 80}]})

    name: Label | None = None
    budget: Budget | None = None
    policy: PolicyName | None = None
    status: Status | None = None
    """A paused campaign recommends nobody. A closed one also refuses reports."""
    lease_seconds: Seconds | None = None
    cool_down_seconds: Seconds | None = None
    max_attempts: Attempts | None = None
    region: Region | None = None
    organiser: Label | None = None
    outreach: StrictBool | None = None
    friend_asks: FriendAsks | None = None


class Campaign(Answer):
    id: str
    name: str
    organiser: str | None
    status: Annotated[Status, OR_NEWER]
    policy: str
    budget: int
    recruited: int
    reserved: int
    """Open recommendations. `recruited + reserved + remaining` is always `budget`."""
    remaining: int
    covered: int
    """Recruits and everyone they list, less businesses and those who do not count.

    People do not count if they are outside the target, have opted out or have been erased.
    """
    reached: int = 0
    """Covered people whom a recruit has reached."""
    frontier: int
    """Known people who are not recruits, and have not opted out or been erased."""
    cooling_down: int
    declined: int
    unreachable: int
    opted_out: int
    random_seed: int
    lease_seconds: int
    cool_down_seconds: int
    max_attempts: int
    region: str | None
    has_target_list: bool
    created_at: datetime
    population: int | None = None
    outreach: bool = False
    outreach_limit: int | None = None
    friend_asks: int = 0
    ask_script: str | None = None
    invitation_text: str | None = None
    outreach_message: str | None = None
