"""Fitting a perceptron by gradient descent (Adam)."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.perceptron import Perceptron, Table

Batch = tuple[Table, Callable[[Table], Table]]
"""A table of features, and what turns the outputs for it into the slopes of the loss."""

_RATE = 4e-3


def untrained(
    features: tuple[str, ...],
    centre: NDArray[np.floating],
    scale: NDArray[np.floating],
    units: Sequence[int],
    rng: np.random.Generator,
) -> Perceptron:
    """`units` is the size of each layer, the outputs last."""
    layers = tuple(
        (rng.standard_normal((size, inputs), np.float32) / inputs**0.5, np.zeros(size, np.float32))
        for inputs, size in pairwise((len(features), *units))
    )
    centre, scale = centre.round(3), np.maximum(scale.round(3), 0.01)
    return Perceptron(features, centre.astype(np.float32), scale.astype(np.float32), layers)


def descend(model: Perceptron, draw: Callable[[], Batch], updates: int, decay: float) -> None:
    """Change the weights in place. `decay` pulls them towards zero."""
    parameters = [array for layer in model.layers for array in layer]
    moments = [(np.zeros(array.shape), np.zeros(array.shape)) for array in parameters]
    for update in range(1, updates + 1):
        slopes = _gradient(model, *draw())
        rate = _RATE * min(update / 100, 1) * (1 - update / (updates + 1))
        for array, slope, (mean, square) in zip(parameters, slopes, moments, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.005 * (slope**2 - square)
            array -= rate * mean / (np.sqrt(square / (1 - 0.995**update)) + 1e-8)
            if array.ndim == 2:
                array *= 1 - rate * decay
                # Arithmetic on vanishing numbers is many times slower.
                array[abs(array) < 1e-12] = 0


def _gradient(model: Perceptron, table: Table, slope_at: Callable[[Table], Table]) -> list[Table]:
    """Of the loss, for each layer's weights and biases in turn."""
    signals = [model.standardise(table)]
    for weights, biases in model.layers[:-1]:
        signals.append(np.maximum(weights @ signals[-1] + biases[:, None], 0))
    slope = slope_at(model.layers[-1][0] @ signals[-1] + model.layers[-1][1][:, None])
    slopes: list[Table] = []
    for (weights, _), signal in zip(model.layers[::-1], signals[::-1], strict=True):
        slopes[:0] = [slope @ signal.T, slope.sum(axis=1)]
        if signal is not signals[0]:
            slope = (weights.T @ slope) * (signal > 0)
    return slopes
