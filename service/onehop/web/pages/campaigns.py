"""The list of campaigns, a new one, and signing out."""

from starlette.responses import Response

from onehop.campaigns import lifecycle
from onehop.campaigns.access import sign_ins
from onehop.models import NewCampaign
from onehop.web import cookies
from onehop.web.forms import validated
from onehop.web.guards import CallerPages
from onehop.web.rendering import redirect
from onehop.web.visits import OrganiserVisit

_ON_A_PAGE = 24

pages = CallerPages()


@pages.get("/")
def list_page(visit: OrganiserVisit) -> Response:
    if not visit.caller.may("organiser"):
        return redirect(f"/campaigns/{visit.caller.campaign_id}")
    listed = lifecycle.list_campaigns(visit.context, _ON_A_PAGE, visit.query.get("cursor", None))
    return visit.show("campaigns.html", listed=listed)


@pages.get("/campaigns/new")
def new_page(visit: OrganiserVisit) -> Response:
    visit.caller.require("admin")
    return visit.show("new_campaign.html")


@pages.post("/campaigns/new", back=new_page)
def create(visit: OrganiserVisit) -> Response:
    visit.caller.require("admin")
    texts = visit.form.texts("name", "organiser", "region", "policy")
    request = validated(NewCampaign, {**texts, "budget": visit.form.whole_number("budget")})
    campaign = lifecycle.create_campaign(visit.context, request)
    return redirect(f"/campaigns/{campaign.id}")


@pages.post("/sign-out")
def sign_out(visit: OrganiserVisit) -> Response:
    sign_ins.sign_out(visit.service, visit.caller.secret)
    return cookies.write(visit.request, redirect("/sign-in"), "session", "")
