"""Campaigns, their seeds and their target lists."""

from collections.abc import Mapping, Sequence
from types import NoneType
from typing import Literal

from onehop import models
from onehop.client._calls.common import Someone, file_options, path_of
from onehop.client._exchange import NULL, Exchange
from onehop.models.campaigns import PolicyName, Status

Clearable = Literal[
    "population", "outreach_limit", "ask_script", "invitation_text", "outreach_message"
]


def create_campaign(
    name: str,
    budget: int,
    *,
    seeds: Sequence[Someone] = (),
    policy: PolicyName | str | None = None,
    random_seed: int | None = None,
    degree_distribution: Mapping[int, float] | None = None,
    lease_seconds: int | None = None,
    cool_down_seconds: int | None = None,
    max_attempts: int | None = None,
    region: str | None = None,
    organiser: str | None = None,
    population: int | None = None,
    outreach: bool | None = None,
    outreach_limit: int | None = None,
    friend_asks: int | None = None,
    ask_script: str | None = None,
    invitation_text: str | None = None,
    outreach_message: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Campaign]:
    """Needs an admin key."""
    path = "/v1/campaigns"
    body = {
        "name": name,
        "budget": budget,
        "seeds": seeds,
        "policy": policy,
        "random_seed": random_seed,
        "degree_distribution": degree_distribution,
        "lease_seconds": lease_seconds,
        "cool_down_seconds": cool_down_seconds,
        "max_attempts": max_attempts,
        "region": region,
        "organiser": organiser,
        "population": population,
        "outreach": outreach,
        "outreach_limit": outreach_limit,
        "friend_asks": friend_asks,
        "ask_script": ask_script,
        "invitation_text": invitation_text,
        "outreach_message": outreach_message,
    }
    return Exchange("POST", path, models.Campaign, body, key=idempotency_key)


def campaigns(
    *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Campaign]]:
    query = {"limit": limit, "cursor": cursor}
    return Exchange("GET", "/v1/campaigns", models.Page[models.Campaign], query=query)


def campaign(campaign_id: str) -> Exchange[models.Campaign]:
    return Exchange("GET", path_of(campaign_id), models.Campaign)


def update_campaign(
    campaign_id: str,
    *,
    name: str | None = None,
    budget: int | None = None,
    policy: PolicyName | str | None = None,
    status: Status | None = None,
    lease_seconds: int | None = None,
    cool_down_seconds: int | None = None,
    max_attempts: int | None = None,
    region: str | None = None,
    organiser: str | None = None,
    population: int | None = None,
    outreach: bool | None = None,
    outreach_limit: int | None = None,
    friend_asks: int | None = None,
    ask_script: str | None = None,
    invitation_text: str | None = None,
    outreach_message: str | None = None,
    clear: Sequence[Clearable] = (),
    idempotency_key: str | None = None,
) -> Exchange[models.Campaign]:
    """None leaves a setting as it is. To unset one, name it in `clear`."""
    path = path_of(campaign_id)
    body: dict[str, object] = {
        "name": name,
        "budget": budget,
        "policy": policy,
        "status": status,
        "lease_seconds": lease_seconds,
        "cool_down_seconds": cool_down_seconds,
        "max_attempts": max_attempts,
        "region": region,
        "organiser": organiser,
        "population": population,
        "outreach": outreach,
        "outreach_limit": outreach_limit,
        "friend_asks": friend_asks,
        "ask_script": ask_script,
        "invitation_text": invitation_text,
        "outreach_message": outreach_message,
    }
    body |= dict.fromkeys(clear, NULL)
    return Exchange("PATCH", path, models.Campaign, body, key=idempotency_key)


def delete_campaign(campaign_id: str) -> Exchange[None]:
    return Exchange("DELETE", path_of(campaign_id), NoneType)


def add_seeds(
    campaign_id: str,
    people: Sequence[Someone],
    *,
    region: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.SeedsAdded]:
    path = path_of(campaign_id, "seeds")
    body = {"people": people, "region": region}
    return Exchange("POST", path, models.SeedsAdded, body, key=idempotency_key)


def add_to_target(
    campaign_id: str,
    people: Sequence[Someone],
    *,
    region: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.ListTaken]:
    path = path_of(campaign_id, "target")
    body = {"people": people, "region": region}
    return Exchange("POST", path, models.ListTaken, body, key=idempotency_key)


def upload_target(
    campaign_id: str,
    file: bytes,
    *,
    dry_run: bool = False,
    region: str | None = None,
    encoding: str | None = None,
    ref_column: str | None = None,
    name_column: Sequence[str] = (),
    phone_column: Sequence[str] = (),
    email_column: Sequence[str] = (),
    idempotency_key: str | None = None,
) -> Exchange[models.ListTaken]:
    """A dry run says how many of the file's rows match."""
    path = path_of(campaign_id, "target", "upload")
    query = file_options(region, encoding, ref_column, name_column, phone_column, email_column)
    query["dry_run"] = dry_run
    return Exchange("POST", path, models.ListTaken, file, query, key=idempotency_key)


def clear_target(campaign_id: str) -> Exchange[None]:
    return Exchange("DELETE", path_of(campaign_id, "target"), NoneType)
