"""Many workers run campaigns while the servers are killed. Then everything is checked."""

import csv
import io
import itertools
import random
import threading
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import httpx

from tests.support.servers import ServerProcess, onehop, wait_for

BUDGET, POPULATION = 40, 3000


class Crowd:
    """The workers, and everything that a server acknowledged to them."""

    def __init__(self, replicas, seed):
        self.replicas, self.seed = replicas, seed
        self.stopping = threading.Event()
        self.reports = defaultdict(dict)
        self.retries = 0
        self._lock = threading.Lock()
        self._taken = set()

    @property
    def acknowledged(self):
        with self._lock:
            return sum(map(len, self.reports.values()))

    def work(self, number):
        rng, keys = random.Random(f"{self.seed} {number}"), itertools.count()
        with ExitStack() as stack:
            connections = [stack.enter_context(replica.http()) for replica in self.replicas]

            def post(path, key=None, **body):
                return self._post(connections, rng, path, key or f"{number}-{next(keys)}", body)

            for turn in itertools.count():
                if self.stopping.is_set():
                    return
                settings = {"name": "Chaos", "budget": BUDGET, "seeds": list(range(8))}
                campaign = post("/v1/campaigns", f"campaign-{turn}", **settings)["id"]
                while not self.stopping.is_set() and self._step(post, rng, campaign):
                    pass

    def _post(self, connections, rng, path, key, body):
        """Every try goes to any replica."""
        deadline = time.monotonic() + 180
        while time.monotonic() < deadline:
            try:
                answer = rng.choice(connections).post(
                    path, json=body, headers={"Idempotency-Key": key}
                )
            except httpx.TransportError:
                pass
            else:
                if answer.status_code != 503:
                    assert answer.is_success, answer.text
                    return answer.json()
                assert answer.headers["Retry-After"]
            self.retries += 1
            time.sleep(rng.uniform(0.05, 0.5))
        raise AssertionError("the service did not recover")

    def _step(self, post, rng, campaign):
        """Returns whether the campaign has budget left."""
        path = f"/v1/campaigns/{campaign}"
        answer = post(f"{path}/recommendations")
        if not answer["items"]:
            time.sleep(0.05)
            return answer["shortfall"]["code"] == "nobody_available"
        offer = answer["items"][0]
        ref = offer["person"]["ref"]
        with self._lock:
            assert (campaign, ref) not in self._taken, "a person was held twice"
            self._taken.add((campaign, ref))
        if rng.random() < 0.15:
            self._taken.remove((campaign, ref))
            post(f"{path}/recommendations/{offer['id']}/outcome", outcome="released")
            return True
        contacts = set(map(str, rng.sample(range(POPULATION), rng.randint(1, 80)))) - {ref}
        post(f"{path}/reports", recommendation_id=offer["id"], contacts=sorted(contacts))
        with self._lock:
            self.reports[campaign][ref] = contacts
        return True


def stored_reports(http, campaign):
    def table(name):
        text = http.get(f"/v1/campaigns/{campaign}/exports/{name}").content.decode("utf-8-sig")
        return list(csv.DictReader(io.StringIO(text)))

    people = table("people.csv")
    ref_of = {person["id"]: person["ref"] for person in people}
    reports = {person["ref"]: set() for person in people if person["state"] == "recruit"}
    for edge in table("edges.csv"):
        reports[ref_of[edge["source"]]].add(ref_of[edge["target"]])
    return reports


def run(database_url, *, replicas, workers, kills, seed=0, postgres=None):
    """Raises at any fault, and returns what was done. `postgres` is restarted midway."""
    rng = random.Random(seed)
    with ExitStack() as stack:
        servers = [stack.enter_context(ServerProcess(database_url)) for _ in range(replicas)]
        crowd = Crowd([server.ready() for server in servers], seed)
        pool = stack.enter_context(ThreadPoolExecutor(workers))
        stack.callback(crowd.stopping.set)
        jobs = [pool.submit(crowd.work, number) for number in range(workers)]

        def let_them_work():
            goal = crowd.acknowledged + rng.randint(5, 40)
            wait_for(lambda: crowd.acknowledged >= goal or any(job.done() for job in jobs), 180)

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
    return {
        "campaigns": len(crowd.reports),
        "reports": crowd.acknowledged,
        "retries": crowd.retries,
    }


def _check(servers, crowd):
    with servers[0].http() as http, servers[0].client() as client:
        for campaign_id, acknowledged in crowd.reports.items():
            assert stored_reports(http, campaign_id) == acknowledged
            campaign = client.campaign(campaign_id)
            assert campaign.recruited == len(acknowledged) <= BUDGET
            assert campaign.reserved == 0, "a retry made a hold that no worker knows of"
    verified = onehop("verify", database_url=servers[0].database_url)
    assert verified.returncode == 0, verified.stdout + verified.stderr
    assert not any('"level": "error"' in server.output for server in servers)
