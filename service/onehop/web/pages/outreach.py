"""The organiser's side of what recruits do: their lists, their links, and asks handed to them."""

from starlette.responses import Response

from onehop.campaigns.outreach import standings
from onehop.campaigns.people import lookup
from onehop.campaigns.recruit_page import handing, links
from onehop.models import Handover
from onehop.web.forms import validated
from onehop.web.guards import OrganiserPages
from onehop.web.pages import desk, overview
from onehop.web.pages.people import person_page
from onehop.web.visits import OrganiserVisit

_ON_A_PAGE = 50

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/outreach")
def page(visit: OrganiserVisit) -> Response:
    campaign, cursor, listed = visit.campaign, visit.query.get("cursor", None), None
    if campaign.outreach:
        listed = standings.list_standings(visit.context, campaign.id, _ON_A_PAGE, cursor)
    return visit.show("outreach.html", campaign=campaign, listed=listed)


@pages.post("/people/{person_id}/link", back=person_page)
def send_link(visit: OrganiserVisit) -> Response:
    """The link is shown in the answer itself: only its hash is stored."""
    context, campaign_id, person_id = visit.context, visit.campaign_id, visit["person_id"]
    link = links.send_link(context, campaign_id, person_id, str(visit.request.base_url))
    person = lookup.get_person(context, campaign_id, person_id)
    return visit.show("link.html", campaign=visit.campaign, person=person, link=link)


@pages.post("/people/{person_id}/link/revoke", back=person_page)
def revoke_links(visit: OrganiserVisit) -> Response:
    links.revoke_links(visit.context, visit.campaign_id, visit["person_id"])
    return visit.done("No link to their page works any longer.", f"/people/{visit['person_id']}")


@pages.post("/people/{person_id}/hand-over", back=overview.page)
def hand_over(visit: OrganiserVisit) -> Response:
    request = validated(Handover, visit.form.texts("referrer_id"))
    ask = handing.hand_over(visit.context, visit.campaign_id, desk.held(visit), request)
    notice = "This ask is now on the page of the recruit below. Tell them, or send them their link."
    return visit.done(notice, f"/people/{ask.referrer_id}", person_id=ask.person.id)
