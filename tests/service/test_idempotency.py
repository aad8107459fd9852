from concurrent.futures import ThreadPoolExecutor

from onehop.campaigns.housekeeping import prune
from tests.support.campaigns import Driver, card, email, refused
from tests.support.databases import dump, sql

FILE = b"email\nlisted@example.org\n"


def every_change(client):
    """For each route, the ids in its path and a body. They succeed in this order."""
    campaign = Driver(client, seeds=["a"], outreach=True)
    listed = ["b", "c", card("Sam", "202-555-0143", "sam@example.org"), email("d@example.org")]
    sent = campaign.report(listed, person="a")
    recruit, b, c, sam, d = (person.id for person in campaign.people().items)
    offer, reporting = campaign.ask(person_id=b).id, campaign.ask(person_id=c).id
    campaign.get_outreach_list(recruit)
    hook = {"url": "https://unresolved.example", "event_types": ["key.revoked"]}
    ids = {"campaign_id": campaign.id, "recommendation_id": offer, "contact_id": sam}
    ids |= {"webhook_id": campaign.add_webhook(**hook).id, "report_id": sent.id}
    of_a_recruit = {
        "POST C/people/{person_id}/outreach/{contact_id}": {"outcome": "reached"},
        "POST C/people/{person_id}/links": {},
    }
    others = {
        "POST /v1/campaigns": {"name": "Again", "budget": 1},
        "POST /v1/keys": {"role": "app", "campaign_id": campaign.id},
        "PATCH C": {"budget": 20},
        "POST C/recommendations/{recommendation_id}/handover": {"referrer_id": recruit},
        "POST C/recommendations/{recommendation_id}/invitation": {},
        "POST C/recommendations/{recommendation_id}/outcome": {"outcome": "no_answer"},
        "POST C/recommendations": {},
        "POST C/reports": {"recommendation_id": reporting, "contacts": ["x"]},
        "POST C/reports/upload": FILE,
        "POST C/seeds": {"people": ["s"]},
        "POST C/people/{person_id}/split": {"emails": ["sam@example.org"]},
        "PATCH C/people/{person_id}": {"name": "Sam Sample"},
        "POST C/duplicates/dismiss": {"person_ids": [sam, d]},
        "POST C/merges": {"person_ids": [b, d]},
        "POST C/target": {"people": ["x"]},
        "POST C/target/upload": FILE,
        "POST C/opt-outs": {"people": ["x"]},
        "POST C/opt-outs/upload": FILE,
        "POST C/opt-outs/undo": {"people": ["x"]},
        "POST C/people/{person_id}/opt-out": {},
        "POST C/webhooks": hook,
        "POST C/webhooks/{webhook_id}/enable": {},
        "POST C/webhooks/{webhook_id}/rotate-secret": {},
        "DELETE C/reports/{report_id}": {},
    }
    for person_id, bodies in ((recruit, of_a_recruit), (sam, others)):
        for route, body in bodies.items():
            method, path = route.replace(" C", " /v1/campaigns/{campaign_id}").split()
            yield method, path, ids | {"person_id": person_id}, body


def test_every_change_is_replayed_and_changes_nothing_the_second_time(server, client, http):
    changes, described = list(every_change(client)), http.get("/openapi.json").json()["paths"]
    wanted = {(m.upper(), path) for path in described for m in described[path] if m[0] == "p"}
    assert wanted - {(method, route) for method, route, *_ in changes} == set()
    for method, route, ids, body in changes:
        path = route.format(**ids) + ("?person=a" if route.endswith("reports/upload") else "")
        request = {
            "content" if body is FILE else "json": body,
            "headers": {"Idempotency-Key": method + route},
        }
        first = http.request(method, path, **request)
        assert first.is_success, (route, first.text)
        stored = dump(server.database_url)
        again = http.request(method, path, **request)
        assert (again.status_code, again.json()) == (first.status_code, first.json()), route
        assert dump(server.database_url) == stored, route


def test_a_retried_patch_does_not_undo_a_later_one(client, http):
    campaign, headers = Driver(client), {"Idempotency-Key": "k"}
    http.patch(campaign.path, json={"budget": 20}, headers=headers)
    campaign.update_campaign(budget=30)
    assert http.patch(campaign.path, json={"budget": 20}, headers=headers).json()["budget"] == 20
    assert campaign.counts("budget") == (30,)


def test_the_same_key_with_another_request_is_refused(client):
    campaign, other = Driver(client), Driver(client)
    campaign.report(["b"], person="a", idempotency_key="k")
    for attempt in (
        lambda: campaign.report(["c"], person="a", idempotency_key="k"),
        lambda: other.report(["b"], person="a", idempotency_key="k"),
        lambda: campaign.recommend(idempotency_key="k"),
    ):
        with refused(422, "idempotency_key_reused"):
            attempt()


def test_simultaneous_retries_act_once(client):
    with ThreadPoolExecutor(8) as pool:
        made = pool.map(lambda _: client.create_campaign("C", 1, idempotency_key="k"), range(8))
        assert len({campaign.id for campaign in made}) == 1


def test_one_callers_key_does_not_replay_anothers_answer(server, client):
    campaign = Driver(client, seeds=["a", "b"])
    campaign.recommend(idempotency_key="k")
    with server.client(client.create_key("app", campaign.id).key) as app:
        assert app.recommend(campaign.id, idempotency_key="k").items[0].person.ref == "b"


def test_a_refusal_does_not_use_up_the_key(client):
    campaign = Driver(client)
    with refused(404, "person_not_found"):
        campaign.report([], person="b", idempotency_key="k")
    campaign.add_seeds(["b"])
    assert campaign.report([], person="b", idempotency_key="k").recruited == 1


def test_only_old_answers_are_pruned(server, client):
    campaign = Driver(client)
    sql(server.database_url, "UPDATE stored_answers SET created_at = created_at - 86400001")
    recent = campaign.recommend(idempotency_key="recent")
    prune(server.service)
    assert len(dump(server.database_url)["stored_answers"]) == 1
    assert campaign.recommend(idempotency_key="recent") == recent
