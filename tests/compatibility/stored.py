"""A small database of each schema. Store the newest: python -m tests.compatibility.stored"""

import hashlib
import json
import sys
from pathlib import Path

from tests.support.campaigns import Driver, card, email, let_time_pass, phone
from tests.support.databases import connect, empty_database
from tests.support.servers import serving

FOLDER = Path(__file__).with_name("databases")
MIGRATIONS = Path(__file__).parents[2] / "migrations/versions"
TAILS = ("", "/people", "/progress", "/events", "/recommendations", "/webhooks")


def all_revisions():
    return sorted(file.name.partition("_")[0] for file in MIGRATIONS.glob("*_*.py"))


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


def fill_with_corrections_and_outreach(server, client):
    """Returns the paths whose answers are to be kept, and the path of a recruit's page."""
    settings = {"outreach": True, "outreach_limit": 9, "outreach_message": "Hi {first_name}"}
    campaign = Driver(client, seeds=[card("Sam Seed", "sam@example.org")], **settings)
    book = [
        card("Ann Ash", "202-555-0101", "202-555-0190", nominated=True),
        card("Bob Ash", "202-555-0102", "202-555-0190", contact_count=300),
        card("Cy Cole", "202-555-0103", "di@example.org"),
        card("Sample Pizza Delivery", "202-555-0104"),
        card("Ed Elm", "202-555-0105"),
        card("Eddie", "ed@example.org"),
    ]
    sam = campaign.report(book, recommendation_id=campaign.ask().id).person.id
    ann, bob, cy, ed, eddie = (
        campaign.find(each).id for each in ("0101", "0102", "0103", "0105", "ed@")
    )
    campaign.withdraw_report(campaign.report([email("wrong@example.org")], person_id=sam).id)
    campaign.edit_person(campaign.split_person(cy, emails=["di@example.org"]).id, name="Di Cole")
    campaign.merge(ed, eddie)
    campaign.dismiss_duplicate(ann, bob)
    offer = campaign.ask(person_id=cy)
    campaign.record_outcome(offer.id, "declined")
    campaign.undo_outcome(offer.id)
    campaign.record_outcome(offer.id, "no_answer", note="Try at noon")
    campaign.hand_over(campaign.ask(person_id=ed).id, sam)
    campaign.get_outreach_list(sam)
    campaign.record_outreach(sam, ann, "reached")
    campaign.record_outreach(sam, bob, "passed")
    webhook = campaign.add_webhook("https://unresolved.example", event_types=["key.revoked"])
    campaign.rotate_webhook_secret(webhook.id)
    page = campaign.send_link(sam).url.removeprefix(server.url)
    theirs = (f"/people/{sam}/outreach", f"/people/{sam}/links", f"/people/{cy}/entries")
    tails = (*TAILS, "/reports", "/duplicates", "/outreach", *theirs)
    return [campaign.path + tail for tail in tails], page


def store():
    with empty_database("sqlite") as url, serving(url) as server, server.client() as client:
        revision = server.service.revision
        if (FOLDER / f"{revision}.sql").exists():
            sys.exit(f"Schema {revision} is stored already, and a stored database never changes.")
        campaign, facts = fill(client)
        paths, facts["recruit_page"] = fill_with_corrections_and_outreach(server, client)
        let_time_pass(url, -100 * 365 * 86_400)  # so that nothing in it ever lapses
        with server.http() as http, connect(url) as connection:
            answers = {tail: http.get(campaign.path + tail).json() for tail in TAILS}
            facts["other_answers"] = {
                path: http.get(path).raise_for_status().json() for path in paths
            }
            (FOLDER / f"{revision}.sql").write_text("\n".join(connection.iterdump()) + "\n")
    earlier = {each: migration_checksum(each) for each in all_revisions()[:-1]}
    facts |= {"migration": migration_checksum(revision), "earlier": earlier, "answers": answers}
    (FOLDER / f"{revision}.json").write_text(json.dumps(facts) + "\n")


if __name__ == "__main__":
    store()
