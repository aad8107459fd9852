"""Rounds of playing campaigns under the prior so far, and fitting a better one on them."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from onehop.recommender.engine import Recommender
from onehop.recommender.learning.features import FEATURES, OF_THE_LISTS
from onehop.recommender.learning.prior import NEW
from onehop.recommender.perceptron import Perceptron, Table
from onehop.simulation.field import SimulationError
from onehop.simulation.graphs import Graph
from onehop.simulation.training.descent import Batch, descend, untrained
from onehop.simulation.training.examples import Examples, join, play
from onehop.simulation.training.worlds import draw_world

_ROUNDS_END_AT = (0.02, 0.15, 1.0)
_REAL_SHARE = 0.5
_HIDDEN = (96, 32)
_UPDATES_A_WORLD = 15
_STEPS_A_BATCH = 48
_DECAY = 0.1
_LEVEL_WEIGHT = 0.1
_OUTPUT_WEIGHTS = np.array([1, 0.3, 0.5], np.float32)


def fit_prior(
    real: Sequence[Graph],
    count: int,
    seed: int,
    on_world: Callable[[Graph, list[Recommender]], object],
) -> Perceptron:
    """From `count` worlds: generated ones, and variations on the `real` graphs, if any.

    `on_world` is shown each world, and its campaigns as they ended.
    """
    prior, played = rule_of_thumb(), 0
    examples: list[Examples] = []
    for share in _ROUNDS_END_AT:
        while played < share * count:
            rng = np.random.default_rng([seed, played])
            graph = draw_world(real, _REAL_SHARE, rng)
            campaigns = [play(graph, prior, length, rng) for length in _lengths(graph, rng)]
            if found := [step for steps, _ in campaigns for step in steps]:
                examples.append(join(found))
            played += 1
            on_world(graph, [recommender for _, recommender in campaigns])
        if examples:
            examples = [join(examples)]
            prior = learn_from(examples[0], _UPDATES_A_WORLD * played, np.random.default_rng(seed))
    if not examples:
        raise SimulationError("no campaign had a choice to learn from; use more worlds")
    return prior


def _lengths(graph: Graph, rng: np.random.Generator) -> list[int]:
    """Of the campaigns in one world. Most are short, as most real ones are."""
    longest = rng.choice([30, 100, 300, 1000], p=[0.2, 0.65, 0.14, 0.01])
    return [10, 10, 10, 30, min(longest, max(graph.nodes // 15, 100))]


def rule_of_thumb() -> Perceptron:
    """What the first round plays by."""
    weights = np.zeros((len(_OUTPUT_WEIGHTS), len(FEATURES)), np.float32)
    for name in (
        "log promise of listings",
        "nominations over chance",
        "count: log unseen contacts, over the usual degree",
    ):
        weights[NEW, FEATURES.index(name)] = 0.7
    centre, scale = np.zeros(len(FEATURES), np.float32), np.ones(len(FEATURES), np.float32)
    return Perceptron(FEATURES, centre, scale, ((weights, np.full(len(weights), 3, np.float32)),))


def learn_from(examples: Examples, updates: int, rng: np.random.Generator) -> Perceptron:
    steps, _, width = examples.features.shape
    sample = examples.features[rng.integers(steps, size=5000)].reshape(-1, width).astype(np.float64)
    centre, scale = sample.mean(axis=0), sample.std(axis=0)
    # A hint that is absent is 0, and must stay 0 so that it can be left off.
    hints = sample[:, len(OF_THE_LISTS) :]
    centre[len(OF_THE_LISTS) :] = 0
    scale[len(OF_THE_LISTS) :] = np.sqrt((hints**2).sum(axis=0) / ((hints != 0).sum(axis=0) + 1))
    prior = untrained(FEATURES, centre, scale, (*_HIDDEN, examples.truths.shape[-1]), rng)
    prior.layers[-1][1][:] = np.log1p(np.median(examples.truths[:5000], axis=(0, 1)))

    def draw() -> Batch:
        batch = examples.at(rng.integers(steps, size=_STEPS_A_BATCH))
        return batch.features.reshape(-1, width).astype(np.float32).T, partial(_slope, batch)

    descend(prior, draw, updates, _DECAY)
    return prior


def _slope(batch: Examples, outputs: Table) -> Table:
    """A Poisson loss, split into who gets what share of a step's total, and that total.

    Only the shares decide a choice, so they weigh most. Each step counts the same, whether
    its graph is sparse or dense.
    """
    means = np.exp(np.clip(outputs, -15, 15)).reshape(-1, *batch.weights.shape) * batch.weights
    truths = batch.truths.transpose(2, 0, 1) * batch.weights
    expected, actual = means.sum(axis=2, keepdims=True), truths.sum(axis=2, keepdims=True)
    shares = means / expected
    # Dividing by the actual total alone would discount the steps that hold a hub.
    ranking = (shares * actual - truths) / (0.75 * expected + 0.25 * actual)
    level = shares * np.maximum(1 - actual / expected, -5)
    slope: Table = (ranking + _LEVEL_WEIGHT * level) * _OUTPUT_WEIGHTS[:, None, None]
    slope /= len(batch.weights)
    return slope.reshape(outputs.shape)
