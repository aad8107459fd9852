"""Every formula of the paper on one graph, and the same quantities from simulation."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from onehop.simulation import theory
from onehop.simulation.evaluation import Evaluation, evaluate
from onehop.simulation.field import Scenario
from onehop.simulation.graphs.graph import Graph
from onehop.simulation.policies import run_policy
from onehop.simulation.theory.excess import matching_decays
from onehop.simulation.theory.walks import Floats, can_be_exact

OBSERVED_DEGREES = (1, 2, 3, 4, 6, 8)
FORMULA_POLICY = {"rw_exact": "rw", "rw_coupon": "rw", "rwnr": "rwnr", "si": "si"}
"""The policy whose cover each formula predicts."""
SIMULATED = list(dict.fromkeys(FORMULA_POLICY.values()))

Excess = list[float | None]
"""For each of `OBSERVED_DEGREES`; None where nobody has, or can have, that observed degree."""


class Simulated(NamedTuple):
    evaluation: Evaluation
    unrecruited: dict[int, float]
    excess: Excess


@dataclass(frozen=True, eq=False)
class Prediction:
    """`unrecruited` and `excess` describe those whom SI has not recruited when its budget ends."""

    scenario: Scenario
    cover: dict[str, Floats]
    initial_slope: float
    unrecruited: dict[int, float]
    """How many people have each degree."""
    excess: dict[str, Excess]
    simulated: Simulated | None


def predict(
    scenario: Scenario, runs: int = 0, on_progress: Callable[[int], object] = lambda _: None
) -> Prediction:
    """The budget is cut to the number of nodes. `rw_exact` is left out on a large graph.

    With `runs`, `on_progress` is told of that many runs of each of `SIMULATED`, and of SI again.
    """
    graph = scenario.graph
    scenario = replace(scenario, budget=(budget := min(scenario.budget, graph.nodes)))
    mean_field = theory.si_mean_field(graph, budget)
    cover = {}
    if can_be_exact(graph, budget):
        cover["rw_exact"] = theory.exact_rw_cover(graph, budget, scenario.start)
    cover["rw_coupon"] = theory.coupon_rw_cover(graph, budget)
    cover["rwnr"] = theory.rwnr_cover(graph, budget)
    cover["si"] = mean_field.cover
    return Prediction(
        scenario,
        cover,
        theory.initial_slope(graph),
        mean_field.unrecruited,
        _predict_excess(graph, mean_field.unrecruited),
        _simulate(scenario, runs, on_progress) if runs else None,
    )


def _predict_excess(graph: Graph, unrecruited: dict[int, float]) -> dict[str, Excess]:
    law, nodes, ends = graph.degree_distribution(), graph.nodes, 2 * graph.edges
    seen = float(np.clip(1 - sum(k * n for k, n in unrecruited.items()) / ends, 0, 1 - 1e-9))
    tau_1, tau_2 = matching_decays(theory.expected_excess(unrecruited, 1) or 0)
    formulas: dict[str, Callable[[int], float | None]] = {
        "exactly_d": lambda d: theory.expected_excess(law, d, seen),
        "as_printed": lambda d: theory.expected_excess(unrecruited, d),
        "erdos_renyi": lambda d: theory.erdos_renyi_excess(nodes, ends / nodes / (nodes - 1), d),
        "tau_1": lambda d: theory.tau_1_excess(tau_1, d),
        "tau_2_low": lambda d: theory.tau_2_bounds(tau_2, d)[0],
        "tau_2_high": lambda d: theory.tau_2_bounds(tau_2, d)[1],
    }
    return {
        name: [formula(d) if d <= max(law) else None for d in OBSERVED_DEGREES]
        for name, formula in formulas.items()
    }


def _simulate(scenario: Scenario, runs: int, on_progress: Callable[[int], object]) -> Simulated:
    evaluation = evaluate(scenario, SIMULATED, runs, on_progress=on_progress)
    graph = scenario.graph
    degrees, adjacency = graph.degrees, graph.adjacency()
    unrecruited = np.zeros(degrees.max() + 1)
    people, excess = np.zeros((2, max(len(unrecruited), *OBSERVED_DEGREES) + 1))
    for run in range(runs):
        left = np.ones(graph.nodes, np.bool_)
        left[run_policy(scenario, "si", run).order] = False
        observed = (adjacency @ (~left).astype(np.int64))[left]
        unrecruited += np.bincount(degrees[left], minlength=len(unrecruited))
        people += np.bincount(observed, minlength=len(people))
        excess += np.bincount(observed, degrees[left] - observed, len(excess))
        on_progress(1)
    return Simulated(
        evaluation,
        {k: float(unrecruited[k] / runs) for k in np.unique(degrees).tolist()},
        [float(excess[d] / people[d]) if people[d] else None for d in OBSERVED_DEGREES],
    )
