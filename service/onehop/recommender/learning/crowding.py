"""How much of a candidate's yield the people who are already being asked will take first."""

import numpy as np

from onehop.recommender.learning.evidence import LISTED, Evidence, Referrals
from onehop.recommender.learning.online import Floats


def log_share_left(evidence: Evidence, referrals: Referrals, held: set[int]) -> Floats:
    """Shared referrers mark a circle of friends, above all those who list few people."""
    asked = np.array(sorted(held), np.intp)
    asked = asked[evidence.network.observed_degree[asked] > 0]
    if not len(asked):
        return np.zeros(len(referrals.people))
    theirs = evidence.referrals(asked)
    load = np.bincount(
        theirs.turns, (theirs.counts**-0.5).repeat(theirs.counts), evidence.tally.turns
    )
    size = np.maximum(evidence.reports[:, LISTED][referrals.turns], 1)
    shared = referrals.mean(load[referrals.turns] / np.sqrt(size)) * np.sqrt(referrals.counts)
    return np.asarray(-np.log1p(shared))
