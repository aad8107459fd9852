"""Whom each recruit should reach, and what came of it."""

from onehop import models
from onehop.client._calls.common import path_of
from onehop.client._exchange import Exchange
from onehop.models.outreach import OutreachOutcomeName


def get_outreach_list(
    campaign_id: str, person_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.OutreachContact]]:
    """Whom this recruit should reach. From now on these contacts stay on this list."""
    path, query = (
        path_of(campaign_id, "people", person_id, "outreach"),
        {"limit": limit, "cursor": cursor},
    )
    return Exchange("GET", path, models.Page[models.OutreachContact], query=query)


def record_outreach(
    campaign_id: str,
    person_id: str,
    contact_id: str,
    outcome: OutreachOutcomeName,
    *,
    phone: str | None = None,
    email: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.OutreachOutcome]:
    """Say what came of trying a contact."""
    path = path_of(campaign_id, "people", person_id, "outreach", contact_id)
    body = {"outcome": outcome, "phone": phone, "email": email}
    return Exchange("POST", path, models.OutreachOutcome, body, key=idempotency_key)


def undo_outreach(
    campaign_id: str, person_id: str, contact_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.OutreachOutcome]:
    path = path_of(campaign_id, "people", person_id, "outreach", contact_id, "outcome")
    return Exchange("DELETE", path, models.OutreachOutcome, key=idempotency_key)


def list_outreach_standings(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.OutreachStanding]]:
    """How long each recruit's list is, and how far they have got."""
    path, query = path_of(campaign_id, "outreach"), {"limit": limit, "cursor": cursor}
    return Exchange("GET", path, models.Page[models.OutreachStanding], query=query)
