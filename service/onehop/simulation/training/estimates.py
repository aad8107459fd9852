"""Whole campaigns, watched so as to fit the degree law's perceptron and the forecast."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from onehop.recommender.forecast import Outlook, outlook
from onehop.recommender.perceptron import Perceptron
from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation.field import Conditions, Field, Scenario
from onehop.simulation.graphs import Graph, generators
from onehop.simulation.in_process import InProcessCampaign
from onehop.simulation.loop import Step, play
from onehop.simulation.training import degrees, forecast
from onehop.simulation.training.examples import Uncalibrated
from onehop.simulation.training.families import between
from onehop.simulation.training.worlds import draw_world

_REAL_SHARE = 0.4
_RANDOM_SHARE = 0.14
_OTHER_POLICIES = ["mod", "mod", "mod", "meed", "bfs", "si", "rwnr", "dfs"]
_FORECAST_FROM = [1, 2, 3, 6, 12, 25, 50, 75, 100, 150, 200, 300, 600]
_LAW_AT = {20, 50, 100, 300, 1000}

Cases = tuple[list[degrees.Case], list[forecast.Case]]


def watch_world(real: Sequence[Graph], prior: Perceptron, rng: np.random.Generator) -> Cases:
    """Play one campaign, under `adaptive` with this prior or under another policy."""
    at_random = rng.random() < _RANDOM_SHARE
    graph = _random_graph(rng) if at_random else draw_world(real, _REAL_SHARE, rng)
    truth = degrees.Truth.of(graph, at_random)
    if at_random:
        graph = graph.largest_component()
    adaptive = rng.random() < (0.4 if at_random else 0.7)
    other = LIVE_POLICIES[rng.choice(_OTHER_POLICIES)]
    budget = rng.choice([100, 330, forecast.LONGEST], p=_budget_chances(adaptive))
    field = Field(Scenario(graph, budget, int(rng.integers(2**31)), None, _conditions(rng)))
    campaign = InProcessCampaign(field, partial(Uncalibrated, prior=prior) if adaptive else other)

    laws: list[degrees.Case] = []
    outlooks: list[Outlook] = []
    cover = [1]
    forecast_from = set(rng.choice(_FORECAST_FROM, 7, replace=False).tolist())
    law_at = {*_LAW_AT, int(between(rng, 1, 20))}

    def note(step: Step) -> None:
        cover.append(step.covered)
        if step.recruited in forecast_from:
            outlooks.append(outlook(campaign.recommender, np.diff(cover).tolist()))
        if step.recruited in law_at:
            laws.extend(degrees.cases_from(campaign.recommender, truth))

    play(field, campaign, note)
    return laws, [forecast.case_from(adaptive, now, cover[1:]) for now in outlooks]


def _budget_chances(adaptive: bool) -> list[float]:
    """Long campaigns are dear, above all under `adaptive`."""
    return [0.68, 0.29, 0.03] if adaptive else [0, 0.88, 0.12]


def _conditions(rng: np.random.Generator) -> Conditions:
    return Conditions(
        decline_share=rng.choice([0, 0, 0, 0.3]),
        open_asks=rng.choice([1, 1, 1, 1, 10]),
        nomination_accuracy=rng.uniform(0, 0.8) if rng.random() < 0.2 else None,
        count_share=min(rng.uniform(0.2, 2), 1) if rng.random() < 0.15 else 0,
        count_error=max(rng.uniform(-1, 3), 1),
    )


def _random_graph(rng: np.random.Generator) -> Graph:
    nodes, seed = int(between(rng, 3000, 100_000)), int(rng.integers(2**31))
    if rng.random() < 0.2:
        return generators.erdos_renyi(nodes // 2, between(rng, 3, 30), seed)
    exponent, least = rng.uniform(1, 3), int(rng.choice([1, 1, 1, 2, 3, 5]))
    cutoff = between(rng, 20, 1000 if exponent > 1.7 else 100)
    return generators.power_law(nodes, exponent, cutoff, least + (exponent > 2.6), seed)
