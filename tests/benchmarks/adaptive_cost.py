"""What `adaptive` costs in CPU time and memory: on Enron, and with a million people.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.adaptive_cost
"""

import os
import sys
import tracemalloc
from pathlib import Path

import numpy as np

from onehop.recommender.changes import Kind, change
from onehop.recommender.forecast import forecast
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.graphs import load_graph
from onehop.simulation.hints import Impressions, hint_changes
from tests.benchmarks.policy_scale import CONTACTS, journal_of, restart, step_time, timed
from tests.support.journals import recommender_after

STEPS = 1000


def campaign(graph, start, impressions):
    recommender = recommender_after(Adaptive, [change(Kind.SEED, [start])])
    for _ in range(STEPS):
        person = recommender.choose()
        recommender.explain(person)
        recommender.apply([change(Kind.HOLD, [person])])
        contacts = graph.neighbours(person)
        hints = hint_changes(
            person, contacts, impressions and impressions.nominated(contacts), None
        )
        recommender.apply([change(Kind.REPORT, contacts, person), *hints])


def bytes_a_person(journal):
    tracemalloc.start()
    recommender = restart("adaptive", journal)
    used, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return used / recommender.network.size


def measurements():
    """Each is a name, a value and the most that it may be."""
    enron = load_graph(Path(os.environ["ONEHOP_TEST_DATA"]) / "graphs/scored/email-Enron.txt.gz")
    nominating = Impressions(enron, 0.5, np.random.default_rng(0))
    for name, impressions in (("no hints", None), ("nominations", nominating)):
        seconds = np.median([timed(campaign, enron, start, impressions)[1] for start in (0, 1, 2)])
        yield f"a step on Enron with {name}, ms", 1000 * seconds / STEPS, 3

    journal = journal_of(5000)
    large, seconds = timed(restart, "adaptive", journal)
    yield "a restart with a million people, s", seconds, 4
    yield "bytes a person", bytes_a_person(journal), 150

    horizons = np.geomspace(5001, 10**7, 50).astype(int).tolist()
    _, seconds = timed(forecast, large, [CONTACTS] * 5000, large.network.size, horizons)
    yield "a forecast of 50 horizons with a million people, ms", 1000 * seconds, 100

    # In turns, so that a busy machine slows both alike.
    pair, rng = (restart("adaptive", journal_of(500)), large), np.random.default_rng(1)
    before, after = np.mean([[step_time(each, rng) for each in pair] for _ in range(200)], axis=0)
    yield "a step with a million people over one with 100,000", after / before, 1.5


def main():
    missed = False
    for name, value, most in measurements():
        print(f"{name}: {value:.2f} (at most {most})")
        missed |= value > most
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
