"""Rounds of playing campaigns under the prior so far, and fitting a better one on them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array
from threadpoolctl import threadpool_limits

from onehop.recommender.learning.features import FEATURES
from onehop.recommender.learning.prior import NEW, Prior
from onehop.simulation.field import SimulationError
from onehop.simulation.graphs import Graph
from onehop.simulation.training import worlds
from onehop.simulation.training.descent import descend
from onehop.simulation.training.examples import Examples, join, play

MAX_WORLDS = 50_000
"""The examples from a world take about 0.3 MB while they are being joined."""

_ROUNDS_END_AT = (0.02, 0.12, 1.0)
_REAL_SHARE = 0.35
_UPDATES_A_WORLD = 15


def fit_prior(
    graphs: Sequence[tuple[str, Graph]], count: int, seed: int, on_world: Callable[[int], object]
) -> Prior:
    """From `count` worlds: generated ones, and variations on the named `graphs`, if any."""
    real = [graph.adjacency().astype(np.bool_) for _, graph in graphs]
    prior, played = rule_of_thumb(), 0
    examples: list[Examples] = []
    with threadpool_limits(1):
        for share in _ROUNDS_END_AT:
            while played < share * count:
                rng = np.random.default_rng([seed, played])
                examples += visit(_draw_world(real, rng), prior, rng)
                played += 1
                on_world(1)
            if examples:
                examples = [join(examples)]
                prior = descend(examples[0], _UPDATES_A_WORLD * played, np.random.default_rng(seed))
    if not examples:
        raise SimulationError("no campaign had a choice to learn from; use more worlds")
    names = [name for name, _ in graphs]
    return replace(prior, fitted_on=(*names, f"{count:,} worlds in all, from seed {seed}"))


def _draw_world(real: list[csr_array], rng: np.random.Generator) -> csr_array:
    if real and rng.random() < _REAL_SHARE:
        lists = worlds.varied(rng, real[rng.integers(len(real))])
    else:
        lists = worlds.generated(rng, worlds.FAMILIES[rng.integers(len(worlds.FAMILIES))])
    return worlds.reported_in_part(rng, lists) if rng.random() < 0.15 else lists


def visit(lists: csr_array, prior: Prior, rng: np.random.Generator) -> list[Examples]:
    """Play a short and a longer campaign in one world."""
    if not lists.nnz:
        return []
    longer = min(rng.choice([100, 320, 1000], p=[0.6, 0.36, 0.04]), max(lists.shape[0] // 15, 40))
    examples = [*play(lists, prior, 15, rng), *play(lists, prior, longer, rng)]
    return [join(examples)] if examples else []


def rule_of_thumb() -> Prior:
    """What the first round plays by."""
    weights = np.zeros((3, len(FEATURES)), np.float32)
    weights[NEW, FEATURES.index("log promise of listings")] = 0.7
    centre, scale = np.zeros(len(FEATURES), np.float32), np.ones(len(FEATURES), np.float32)
    return Prior(centre, scale, ((weights, np.full(3, 3, np.float32)),))
