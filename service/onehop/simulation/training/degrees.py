"""Fitting the perceptron that tells the degree law and the population from a campaign's signs."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from onehop.recommender.degrees.evidence import Floats, gather
from onehop.recommender.degrees.fit import Family, fit
from onehop.recommender.degrees.learned import AT_RANDOM, LEVELS, SIZES
from onehop.recommender.degrees.signs import LOG_GROWTH, TYPICAL, Signs, signs_of, with_population
from onehop.recommender.engine import Recommender
from onehop.recommender.perceptron import Perceptron, Table
from onehop.simulation.graphs import Graph
from onehop.simulation.training.descent import Batch, descend, untrained

_HIDDEN = (64, 32)
_BATCH = 128
_UPDATES_A_CASE = 1.5
_DECAY = 0.9
# The quantile that each output aims at. Medians of the law's quantiles make the median law. The
# population's range aims at 94%, which on networks that were not fitted on comes to about 90%.
_AIMS = np.array([*[0.5] * len(LEVELS), 0.03, 0.5, 0.97, 0.5], np.float32)[:, None]
_WEIGHTS = np.array([*[1] * len(LEVELS), 3, 3, 3, 1], np.float32)[:, None]


class Truth(NamedTuple):
    log_quantiles: Floats
    population: int
    mixes_at_random: bool

    @classmethod
    def of(cls, graph: Graph, mixes_at_random: bool) -> "Truth":
        degrees = graph.degrees
        below = np.bincount(degrees[degrees > 0]).cumsum()
        quantiles = np.interp(LEVELS, below / below[-1], np.arange(len(below)) + 0.5)
        population = np.count_nonzero(degrees + graph.reverse.degrees)
        return cls(np.log(quantiles), int(population), mixes_at_random)


class Case(NamedTuple):
    signs: Signs
    known: float
    truth: Truth


def cases_from(recommender: Recommender, truth: Truth) -> list[Case]:
    evidence = gather(recommender.network)
    if not evidence.ties:
        return []
    return [Case(signs_of(recommender, evidence, fit(evidence, Family())), evidence.people, truth)]


def fit_degrees(cases: list[Case], rng: np.random.Generator) -> Perceptron:
    rows, truths = [], []
    for signs, known, truth in cases:
        over_known = truth.population / known
        # An organiser who gives the population seldom knows it exactly.
        for given in (None, None, over_known * rng.lognormal(0, 0.15)):
            rows.append(with_population(signs, given))
            sizes = [math.log(over_known) - signs[LOG_GROWTH]] * 3
            truths.append([*truth.log_quantiles - signs[TYPICAL], *sizes, truth.mixes_at_random])
    table, wanted = np.array([[*row.values()] for row in rows], np.float32), np.array(truths, "f")
    model = untrained(tuple(rows[0]), table.mean(0), table.std(0), (*_HIDDEN, len(_AIMS)), rng)
    model.layers[-1][1][:] = np.median(wanted, axis=0)

    def draw() -> Batch:
        chosen = rng.integers(len(table), size=_BATCH)
        return table[chosen].T, partial(_slope, wanted[chosen].T)

    descend(model, draw, int(_UPDATES_A_CASE * len(cases)), _DECAY)
    return model


def _slope(wanted: Table, outputs: Table) -> Table:
    """A quantile loss for the law and the population, and a logistic one for random mixing."""
    slope: Table = (outputs > wanted) - _AIMS
    # Where people mix at random the likelihood is used, so those cases matter less here.
    slope[: SIZES.stop] *= 1 - 0.7 * wanted[AT_RANDOM]
    # Those cases are also few, and to miss one is to lose a nearly exact answer.
    weight = 4 + 20 * wanted[AT_RANDOM]
    slope[AT_RANDOM] = weight * (expit(outputs[AT_RANDOM]) - wanted[AT_RANDOM])
    return slope * _WEIGHTS / _BATCH
