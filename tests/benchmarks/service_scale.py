"""One campaign grows to a million people by reports of 200 contacts, and is then restarted."""

import time

import numpy as np

from tests.benchmarks.measuring import create, fresh_server, memory_mb, options, spread, step
from tests.support.servers import onehop


class Growth:
    def __init__(self, http, policy):
        self._http, self._rng, self.known = http, np.random.default_rng(0), 1
        self.path = create(http, budget=100_000, policy=policy, random_seed=0)

    def step(self, new):
        """The rest of the 200 are drawn evenly from everyone known: the worst case for a cache."""
        contacts = self._rng.integers(self.known, size=200 - new).tolist()
        contacts += range(self.known, self.known + new)
        milliseconds, self.known = step(self._http, self.path, lambda _: contacts)
        return milliseconds


def measure(kind, policy):
    with fresh_server(kind) as server, server.http() as http:
        campaign, means = Growth(http, policy), []
        for size in (100_000, 1_000_000):
            while campaign.known < size:
                campaign.step(new=190)
            times = [campaign.step(new=100) for _ in range(200)]
            means.append(np.mean(times))
            print(f"{kind}, {size:,} people: mean {means[-1]:.1f} ms,", spread(times), flush=True)
        print(f"  ratio {means[1] / means[0]:.2f}, peak memory {memory_mb(server, 'VmHWM')} MB")
        server.kill()
        began = time.perf_counter()
        server.start()
        with server.ready().http() as after_restart:
            after_restart.post(f"{campaign.path}/recommendations").raise_for_status()
        print(
            f"  from starting the process to a recommendation: {time.perf_counter() - began:.1f} s"
        )
        began = time.perf_counter()
        assert onehop("verify", database_url=server.database_url).returncode == 0
        print(f"  onehop verify: {time.perf_counter() - began:.0f} s")


if __name__ == "__main__":
    given = options(__doc__)
    for database in given.databases:
        measure(database, given.policy)
