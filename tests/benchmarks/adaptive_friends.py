"""`adaptive` on networks of friends, with and without hints. Draws docs/figures/adaptive.png.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.adaptive_friends [FOLDER]

The folder is `scored`, the default, or `training`, which draws nothing.
"""

import sys
from pathlib import Path

import numpy as np
from scipy.stats import gmean

from onehop.simulation.field import Conditions, Scenario
from onehop.simulation.policies import run_policy
from tests.benchmarks.adaptive_cover import graphs_in, row
from tests.benchmarks.adaptive_figure import draw

AT = np.array([10, 30, 100])
STARTS = 40
BUDGETS = np.repeat([100, 30, 10], [15, 25, 40])
"""One for each run. The first recruits vary most, so they get the most runs."""
SIMPLE = ["mod", "si", "rwnr"]
TOLD = {
    "nothing": Conditions(),
    "nominations of accuracy 0.5": Conditions(nomination_accuracy=0.5),
    "exact counts": Conditions(count_share=1),
    "nominations of accuracy 0": Conditions(nomination_accuracy=0),
    "half the counts, off by up to 2 times": Conditions(count_share=0.5, count_error=2),
}


def mean_cover(graph, policy, conditions):
    covers, starts = [], np.random.default_rng(0).choice(graph.starts, STARTS).tolist()
    for run, budget in enumerate(BUDGETS.tolist()):
        scenario = Scenario(graph, budget, start=starts[run % STARTS], conditions=conditions)
        cover = run_policy(scenario, policy, run).cover
        covers.append(np.take(cover, AT - 1, mode="clip"))
    return np.mean(covers, axis=0, where=BUDGETS[:, None] >= AT)


def main(folder="scored"):
    graphs = graphs_in(f"friends/{folder}")

    def covers(policy, conditions=TOLD["nothing"]):
        return np.array([mean_cover(graph, policy, conditions) for graph in graphs.values()])

    simple, oracle = [covers(policy) for policy in SIMPLE], covers("oracle")
    references = simple[0], np.max(simple, axis=0), oracle
    shares = {"MOD": simple[0] / oracle, "the best simple policy": references[1] / oracle}
    row("told", *(f"{of} at {at}" for of in ("MOD", "best simple", "Oracle") for at in AT))
    for told, conditions in TOLD.items():
        ours = covers("adaptive", conditions)
        row(told, *np.concatenate([gmean(ours / reference) for reference in references]))
        shares[told] = ours / oracle
    row("share of the Oracle at 30", *shares)
    for place, name in enumerate(graphs):
        row(name, *(share[place, 1] for share in shares.values()))
    if folder == "scored":
        means = {name: gmean(share) for name, share in shares.items()}
        draw(means, AT, Path(__file__).parents[2] / "docs/figures/adaptive.png")


if __name__ == "__main__":
    main(*sys.argv[1:])
