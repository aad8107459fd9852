"""The chaos test's workers. They write down everything that a server acknowledges."""

import itertools
import random
import threading
import time
from collections import Counter, defaultdict
from contextlib import ExitStack
from dataclasses import dataclass, field

import httpx

BUDGET, POPULATION = 40, 3000


@dataclass
class Acknowledged:
    """For one campaign. A person goes by their ref, or by their email if they were split off."""

    contacts: dict = field(default_factory=dict)
    report_ids: set = field(default_factory=set)
    reached_ids: set = field(default_factory=set)
    events: Counter = field(default_factory=Counter)
    taken: set = field(default_factory=set)


class Crowd:
    def __init__(self, replicas, seed):
        self.replicas, self.seed = replicas, seed
        self.stopping, self.lock = threading.Event(), threading.Lock()
        self.campaigns = defaultdict(Acknowledged)
        self.recruits = self.retries = 0

    def work(self, number):
        with ExitStack() as stack:
            connections = [stack.enter_context(replica.http()) for replica in self.replicas]
            worker = Worker(self, number, connections)
            for turn in itertools.count():
                if self.stopping.is_set():
                    return
                worker.join_campaign(turn)
                while not self.stopping.is_set() and worker.step():
                    pass


class Worker:
    def __init__(self, crowd, number, connections):
        self.crowd, self.connections = crowd, connections
        self.rng = random.Random(f"{crowd.seed} {number}")
        self.names = (f"w{number}-{each}" for each in itertools.count())

    def join_campaign(self, turn):
        """Every worker sends the same key, so all get one campaign."""
        self.path = "/v1/campaigns"
        settings = {"name": "Chaos", "budget": BUDGET, "seeds": list(range(8)), "outreach": True}
        campaign_id = self.send("POST", "", key=f"campaign-{turn}", **settings)["id"]
        self.path += f"/{campaign_id}"
        with self.crowd.lock:
            self.record = self.crowd.campaigns[campaign_id]

    def step(self):
        """Returns whether the campaign has budget left."""
        answer = self.send("POST", "/recommendations")
        if not answer["items"]:
            time.sleep(0.05)
            return answer["shortfall"]["code"] == "nobody_available"
        (offer,) = answer["items"]
        who = offer["person"]["ref"] or offer["person"]["emails"][0]
        with self.crowd.lock:
            assert who not in self.record.taken, "a person was held twice"
            self.record.taken.add(who)
        chance = self.rng.random()
        if chance < 0.15:
            self.record.taken.remove(who)
            self.send("POST", f"/recommendations/{offer['id']}/outcome", outcome="released")
        elif chance < 0.25:
            wrong = self.report(self.some_refs(), recommendation_id=offer["id"])
            self.record.taken.remove(who)
            self.withdraw(wrong)
        else:
            self.recruit(offer, who)
        return True

    def recruit(self, offer, who):
        person_id, refs = offer["person"]["id"], self.some_refs()
        self.record.report_ids.add(self.report(refs, recommendation_id=offer["id"]))
        self.record.contacts[who] = set(refs) - {who}
        if self.rng.random() < 0.25:
            self.withdraw(self.report(self.some_refs(), person_id=person_id))
        if self.rng.random() < 0.25:
            self.record.contacts[who] |= self.report_and_split_a_couple(person_id)
        if self.rng.random() < 0.5:
            self.reach_out(person_id)
        with self.crowd.lock:
            self.crowd.recruits += 1

    def some_refs(self):
        return [str(ref) for ref in self.rng.sample(range(POPULATION), self.rng.randint(1, 80))]

    def report(self, contacts, **reporter):
        return self.send("POST", "/reports", "report.received", contacts=contacts, **reporter)["id"]

    def withdraw(self, report_id):
        self.send("DELETE", f"/reports/{report_id}", "report.withdrawn")

    def report_and_split_a_couple(self, person_id):
        ref = next(self.names)
        address = f"{ref}@example.org"
        card = {"ref": ref, "emails": [address]}
        self.record.report_ids.add(self.report([card], person_id=person_id))
        (couple,) = self.send("GET", f"/people?search={address}")["items"]
        self.send("POST", f"/people/{couple['id']}/split", "people.split", emails=[address])
        return {ref, address}

    def reach_out(self, person_id):
        path = f"/people/{person_id}/outreach"
        for contact in self.send("GET", path)["items"][:2]:
            contact_id = contact["contact_id"]
            self.send("POST", f"{path}/{contact_id}", "outreach.recorded", outcome="reached")
            self.record.reached_ids.add(contact_id)

    def send(self, method, tail, event=None, key=None, **body):
        """Every try goes to any replica. The feed must end up with `event` once for this call."""
        headers = {"Idempotency-Key": key or next(self.names)}
        deadline, pause = time.monotonic() + 600, 0.1
        while time.monotonic() < deadline:
            try:
                answer = self.rng.choice(self.connections).request(
                    method, self.path + tail, json=body or None, headers=headers
                )
            except httpx.TransportError:
                pass
            else:
                if answer.status_code != 503:
                    assert answer.is_success, (method, tail, answer.text)
                    if event:
                        with self.crowd.lock:
                            self.record.events[event] += 1
                    return answer.json()
                assert answer.headers["Retry-After"]
            with self.crowd.lock:
                self.crowd.retries += 1
            pause = min(2 * pause, 3)
            time.sleep(self.rng.uniform(0, pause))
        raise AssertionError("the service did not recover")
