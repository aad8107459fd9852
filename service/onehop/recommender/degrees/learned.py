"""The learned law, in the form in which it is served."""

from typing import NamedTuple

import numpy as np

from onehop.recommender.degrees.evidence import gather
from onehop.recommender.degrees.fit import Law, fit
from onehop.recommender.degrees.grids import pooled
from onehop.recommender.engine import Recommender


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


def learned_degrees(recommender: Recommender) -> LearnedDegrees:
    network = recommender.network
    evidence = gather(network)
    if not evidence.ties:
        return LearnedDegrees(False, [], None, None)
    law, _, unknown, log_sd = fit(evidence)
    pmf = _rows(law)
    spread = np.exp(min(2 * log_sd, 10))
    known = evidence.people
    population = Population(*(round(known + unknown * f) for f in (1, 1 / spread, spread)))
    return LearnedDegrees(evidence.is_enough, pmf, sum(k * p for k, p in pmf), population)


def _rows(law: Law) -> list[tuple[int, float]]:
    degrees, chances = pooled(*law.pmf(), 1 / 501)
    kept = chances > 1e-12
    degrees, chances = degrees[kept].round().astype(int), chances[kept] / chances[kept].sum()
    return list(zip(degrees.tolist(), chances.tolist(), strict=True))
