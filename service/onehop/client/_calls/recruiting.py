"""The loop: ask, then report or record an outcome."""

from collections.abc import Sequence
from datetime import datetime

from onehop import models
from onehop.client._calls.common import Someone, file_options, path_of
from onehop.client._exchange import Exchange
from onehop.models.recruiting import OutcomeName


def recommend(
    campaign_id: str,
    count: int = 1,
    *,
    holder: str | None = None,
    person_id: str | None = None,
    referrer_id: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Recommendations]:
    """Hold the next people to ask. `shortfall` says why there are fewer than `count`."""
    path = path_of(campaign_id, "recommendations")
    body = {"count": count, "holder": holder, "person_id": person_id, "referrer_id": referrer_id}
    return Exchange("POST", path, models.Recommendations, body, key=idempotency_key)


def open_recommendations(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Recommendation]]:
    path, query = path_of(campaign_id, "recommendations"), {"limit": limit, "cursor": cursor}
    return Exchange("GET", path, models.Page[models.Recommendation], query=query)


def record_outcome(
    campaign_id: str,
    recommendation_id: str,
    outcome: OutcomeName,
    *,
    call_back_at: datetime | None = None,
    phone: str | None = None,
    email: str | None = None,
    note: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Outcome]:
    """End a recommendation without a report. Its unit of budget returns."""
    path = path_of(campaign_id, "recommendations", recommendation_id, "outcome")
    body = {
        "outcome": outcome,
        "call_back_at": call_back_at,
        "phone": phone,
        "email": email,
        "note": note,
    }
    return Exchange("POST", path, models.Outcome, body, key=idempotency_key)


def invite(
    campaign_id: str, recommendation_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.Invitation]:
    """A link at which the recommended person can share their own contacts."""
    path = path_of(campaign_id, "recommendations", recommendation_id, "invitation")
    return Exchange("POST", path, models.Invitation, key=idempotency_key)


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
    return Exchange(
        "POST", path_of(campaign_id, "reports"), models.Report, body, key=idempotency_key
    )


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
    idempotency_key: str | None = None,
) -> Exchange[models.Report]:
    """Report an address book file. Here `person` is a ref."""
    path = path_of(campaign_id, "reports", "upload")
    query = file_options(region, encoding, ref_column, name_column, phone_column, email_column)
    query |= {"recommendation_id": recommendation_id, "person_id": person_id, "person": person}
    query["dry_run"] = dry_run
    return Exchange("POST", path, models.Report, file, query, key=idempotency_key)
