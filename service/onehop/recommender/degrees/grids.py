"""Sums over very many degrees, from a few hundred terms."""

import numpy as np

from onehop.recommender.degrees.evidence import Floats


def grid(top: float, step: float) -> tuple[Floats, Floats]:
    """Whole numbers from 0 to `top`, about `step` apart in log, and how many each stands for."""
    count = int(np.log(max(top, 2)) / step) + 2
    points = np.unique(np.append(np.geomspace(1, max(top, 2), count).round(), 0))
    return points, np.gradient(points)


def pooled(values: Floats, weights: Floats, step: float) -> tuple[Floats, Floats]:
    """Join positive values within `step` of each other in log, keeping their weight and mean."""
    _, pool = np.unique(np.floor(np.log(values) / step), return_inverse=True)
    totals = np.bincount(pool, weights).astype(np.float64)
    return np.bincount(pool, weights * values) / totals, totals


def normalised(logs: Floats) -> tuple[Floats, Floats]:
    """Along the last axis: the log of the sum of `exp(logs)`, and each term's share of it."""
    peak = logs.max(axis=-1, keepdims=True)
    terms = np.exp(np.maximum(logs - peak, -60))
    total = terms.sum(axis=-1, keepdims=True)
    return (peak + np.log(total))[..., 0], terms / total
