import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Conditions, Scenario, SimulationError
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.policies import POLICIES
from onehop.simulation.results.figure import draw_cover

GRAPH = load_graph("social:nodes=1000")
SCENARIO = Scenario(GRAPH, 100, seed=3, conditions=Conditions(0.2, 0.8, 3))

# Run apart, because a cluster leaves threads and sockets for its process's end to clear.
ON_A_CLUSTER = """
from distributed import LocalCluster
from onehop.cli.main import build_app

with LocalCluster(
    n_workers=2, threads_per_worker=1, processes=False, protocol="tcp://", host="127.0.0.1",
    dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
) as cluster:
    command = "evaluate social:nodes=500 --policies mod,rw --budget 20 --runs 9 --json".split()
    for extra in [], ["--scheduler", cluster.scheduler_address]:
        build_app(["evaluate"])(command + extra, standalone_mode=False)
    print(cluster.scheduler.n_tasks)
"""


def covers(evaluation):
    return {name: curves.cover.tolist() for name, curves in evaluation.policies.items()}


def test_every_policy_has_the_same_starts():
    evaluation = evaluate(Scenario(GRAPH, 1), list(POLICIES), 12)
    first, *others = covers(evaluation).values()
    assert all(other == first for other in others)
    assert len(np.unique(first)) > 3


def test_the_numbers_depend_on_the_seed_and_not_on_workers_or_other_policies():
    done = []
    together = evaluate(SCENARIO, ["si", "mod", "rw"], 14, workers=2, on_progress=done.append)
    assert sum(done) == 3 * 14
    for name in "mod", "rw":
        assert covers(evaluate(SCENARIO, [name], 14))[name] == covers(together)[name]
    one, other = (evaluate(Scenario(GRAPH, 10, seed), ["mod"], 3) for seed in (1, 2))
    assert covers(one) != covers(other)


def test_a_dask_cluster_gives_the_same_numbers():
    done = subprocess.run(
        [sys.executable, "-c", ON_A_CLUSTER], capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stderr
    here, there, tasks = done.stdout.splitlines()
    assert here == there
    assert int(tasks) > 1


def test_a_scheduler_without_dask_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(SimulationError, match=r"onehop\[dask\]"):
        evaluate(SCENARIO, ["mod"], 1, scheduler="unused")


def test_the_interval_is_students():
    curves = evaluate(SCENARIO, ["bfs"], 5).policies["bfs"]
    low, high = stats.ttest_1samp(curves.cover[:, -1], 0).confidence_interval()
    assert curves.margin[-1] == pytest.approx((high - low) / 2)


def test_a_run_that_ends_early_keeps_its_cover_and_the_budget_fits_the_graph():
    two_parts = Graph.from_edges([0, 1, 3], [1, 2, 4])
    curves = evaluate(Scenario(two_parts, 100, start=0), ["bfs"], 2).policies["bfs"]
    assert (curves.mean.tolist(), curves.ended_early) == ([2, 3, 3, 3, 3], 2)


def test_a_figure_draws_text_as_it_is():
    evaluation = evaluate(Scenario(GRAPH, 10), ["rw"], 2)
    figure = draw_cover(evaluation, r"$\broken$ 網", "svg").decode()
    assert r"$\broken$" in figure
