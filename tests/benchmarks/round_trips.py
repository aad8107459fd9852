"""A step on PostgreSQL: its round trips, its reads, and its time over a slower network."""

import argparse
from collections import Counter
from statistics import median

from onehop.simulation.graphs import load_graph
from onehop.storage.postgresql.pipeline import Pipeline
from tests.benchmarks.measuring import create, spread, step
from tests.support.data import data_path
from tests.support.databases import empty_database
from tests.support.postgres import OwnPostgres, PgBouncer
from tests.support.relay import Relay
from tests.support.servers import ServerProcess, serving

STEPS = 300


def play(server, graph):
    with server.http() as http:
        path = create(http, budget=STEPS, policy="adaptive", random_seed=0)
        for _ in range(STEPS):
            yield step(http, path, lambda node: graph.neighbours(node).tolist())[0]


def measure(name, url, graph, delay_seconds=0.0):
    with Relay(url, delay_seconds) as relay, ServerProcess(relay.url) as server:
        times, trips, before = [], [], 0
        for milliseconds in play(server.ready(), graph):
            times.append(milliseconds)
            trips.append(relay.round_trips - before)
            before = relay.round_trips
    print(f"{name}: median {median(trips):.0f} round trips a step; {spread(times)}")


def list_reads(graph):
    """The statement that ended each round trip, and how often it did so in a step."""
    ended_by, exchange = Counter(), Pipeline.exchange

    def counting(pipeline, statements, *rest):
        sql = " ".join(statements[-1].sql.split())
        ended_by[sql if len(sql) < 150 else f"{sql[:40]} ... {sql[-105:]}"] += 1
        return exchange(pipeline, statements, *rest)

    Pipeline.exchange = counting
    with empty_database("postgresql") as url, serving(url) as server:
        list(play(server, graph))
    for sql, count in ended_by.most_common():
        if count >= STEPS / 20:
            print(f"{count / STEPS:5.2f}  {sql}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reads", action="store_true", help="only list what each round trip is")
    enron = load_graph(data_path("graphs/scored/email-Enron.txt.gz"))
    if parser.parse_args().reads:
        list_reads(enron)
    else:
        with OwnPostgres() as postgres:
            measure("on loopback", postgres.url, enron)
            measure("with 1 ms added to each", postgres.url, enron, 0.001)
            with PgBouncer(postgres) as pooler:
                measure("through PgBouncer", pooler.url, enron)
