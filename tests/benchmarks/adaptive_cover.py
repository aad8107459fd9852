"""`adaptive` against MOD, with the accuracy of `expected_new` and of the forecast.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.adaptive_cover [PART...]

The parts are `paper` (its seven graphs), `field` (harder conditions) and `target`.
"""

import os
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.stats import gmean

from onehop.recommender.changes import Kind, change
from onehop.recommender.forecast import forecast
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Conditions, Field, Scenario
from onehop.simulation.graphs import load_graph, read_target
from onehop.simulation.in_process import InProcessCampaign
from onehop.simulation.loop import play

RUNS, BUDGET = 10, 300
AT = np.array([10, 30, 100, 300]) - 1
FIELDS = {
    "30% decline": Conditions(decline_share=0.3),
    "60% of contacts reported": Conditions(report_share=0.6),
    "10 asks open": Conditions(open_asks=10),
}
MID_SIZED_LABELS = ["3", "5", "6", "8", "14", "15", "16"]


class Promises(NamedTuple):
    """How one run compares with what the organiser was told."""

    expected_over_came: float
    forecast_error: float
    interval_held: bool


class Explained(InProcessCampaign):
    """Adds up `expected_new`, as the service would give it."""

    expected = 0.0

    def ask(self, count):
        if (person := self.recommender.choose()) is None:
            return []
        self.expected += self.recommender.explain(person).expected_new
        self.recommender.apply([change(Kind.HOLD, [person])])
        return [int(self.node_of[person])]


def watch(scenario, run):
    field, cover, bands = Field(scenario, run), [1], []
    campaign = Explained(field, Adaptive)

    def note(step):
        cover.append(step.covered)
        if step.recruited == BUDGET // 2:
            bands.extend(forecast(campaign.recommender, np.diff(cover), step.covered, [BUDGET]))

    play(field, campaign, note)
    (band,), came = bands, cover[-1]
    error, held = abs(band.expected / came - 1), band.low <= came <= band.high
    return cover[1:], Promises(campaign.expected / came, error, held)


def means(scenario, policies, runs=RUNS):
    return {
        name: curves.mean for name, curves in evaluate(scenario, policies, runs).policies.items()
    }


def row(name, *cells):
    texts = (cell if isinstance(cell, str) else f"{cell:.2f}" for cell in cells)
    print("|", " | ".join([name, *texts]), "|", flush=True)


def told(promises):
    ratio, error, held = np.array(promises).T
    return f"{np.median(ratio):.2f}", f"{np.median(error):.1%}", f"{held.mean():.0%}"


def graphs_in(folder):
    paths = sorted(Path(os.environ["ONEHOP_TEST_DATA"], folder).iterdir())
    return {p.name.split(".")[0]: load_graph(p, directed=".directed" in p.name) for p in paths}


def paper():
    row("graph", "10", "30", "100", "300", "expected_new / came", "forecast error", "interval held")
    ratios, promises = [], []
    for name, graph in graphs_in("graphs/scored").items():
        scenario = Scenario(graph, BUDGET)
        covers, made = zip(*(watch(scenario, run) for run in range(RUNS)), strict=True)
        ratios.append((np.mean(covers, axis=0) / means(scenario, ["mod"])["mod"])[AT])
        promises += made
        row(name, *ratios[-1], *told(made))
    row("all", *gmean(ratios), *told(promises))


def field():
    graphs = graphs_in("friends/scored")
    row("over MOD at 100", *graphs, "geometric mean")
    for name, conditions in FIELDS.items():
        scenarios = [Scenario(graph, 100, conditions=conditions) for graph in graphs.values()]
        pairs = [means(scenario, ["adaptive", "mod"], 10) for scenario in scenarios]
        ratios = [pair["adaptive"][-1] / pair["mod"][-1] for pair in pairs]
        row(name, *ratios, gmean(ratios))


def target():
    data = Path(os.environ["ONEHOP_TEST_DATA"]) / "graphs"
    graph, covered = load_graph(data / "training/lastfm_asia_edges.csv.gz"), []
    row("label", "people", "told", "untold", "ratio")
    for label in MID_SIZED_LABELS:
        members = read_target(data / "formats/lastfm_asia_target.csv", graph, [label])
        both = [Scenario(graph, 100, target=members, target_told=told) for told in (True, False)]
        covered.append(
            pair := [means(scenario, ["adaptive"], 10)["adaptive"][-1] for scenario in both]
        )
        row(label, str(members.sum()), *(f"{count:.0f}" for count in pair), pair[0] / pair[1])
    pair = np.mean(covered, axis=0)
    row("mean", "", *(f"{count:.0f}" for count in pair), pair[0] / pair[1])


if __name__ == "__main__":
    parts = {part.__name__: part for part in (paper, field, target)}
    for name in sys.argv[1:] or parts:
        parts[name]()
