"""Fitting every constant that ships, in order: the forecast and the law depend on the prior."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from onehop.recommender import fitted
from onehop.recommender.engine import Recommender
from onehop.recommender.learning.features import FEATURES
from onehop.recommender.perceptron import Perceptron
from onehop.simulation.field import SimulationError
from onehop.simulation.graphs import Graph
from onehop.simulation.training import degrees, forecast
from onehop.simulation.training.estimates import watch_world
from onehop.simulation.training.prior import fit_prior

MAX_WORLDS = 20_000
"""The examples from a world take about 0.8 MB while they are being joined."""


def watched_worlds(worlds: int) -> int:
    """How many more worlds the degree law and the forecast are fitted in."""
    return (worlds + 1) // 2


def fit_files(
    graphs: Sequence[tuple[str, Graph]], worlds: int, seed: int, on_world: Callable[[int], object]
) -> Iterator[tuple[str, str]]:
    """Each file's name and text, the prior first. The others are not begun until asked for."""
    real = [graph for _, graph in graphs]

    def signed(model: Perceptron, count: int) -> str:
        origin = (*(name for name, _ in graphs), f"{count:,} worlds in all, from seed {seed}")
        return replace(model, fitted_on=origin).to_json()

    laws: list[degrees.Case] = []
    forecasts: list[forecast.Case] = []

    def note(graph: Graph, campaigns: list[Recommender]) -> None:
        """The prior's longest campaign in each world serves the degree law too."""
        laws.extend(degrees.cases_from(campaigns[-1], degrees.Truth.of(graph, False)))
        on_world(1)

    # More threads could change the rounding of sums.
    with threadpool_limits(1):
        text = signed(fit_prior(real, worlds, seed, note), worlds)
        yield fitted.PRIOR, text

        prior, more = Perceptron.from_json(text, FEATURES), watched_worlds(worlds)
        for world in range(more):
            found = watch_world(real, prior, np.random.default_rng([seed, world, 1]))
            laws += found[0]
            forecasts += found[1]
            on_world(1)
        if len({case.kind for case in forecasts}) < len(forecast.KINDS):
            raise SimulationError("too few campaigns to fit the forecast; use more worlds")
        model = degrees.fit_degrees(laws, np.random.default_rng(seed))
        yield fitted.DEGREES, signed(model, worlds + more)
        yield fitted.FORECAST, forecast.fit_forecast(forecasts)
