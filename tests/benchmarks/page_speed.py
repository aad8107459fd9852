"""How long the pages of a campaign with a million known people take, through HTTP.

python -m tests.benchmarks.page_speed [DATABASE_URL]

Building the campaign takes minutes. With a URL it is kept there, and used again next time.
"""

import statistics
import sys
import time
from contextlib import nullcontext

import numpy as np

from onehop.campaigns import lifecycle
from onehop.campaigns.recruiting import recommending, reporting
from onehop.campaigns.service import OPERATOR, Context
from onehop.contacts import Contact
from onehop.models import Ask, NewCampaign, Reporter
from tests.support.databases import empty_database
from tests.support.servers import open_service, serving
from tests.web.visitor import Visitor

NAME, KNOWN, POPULATION, CONTACTS = "A million people", 1_000_000, 4_000_000, 250
REPEATS, TARGET_S = 7, 1.0


def recruit_one(call, campaign_id, rng):
    """Low numbers are listed the most often, which gives the degrees a long tail."""
    (ask,) = recommending.recommend(call, campaign_id, Ask()).items
    listed = (POPULATION * rng.random(1 + rng.geometric(1 / CONTACTS)) ** 1.5).astype(int)
    contacts = [Contact(str(each), f"Sample {each}") for each in listed.tolist()]
    return reporting.report(call, campaign_id, Reporter(recommendation_id=ask.id), contacts).covered


def build(database_url):
    service = open_service(database_url)
    call = Context(service, OPERATOR)
    kept = [each for each in lifecycle.list_campaigns(call, 100).items if each.name == NAME]
    request = NewCampaign(name=NAME, budget=10_000, seeds=["0"], random_seed=1)
    campaign = kept[0] if kept else lifecycle.create_campaign(call, request)
    covered, rng = campaign.covered, np.random.default_rng(campaign.recruited)
    while covered < KNOWN:
        covered = recruit_one(call, campaign.id, rng)
    service.close()
    return campaign.id


def timed(visitor, path):
    """The server is a thread of this process, so the CPU time includes its work."""
    began = time.perf_counter(), time.process_time()
    assert visitor.get(path).status == 200
    return time.perf_counter() - began[0], time.process_time() - began[1]


def show(label, times):
    wall, cpu = map(statistics.median, zip(*times, strict=True))
    print(f"{label:52} {wall:6.2f} s {cpu:6.2f} s")
    return wall


def main(database_url):
    campaign_id = build(database_url)
    page, rng = f"/campaigns/{campaign_id}", np.random.default_rng()
    with serving(database_url) as server, Visitor(server.url) as visitor:
        visitor.sign_in()
        campaign = lifecycle.get_campaign(server.context, campaign_id)
        print(f"{campaign.covered:,} people, {campaign.recruited:,} recruits{'wall':>27}      CPU")
        cold = show("the campaign's page, first after a restart", [timed(visitor, page)])
        show("  the parts that it then fetches", [timed(visitor, f"{page}/live")])
        times = []
        for _ in range(REPEATS):
            recruit_one(server.context, campaign_id, rng)
            times.append(timed(visitor, page))
        warm = show("the campaign's page, whole, just after a report", times)
        for label, path in {
            "the list of people": "/people",
            "a search that finds nobody": "/people?search=nobody",
            "a state that nobody is in": "/people?state=declined",
        }.items():
            show(label, [timed(visitor, page + path) for _ in range(3)])
    return int(max(cold, warm) > TARGET_S)


if __name__ == "__main__":
    with nullcontext(sys.argv[1]) if sys.argv[1:] else empty_database("sqlite") as url:
        sys.exit(main(url))
