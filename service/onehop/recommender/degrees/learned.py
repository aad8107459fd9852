"""The learned law, in the form in which it is served."""

import math
from typing import NamedTuple

import numpy as np

from onehop.recommender.degrees.clumping import clumping
from onehop.recommender.degrees.evidence import Evidence, gather
from onehop.recommender.degrees.fit import Fit, Law, best_fit, fit
from onehop.recommender.degrees.grids import normalised, pooled
from onehop.recommender.engine import Recommender

LEVELS = np.array([0.005, 0.03, *np.linspace(0.1, 0.9, 9), 0.96, 0.99, 0.999])
"""The shares of people for which the perceptron gives the degree that they stay below."""
# Its other outputs: the population (low, middle, high), and the log odds that people mix at random.
SIZES, AT_RANDOM = slice(len(LEVELS), -1), -1

_MODEL_ERROR = 0.03
# The allowance for clumping is empirical: see "Real networks" in docs/method.md.
_LIFT, _TILT, _WIDEN_DOWN, _WIDEN_UP = 8.0, 2.0, 1.0, 2.5


class Population(NamedTuple):
    estimate: int
    low: int
    high: int


class LearnedDegrees(NamedTuple):
    enough_data: bool
    pmf: list[tuple[int, float]]
    """(degree, probability), by degree. Above 500, a row stands for the degrees around it too."""
    mean_degree: float | None
    population: Population | None


def learned_degrees(recommender: Recommender, population: int | None = None) -> LearnedDegrees:
    evidence = gather(recommender.network)
    if not evidence.ties:
        return LearnedDegrees(False, [], None, None)
    best = best_fit(evidence)
    # With no frontier left, every degree is known and there is no circle to have missed.
    unfinished = 1 - len(evidence.degree) / evidence.people
    certain, suspected = (unfinished * clumping(evidence, doubt) for doubt in (2.5, 1))
    pmf = _rows(best.law, certain)
    known = len(recommender.network.contacts) + float(evidence.frontier.sum())
    if population is None:
        size = _population(evidence, best, known, certain, suspected)
    else:
        size = Population(*[max(population, round(known))] * 3)
    return LearnedDegrees(evidence.is_enough, pmf, sum(k * p for k, p in pmf), size)


def _population(
    evidence: Evidence, best: Fit, known: float, certain: float, suspected: float
) -> Population:
    """The clumping that is `certain` moves the estimate; what is `suspected` widens its range."""
    refit = fit(evidence.with_double_ties(evidence.ties / best.seen), best.law.family)
    spread = math.exp(min(2 * math.hypot(refit.log_sd, _MODEL_ERROR), 10))
    estimate, low, high = (known + refit.unknown * factor for factor in (1, 1 / spread, spread))
    # Inside one circle it seems that most ties have been seen, and yet new people keep coming.
    lift = math.exp(_LIFT * certain * best.seen * evidence.new.sum() / evidence.ties)
    low *= lift * math.exp(-_WIDEN_DOWN * suspected**0.5)
    high *= lift * math.exp(_WIDEN_UP * suspected**0.5)
    return Population(round(estimate * lift), round(max(low, known)), round(high))


def _rows(law: Law, clumped: float) -> list[tuple[int, float]]:
    degrees = np.arange(1.0, law.top + 1)
    # People at the rim of a circle are listed once, which the fit mistakes for having one tie.
    logs = law.log_weight(degrees) - _TILT * clumped / degrees
    degrees, chances = pooled(degrees, normalised(logs)[1], 1 / 501)
    kept = chances > 1e-12
    degrees, chances = degrees[kept].round().astype(int), chances[kept] / chances[kept].sum()
    return list(zip(degrees.tolist(), chances.tolist(), strict=True))
