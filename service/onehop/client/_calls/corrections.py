"""Putting things right: a wrong file, a wrong outcome, a wrong idea of who is who."""

from collections.abc import Sequence

from onehop import models
from onehop.client._calls.common import listed, path_of
from onehop.client._exchange import Exchange


def list_reports(
    campaign_id: str,
    *,
    person_id: str | None = None,
    limit: int | None = None,
    cursor: str | None = None,
) -> Exchange[models.Page[models.StoredReport]]:
    """The reports that stand, the latest first."""
    path, query = (
        path_of(campaign_id, "reports"),
        {"person_id": person_id, "limit": limit, "cursor": cursor},
    )
    return Exchange("GET", path, models.Page[models.StoredReport], query=query)


def withdraw_report(
    campaign_id: str, report_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.Campaign]:
    """Take a report back, as if it had never come."""
    path = path_of(campaign_id, "reports", report_id)
    return Exchange("DELETE", path, models.Campaign, key=idempotency_key)


def undo_outcome(
    campaign_id: str, recommendation_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.UndoneOutcome]:
    """The person is as they were before that hold."""
    path = path_of(campaign_id, "recommendations", recommendation_id, "outcome")
    return Exchange("DELETE", path, models.UndoneOutcome, key=idempotency_key)


def list_duplicates(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Duplicate]]:
    """Pairs who may be one person. Merge or dismiss each."""
    path, query = path_of(campaign_id, "duplicates"), {"limit": limit, "cursor": cursor}
    return Exchange("GET", path, models.Page[models.Duplicate], query=query)


def dismiss_duplicate(
    campaign_id: str, first_id: str, second_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.Duplicate]:
    """Say that these are two people."""
    path = path_of(campaign_id, "duplicates", "dismiss")
    body = {"person_ids": [first_id, second_id]}
    return Exchange("POST", path, models.Duplicate, body, key=idempotency_key)


def merge(
    campaign_id: str, first_id: str, second_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.Person]:
    path = path_of(campaign_id, "merges")
    body = {"person_ids": [first_id, second_id]}
    return Exchange("POST", path, models.Person, body, key=idempotency_key)


def split_person(
    campaign_id: str,
    person_id: str,
    *,
    phones: Sequence[str | int] = (),
    emails: Sequence[str] = (),
    ref: str | int | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Person]:
    """Part these phones, emails or ref from the rest, and answer with whoever then has them."""
    path = path_of(campaign_id, "people", person_id, "split")
    body = {"phones": listed(phones), "emails": listed(emails), "ref": ref}
    return Exchange("POST", path, models.Person, body, key=idempotency_key)


def edit_person(
    campaign_id: str,
    person_id: str,
    *,
    name: str | None = None,
    phones: Sequence[str | int] | None = None,
    emails: Sequence[str] | None = None,
    is_person: bool | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.Person]:
    """`phones` and `emails` are all of theirs: one that is left out is retired."""
    path = path_of(campaign_id, "people", person_id)
    body = {
        "name": name,
        "phones": listed(phones),
        "emails": listed(emails),
        "is_person": is_person,
    }
    return Exchange("PATCH", path, models.Person, body, key=idempotency_key)
