"""Many workers run campaigns while the servers are killed. Then everything is checked."""

import csv
import io
import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from tests.support.campaigns import every
from tests.support.chaos_load import BUDGET, Crowd
from tests.support.forking import ForkedServer
from tests.support.servers import onehop, wait_for

COUNTED_EVENTS = ["report.received", "report.withdrawn", "people.split", "outreach.recorded"]


def run(database_url, *, replicas, workers, kills, seed=0, postgres=None):
    """Raises at any fault, and returns what was done. `postgres` is restarted midway."""
    rng = random.Random(seed)
    with ExitStack() as stack:
        servers = [stack.enter_context(ForkedServer(database_url)) for _ in range(replicas)]
        crowd = Crowd([server.ready() for server in servers], seed)
        pool = stack.enter_context(ThreadPoolExecutor(workers))
        stack.callback(crowd.stopping.set)
        jobs = [pool.submit(crowd.work, number) for number in range(workers)]

        def let_them_work():
            goal = crowd.recruits + rng.randint(3, 20)
            wait_for(lambda: crowd.recruits >= goal or any(job.done() for job in jobs), 600)

        for kill in range(kills):
            let_them_work()
            victim = rng.choice(servers)
            victim.kill()
            victim.start()
            victim.ready()
            if postgres and kill == kills // 2:
                postgres.crash()
                postgres.start()
        let_them_work()
        crowd.stopping.set()
        for job in jobs:
            job.result()
        _check(servers, crowd)
    events = sum((record.events for record in crowd.campaigns.values()), Counter())
    return {"kills": kills, "campaigns": len(crowd.campaigns), "retries": crowd.retries, **events}


def _check(servers, crowd):
    with servers[0].client() as client:
        for campaign_id, record in crowd.campaigns.items():
            _check_campaign(client, campaign_id, record)
    verified = onehop("verify", database_url=servers[0].database_url)
    assert verified.returncode == 0, verified.stdout + verified.stderr
    assert not any('"level": "error"' in server.output for server in servers)


def _check_campaign(client, campaign_id, record):
    def table(name):
        text = client.export(campaign_id, name).decode("utf-8-sig")
        return list(csv.DictReader(io.StringIO(text)))

    people = table("people.csv")
    who = {person["id"]: person["ref"] or person["emails"] for person in people}
    recruits = [person["id"] for person in people if person["state"] == "recruit"]
    contacts = {who[each]: set() for each in recruits}
    for edge in table("edges.csv"):
        contacts[who[edge["source"]]].add(who[edge["target"]])
    assert contacts == record.contacts
    assert {each.id for each in every(client.list_reports, campaign_id)} == record.report_ids
    assert {each["id"] for each in people if each["reached"] == "true"} == record.reached_ids
    events = Counter(event.type for event in every(client.events, campaign_id))
    assert Counter({name: events[name] for name in COUNTED_EVENTS}) == record.events

    lists = [every(client.get_outreach_list, campaign_id, each) for each in recruits]
    listed = Counter(who[contact.contact_id] for one in lists for contact in one)
    assert listed == Counter(set().union(*contacts.values()) - contacts.keys())
    campaign = client.campaign(campaign_id)
    assert campaign.recruited == len(record.contacts) <= BUDGET
    assert campaign.reserved == 0, "a retry made a hold that no worker knows of"
