"""How far a learned degree law is from the truth."""

import numpy as np


def ks_distance(pmf, true_degrees):
    degrees, chances = map(np.array, zip(*pmf, strict=True))
    size = max(degrees.max(), true_degrees.max()) + 1
    truth = np.bincount(true_degrees, minlength=size) / len(true_degrees)
    return abs(np.cumsum(np.bincount(degrees, chances, size) - truth)).max()


def tied_degrees(graph):
    """Those of everyone with a tie, in any component: the population that the fit estimates."""
    return graph.degrees[graph.degrees > 0]
