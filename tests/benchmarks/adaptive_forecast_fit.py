"""Fit the forecast's weights on simulated campaigns, and write them to recommender/forecast.json.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.adaptive_forecast_fit
"""

import json
import os
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares, minimize

from onehop.recommender import forecast
from onehop.recommender.forecast import Outlook, expected_added, kind_of, log_margin, outlook
from onehop.simulation.field import Conditions, Field, Scenario
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.loop import play
from onehop.simulation.policies import POLICIES
from onehop.simulation.training import worlds

WORLDS, LONGEST = 400, 1200
FROM = {1, 2, 3, 6, 12, 25, 50, 75, 100, 150, 200, 300, 600}
AHEAD = forecast.AHEAD[forecast.AHEAD < LONGEST]
OTHERS = ["mod", "mod", "meed", "bfs", "si", "rwnr", "dfs"]


def scenario_in(real, rng):
    graph, kind = real[rng.integers(len(real))], rng.random()
    if kind < 0.85:
        family = worlds.FAMILIES[rng.integers(len(worlds.FAMILIES))]
        ties = (
            worlds.varied(rng, graph.adjacency()) if kind < 0.35 else worlds.generated(rng, family)
        )
        graph = Graph.from_edges(*ties.nonzero())
    conditions = Conditions(*(rng.choice(x) for x in ([0, 0, 0.3], [1, 1, 1, 0.6], [1, 1, 1, 10])))
    budget = LONGEST if rng.random() < 0.15 else 350
    return Scenario(graph, budget, int(rng.integers(2**31)), None, conditions)


def cases(scenario, policy):
    """Outlooks from one campaign, each with what was then added: NaN beyond the campaign's end."""
    field, gains, outlooks = Field(scenario), [], []
    campaign = POLICIES[policy](field)

    def note(step):
        gains.append(step.covered - 1 - sum(gains))
        if step.recruited in FROM:
            outlooks.append(outlook(campaign.recommender, gains))

    cover = np.array([0, *play(field, campaign, note).cover])
    for now in outlooks:
        later = np.interp(now.recruits + AHEAD, np.arange(len(cover)), cover, right=np.nan)
        yield now, later - cover[now.recruits]


def gather():
    folder = Path(os.environ["ONEHOP_TEST_DATA"]) / "graphs/training"
    real = [load_graph(path) for path in sorted(folder.iterdir())]
    found = defaultdict(list)
    for world in range(WORLDS):
        rng = np.random.default_rng([1, world])
        scenario = scenario_in(real, rng)
        for policy in ("adaptive", rng.choice(OTHERS)):
            for now, came in cases(scenario, policy):
                found[kind_of(policy == "adaptive", now.recruits)].append((now, came))
    return found


def stack(found):
    outlooks, came = zip(*found, strict=True)
    return Outlook(*(np.vstack(column) for column in zip(*outlooks, strict=True))), np.array(came)


def fit(found):
    """The middle by robust least squares, and each side of the interval by its quantile loss."""
    now, came = stack(found)
    used = np.isfinite(came) & (np.arange(len(AHEAD)) % 3 == 1)
    growth = np.log1p(AHEAD / now.recruits)
    usual_error = np.sqrt(2 / np.maximum(AHEAD, 1) + 2 / now.recruits + (0.1 * growth) ** 2)[used]

    def error(weights):
        expected = expected_added(weights.reshape(3, -1), now, AHEAD)
        return np.log((came[used] + 0.5) / (expected[used] + 0.5))

    def start(*constants):
        return np.pad(np.array(constants, float)[:, None], ((0, 0), (0, now.signs.shape[1] - 1)))

    first = start(0, 0.3, -3).ravel()
    middle = least_squares(
        lambda weights: np.append(error(weights) / usual_error, 0.5 * (weights - first)),
        first,
        loss="soft_l1",
        f_scale=0.5,
        max_nfev=25,
    ).x

    def side(sign):
        beyond, first = sign * error(middle), start(0.3, -2, -2).ravel()

        def loss(weights):
            miss = (beyond - log_margin(weights.reshape(3, -1), now, AHEAD)[used]) / usual_error
            return (0.4 * miss + 0.5 * np.hypot(miss, 0.02)).sum() + ((weights - first) ** 2).sum()

        return minimize(loss, first, method="L-BFGS-B", options={"maxiter": 60}).x

    fitted = {"expected": middle, "low": side(-1), "high": side(1)}
    return {name: weights.reshape(3, -1).round(3).tolist() for name, weights in fitted.items()}


def write(found):
    text = json.dumps({kind: fit(each) for kind, each in found.items()})
    text = text.replace("[[", "[\n  [").replace("], [", "],\n  [").replace(']], "', ']],\n "')
    Path(forecast.__file__).with_suffix(".json").write_text(text.replace("}, ", "},\n") + "\n")


if __name__ == "__main__":
    write(gather())
