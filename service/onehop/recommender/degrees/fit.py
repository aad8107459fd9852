"""Fit the degree law to everything observed.

The model is the configuration graph. Each tie of a person not yet recruited has been seen with
chance `rho`. Whom we recruit depends only on what was seen, so it does not bias the likelihood.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, gammaln

from onehop.recommender.degrees.evidence import Evidence, Floats
from onehop.recommender.degrees.grids import grid, normalised, pooled

_STEP = 0.05
# Weak priors on the weights of `_terms` and on the log odds of the share of all ties seen.
_PRIOR_MEAN = np.array([-1.0, 0.0, 0.0, -2.0])
_PRIOR_SD = np.array([20.0, 2.0, 200.0, 5.0])
_BOUNDS = [(-200, 200), (-50, 50), (-1000, 0), (-20, 12)]


class Law(NamedTuple):
    """`log p(k)` is linear in log k, its square and k, for k from 1 to `top`.

    That holds the paper's power law with a cut-off, the log-normal, and light-tailed bells.
    """

    weights: Floats
    scale: float
    top: int

    def log_weight(self, degrees: Floats) -> Floats:
        return np.einsum("i,i...->...", self.weights, _terms(degrees, self.scale))  # type: ignore[no-any-return]

    def pmf(self) -> tuple[Floats, Floats]:
        degrees = np.arange(1.0, self.top + 1)
        return degrees, normalised(self.log_weight(degrees))[1]


class Fit(NamedTuple):
    law: Law
    rho: float
    unknown: float
    """How many people nobody has listed."""
    log_sd: float
    """The standard error of the log of `unknown`, if the model holds."""


def _terms(degrees: Floats, scale: float) -> Floats:
    logs = np.log(degrees)
    return np.stack([logs, logs**2 / 4, degrees / scale])


def exposure(evidence: Evidence, seen: float) -> tuple[float, float]:
    """The part of the log likelihood that the law has no say in, and its slope in `seen`.

    When a share `seen` of all ties has been seen, `1 - rho = sqrt(1 - seen)`. A recruit's unseen
    ties had escaped notice until their turn, and each seen tie was noticed at its own moment.
    """
    ties, unseen = evidence.ties, evidence.unseen
    progress = (unseen.cumsum() - unseen) / ties
    left = np.log1p(-seen)
    value = (unseen * np.log1p(-seen * progress)).sum() / 2
    value += ties * (np.log(seen) + (1 + left * (1 - seen) / seen) / 2)
    slope = -(unseen * progress / (1 - seen * progress)).sum() / 2
    slope += ties * (1 / seen - (left + seen) / (2 * seen**2))
    return float(value), float(slope)


class _Posterior:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        largest = max(evidence.degree.max(), evidence.observed_degrees.max(initial=1))
        self.top = int(2 * largest + 10)
        self.scale = float(np.sqrt((evidence.degree**2).mean()))
        self.recruit_terms = _terms(evidence.degree, self.scale).sum(axis=1)
        observed, self.frontier = pooled(evidence.observed_degrees, evidence.frontier, _STEP)
        self.excess, widths = grid(self.top, _STEP)
        degrees = observed[:, None] + self.excess
        self.frontier_terms = _terms(degrees, self.scale)
        self.ways = gammaln(degrees + 1) - gammaln(self.excess + 1) + np.log(widths)
        self.ways[degrees > self.top] = -np.inf
        self.degrees, self.log_widths = self.excess[1:], np.log(widths[1:])
        self.terms = _terms(self.degrees, self.scale)

    def loss(self, point: Floats) -> tuple[float, Floats]:
        """Minus the log posterior for each person known, and its gradient."""
        weights, seen = point[:-1], float(expit(point[-1]))
        log_missed, people = np.log1p(-seen) / 2, self.evidence.people
        value, seen_slope = exposure(self.evidence, seen)

        logs = np.einsum("i,ijk->jk", weights, self.frontier_terms) + self.ways
        totals, shares = normalised(logs + log_missed * self.excess)
        shares *= self.frontier[:, None]
        value += (self.frontier * totals).sum() + weights @ self.recruit_terms
        slopes = np.einsum("ijk,jk->i", self.frontier_terms, shares) + self.recruit_terms
        missed_slope = (shares * self.excess).sum()

        # People whom nobody lists are not in the data, so condition on being listed.
        listed = -np.expm1(log_missed * self.degrees)
        total, shares = normalised(weights @ self.terms + self.log_widths + np.log(listed))
        value -= people * float(total)
        slopes -= people * (self.terms @ shares)
        missed_slope += people * (shares * self.degrees * (1 - listed) / listed).sum()

        odds_slope = seen * ((1 - seen) * seen_slope - missed_slope / 2)
        gap = (point - _PRIOR_MEAN) / _PRIOR_SD
        gradient = gap / _PRIOR_SD - np.append(slopes, odds_slope)
        return float(gap @ gap / 2 - value) / people, gradient / people

    def log_unknown(self, point: Floats) -> float:
        logs = point[:-1] @ self.terms + self.log_widths
        log_missed = -np.logaddexp(0, point[-1]) / 2 * self.degrees
        listed = normalised(logs + np.log(-np.expm1(log_missed)))[0]
        return float(np.log(self.evidence.people) + normalised(logs + log_missed)[0] - listed)

    def log_sd(self, point: Floats) -> float:
        """By the delta method, from the curvature at the peak."""
        nudge = 1e-5
        nudged = point + nudge * np.eye(len(point))
        curvature = np.array([self.loss(near)[1] for near in nudged]) - self.loss(point)[1]
        values, axes = np.linalg.eigh((curvature + curvature.T) * self.evidence.people / nudge / 2)
        slopes = (
            np.array([self.log_unknown(near) for near in nudged]) - self.log_unknown(point)
        ) / nudge
        return float(np.sqrt(((slopes @ axes) ** 2 / np.maximum(abs(values), 1e-4)).sum()))


def fit(evidence: Evidence) -> Fit:
    """`evidence` must hold a tie. There is no warm start, so equal evidence gives an equal fit."""
    posterior = _Posterior(evidence)
    repeats = evidence.repeats + 1
    start = np.array([-1.0, 0.0, -1.0, np.log(repeats / (evidence.ties + 1))])
    options = {"maxfun": 200, "ftol": 1e-13, "gtol": 1e-7, "maxcor": 20}
    point = minimize(
        posterior.loss, start, jac=True, method="L-BFGS-B", bounds=_BOUNDS, options=options
    ).x  # type: ignore[call-overload]
    return Fit(
        Law(point[:-1], posterior.scale, posterior.top),
        float(-np.expm1(-np.logaddexp(0, point[-1]) / 2)),
        float(np.exp(posterior.log_unknown(point))),
        posterior.log_sd(point),
    )
