"""Every policy that can be evaluated, by name."""

from collections.abc import Callable
from functools import partial

from onehop.recommender.policies import LIVE_POLICIES
from onehop.recommender.policies.clustering import LowClustering
from onehop.simulation.field import Field, Scenario, SimulationError
from onehop.simulation.in_process import InProcessCampaign
from onehop.simulation.loop import Campaign, Run, play
from onehop.simulation.oracle import Oracle
from onehop.simulation.random_walk import RandomWalk


def _informed_meed(field: Field) -> Campaign:
    truth = field.scenario.graph.degree_distribution()
    return InProcessCampaign(field, LIVE_POLICIES["meed"], truth)


POLICIES: dict[str, Callable[[Field], Campaign]] = {
    **{name: partial(InProcessCampaign, policy=policy) for name, policy in LIVE_POLICIES.items()},
    "meed-true": _informed_meed,
    "clustering": partial(InProcessCampaign, policy=LowClustering),
    "rw": RandomWalk,
    "oracle": Oracle,
}
DEFAULT_POLICIES = [*LIVE_POLICIES, "rw", "oracle"]


def check_policy(name: str) -> None:
    if name not in POLICIES:
        raise SimulationError(f"{name!r} is not a policy; choose from {', '.join(POLICIES)}")


def run_policy(scenario: Scenario, policy: str, run: int = 0) -> Run:
    """Play run number `run` of `scenario` in this process."""
    check_policy(policy)
    field = Field(scenario, run)
    return play(field, POLICIES[policy](field))
