"""Comparing our cover with an independent implementation's."""

import csv
from typing import NamedTuple

from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Scenario
from onehop.simulation.graphs import load_graph


class Comparison(NamedTuple):
    policy: str
    recruits: int
    ours: float
    theirs: float
    z: float
    """The difference in standard errors."""


def reference_rows(data):
    with (data / "reference/cover.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def compare(data, graph_name, budget, runs, workers=1, seed=0):
    rows = [row for row in reference_rows(data) if row["graph"] == graph_name]
    rows = [row for row in rows if int(row["recruits"]) <= budget]
    scenario = Scenario(load_graph(data / f"graphs/scored/{graph_name}.txt.gz"), budget, seed)
    policies = list(dict.fromkeys(row["policy"] for row in rows))
    results = evaluate(scenario, policies, runs, workers=workers).policies
    for row in rows:
        curves, recruits = results[row["policy"]], int(row["recruits"])
        ours, theirs, their_runs = (
            curves.mean[recruits - 1],
            float(row["mean_cover"]),
            int(row["runs"]),
        )
        # If the two agree they have one variance, which both samples estimate.
        squares = runs * curves.sd[recruits - 1] ** 2 + their_runs * float(row["sd"]) ** 2
        error = (squares / (runs + their_runs) * (1 / runs + 1 / their_runs)) ** 0.5
        yield Comparison(row["policy"], recruits, ours, theirs, (ours - theirs) / error)
