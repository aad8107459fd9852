"""Many runs of several policies, from the same starts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from onehop.simulation.field import Scenario, SimulationError
from onehop.simulation.policies import check_policy
from onehop.simulation.workers import Batch, play_here, play_in_processes, play_on_cluster

MAX_RECRUITS = 500_000_000
"""The most that policies x runs x budget may come to: each takes four bytes."""

_BATCH_RECRUITS = 5_000
_WORTH_A_PROCESS = 2_000


@dataclass(eq=False)
class Curves:
    """One policy's runs."""

    cover: NDArray[np.int32]
    """A row for each run, a column for each recruit. A run that ended early keeps its cover."""
    first_order: list[int]
    """The nodes recruited in the first run, which is the one that a replay plays."""
    ended_early: int = 0
    """How many runs had nobody left to ask before the budget was spent."""

    @property
    def mean(self) -> NDArray[np.float64]:
        return np.asarray(self.cover.mean(axis=0))

    @property
    def sd(self) -> NDArray[np.float64]:
        """Between runs; 0 if there is only one."""
        return np.asarray(self.cover.std(axis=0, ddof=int(len(self.cover) > 1)))

    @property
    def margin(self) -> NDArray[np.float64] | None:
        """Half the width of the mean's 95% interval, which one run cannot give."""
        runs = len(self.cover)
        return stdtrit(runs - 1, 0.975) * self.sd / runs**0.5 if runs > 1 else None


@dataclass(frozen=True, eq=False)
class Evaluation:
    scenario: Scenario
    runs: int
    policies: dict[str, Curves]


def evaluate(
    scenario: Scenario,
    policies: Sequence[str],
    runs: int,
    *,
    workers: int = 1,
    scheduler: str | None = None,
    on_progress: Callable[[int], object] | None = None,
) -> Evaluation:
    """The numbers do not depend on `workers` or on `scheduler`, a Dask cluster's address.

    The budget is cut to the number of nodes. `on_progress` is told how many more runs are done.
    """
    scenario = replace(scenario, budget=min(scenario.budget, scenario.graph.nodes))
    check_plan(policies, runs, scenario.budget)
    results = {name: Curves(np.zeros((runs, scenario.budget), np.int32), []) for name in policies}
    size = max(1, min(_BATCH_RECRUITS // scenario.budget, runs // (4 * workers)))
    batches = [
        Batch(name, range(first, min(first + size, runs)))
        for first in range(0, runs, size)
        for name in results
    ]
    workers = min(workers, len(batches), len(results) * runs * scenario.budget // _WORTH_A_PROCESS)
    if scheduler is not None:
        played = play_on_cluster(_nameless(scenario), batches, scheduler)
    elif workers > 1:
        played = play_in_processes(_nameless(scenario), batches, workers)
    else:
        played = play_here(scenario, batches)
    for batch, batch_runs in played:
        curves = results[batch.policy]
        for number, run in zip(batch.runs, batch_runs, strict=True):
            curves.cover[number] = run.cover[-1]
            curves.cover[number, : len(run.cover)] = run.cover
            curves.ended_early += len(run.cover) < scenario.budget
            if number == 0:
                curves.first_order = run.order
        if on_progress:
            on_progress(len(batch_runs))
    return Evaluation(scenario, runs, results)


def check_plan(policies: Sequence[str], runs: int, budget: int) -> None:
    if not policies or runs < 1:
        raise SimulationError("an evaluation needs at least one policy and one run")
    for name in policies:
        check_policy(name)
    if len(policies) * runs * budget > MAX_RECRUITS:
        raise SimulationError(f"policies x runs x budget must not pass {MAX_RECRUITS:,}")


def _nameless(scenario: Scenario) -> Scenario:
    """Names may be personal, and workers have no use for them."""
    graph = replace(scenario.graph, names=np.arange(scenario.graph.nodes, dtype=np.int32))
    return replace(scenario, graph=graph)
