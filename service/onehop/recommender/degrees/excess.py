"""The ties still unseen of a person whom exactly d recruits list.

`P(k | d)` is proportional to `p(k) C(k, d) (1 - rho)^(k - d)`.
"""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import expit, gammaln

from onehop.recommender.degrees.evidence import Evidence, Floats
from onehop.recommender.degrees.fit import Family, exposure, fit
from onehop.recommender.degrees.grids import grid, normalised, pooled


def excess_by_observed_degree(
    evidence: Evidence, given: Mapping[int, float] | None, most: int
) -> Floats:
    """The expected excess degree at each observed degree from 0 to `most`.

    It uses the `given` law, or else a learned one. It is empty if there is neither.
    """
    usable = sorted((k, p) for k, p in (given or {}).items() if k > 0 and p > 0)
    if not evidence.ties or not (usable or evidence.is_enough):
        return np.zeros(0)
    observed = grid(most, 0.02)[0][1:]
    if usable:
        degrees, weights = np.array(usable, np.float64).T
        # The floor keeps a vanishing probability from underflowing.
        degrees, weights = pooled(degrees, np.maximum(weights / weights.max(), 1e-200), 0.01)
        degrees = degrees.round()
        rho = _rho_given(evidence, degrees, weights)
        excess = expected_excess(degrees, weights, rho, observed)
    else:
        learned = fit(evidence, Family())
        law, rho = learned.law, learned.rho
        more, widths = grid(law.top, 0.03)
        logs = law.log_weight(observed[:, None] + more) + np.log(widths)
        logs += gammaln(observed[:, None] + more + 1) - gammaln(more + 1) + more * np.log1p(-rho)
        excess = (normalised(logs)[1] * more).sum(axis=1)
    return np.interp(np.arange(most + 1), observed, excess)


def expected_excess(degrees: Floats, weights: Floats, rho: float, observed: Floats) -> Floats:
    """For each of `observed`, when the population has `degrees` in proportion to `weights`."""
    # Someone listed more often than the law allows refutes it. Go by their count alone.
    excess = observed * (1 - rho) / rho
    possible = observed <= degrees.max()
    more = degrees - observed[possible, None]
    logs = _log_ways(degrees, weights, observed[possible]) + more * np.log1p(-rho)
    excess[possible] = (normalised(logs)[1] * np.maximum(more, 0)).sum(axis=1)
    return excess


def _log_ways(degrees: Floats, weights: Floats, observed: Floats) -> Floats:
    more = degrees - observed[:, None]
    ways = np.log(weights) + gammaln(degrees + 1) - gammaln(np.maximum(more, 0) + 1)
    return np.where(more >= 0, ways, -np.inf)


def _rho_given(evidence: Evidence, degrees: Floats, weights: Floats) -> float:
    """The likeliest `rho` under a known law: the likelihood of `fit`, with one unknown."""
    observed, frontier = pooled(evidence.observed_degrees, evidence.frontier, 0.05)
    possible = np.minimum(observed, degrees.max())
    ways, more = _log_ways(degrees, weights, possible), degrees - possible[:, None]

    def loss(log_odds: float) -> float:
        seen = float(expit(log_odds))
        log_missed = np.log1p(-seen) / 2
        listed = (weights * -np.expm1(log_missed * degrees)).sum()
        value = (frontier * normalised(ways + more * log_missed)[0]).sum()
        return float(evidence.people * np.log(listed) - value - exposure(evidence, seen)[0])

    log_odds = minimize_scalar(loss, bounds=(-12, 10), method="bounded").x
    return float(-np.expm1(-np.logaddexp(0, log_odds) / 2))
