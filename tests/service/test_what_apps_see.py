"""An app key is shown a person's details only for a hold that it made."""

import re
from hashlib import blake2b

import pytest

from tests.support.campaigns import Driver, card, refused

NUMBER, OTHER = "+13125550111", "+13125550122"
SECRETS = ["member-77", "Zebedee", "3125550111", "zebedee@example.org", "Speaks softly"]
VICTIM = card("Zebedee Sample", NUMBER, "zebedee@example.org", ref="member-77")


@pytest.fixture
def campaign(client):
    return Driver(client, seeds=["a"], budget=100, outreach=True)


@pytest.fixture
def key(client, campaign):
    return client.create_key("app", campaign.id).key


def attempts(ids):
    """Bodies and queries that name someone else's person, hold or report in every way there is."""
    reporters = [{"person_id": ids["person_id"]}, {"recommendation_id": ids["recommendation_id"]}]
    yield {"json": {}}
    yield {"json": {"holder": "desk"}}
    yield {"json": {"person_id": ids["person_id"]}}
    yield {"json": {"referrer_id": ids["recruit_id"]}}
    yield {"json": {"person_ids": [ids["person_id"]] * 2}}
    for reporter in reporters:
        yield {"params": reporter | {"dry_run": True}, "content": b"[]"}
    yield {"json": {"outcome": "call_back"}}
    yield {"json": {"person": {"phones": ["312 555 0111"]}, "contacts": []}}
    yield from ({"json": reporter | {"contacts": []}} for reporter in reporters)


@pytest.mark.parametrize("about", ["person_id", "recruit_id"])
def test_no_route_tells_an_app_about_someone_whom_it_was_not_given(
    server, http, campaign, key, about
):
    sent = campaign.report([VICTIM], person="a")
    campaign.record_outcome(campaign.ask().id, "released", note="Speaks softly")
    offer = campaign.ask(holder="desk")
    ids = {
        "campaign_id": campaign.id,
        "person_id": offer.person.id,
        "contact_id": offer.person.id,
        "recruit_id": sent.person.id,
        "recommendation_id": offer.id,
        "report_id": sent.id,
        "name": "people.csv",
    }
    in_paths, answered = ids | {"person_id": ids[about]}, set()
    with server.http(key) as app:
        # Having sent a report for a recruit must not open the rest of their address book.
        app.post(f"{campaign.path}/reports", json={"person": "a", "contacts": []})
        routes = http.get("/openapi.json").json()["paths"].items()
        for route, methods in sorted(routes, key=lambda route: route[0].endswith("/reports")):
            path = re.sub("{(.*?)}", lambda name: in_paths.get(name[1], "x"), route)
            for method in methods:
                for attempt in attempts(ids) if method == "post" else [{}]:
                    answer = app.request(method, path, **attempt)
                    answered |= {path.rpartition("/")[2]} if answer.is_success else set()
                    assert [each for each in SECRETS if each in answer.text] == [], (path, attempt)
    assert answered >= {"recommendations", "upload", "outcome", "reports", "progress"}


def test_a_made_up_card_draws_out_nobodys_details(server, campaign, key):
    campaign.report([card("Zeb", OTHER)], person="a")
    with server.client(key) as app:
        (offer,) = app.recommend(campaign.id).items
        campaign.report([VICTIM], person="a")
        linking = f"name,phone,mobile\nZebedee Sample,{OTHER},{NUMBER}".encode()
        tried = app.upload_report(campaign.id, linking, recommendation_id=offer.id, dry_run=True)
    assert (tried.person.name, tried.person.phones, tried.person.ref) == ("Zeb", [OTHER], None)


def test_nor_does_a_real_one_through_an_old_hold_or_a_referrer(server, campaign, key):
    campaign.report([card("Zeb", OTHER)], person="a")
    with server.client(key) as app:
        (offer,) = app.recommend(campaign.id).items
        campaign.report([VICTIM], person="a")
        app.report(campaign.id, [card("Zebedee Sample", OTHER, NUMBER)], person="a")
        assert campaign.person(offer.person.id).ref == "member-77"
        answers = [app.open_recommendations(campaign.id)]
        answers += [app.record_outcome(campaign.id, offer.id, "declined") for _ in range(2)]
        app.report(campaign.id, ["fresh"], person={"phones": [NUMBER]})
        answers.append(app.recommend(campaign.id))
    assert answers[-1].items[0].referrers[0].id == offer.person.id
    assert [each for each in SECRETS if each in repr(answers)] == []


def test_an_app_sees_undoes_and_withdraws_only_its_own(server, campaign, key):
    theirs = campaign.report(["x", "y"], person="a")
    declined = campaign.ask()
    campaign.record_outcome(declined.id, "declined")
    with server.client(key) as app:
        (offer,) = app.recommend(campaign.id).items
        assert [each.id for each in app.open_recommendations(campaign.id).items] == [offer.id]
        app.record_outcome(campaign.id, offer.id, "no_answer")
        assert app.undo_outcome(campaign.id, offer.id).person.ref == offer.person.ref
        ours = app.report(campaign.id, ["z"], recommendation_id=offer.id)
        assert app.withdraw_report(campaign.id, ours.id).recruited == 1
        with refused(403, "forbidden"):
            app.undo_outcome(campaign.id, declined.id)
        with refused(403, "forbidden"):
            app.withdraw_report(campaign.id, theirs.id)


def test_an_id_cannot_be_worked_out_from_the_campaigns(campaign):
    for size in (3, 6):
        guess = blake2b(f"{campaign.id}p0".encode(), digest_size=size).hexdigest()
        with refused(404, "person_not_found"):
            campaign.person(f"p0-{guess}")
