import re

import pytest

from tests.support.campaigns import Driver, refused
from tests.support.databases import dump
from tests.support.servers import ADMIN_KEY, serving

# Written out here, and not read from the routes, so that a route with the wrong role fails.
FOR_APPS = {
    "recommend",
    "report",
    "upload_report",
    "record_outcome",
    "undo_outcome",
    "withdraw_report",
    "list_open_recommendations",
    "invite",
    "get_outreach_list",
    "record_outreach",
    "undo_outreach",
    "opt_out",
    "get_campaign",
    "list_campaigns",
    "get_progress",
    "get_degree_distribution",
    "get_forecast",
}
FOR_ADMINS = {"create_campaign", "undo_opt_out"}


def operations(http):
    described = http.get("/openapi.json").json()["paths"]
    return [
        (method, path, operation["operationId"])
        for path, methods in described.items()
        for method, operation in methods.items()
        if path.startswith("/v1")
    ]


@pytest.mark.parametrize(
    "kind",
    ["none", "wrong", "revoked", "app", "organiser", "other app", "other organiser", "admin"],
)
def test_every_route_with_every_kind_of_key(server, client, http, kind):
    campaign, other = Driver(client, outreach=True), Driver(client)
    key = {"none": None, "wrong": "onehop_wrong", "admin": ADMIN_KEY}.get(kind)
    if kind == "revoked":
        made = client.create_key("admin")
        client.revoke_key(made.id)
        key = made.key
    elif kind.endswith(("app", "organiser")):
        key = client.create_key(kind.split()[-1], (other if "other" in kind else campaign).id).key
    last = sorted(operations(http), key=lambda operation: operation[2] == "delete_campaign")
    assert len(last) > 30
    with server.http(key) as caller:
        for method, path, name in last:
            filled = re.sub("{.*?}", "x", path.replace("{campaign_id}", campaign.id))
            status = caller.request(method, filled, json={}).status_code
            if kind in ("none", "wrong", "revoked"):
                assert status == 401, name
                continue
            is_forbidden = (
                ("other" in kind and "{campaign_id}" in path)
                or (kind.endswith("app") and name not in FOR_APPS)
                or (kind != "admin" and name in FOR_ADMINS)
            )
            assert status == 403 if is_forbidden else status in (200, 204, 404, 422), name


def test_an_organiser_reaches_no_key_or_campaign_but_their_own(server, client, http):
    mine, other = Driver(client), Driver(client)
    admin, theirs = client.create_key("admin"), client.create_key("app", other.id)
    own = client.create_key("organiser", mine.id)
    with server.client(own.key) as organiser, server.http(own.key) as plain:
        for attempt in (
            lambda: organiser.create_key("admin"),
            lambda: organiser.create_key("app", other.id),
            lambda: organiser.revoke_key(admin.id),
            lambda: organiser.revoke_key(theirs.id),
        ):
            with refused(403, "forbidden"):
                attempt()
        assert [campaign.id for campaign in organiser.campaigns().items] == [mine.id]
        assert [key["id"] for key in plain.get("/v1/keys").json()["items"]] == [own.id]
        assert plain.get("/v1/keys", params={"campaign_id": other.id}).status_code == 403


def test_revocation_is_immediate_on_every_replica(server, client):
    campaign = Driver(client)
    made = client.create_key("app", campaign.id)
    with serving(server.database_url) as replica, replica.client(made.key) as app:
        app.campaign(campaign.id)
        client.revoke_key(made.id)
        with refused(401, "unauthorized"):
            app.campaign(campaign.id)


def test_no_secret_is_stored(server, client):
    campaign = Driver(client)
    token = campaign.invite(campaign.ask().id).url.rpartition("/")[2]
    secrets = [ADMIN_KEY, client.create_key("admin").key, token]
    stored = repr(dump(server.database_url))
    assert not any(secret in stored for secret in secrets)
