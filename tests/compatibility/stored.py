"""A small database of each schema. Store the newest: python -m tests.compatibility.stored"""

import hashlib
import json
import sys
from pathlib import Path

from tests.support.campaigns import Driver, email, let_time_pass, phone
from tests.support.databases import connect, empty_database
from tests.support.servers import serving

FOLDER = Path(__file__).with_name("databases")
MIGRATIONS = Path(__file__).parents[2] / "migrations/versions"


def migration_checksum(revision):
    (file,) = MIGRATIONS.glob(f"{revision}_*.py")
    return hashlib.sha256(file.read_text().encode()).hexdigest()


def fill(client):
    campaign = Driver(client, budget=20, policy="adaptive", degree_distribution={2: 1, 9: 1})
    campaign.add_to_target(["a", "b", "c", "later", phone("202-555-0143")])
    campaign.report([*"bcdefgh", phone("202-555-0143"), email("one@example.org")], person="a")
    both = phone("202-555-0143", emails=["one@example.org"], name="Sample José")
    campaign.report(["c", both], person="b")
    for outcome in ("declined", "no_answer", "call_back"):
        campaign.record_outcome(campaign.ask().id, outcome)
    campaign.opt_out([phone("202-555-0199")])
    campaign.erase(campaign.add_seeds([email("erased@example.org")]).people[0].id)
    campaign.add_webhook("https://unresolved.example", event_types=["key.revoked"])
    offer = campaign.ask(holder="desk", idempotency_key="stored")
    key = client.create_key("app", campaign.id).key
    return campaign, {"campaign_id": campaign.id, "app_key": key, "open": offer.id}


def store():
    with empty_database("sqlite") as url, serving(url) as server, server.client() as client:
        revision = server.service.revision
        if (FOLDER / f"{revision}.sql").exists():
            sys.exit(f"Schema {revision} is stored already, and a stored database never changes.")
        campaign, facts = fill(client)
        let_time_pass(url, -100 * 365 * 86_400)  # so that nothing in it ever lapses
        tails = ("", "/people", "/progress", "/events", "/recommendations", "/webhooks")
        with server.http() as http, connect(url) as connection:
            answers = {tail: http.get(campaign.path + tail).json() for tail in tails}
            (FOLDER / f"{revision}.sql").write_text("\n".join(connection.iterdump()) + "\n")
    facts |= {"migration": migration_checksum(revision), "answers": answers}
    (FOLDER / f"{revision}.json").write_text(json.dumps(facts) + "\n")


if __name__ == "__main__":
    store()
