import json
import re
import sys

import psutil
from prometheus_client.parser import text_string_to_metric_families

from tests.support.campaigns import Driver
from tests.support.databases import sql
from tests.support.servers import ADMIN_KEY, ServerProcess, wait_for

CARD = {"ref": "member-77", "name": "Zebedee", "phones": ["2025550143"]}


def samples(http, name):
    families = text_string_to_metric_families(http.get("/metrics").text)
    return [sample for family in families for sample in family.samples if sample.name == name]


def requests_counted(http, route):
    counts = samples(http, "onehop_request_seconds_count")
    return sum(count.value for count in counts if count.labels["route"] == route)


def workers_measured(http):
    return {int(each.labels["pid"]) for each in samples(http, "process_resident_memory_bytes")}


def test_logs_are_json_with_request_ids_and_no_details_or_secrets(sqlite_url):
    with ServerProcess(sqlite_url, log_level="debug") as server:
        with server.ready().client() as client, server.http() as http:
            campaign = Driver(client, seeds=[CARD])
            link = campaign.invite(campaign.ask().id).url
            http.get(link)
            campaign.people(search="Zebedee")
            http.get("/v1/campaigns/Zebedee")
            http.post(f"{campaign.path}/reports", json={"contacts": [CARD]})
            fail = "BEFORE INSERT ON ties BEGIN SELECT RAISE(ABORT, 'Zebedee'); END"
            sql(sqlite_url, f"CREATE TRIGGER failing {fail}")
            report = {"person": CARD, "contacts": ["b"]}
            failed = http.post(f"{campaign.path}/reports", json=report)
            assert (
                http.get("/healthz", headers={"X-Request-ID": "a1"}).headers["X-Request-ID"] == "a1"
            )
            metrics = http.get("/metrics").text
        server.stop()
        output = server.output
    for secret in (ADMIN_KEY, "Zebedee", "member-77", "5550143", link.rpartition("/")[2]):
        assert secret not in output + metrics + failed.text
    assert campaign.id not in metrics
    assert sqlite_url.removeprefix("sqlite:///") in output
    lines = map(json.loads, output.splitlines())
    error, request = (x for x in lines if x.get("request_id") == failed.headers["X-Request-ID"])
    assert error["error"]["type"] == "IntegrityError"
    assert (request["status"], request["campaign_id"]) == (500, campaign.id)


def test_workers_share_one_first_key_and_one_set_of_metrics(sqlite_url):
    with ServerProcess(sqlite_url, "--workers", "2", admin_key=None) as server:
        (key,) = re.findall(r"onehop_[\w-]{40,}", server.ready().output)
        for _ in range(12):
            with server.http(key) as http:
                http.get("/v1/campaigns").raise_for_status()
        with server.http() as http:
            wait_for(lambda: requests_counted(http, "/v1/campaigns") == 12)
            if sys.platform == "linux":
                wait_for(lambda: len(workers_measured(http)) == 2)
                children = {child.pid for child in psutil.Process(server.process.pid).children()}
                assert workers_measured(http) <= children
        assert server.stop() == 0
        server.start()
        assert server.ready().output.count("onehop_") == 1


def test_a_replica_that_a_newer_one_has_overtaken_is_not_ready(server, http):
    ((revision,),) = sql(server.database_url, "SELECT * FROM alembic_version")
    sql(server.database_url, "UPDATE alembic_version SET version_num = '9999'")
    status = http.get("/readyz").status_code
    sql(server.database_url, f"UPDATE alembic_version SET version_num = '{revision}'")
    assert (status, http.get("/readyz").status_code) == (503, 200)
