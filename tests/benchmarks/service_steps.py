"""A full step through HTTP on email-Enron: alone, and with many campaigns at once."""

import time
from concurrent.futures import ThreadPoolExecutor

from onehop.simulation.graphs import load_graph
from tests.benchmarks.measuring import create, fresh_server, memory_mb, options, spread, step
from tests.support.data import data_path

CAMPAIGNS = 16


def play(server, graph, policy, budget, seed):
    with server.http() as http:
        path = create(http, budget=budget, policy=policy, seeds=[seed], random_seed=seed)
        neighbours = lambda node: graph.neighbours(node).tolist()  # noqa: E731
        return [step(http, path, neighbours)[0] for _ in range(budget)]


def measure(kind, graph, policy):
    began = time.perf_counter()
    with fresh_server(kind) as server:
        print(f"{kind}: ready in {time.perf_counter() - began:.1f} s, {memory_mb(server)} MB")
        print("  one campaign of 1,000:", spread(play(server, graph, policy, 1000, 0)))
        began = time.perf_counter()
        with ThreadPoolExecutor(CAMPAIGNS) as pool:
            runs = pool.map(lambda seed: play(server, graph, policy, 100, seed), range(CAMPAIGNS))
            times = [each for run in runs for each in run]
        rate = len(times) / (time.perf_counter() - began)
        print(f"  {CAMPAIGNS} campaigns of 100 at once: {rate:.0f} steps a second,", spread(times))
        print(f"  peak memory {memory_mb(server, 'VmHWM')} MB")


if __name__ == "__main__":
    given, enron = options(__doc__), load_graph(data_path("graphs/scored/email-Enron.txt.gz"))
    for database in given.databases:
        measure(database, enron, given.policy)
