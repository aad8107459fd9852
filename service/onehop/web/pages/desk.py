"""What is in front of one person who is making asks: their own holds, and whom they skipped."""

from starlette.responses import Response

from onehop.campaigns.insights import asks
from onehop.campaigns.people import lookup
from onehop.campaigns.recruiting import recommending
from onehop.models import Ask, Person, Recommendation
from onehop.web import cookies
from onehop.web.forms import validated
from onehop.web.visits import OrganiserVisit

_MOST_OWN_ASKS = 100
_MOST_SKIPPED = 50


def holder(visit: OrganiserVisit) -> str:
    """Asks made on the pages belong to the key, and so outlast a sign-in."""
    return f"pages {visit.caller.key_id}"


def own_asks(visit: OrganiserVisit) -> list[Recommendation]:
    """The latest first."""
    context, campaign_id = visit.context, visit.campaign_id
    listed = recommending.list_open(context, campaign_id, _MOST_OWN_ASKS, holder=holder(visit))
    return listed.items[::-1]


def named_ask(visit: OrganiserVisit) -> str:
    return str(visit.form.get("recommendation_id") or visit.query.get("recommendation_id"))


def person_shown(visit: OrganiserVisit) -> Person:
    """An app key has to name one of its own asks."""
    if visit.caller.may("organiser"):
        return lookup.get_person(visit.context, visit.campaign_id, visit["person_id"])
    return asks.person_asked(visit.context, visit.campaign_id, named_ask(visit))


def held(visit: OrganiserVisit) -> str:
    """The id of the recommendation for the person in the path, whom this holds if need be."""
    if known := named_ask(visit):
        asks.person_asked(visit.context, visit.campaign_id, known)  # refuses another app's
        return known
    request = validated(Ask, {"person_id": visit["person_id"], "holder": holder(visit)})
    return recommending.recommend(visit.step("hold"), visit.campaign_id, request).items[0].id


def skipped(visit: OrganiserVisit) -> list[str]:
    return cookies.read(visit.request, "skipped").split()[-_MOST_SKIPPED:]


def with_skipped(visit: OrganiserVisit, response: Response, person_ids: list[str]) -> Response:
    return cookies.write(visit.request, response, "skipped", " ".join(person_ids))
