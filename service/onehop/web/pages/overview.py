"""A campaign's own page: what to do now, and how it is going. Looking at it changes nothing."""

from typing import Any

from starlette.responses import Response

from onehop.campaigns.insights import asks, overview, progress
from onehop.campaigns.insights.overview import Standing
from onehop.campaigns.recruiting import recommending
from onehop.models import Campaign, DegreeDistribution, Invitation, Person, Recommendation
from onehop.models.base import MAX_BUDGET
from onehop.web.drawing import charts, tree
from onehop.web.guards import CallerPages
from onehop.web.pages import desk
from onehop.web.visits import OrganiserVisit

_OWN_ASKS_SHOWN = 6
_FORECAST_POINTS = 12
_LEAST_FOR_DEGREES = 10

pages = CallerPages("/campaigns/{campaign_id}")


@pages.get("")
def page(visit: OrganiserVisit) -> Response:
    return show(visit)


def show(visit: OrganiserVisit, invited: tuple[Person, Invitation] | None = None) -> Response:
    """What needs a cold recommender is left for the page to fetch, so that it opens at once."""
    if not visit.caller.may("organiser"):
        own = {"own_asks": desk.own_asks(visit), "skipped": desk.skipped(visit)}
        return visit.show("caller.html", campaign=visit.campaign, invited=invited, **own)
    standing = overview.standing(visit.context, visit.campaign_id)
    is_whole = standing.is_warm or bool(visit.query.get("wait"))
    return visit.show("overview.html", invited=invited, **_contents(visit, standing, is_whole))


@pages.get("/live")
def live_parts(visit: OrganiserVisit) -> Response:
    standing = overview.standing(visit.context, visit.campaign_id)
    if visit.query.get("since") == str(standing.stamp):
        return Response(status_code=204)
    return visit.part("parts/live.html", **_contents(visit, standing, is_whole=True))


def _contents(visit: OrganiserVisit, standing: Standing, is_whole: bool) -> dict[str, Any]:
    context, campaign = visit.context, standing.campaign
    history = overview.history(context, campaign.id)
    own_asks, upcoming, degrees, forecast = [], None, None, []
    if is_whole:
        own_asks, upcoming = desk.own_asks(visit), recommending.preview(context, campaign.id)
    if is_whole and history:
        degrees = _telling_degrees(visit, campaign)
        forecast = progress.forecast(context, campaign.id, _totals_ahead(campaign))
    return {
        "campaign": campaign,
        "next_due": standing.next_due,
        "stamp": standing.stamp if is_whole else "",
        "is_whole": is_whole,
        "own_asks": own_asks[:_OWN_ASKS_SHOWN],
        "own_count": len(own_asks),
        "next_ask": upcoming if isinstance(upcoming, Recommendation) else None,
        "is_stuck": getattr(upcoming, "code", None) == "nobody_available",
        "skipped": desk.skipped(visit),
        "call_backs_due": asks.call_backs(context, campaign.id, 0).due,
        "has_duplicates": overview.has_duplicates(context, campaign.id),
        "degrees": degrees,
        "forecast": forecast[-1] if forecast else None,
        "cover_chart": charts.cover(history, campaign, forecast) if history else None,
        "gains_chart": charts.gains(history) if history else None,
        "degrees_chart": charts.degrees(degrees.pmf) if degrees else None,
        "tree": tree.draw(overview.lineage(context, campaign.id)),
    }


def _telling_degrees(visit: OrganiserVisit, campaign: Campaign) -> DegreeDistribution | None:
    """While lists hardly overlap, nearly everyone seems to have a single contact."""
    if campaign.recruited < _LEAST_FOR_DEGREES:
        return None
    degrees = progress.degree_distribution(visit.context, campaign.id)
    loners = sum(row.probability for row in degrees.pmf if row.degree <= 1)
    return degrees if degrees.enough_data and degrees.pmf and loners < 1 / 2 else None


def _totals_ahead(campaign: Campaign) -> list[int]:
    """Up to the budget, unless that is too far off to tell, or too near to be of use."""
    now = campaign.recruited
    end = min(campaign.budget, max(5 * now, 10))
    if end - now < max(now // 10, 1):
        end = min(now + max(now // 2, 5), MAX_BUDGET)
    steps = range(1, _FORECAST_POINTS + 1)
    return sorted({now + -(-(end - now) * step // _FORECAST_POINTS) for step in steps})
