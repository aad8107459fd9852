"""What a campaign has learned."""

from onehop import models
from onehop.client._calls.common import path_of
from onehop.client._exchange import Exchange


def progress(
    campaign_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.Step]]:
    query = {"limit": limit, "cursor": cursor}
    return Exchange("GET", path_of(campaign_id, "progress"), models.Page[models.Step], query=query)


def degree_distribution(campaign_id: str) -> Exchange[models.DegreeDistribution]:
    return Exchange("GET", path_of(campaign_id, "degree-distribution"), models.DegreeDistribution)


def forecast(campaign_id: str, recruits: int) -> Exchange[models.Forecast]:
    """The cover to expect at this many recruits, past ones included."""
    path = path_of(campaign_id, "forecast")
    return Exchange("GET", path, models.Forecast, query={"recruits": recruits})
