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
_HIGHEST_FLOOR = 10


class Family(NamedTuple):
    """By default the paper's `k^-tau C^k`, which with tau below 0 is a light-tailed bell."""

    floor: int = 1
    """The least degree, but for a rare stray."""
    bent: bool = False
    """Whether `log p(k)` also has a term in the square of log k, as a log-normal's does."""

    def log_offset(self, degrees: Floats) -> Floats:
        return np.where(degrees < self.floor, -10.0, 0.0)

    @property
    def handicap(self) -> float:
        """The log likelihood that it must gain over the default to be preferred."""
        return float(2 * np.log(self.floor) + 6 * self.bent)


class Law(NamedTuple):
    """`log p(k)` is linear in `_terms`, for k up to `top`."""

    family: Family
    weights: Floats
    scale: float
    top: int

    def log_weight(self, degrees: Floats) -> Floats:
        logs: Floats = np.einsum("i,i...->...", self.weights, _terms(degrees, self.scale))
        return logs + self.family.log_offset(degrees)

    def pmf(self) -> tuple[Floats, Floats]:
        """Every degree from 1 to `top`, and its chance."""
        degrees = np.arange(1.0, self.top + 1)
        return degrees, normalised(self.log_weight(degrees))[1]


class Fit(NamedTuple):
    law: Law
    seen: float
    """The share of all ties that has been seen."""
    unknown: float
    """How many people nobody has listed."""
    log_sd: float
    """The standard error of the log of `unknown`, if the model holds."""
    log_posterior: float

    @property
    def rho(self) -> float:
        return float(1 - np.sqrt(1 - self.seen))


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
    def __init__(self, evidence: Evidence, family: Family) -> None:
        self.evidence = evidence
        self.free = np.array([True, family.bent, True, True])
        largest = max(evidence.degree.max(), evidence.observed_degrees.max(initial=1))
        self.top = int(2 * largest + 10)
        self.scale = float(np.sqrt((evidence.degree**2).mean()))
        self.recruit_terms = _terms(evidence.degree, self.scale).sum(axis=1)
        observed, self.frontier = pooled(evidence.observed_degrees, evidence.frontier, _STEP)
        self.excess, widths = grid(self.top, _STEP)
        degrees = observed[:, None] + self.excess
        self.frontier_terms = _terms(degrees, self.scale)
        self.ways = gammaln(degrees + 1) - gammaln(self.excess + 1) + np.log(widths)
        self.ways += np.where(degrees > self.top, -np.inf, family.log_offset(degrees))
        self.degrees = self.excess[1:]
        self.log_widths = np.log(widths[1:]) + family.log_offset(self.degrees)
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
        nudged = point + nudge * np.eye(len(point))[self.free]
        curvature = np.array([self.loss(near)[1] for near in nudged]) - self.loss(point)[1]
        curvature = curvature[:, self.free]
        values, axes = np.linalg.eigh((curvature + curvature.T) * self.evidence.people / nudge / 2)
        slopes = (
            np.array([self.log_unknown(near) for near in nudged]) - self.log_unknown(point)
        ) / nudge
        return float(np.sqrt(((slopes @ axes) ** 2 / np.maximum(abs(values), 1e-4)).sum()))


def fit(evidence: Evidence, family: Family) -> Fit:
    """`evidence` must hold a tie. There is no warm start, so equal evidence gives an equal fit."""
    posterior = _Posterior(evidence, family)
    start = np.array([-1.0, 0.0, -1.0, np.log((evidence.repeats + 1) / (evidence.ties + 1))])
    bounds = [(-200, 200), (-50, 50) if family.bent else (0, 0), (-1000, 0), (-20, 12)]
    options = {"maxfun": 200, "ftol": 1e-13, "gtol": 1e-7, "maxcor": 20}
    peak = minimize(
        posterior.loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options
    )  # type: ignore[call-overload]
    return Fit(
        Law(family, peak.x[:-1], posterior.scale, posterior.top),
        float(expit(peak.x[-1])),
        float(np.exp(posterior.log_unknown(peak.x))),
        posterior.log_sd(peak.x),
        family.log_offset(evidence.degree).sum() - peak.fun * evidence.people,
    )


def best_fit(evidence: Evidence) -> Fit:
    """Try the bent family, and raise the floor for as long as that helps."""
    fits = [fit(evidence, Family(bent=True)), fit(evidence, Family())]
    for floor in range(2, _HIGHEST_FLOOR + 1):
        fits.append(fit(evidence, Family(floor)))
        if fits[-1].log_posterior < fits[-2].log_posterior + 0.05:
            break
    return max(fits, key=lambda each: each.log_posterior - each.law.family.handicap)
