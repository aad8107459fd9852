"""Looking people up, opting them out, erasing them and exporting them."""

from collections.abc import Awaitable
from typing import cast
from urllib.parse import urlencode

from starlette.responses import Response

from onehop.campaigns.errors import NotFound
from onehop.campaigns.insights import asks, overview
from onehop.campaigns.integration.exports import MEDIA_TYPES
from onehop.campaigns.outreach import standings
from onehop.campaigns.people import evidence, lookup
from onehop.campaigns.privacy import erasure, opt_outs
from onehop.campaigns.recruit_page import links
from onehop.campaigns.recruiting import withdrawing
from onehop.http.downloads import download
from onehop.http.runner import Runner
from onehop.http.runtime import runtime_of
from onehop.models.people import State
from onehop.web.drawing import tree
from onehop.web.guards import OrganiserPages
from onehop.web.visits import OrganiserVisit
from onehop.web.wording import STATES

_ON_A_PAGE = 50
_LONGEST_SEARCH = 200
_FILTERS = STATES | {"business": "Businesses and services"}

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/people")
def list_page(visit: OrganiserVisit) -> Response:
    """With `like`, each row leads to a comparison with that person."""
    context, campaign_id, query = visit.context, visit.campaign_id, visit.query
    search, cursor = query.get("search")[:_LONGEST_SEARCH], query.get("cursor", None)
    shown = query.get("state") if query.get("state") in _FILTERS else None
    state = cast(State, shown) if shown in STATES else None
    is_person = {"business": False, "frontier": True}.get(shown or "")
    listed = lookup.list_people(context, campaign_id, _ON_A_PAGE, cursor, state, search, is_person)
    like = query.get("like")
    return visit.show(
        "people.html",
        campaign=visit.campaign,
        listed=listed,
        search=search,
        state=shown,
        states=_FILTERS,
        like=lookup.get_person(context, campaign_id, like) if like else None,
        filters=urlencode(query.texts("search", "state", "like")),
        is_first_page=cursor is None,
    )


@pages.get("/people/{person_id}")
def person_page(visit: OrganiserVisit) -> Response:
    context, campaign_id = visit.context, visit.campaign_id
    person = lookup.get_person(context, campaign_id, visit["person_id"])
    branch = [] if person.degree is None else overview.lineage(context, campaign_id, person.id)
    entries = evidence.list_entries(context, campaign_id, person.id, _ON_A_PAGE)
    senders = (entry.reported_by for entry in entries.items if entry.reported_by)
    campaign, is_recruit = visit.campaign, person.state == "recruit"
    has_list = is_recruit and campaign.outreach
    return visit.show(
        "person.html",
        campaign=campaign,
        standing=standings.standing_of(context, campaign_id, person.id) if has_list else None,
        links=links.count_links(context, campaign_id, person.id) if is_recruit else None,
        person=person,
        tree=tree.draw(branch),
        entries=entries,
        senders=overview.people_by_id(context, campaign_id, senders),
        past_asks=asks.history(context, campaign_id, person.id),
        reports=withdrawing.list_reports(context, campaign_id, _ON_A_PAGE, None, person.id).items,
    )


@pages.post("/people/{person_id}/opt-out", back=person_page)
def opt_out(visit: OrganiserVisit) -> Response:
    person = opt_outs.opt_out_person(visit.context, visit.campaign_id, visit["person_id"])
    return visit.done("Opted out. They will not be asked or counted.", f"/people/{person.id}")


@pages.post("/people/{person_id}/erase", back=person_page)
def erase(visit: OrganiserVisit) -> Response:
    person = lookup.get_person(visit.context, visit.campaign_id, visit["person_id"])
    if person.state != "erased":
        erasure.erase(visit.context, visit.campaign_id, person.id, bool(visit.form.get("opt_out")))
    return visit.done("Erased. Their name, phones and emails are gone.", "/people")


# An export goes into the audit log, so another site must not be able to start one with a link.
@pages.post("/people/{person_id}/export")
def export_person(visit: OrganiserVisit) -> Response:
    data = erasure.export_person(visit.context, visit.campaign_id, visit["person_id"])
    headers = {"Content-Disposition": f'attachment; filename="{data.person.id}.json"'}
    return Response(data.model_dump_json(indent=2), headers=headers, media_type="application/json")


@pages.post("/exports")
def export(visit: OrganiserVisit) -> Awaitable[Response]:
    if (name := visit.form.get("name")) not in MEDIA_TYPES:
        raise NotFound("export")
    run = Runner(visit.context, runtime_of(visit.request.scope).threads, visit.campaign_id)
    return download(run, visit.campaign_id, name)
