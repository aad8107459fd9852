from concurrent.futures import ThreadPoolExecutor

from onehop.campaigns.housekeeping import prune
from tests.support.campaigns import Driver, email, refused
from tests.support.databases import dump, sql


def test_every_post_is_replayed_and_changes_nothing_the_second_time(server, client, http):
    campaign = Driver(client, seeds=["a", "b", "c", email("d@example.org")])
    declined, invited = campaign.recommend(2).items
    pair = [campaign.find("d@example.org").id, campaign.people().items[2].id]
    file = b"email\nlisted@example.org\n"
    here = "/v1/campaigns/{campaign_id}"
    bodies = {
        "/v1/campaigns": {"name": "Again", "budget": 1},
        "/v1/keys": {"role": "app", "campaign_id": campaign.id},
        f"{here}/recommendations/{{recommendation_id}}/invitation": {},
        f"{here}/recommendations/{{recommendation_id}}/outcome": {"outcome": "no_answer"},
        f"{here}/recommendations": {},
        f"{here}/reports": {"recommendation_id": declined.id, "contacts": ["x"]},
        f"{here}/reports/upload": file,
        f"{here}/seeds": {"people": ["s"]},
        f"{here}/merges": {"person_ids": pair},
        f"{here}/target": {"people": ["x"]},
        f"{here}/target/upload": file,
        f"{here}/opt-outs": {"people": ["x"]},
        f"{here}/opt-outs/upload": file,
        f"{here}/opt-outs/undo": {"people": ["x"]},
        f"{here}/people/{{person_id}}/opt-out": {},
        f"{here}/webhooks": {"url": "https://unresolved.example", "event_types": ["key.revoked"]},
    }
    described = http.get("/openapi.json").json()["paths"]
    assert set(bodies) == {path for path in described if "post" in described[path]}
    for route, body in bodies.items():
        path = route.format(
            campaign_id=campaign.id, recommendation_id=invited.id, person_id=pair[0]
        )
        request = {
            "content" if body is file else "json": body,
            "headers": {"Idempotency-Key": route},
        }
        path += "?person=a" if route.endswith("reports/upload") else ""
        first = http.post(path, **request)
        assert first.is_success, (route, first.text)
        stored = dump(server.database_url)
        again = http.post(path, **request)
        assert (again.status_code, again.json()) == (first.status_code, first.json()), route
        assert dump(server.database_url) == stored, route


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
