"""The prior: what a candidate should bring, by a perceptron fitted on simulated campaigns."""

from functools import cache

from onehop.recommender import fitted
from onehop.recommender.learning.features import FEATURES
from onehop.recommender.perceptron import Perceptron

# The rows of a prediction, each the log of an expected value: the new people whom a candidate
# would bring, their degree, and the new people whom each of their contacts would bring.
NEW, DEGREE, ONWARD = range(3)


@cache
def shipped_prior() -> Perceptron:
    return Perceptron.from_json(fitted.read(fitted.PRIOR), FEATURES)
