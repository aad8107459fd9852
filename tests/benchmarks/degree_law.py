"""The error of the learned degree law and population, under the default policy.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.degree_law [GROUP...]

The groups are `random`, `training` and `scored`, and `told`: the scored graphs again, with the
population given and with contact counts.
"""

import sys

import numpy as np

from onehop.recommender.degrees import learned_degrees
from onehop.simulation.field import Conditions, Field, Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.loop import play
from onehop.simulation.policies import POLICIES
from tests.benchmarks.adaptive_cover import graphs_in, row
from tests.support.degrees import ks_distance, tied_degrees

RUNS = 4
RANDOM = [
    "powerlaw:nodes=30000,exponent=1.5,cutoff=50",
    "powerlaw:nodes=50000,exponent=2,cutoff=200",
    "powerlaw:nodes=100000,exponent=2.5,cutoff=1000",
    "powerlaw:nodes=60000,exponent=3,cutoff=1000,min_degree=3",
    "er:nodes=50000,degree=8",
]


def measure(whole, recruits, count_share=0, population_given=False):
    """For each run: the distance, the factor by which the population is off, and if in range."""
    graph, truth = whole.largest_component(), tied_degrees(whole)
    for run in range(RUNS):
        field = Field(
            Scenario(graph, recruits, conditions=Conditions(count_share=count_share)), run
        )
        campaign = POLICIES["adaptive"](field)
        play(field, campaign)
        learned = learned_degrees(campaign.recommender, len(truth) if population_given else None)
        estimate, low, high = learned.population
        yield ks_distance(learned.pmf, truth), estimate / len(truth), low <= len(truth) <= high


def table(title, graphs, recruits, **told):
    row(title, "distance", "population", "in range")
    runs = []
    for name, graph in graphs.items():
        runs.append(np.array(list(measure(graph, recruits, **told))).T)
        distance, factor, held = runs[-1]
        row(name, np.median(distance), f"{np.median(factor) - 1:+.0%}", f"{held.mean():.0%}")
    distance, factor, held = np.hstack(runs)
    off = np.exp(np.median(abs(np.log(factor))))
    row("all", f"{np.median(distance):.3f}", f"off by a factor of {off:.2f}", f"{held.mean():.0%}")


def mutual(kind):
    graphs = graphs_in(f"friends/{kind}") | graphs_in(f"graphs/{kind}")
    return {name: graph for name, graph in graphs.items() if not graph.directed}


def main(groups):
    for group in groups:
        if group == "random":
            table(group, {spec: load_graph(spec, largest_component=False) for spec in RANDOM}, 300)
        elif group == "told":
            graphs = mutual("scored")
            table("population given", graphs, 100, population_given=True)
            table("exact counts", graphs, 100, count_share=1)
        else:
            table(group, mutual(group), 100)


if __name__ == "__main__":
    main(sys.argv[1:] or ["random", "scored", "told"])
