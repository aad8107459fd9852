"""The learned law, in the form in which it is served. See docs/method.md."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from onehop.recommender import fitted
from onehop.recommender.degrees.evidence import Evidence, Floats, gather
from onehop.recommender.degrees.fit import Family, Fit, best_fit, fit
from onehop.recommender.degrees.grids import pooled
from onehop.recommender.degrees.signs import LOG_GROWTH, TYPICAL, Signs, signs_of, with_population
from onehop.recommender.engine import Recommender
from onehop.recommender.perceptron import Perceptron

LEVELS = np.array([0.005, 0.03, *np.linspace(0.1, 0.9, 9), 0.96, 0.99, 0.999])
"""The shares of people for which the perceptron gives the degree that they stay below."""
# Its other outputs: the population (low, middle, high), and the log odds that people mix at random.
SIZES, AT_RANDOM = slice(len(LEVELS), -1), -1

_MODEL_ERROR = 0.04
_LONGEST_TAIL = 5
"""No degree is more than this many times the greatest seen."""
_HUMANKIND = 10**10
"""Until lists overlap, the evidence itself sets no bound on the population."""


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


class _Estimate(NamedTuple):
    chances: Floats
    """Of degree 1, 2 and so on."""
    log_growth: Floats
    """The log of the population over the people known: low, middle and high."""


def learned_degrees(recommender: Recommender, population: int | None = None) -> LearnedDegrees:
    """A given `population` informs the law, and is returned unless more people are known."""
    evidence = gather(recommender.network)
    if not evidence.ties:
        return LearnedDegrees(False, [], None, None)
    known = len(recommender.network.contacts) + float(evidence.frontier.sum())
    best = best_fit(evidence)
    signs = signs_of(recommender, evidence, fit(evidence, Family()))
    signs = with_population(signs, None if population is None else population / known)
    in_circles, weight = _in_circles(signs, _LONGEST_TAIL * best.law.top // 2)
    # With no frontier left, every degree is known and there is no circle to have missed.
    weight *= min(3 * evidence.frontier.sum() / evidence.people, 1)
    at_random = _at_random(evidence, best, known)

    chances = weight * in_circles.chances
    chances[: len(at_random.chances)] += (1 - weight) * at_random.chances
    growth = np.exp(weight * in_circles.log_growth + (1 - weight) * at_random.log_growth)
    sizes = (known * growth).clip(max=_HUMANKIND)
    if population is not None:
        sizes[:] = size = max(population, round(known))
        chances = _at_most(chances, size - 1)
    low, estimate, high = map(round, sizes.tolist())
    pmf = _rows(chances)
    mean_degree = sum(degree * chance for degree, chance in pmf)
    return LearnedDegrees(evidence.is_enough, pmf, mean_degree, Population(estimate, low, high))


def _at_random(evidence: Evidence, best: Fit, known: float) -> _Estimate:
    refit = fit(evidence.with_double_ties(evidence.ties / best.seen), best.law.family)
    spread = min(2 * math.hypot(refit.log_sd, _MODEL_ERROR), 10)
    unknown = refit.unknown * np.exp([-spread, 0, spread])
    return _Estimate(best.law.pmf()[1], np.log1p(unknown / known))


def _in_circles(signs: Signs, top: int) -> tuple[_Estimate, float]:
    """The perceptron's estimate, and how far to prefer it to that for random mixing."""
    model = _shipped(tuple(signs))
    column = np.array([*signs.values()], np.float32)[:, None]
    outputs = model.predict(model.standardise(column))[:, 0].astype(np.float64)
    estimate = _Estimate(
        chances_from(outputs[: len(LEVELS)] + signs[TYPICAL], top),
        np.sort(outputs[SIZES] + signs[LOG_GROWTH]).clip(min=0),
    )
    return estimate, float(np.interp(expit(outputs[AT_RANDOM]), [0.03, 0.2], [1, 0]))


def chances_from(log_quantiles: Floats, top: int) -> Floats:
    """Degree k stands for the stretch from k - 1/2 to k + 1/2."""
    knots = np.sort(log_quantiles)
    knots = np.concatenate([knots[:1] - 0.1, knots, knots[-1:] + 0.5])
    below = np.interp(np.log(np.arange(1, top) + 0.5), knots, [0, *LEVELS, 1])
    return np.asarray(np.diff(below, prepend=0, append=1))


def _at_most(chances: Floats, degree: int) -> Floats:
    """Those who would have more contacts than `degree` have that many."""
    return np.append(chances[: degree - 1], chances[degree - 1 :].sum())


def _rows(chances: Floats) -> list[tuple[int, float]]:
    (places,) = (chances > 1e-14).nonzero()
    degrees, chances = pooled(places.astype(np.float64) + 1, chances[places], 1 / 501)
    degrees, chances = degrees.round().astype(int), chances / chances.sum()
    return list(zip(degrees.tolist(), chances.tolist(), strict=True))


@cache
def _shipped(signs: tuple[str, ...]) -> Perceptron:
    return Perceptron.from_json(fitted.read(fitted.DEGREES), signs)
