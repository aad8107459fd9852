"""Fitting the network to examples by gradient descent (Adam)."""

from itertools import pairwise

import numpy as np

from onehop.recommender.learning.features import Table
from onehop.recommender.learning.prior import Prior
from onehop.simulation.training.examples import Examples

HIDDEN = (48, 24)
_STEPS_A_BATCH = 48
_RATE = 4e-3
_WEIGHT_DECAY = 0.08
_LEVEL_WEIGHT = 0.1
_OUTPUT_WEIGHTS = np.array([1, 0.3, 0.5], np.float32)


def descend(examples: Examples, updates: int, rng: np.random.Generator) -> Prior:
    steps, _, width = examples.features.shape
    sample = examples.features[rng.integers(steps, size=5000)].reshape(-1, width).astype(np.float64)
    prior = Prior(
        sample.mean(axis=0).round(3).astype(np.float32),
        np.maximum(sample.std(axis=0).round(3), 0.01).astype(np.float32),
        tuple(
            (rng.standard_normal((units, inputs), np.float32) / inputs**0.5, np.zeros(units, "f"))
            for inputs, units in pairwise((width, *HIDDEN, len(_OUTPUT_WEIGHTS)))
        ),
    )
    prior.layers[-1][1][:] = np.log1p(np.median(examples.truths[:5000], axis=(0, 1)))
    parameters = [array for layer in prior.layers for array in layer]
    moments = [(np.zeros(array.shape), np.zeros(array.shape)) for array in parameters]
    for update in range(1, updates + 1):
        batch = rng.integers(steps, size=_STEPS_A_BATCH)
        slopes = gradient(prior, examples.at(batch))
        rate = _RATE * min(update / 100, 1) * (1 - update / (updates + 1))
        for array, slope, (mean, square) in zip(parameters, slopes, moments, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.005 * (slope**2 - square)
            array -= rate * mean / (np.sqrt(square / (1 - 0.995**update)) + 1e-8)
            if array.ndim == 2:
                array *= 1 - rate * _WEIGHT_DECAY
    return prior


def gradient(prior: Prior, batch: Examples) -> list[Table]:
    """Of the loss, for each layer's weights and biases in turn."""
    signals = [prior.standardise(batch.features.reshape(-1, len(prior.centre)).astype("f").T)]
    for weights, biases in prior.layers[:-1]:
        signals.append(np.maximum(weights @ signals[-1] + biases[:, None], 0))
    outputs = prior.layers[-1][0] @ signals[-1] + prior.layers[-1][1][:, None]
    slope = _output_slope(outputs.reshape(-1, *batch.weights.shape), batch).reshape(outputs.shape)
    slopes: list[Table] = []
    for (weights, _), signal in zip(prior.layers[::-1], signals[::-1], strict=True):
        slopes[:0] = [slope @ signal.T, slope.sum(axis=1)]
        if signal is not signals[0]:
            slope = (weights.T @ slope) * (signal > 0)
    return slopes


def _output_slope(outputs: Table, batch: Examples) -> Table:
    """A Poisson loss, split into who gets what share of a step's total, and that total.

    Only the shares decide a choice, so they weigh most. Each step counts the same, whether
    its graph is sparse or dense.
    """
    means = np.exp(np.clip(outputs, -15, 15)) * batch.weights
    truths = batch.truths.transpose(2, 0, 1) * batch.weights
    expected, actual = means.sum(axis=2, keepdims=True), truths.sum(axis=2, keepdims=True)
    shares = means / expected
    # Dividing by the actual total alone would discount the steps that hold a hub.
    ranking = (shares * actual - truths) / (0.75 * expected + 0.25 * actual)
    level = shares * np.maximum(1 - actual / expected, -5)
    slope: Table = (ranking + _LEVEL_WEIGHT * level) * _OUTPUT_WEIGHTS[:, None, None]
    slope /= len(batch.weights)
    return slope
