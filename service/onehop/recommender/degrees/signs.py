"""A campaign in a few dozen numbers, from which a perceptron tells the degree law and size.

Sizes of lists are given relative to the typical recruit's, so that what was fitted on short lists
carries over to longer ones.
"""

import math
from itertools import islice

import numpy as np
from scipy.special import logit

from onehop.recommender.changes import UNKNOWN
from onehop.recommender.degrees.clumping import clumping
from onehop.recommender.degrees.evidence import Evidence, Floats
from onehop.recommender.degrees.fit import Fit
from onehop.recommender.engine import Recommender
from onehop.recommender.learning.counts import count_record
from onehop.recommender.network import Network
from onehop.recommender.policies.adaptive import Adaptive

Signs = dict[str, float]

TYPICAL = "typical log degree"
LOG_GROWTH = "at random: log population over known"
_PERCENTILES = np.array([5, 25, 50, 75, 95])
_LISTS_READ = 600
_REFERRERS_READ = 3


def signs_of(recommender: Recommender, evidence: Evidence, at_random: Fit) -> Signs:
    """`evidence` must hold a tie."""
    network = recommender.network
    logs = np.log(evidence.degree)
    typical = float(logs.mean())
    return {
        TYPICAL: typical,
        "adaptive": isinstance(recommender.policy, Adaptive),
        "share who nominate": len(network.nominees) / len(network.contacts),
        "log recruits": math.log(len(logs)),
        "spread of log degree": logs.std(),
        "log degree of the first five": logs[:5].mean() - typical,
        "log degree of the later half": logs[len(logs) // 2 :].mean() - typical,
        **_percentiles("recruits", logs - typical, np.ones(len(logs))),
        **_of_recruits_by_listings(evidence, typical),
        **_of_repeats(evidence),
        **_of_the_fit(evidence, at_random, typical),
        **_of_circles(network),
        **_of_counts(network, typical),
    }


def with_population(signs: Signs, over_known: float | None) -> Signs:
    """Add the population, as a multiple of the people known, if the organiser has given it."""
    growth = 0 if over_known is None else math.log(max(over_known, 1))
    return signs | {
        "population: given": over_known is not None,
        "population: log over known": growth,
        "population: log over that at random": (over_known is not None)
        * (growth - signs[LOG_GROWTH]),
    }


def _percentiles(name: str, values: Floats, weights: Floats) -> Signs:
    order = values.argsort(kind="stable")
    shares = (weights[order].cumsum() - weights[order] / 2) / weights.sum()
    found = np.interp(_PERCENTILES / 100, shares, values[order])
    return {f"{name}: {level}%": value for level, value in zip(_PERCENTILES, found, strict=True)}


def _of_recruits_by_listings(evidence: Evidence, typical: float) -> Signs:
    """Those who were listed once are nearly a sample of contacts, drawn by their degree."""
    listed_by = evidence.degree - evidence.unseen
    signs: Signs = {}
    groups = {"once": listed_by == 1, "twice": listed_by == 2, "often": listed_by > 2}
    for name, among in groups.items():
        degree, count = evidence.degree[among], among.sum()
        signs |= {
            f"listed {name}: share": count / len(among),
            f"listed {name}: log degree": (np.log(degree) - typical).sum() / (count + 1),
            f"listed {name}: log harmonic mean": math.log(
                (count + 1) / ((math.exp(typical) / degree).sum() + 1)
            ),
            f"listed {name}: dead ends": math.sqrt(
                (evidence.unseen[among] == 0).sum() / (count + 2)
            ),
            f"listed {name}: share new": (evidence.new[among].sum() + 0.5)
            / (evidence.unseen[among].sum() + 1),
        }
    return signs


def _of_repeats(evidence: Evidence) -> Signs:
    bands = np.digitize(evidence.observed_degrees, [2, 3, 5, 9])
    once, *more = np.bincount(bands, evidence.frontier, 5) + 1
    late = len(evidence.new) // 2
    return {
        **{
            f"log listed {name} over once": math.log(people / once)
            for name, people in zip(("twice", "3-4", "5-8", "9 or more"), more, strict=True)
        },
        "log ties a person": math.log((evidence.ties + 1) / evidence.people),
        "log share recruited": math.log(len(evidence.degree) / evidence.people),
        "share new lately": (evidence.new[late:].sum() + 1) / (evidence.unseen[late:].sum() + 2),
        "clumping": clumping(evidence, 0),
        "clumping beyond doubt": clumping(evidence, 2.5),
    }


def _of_the_fit(evidence: Evidence, at_random: Fit, typical: float) -> Signs:
    degrees, chances = at_random.law.pmf()
    return {
        LOG_GROWTH: math.log1p(min(at_random.unknown / evidence.people, 1000)),
        "at random: log odds of a tie seen": logit(at_random.seen),
        "at random: share of degree 1": chances[0],
        "at random: log mean degree": math.log(degrees @ chances) - typical,
        **_percentiles("at random", np.log(degrees) - typical, chances),
    }


def _of_circles(network: Network) -> Signs:
    """How far the lists of recruits who know each other overlap, and how much is theirs alone."""
    marked = np.zeros(network.size, np.bool_)
    lists: list[tuple[float, ...]] = []
    pairs: list[tuple[float, ...]] = []
    with_contacts = (item for item in network.contacts.items() if len(item[1]))
    for recruit, contacts in islice(with_contacts, _LISTS_READ):
        listed_by, size = network.observed_degree[contacts], len(contacts)
        lists.append((math.log(size), (listed_by == 1).mean(), np.log(listed_by).mean()))
        marked[contacts] = True
        for referrer in network.referrers.of(recruit)[:_REFERRERS_READ].tolist():
            theirs = network.contacts[referrer]
            shared = int(np.count_nonzero(marked[theirs]))
            overlaps = shared / min(size, len(theirs)), shared / max(size, len(theirs))
            sizes = math.log(size), math.log(len(theirs))
            pairs.append((*overlaps, shared == 0, marked[referrer], *sizes))
        marked[contacts] = False
    log_size, alone, listings = np.array(lists).T
    *shares, ours, others = np.array(pairs or [(0, 0, 1, 1, 0, 0)]).T
    names = "overlap of the shorter list", "of the longer", "no overlap", "listed back"
    return {
        "share listed by nobody else": alone.mean(),
        "its spread": alone.std(),
        "its rise with degree": _slope(log_size, alone),
        "log listings of a contact": listings.mean(),
        "their rise with degree": _slope(log_size, listings),
        **{f"pairs: {name}": share.mean() for name, share in zip(names, shares, strict=True)},
        "pairs: spread of overlap": shares[0].std(),
        "pairs: rise of overlap with degree": _slope(np.minimum(ours, others), shares[0]),
        "pairs: likeness of degrees": _slope(others, ours),
    }


def _slope(x: Floats, y: Floats) -> float:
    centred = x - x.mean()
    return float(centred @ y / (centred @ centred + 2))


def _of_counts(network: Network, typical: float) -> Signs:
    """Each person with a count stands for as many as went unlisted for one like them."""
    listed = network.observed_degree > 0
    record = count_record(network)
    (people,) = (listed & (record.believed(network.contact_count) != UNKNOWN)).nonzero()
    listed_by = network.observed_degree[people]
    degree = np.maximum(record.degrees(network.contact_count[people]), listed_by)
    if not len(people):
        degree = listed_by = np.ones(1)
    weights = np.ones(len(degree))
    for _ in range(10):
        rate = listed_by.sum() / (degree @ weights)
        weights = -1 / np.expm1(-rate * degree)
    signs = {
        "counts: share known": len(people) / np.count_nonzero(listed),
        "counts: error": math.log1p(5 * record.error),
        "counts: log people for each listed": math.log(weights.mean()),
        "counts: log degree of the listed": np.log(degree).mean() - typical,
        **_percentiles("counts", np.log(degree) - typical, weights),
    }
    return {name: value * len(people) / (len(people) + 30) for name, value in signs.items()}
