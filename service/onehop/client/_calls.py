"""Each API call, described once for both clients."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from types import NoneType
from typing import Any
from urllib.parse import quote

from onehop import models
from onehop.client._exchange import Exchange
from onehop.models.campaigns import PolicyName, Status
from onehop.models.integration import EventType, Role
from onehop.models.people import State
from onehop.models.recruiting import OutcomeName

Someone = str | int | Mapping[str, Any] | models.PersonDetails


def _path(campaign_id: str, *parts: str) -> str:
    return "/v1/campaigns/" + "/".join(quote(part, safe="") for part in (campaign_id, *parts))


def create_campaign(
    name: str,
    budget: int,
    *,
    seeds: Sequence[Someone] = (),
    policy: PolicyName | str | None = None,
    random_seed: int | None = None,
    lease_seconds: int | None = None,
    cool_down_seconds: int | None = None,
    max_attempts: int | None = None,
    region: str | None = None,
    organiser: str | None = None,
    degree_distribution: Mapping[int, float] | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Campaign]:
    """Needs an admin key."""
    body = {
        "name": name,
        "budget": budget,
        "seeds": seeds,
        "policy": policy,
        "random_seed": random_seed,
        "lease_seconds": lease_seconds,
        "cool_down_seconds": cool_down_seconds,
        "max_attempts": max_attempts,
        "region": region,
        "organiser": organiser,
        "degree_distribution": degree_distribution,
    }
    return Exchange("POST", "/v1/campaigns", models.Campaign, body, {}, idempotency_key)


def campaigns(
    *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Campaign]]:
    query = {"limit": limit, "cursor": cursor}
    return Exchange("GET", "/v1/campaigns", models.Page[models.Campaign], query=query)


def campaign(campaign_id: str) -> Exchange[models.Campaign]:
    return Exchange("GET", _path(campaign_id), models.Campaign)


def update_campaign(
    campaign_id: str,
    *,
    name: str | None = None,
    budget: int | None = None,
    policy: PolicyName | str | None = None,
    status: Status | None = None,
) -> Exchange[models.Campaign]:
    body = {"name": name, "budget": budget, "policy": policy, "status": status}
    return Exchange("PATCH", _path(campaign_id), models.Campaign, body)


def delete_campaign(campaign_id: str) -> Exchange[None]:
    return Exchange("DELETE", _path(campaign_id), NoneType)


def add_seeds(
    campaign_id: str, people: Sequence[Someone], *, region: str | None = None
) -> Exchange[models.SeedsAdded]:
    body = {"people": people, "region": region}
    return Exchange("POST", _path(campaign_id, "seeds"), models.SeedsAdded, body)


def recommend(
    campaign_id: str,
    count: int = 1,
    *,
    holder: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Recommendations]:
    """Hold the next people to ask. `shortfall` says why there are fewer than `count`."""
    path, body = _path(campaign_id, "recommendations"), {"count": count, "holder": holder}
    return Exchange("POST", path, models.Recommendations, body, {}, idempotency_key)


def open_recommendations(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Recommendation]]:
    path, query = _path(campaign_id, "recommendations"), {"limit": limit, "cursor": cursor}
    return Exchange("GET", path, models.Page[models.Recommendation], query=query)


def record_outcome(
    campaign_id: str,
    recommendation_id: str,
    outcome: OutcomeName,
    *,
    call_back_at: datetime | None = None,
    phone: str | None = None,
    email: str | None = None,
) -> Exchange[models.Outcome]:
    """End a recommendation without a report. Its unit of budget returns."""
    path = _path(campaign_id, "recommendations", recommendation_id, "outcome")
    body = {"outcome": outcome, "call_back_at": call_back_at, "phone": phone, "email": email}
    return Exchange("POST", path, models.Outcome, body)


def invite(campaign_id: str, recommendation_id: str) -> Exchange[models.Invitation]:
    """A link at which the recommended person can share their own contacts."""
    path = _path(campaign_id, "recommendations", recommendation_id, "invitation")
    return Exchange("POST", path, models.Invitation)


def report(
    campaign_id: str,
    contacts: Sequence[Someone],
    *,
    recommendation_id: str | None = None,
    person_id: str | None = None,
    person: Someone | None = None,
    region: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Report]:
    """Name the recruit by one of `recommendation_id`, `person_id` and `person`."""
    reporter = {"recommendation_id": recommendation_id, "person_id": person_id, "person": person}
    body = {**reporter, "contacts": contacts, "region": region}
    return Exchange("POST", _path(campaign_id, "reports"), models.Report, body, {}, idempotency_key)


def upload_report(
    campaign_id: str,
    file: bytes,
    *,
    recommendation_id: str | None = None,
    person_id: str | None = None,
    person: str | None = None,
    dry_run: bool = False,
    region: str | None = None,
    encoding: str | None = None,
    ref_column: str | None = None,
    name_column: Sequence[str] = (),
    phone_column: Sequence[str] = (),
    email_column: Sequence[str] = (),
) -> Exchange[models.Report]:
    """Report an address book file. Here `person` is a ref."""
    query = {
        "recommendation_id": recommendation_id,
        "person_id": person_id,
        "person": person,
        "dry_run": dry_run,
        "region": region,
        "encoding": encoding,
        "ref_column": ref_column,
        "name_column": list(name_column),
        "phone_column": list(phone_column),
        "email_column": list(email_column),
    }
    return Exchange("POST", _path(campaign_id, "reports", "upload"), models.Report, file, query)


def opt_out(
    campaign_id: str, people: Sequence[Someone], *, region: str | None = None
) -> Exchange[models.ListTaken]:
    body = {"people": people, "region": region}
    return Exchange("POST", _path(campaign_id, "opt-outs"), models.ListTaken, body)


def add_to_target(
    campaign_id: str, people: Sequence[Someone], *, region: str | None = None
) -> Exchange[models.ListTaken]:
    body = {"people": people, "region": region}
    return Exchange("POST", _path(campaign_id, "target"), models.ListTaken, body)


def people(
    campaign_id: str,
    *,
    state: State | None = None,
    search: str | None = None,
    limit: int | None = None,
    cursor: str | None = None,
) -> Exchange[models.Page[models.Person]]:
    query = {"state": state, "search": search, "limit": limit, "cursor": cursor}
    return Exchange("GET", _path(campaign_id, "people"), models.Page[models.Person], query=query)


def person(campaign_id: str, person_id: str) -> Exchange[models.Person]:
    return Exchange("GET", _path(campaign_id, "people", person_id), models.Person)


def merge(campaign_id: str, first_id: str, second_id: str) -> Exchange[models.Person]:
    body = {"person_ids": [first_id, second_id]}
    return Exchange("POST", _path(campaign_id, "merges"), models.Person, body)


def erase(campaign_id: str, person_id: str, *, opt_out: bool = True) -> Exchange[None]:
    path = _path(campaign_id, "people", person_id)
    return Exchange("DELETE", path, NoneType, query={"opt_out": opt_out})


def progress(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Step]]:
    query = {"limit": limit, "cursor": cursor}
    return Exchange("GET", _path(campaign_id, "progress"), models.Page[models.Step], query=query)


def degree_distribution(campaign_id: str) -> Exchange[models.DegreeDistribution]:
    return Exchange("GET", _path(campaign_id, "degree-distribution"), models.DegreeDistribution)


def forecast(campaign_id: str, recruits: int) -> Exchange[models.Forecast]:
    """The cover to expect at this many recruits, past ones included."""
    path = _path(campaign_id, "forecast")
    return Exchange("GET", path, models.Forecast, query={"recruits": recruits})


def events(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Event]]:
    query = {"limit": limit, "cursor": cursor}
    return Exchange("GET", _path(campaign_id, "events"), models.Page[models.Event], query=query)


def add_webhook(
    campaign_id: str, url: str, *, event_types: Sequence[EventType] = ()
) -> Exchange[models.CreatedWebhook]:
    body = {"url": url, "event_types": event_types}
    return Exchange("POST", _path(campaign_id, "webhooks"), models.CreatedWebhook, body)


def create_key(
    role: Role, campaign_id: str | None = None, *, name: str | None = None
) -> Exchange[models.CreatedKey]:
    body = {"role": role, "campaign_id": campaign_id, "name": name}
    return Exchange("POST", "/v1/keys", models.CreatedKey, body)


def revoke_key(key_id: str) -> Exchange[None]:
    return Exchange("DELETE", f"/v1/keys/{quote(key_id, safe='')}", NoneType)
