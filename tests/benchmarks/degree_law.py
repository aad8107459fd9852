"""The error of the learned degree law and population after 300 recruits.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.degree_law [POLICY [RUNS [GROUP...]]]

The groups are configuration, er, training and scored.
"""

import os
import sys
from pathlib import Path

import numpy as np

from onehop.recommender.degrees import learned_degrees
from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation.graphs import load_graph
from tests.support.degrees import ks_distance, tied_degrees
from tests.support.journals import campaign_on

RECRUITS = 300
TARGET_DISTANCE, TARGET_ERROR = 0.05, 0.15
GENERATED = {
    "configuration": [
        f"powerlaw:nodes={nodes},exponent={exponent},cutoff={cutoff},min_degree={least}"
        for nodes, exponent, cutoff, least in [
            (30_000, 1.5, 50, 1),
            (100_000, 1.8, 500, 1),
            (50_000, 2.0, 200, 1),
            (30_000, 2.0, 1000, 1),
            (100_000, 2.2, 100, 1),
            (100_000, 2.5, 1000, 1),
            (50_000, 2.0, 100, 2),
            (60_000, 3.0, 1000, 3),
            (30_000, 2.0, 50, 5),
            (50_000, 1.0, 20, 1),
            (30_000, 2.5, 50, 1),
        ]
    ],
    "er": [f"er:nodes=50000,degree={degree}" for degree in (4, 8, 20)],
}


def measure(source, policy, runs):
    """For each run: the distance, the population's error, and whether its range held."""
    whole = load_graph(source, largest_component=False)
    graph = whole.largest_component()
    # A real graph's small components are no part of the population that a campaign is in.
    truth = graph.degrees if isinstance(source, Path) else tied_degrees(whole)
    for run in range(runs):
        learned = learned_degrees(campaign_on(graph, LIVE_POLICIES[policy], RECRUITS, 100 + run))
        estimate, low, high = learned.population
        yield ks_distance(learned.pmf, truth), estimate / len(truth) - 1, low <= len(truth) <= high


def main(policy="mod", runs="10", *groups):
    missed = False
    print(f"{'':60} distance: median, worst | population: median, worst | on target | in range")
    for group in groups or (*GENERATED, "training", "scored"):
        sources = GENERATED.get(group)
        for source in sources or sorted(
            Path(os.environ["ONEHOP_TEST_DATA"], "graphs", group).glob("*")
        ):
            distances, errors, held = np.array(list(measure(source, policy, int(runs)))).T
            good = (distances <= TARGET_DISTANCE) & (abs(errors) <= TARGET_ERROR)
            print(
                f"{Path(source).name:60} {np.median(distances):.3f} {distances.max():.3f} | "
                f"{np.median(errors):+5.0%} {max(errors, key=abs):+5.0%} | "
                f"{good.sum():2}/{runs} | {held.sum():2.0f}/{runs}"
            )
            missed |= group == "configuration" and good.mean() <= 0.5
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
