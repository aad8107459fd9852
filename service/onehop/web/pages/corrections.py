"""Putting right who is who, and finding the report that was a mistake."""

from starlette.responses import Response

from onehop.campaigns.errors import Invalid
from onehop.campaigns.insights import overview
from onehop.campaigns.people import duplicates, editing, lookup, merging, splitting
from onehop.campaigns.recruiting import withdrawing
from onehop.models import MergeRequest, PersonChange, Split
from onehop.web.forms import validated
from onehop.web.guards import OrganiserPages
from onehop.web.pages.people import person_page
from onehop.web.visits import OrganiserVisit

_REPORTS_ON_A_PAGE = 50
_PAIRS_ON_A_PAGE = 20

pages = OrganiserPages("/campaigns/{campaign_id}")


@pages.get("/reports")
def reports_page(visit: OrganiserVisit) -> Response:
    context, campaign_id, cursor = visit.context, visit.campaign_id, visit.query.get("cursor", None)
    listed = withdrawing.list_reports(context, campaign_id, _REPORTS_ON_A_PAGE, cursor)
    people = overview.people_by_id(context, campaign_id, (each.person_id for each in listed.items))
    return visit.show("reports.html", campaign=visit.campaign, listed=listed, people=people)


@pages.get("/duplicates")
def duplicates_page(visit: OrganiserVisit) -> Response:
    context, campaign_id, cursor = visit.context, visit.campaign_id, visit.query.get("cursor", None)
    listed = duplicates.list_duplicates(context, campaign_id, _PAIRS_ON_A_PAGE, cursor)
    ids = (each for pair in listed.items for each in pair.person_ids)
    people = overview.people_by_id(context, campaign_id, ids)
    pairs = [
        ([people[each] for each in pair.person_ids], pair.reason)
        for pair in listed.items
        if people.keys() >= set(pair.person_ids)
    ]
    return _show_pairs(visit, pairs=pairs, next_cursor=listed.next_cursor)


@pages.get("/people/{person_id}/compare/{other_id}")
def comparison_page(visit: OrganiserVisit) -> Response:
    ids = (visit["person_id"], visit["other_id"])
    pair = [lookup.get_person(visit.context, visit.campaign_id, each) for each in ids]
    return _show_pairs(visit, pairs=[(pair, "You chose these two.")], next_cursor=None)


@pages.post("/duplicates/merge", back=duplicates_page)
def merge(visit: OrganiserVisit) -> Response:
    person = merging.merge_people(visit.context, visit.campaign_id, _pair(visit))
    notice = "Merged. If that was wrong, you can split them on their page."
    return visit.done(notice, "/duplicates", person_id=person.id)


@pages.post("/duplicates/dismiss", back=duplicates_page)
def dismiss(visit: OrganiserVisit) -> Response:
    duplicates.dismiss_duplicate(visit.context, visit.campaign_id, _pair(visit))
    return visit.done("They stay two people.", "/duplicates")


@pages.post("/people/{person_id}/split", back=person_page)
def split(visit: OrganiserVisit) -> Response:
    form = visit.form
    moved = {"phones": form.all("their_phone"), "emails": form.all("their_email")}
    if not (any(moved.values()) or form.get("ref")):
        raise Invalid("nothing_ticked", "Tick what belongs to someone else.")
    request = validated(Split, moved | form.texts("ref"))
    ticked = splitting.split_person(visit.context, visit.campaign_id, visit["person_id"], request)
    return visit.done("Split. This is the person who has what you ticked.", f"/people/{ticked.id}")


@pages.post("/people/{person_id}/edit", back=person_page)
def edit(visit: OrganiserVisit) -> Response:
    """Only what was changed is sent on, since an edit outranks every later report."""
    form, fields = visit.form, dict[str, object]()
    if form.get("name") != form.get("name_was"):
        fields["name"] = form.get("name") or " "
    for name in ("phones", "emails"):
        if form.lines(name) != form.all(f"{name}_were"):
            fields[name] = form.lines(name)
    return _change(visit, fields, "Saved.")


@pages.post("/people/{person_id}/kind", back=person_page)
def set_kind(visit: OrganiserVisit) -> Response:
    if visit.form.get("is_person"):
        return _change(visit, {"is_person": True}, "Marked as a person, who can be asked.")
    return _change(visit, {"is_person": False}, "Marked as not a person, and no longer counted.")


def _change(visit: OrganiserVisit, fields: dict[str, object], notice: str) -> Response:
    request = validated(PersonChange, fields)
    person = editing.edit_person(visit.context, visit.campaign_id, visit["person_id"], request)
    if visit.form.get("from_businesses"):
        return visit.done(notice, "/people?state=business", person_id=person.id)
    return visit.done(notice, f"/people/{person.id}")


def _pair(visit: OrganiserVisit) -> MergeRequest:
    return validated(MergeRequest, {"person_ids": visit.form.all("person_id")})


def _show_pairs(visit: OrganiserVisit, **values: object) -> Response:
    return visit.show("duplicates.html", campaign=visit.campaign, **values)
