"""Everyone who is being asked, and the call-backs."""

from starlette.responses import Response

from onehop.campaigns.insights import asks
from onehop.campaigns.recruiting import recommending
from onehop.web.guards import OrganiserPages
from onehop.web.visits import OrganiserVisit

_ON_A_PAGE = 20
_CALL_BACKS_SHOWN = 100

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/asks")
def page(visit: OrganiserVisit) -> Response:
    context, campaign_id, cursor = visit.context, visit.campaign_id, visit.query.get("cursor", None)
    return visit.show(
        "asks.html",
        campaign=visit.campaign,
        listed=recommending.list_open(context, campaign_id, _ON_A_PAGE, cursor),
        makers=asks.makers_of_open_asks(context, campaign_id),
        call_backs=asks.call_backs(context, campaign_id, _CALL_BACKS_SHOWN),
    )
