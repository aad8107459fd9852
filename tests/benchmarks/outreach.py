"""Outreach in a campaign of a million people: switching it on, and opening lists of 500."""

import threading
import time

import numpy as np

from tests.benchmarks.measuring import create, fresh_server, memory_mb, options, spread, step

PEOPLE, RECRUITS, BOOK = 1_000_000, 2000, 1000


def grow(http, path, rng):
    """Each book has 500 new people, and 500 drawn from those known. Returns the recruits' ids."""
    recruits, share = [], PEOPLE // RECRUITS
    for known in range(1, PEOPLE, share):
        contacts = [*rng.integers(known, size=BOOK - share).tolist(), *range(known, known + share)]
        recruits.append(report(http, path, known - 1, contacts))
    return recruits


def report(http, path, person, contacts):
    answer = http.post(f"{path}/reports", json={"person": person, "contacts": contacts})
    return answer.raise_for_status().json()["person"]["id"]


def timed(request, *arguments, **options):
    began = time.perf_counter()
    answer = request(*arguments, **options).raise_for_status().json()
    return 1000 * (time.perf_counter() - began), answer


def switch_on(server, http, path):
    """Another campaign takes steps meanwhile."""
    done, times = threading.Event(), []
    with server.http() as other:
        elsewhere = create(other, budget=100_000, policy="mod")

        def take_steps():
            while not done.wait(0.05):
                times.append(step(other, elsewhere, lambda n: list(range(2 * n, 2 * n + 9)))[0])

        thread = threading.Thread(target=take_steps)
        thread.start()
        try:
            milliseconds, _ = timed(http.patch, path, json={"outreach": True}, timeout=600)
        finally:
            done.set()
            thread.join()
    print(f"  switching on: {milliseconds / 1000:.1f} s")
    print(f"  another campaign's steps meanwhile: {spread(times)}, longest {max(times):.0f} ms")


def open_lists(http, path, recruits, what):
    opened = [timed(http.get, f"{path}/people/{x}/outreach?limit=1000") for x in recruits]
    size = np.median([len(answer["items"]) for _, answer in opened])
    print(f"  a list of {size:.0f}, {what}: {spread([each for each, _ in opened])}", flush=True)
    return [answer["items"] for _, answer in opened]


def list_sizes(http, path):
    page = http.get(f"{path}/outreach?limit=1000").json()
    while True:
        yield from (each["size"] for each in page["items"])
        if not page["next_cursor"]:
            return
        page = http.get(f"{path}/outreach?limit=1000&cursor={page['next_cursor']}").json()


def with_address_books(http, path, rng):
    """Each is a new recruit with 500 named contacts, and 500 whom others list too."""
    for n in range(20):
        cards = [{"name": f"Sam {k}", "emails": [f"sam{k}@{n}.example.org"]} for k in range(500)]
        yield report(http, path, 7 + n, cards + rng.integers(PEOPLE, size=500).tolist())


def measure(kind, policy):
    with fresh_server(kind) as server, server.http() as http:
        rng, path = np.random.default_rng(0), create(http, budget=100_000, policy=policy)
        recruits = grow(http, path, rng)
        print(f"{kind}: {http.get(path).json()['covered']:,} people, {len(recruits):,} recruits")
        use(server, http, path, recruits, rng)


def use(server, http, path, recruits, rng):
    switch_on(server, http, path)
    sizes = list(list_sizes(http, path))
    print(f"  {sum(sizes):,} on lists, of {min(sizes)} to {max(sizes)} each")
    some = recruits[::40]
    lists = open_lists(http, path, some, "first opened")
    open_lists(http, path, some, "opened again")
    open_lists(http, path, with_address_books(http, path, rng), "straight after a report")
    for place, outcome in enumerate(("reached", "passed")):
        routes = (
            f"{path}/people/{recruit}/outreach/{items[place]['contact_id']}"
            for recruit, items in zip(some, lists, strict=True)
        )
        times = [timed(http.post, route, json={"outcome": outcome})[0] for route in routes]
        print(f"  {outcome}: {spread(times)}")
    print(f"  peak memory {memory_mb(server, 'VmHWM')} MB")


if __name__ == "__main__":
    given = options(__doc__)
    for database in given.databases:
        measure(database, given.policy)
