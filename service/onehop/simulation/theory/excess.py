"""The expected excess degree, `k - d`, of a person whose observed degree is d.

In the closed forms the law is `k^-tau C^k`, and `decay` is C.
"""

import math
from collections.abc import Mapping

import numpy as np
from scipy.optimize import brentq
from scipy.special import gammaln, softmax

from onehop.simulation.field import SimulationError


def expected_excess(law: Mapping[int, float], observed: int, seen: float = 0.0) -> float | None:
    """`z H^(d+1)(z) / H^(d)(z)` at `z = 1 - seen`, where H is the generating function of `law`.

    The paper prints it at z = 1. `meed` ranks by it with `seen` the share of ties already seen,
    which conditions on exactly d recruited neighbours. None if the law rules out that many.
    """
    _require(observed >= 0, "an observed degree must not be negative")
    _require(0 <= seen < 1, "the share of ties seen must be at least 0 and less than 1")
    possible = [(k, weight) for k, weight in law.items() if k >= observed and weight > 0]
    if not possible:
        return None
    degrees, weights = np.array(possible, np.float64).T
    excess = degrees - observed
    logs = np.log(weights) + gammaln(degrees + 1) - gammaln(excess + 1) + excess * np.log1p(-seen)
    return float(softmax(logs) @ excess)


def erdos_renyi_excess(nodes: int, chance: float, observed: int) -> float:
    """When each pair of nodes is joined with probability `chance`."""
    _require(0 <= chance <= 1, "the chance of an edge must be from 0 to 1")
    _require(0 <= observed < nodes, "an observed degree must be from 0 to one less than the nodes")
    return (nodes - observed - 1) * chance


def tau_1_excess(decay: float, observed: int) -> float:
    _require(0 <= decay < 1, "the decay must be at least 0 and less than 1")
    _require(observed >= 1, "an observed degree must be at least 1")
    return observed * decay / (1 - decay)


def tau_2_bounds(decay: float, observed: int) -> tuple[float, float]:
    """The paper's `Gamma_d` is the excess at d + 1, so these are its bounds for d - 1."""
    upper = tau_1_excess(decay, observed)
    return upper * (1 - 1 / observed) ** 2, upper


def matching_decays(first_excess: float) -> tuple[float, float]:
    """The decays that give this excess at d = 1, for tau = 1 and for tau = 2."""
    if first_excess < 1e-9:
        return 0.0, 0.0
    odds = brentq(lambda x: x / math.log1p(x) - 1 - first_excess, 1e-12, 1e12)
    return first_excess / (1 + first_excess), odds / (1 + odds)


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise SimulationError(message)
