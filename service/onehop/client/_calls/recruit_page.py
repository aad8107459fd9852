"""A recruit's own page, and asks by a friend."""

from types import NoneType

from onehop import models
from onehop.client._calls.common import path_of
from onehop.client._exchange import Exchange


def send_link(
    campaign_id: str, person_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.RecruitLink]:
    """Make a lasting link to a recruit's page, for you to send them."""
    path = path_of(campaign_id, "people", person_id, "links")
    return Exchange("POST", path, models.RecruitLink, key=idempotency_key)


def count_links(campaign_id: str, person_id: str) -> Exchange[models.RecruitLinks]:
    return Exchange("GET", path_of(campaign_id, "people", person_id, "links"), models.RecruitLinks)


def revoke_links(campaign_id: str, person_id: str) -> Exchange[None]:
    """End every link to a recruit's page, and the invitations that were forwarded from it."""
    return Exchange("DELETE", path_of(campaign_id, "people", person_id, "links"), NoneType)


def hand_over(
    campaign_id: str,
    recommendation_id: str,
    referrer_id: str,
    *,
    idempotency_key: str | None = None,
) -> Exchange[models.Recommendation]:
    """Put an open recommendation on the page of one of its referrers."""
    path = path_of(campaign_id, "recommendations", recommendation_id, "handover")
    body = {"referrer_id": referrer_id}
    return Exchange("POST", path, models.Recommendation, body, key=idempotency_key)
