"""What the model sees of a candidate: their listings, their referrers and the campaign."""

import math

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.learning import evidence as ev
from onehop.recommender.learning.evidence import Evidence, Referrals
from onehop.recommender.learning.tally import (
    BANDS,
    OFTEN,
    ONCE,
    RECRUITED,
    TWICE,
    UNLISTED,
    Indices,
)

Table = NDArray[np.float32]

_OF_A_REFERRER = (
    "log degree",
    "share listed by nobody else",
    "log age",
    "1 / degree",
    "share listed twice",
    "share listed often",
    "share recruited",
    "log contacts listed by nobody else",
    "share new when reported",
    "log observed degree when recruited",
    "likeness to the closest list",
    "log recruited contacts",
    "log degree of recruited contacts",
    "log yield of recruited contacts",
    "share new of recruited contacts",
    "log mean yield of recruited contacts",
)
_EXTREMES = 3
_SMALL_FIRST = np.array([0, 1, 12, 13])
_LOGGED = np.array([0, 2, 7, 9, 11, 15])
FEATURES = (
    "log observed degree",
    "listed once",
    "listed twice",
    "log listings, linked referrers discounted",
    "log listings, alike referrers discounted",
    "share of referrer pairs linked",
    "likeness of referrer pairs",
    "log surprise of listings",
    "log promise of listings",
    "log sum of 1 / referrer's degree",
    "log sum of referrers' shares listed by nobody else",
    *(f"referrers' mean: {name}" for name in _OF_A_REFERRER),
    *(f"referrers' least: {name}" for name in _OF_A_REFERRER[:_EXTREMES]),
    *(f"referrers' greatest: {name}" for name in _OF_A_REFERRER[:_EXTREMES]),
    *(f"referrers' mean, by 1 / degree: {_OF_A_REFERRER[i]}" for i in _SMALL_FIRST),
    *(
        f"campaign: {name}"
        for name in (
            "log recruits",
            "log yield lately",
            "log mean yield",
            "log degree",
            "spread of log degree",
            "share new lately",
            "log observed degree of recruits",
            "share of referrers listed back",
            "likeness of lists",
            "share of people listed once",
            "log ties a person",
            "log degree of recruits listed once",
            "log yield of recruits listed once",
            "dead ends among recruits listed once",
            "log recruits listed once",
            "log degree of recruits listed more",
            "log yield of recruits listed more",
        )
    ),
)
OF_THE_CANDIDATE = sum(not name.startswith("campaign") for name in FEATURES)
_LONGEST = 500
"""Recruits and ages count up to here, so that a long campaign stays like those of the fit."""


def describe(evidence: Evidence, referrals: Referrals) -> Table:
    """A row for each of `FEATURES` and a column for each person.

    A column does not depend, even in its last bit, on who else is described.
    """
    people, turns, counts, starts = referrals
    place = np.bincount(turns)
    (present,) = place.nonzero()
    place[present] = np.arange(len(present))
    pairs = _profiles(evidence, present).take(place[turns], axis=1)
    sums = np.add.reduceat(pairs, starts, axis=1)
    means = sums / counts.astype(np.float32)
    degree = evidence.network.observed_degree[people].astype(np.float32)
    listings = evidence.listings.take(people, axis=0).T
    referrer_pairs = np.maximum(degree * np.minimum(degree - 1, 2 * ev.REFERRERS_READ) / 2, 1)

    table = np.empty((len(FEATURES), len(people)), np.float32)
    table[0], table[1], table[2] = np.log(degree), degree == 1, degree == 2
    table[3:5] = np.minimum(listings[ev.UNLINKED : ev.UNALIKE + 1], degree)
    table[5:7] = np.minimum(listings[ev.LINKED : ev.ALIKE + 1] / referrer_pairs, 1)
    table[7], table[8] = listings[ev.SURPRISE] + 1, listings[ev.PROMISE] + 1e-3
    table[9:11] = means[3:0:-2] * degree + 1e-3
    table[3:5], table[7:11] = np.log(table[3:5]), np.log(table[7:11])
    np.concatenate(
        [
            means[: len(_OF_A_REFERRER)],
            np.minimum.reduceat(pairs[:_EXTREMES], starts, axis=1),
            np.maximum.reduceat(pairs[:_EXTREMES], starts, axis=1),
            sums[len(_OF_A_REFERRER) :] / sums[3],
        ],
        out=table[11:OF_THE_CANDIDATE],
    )
    table[OF_THE_CANDIDATE:] = np.array(_campaign(evidence), np.float32)[:, None]
    return table


def _profiles(evidence: Evidence, turns: Indices) -> Table:
    """A column for each turn; rows for `_OF_A_REFERRER`, then `_SMALL_FIRST` over the degree."""
    tally = evidence.tally.by_turn.take(turns, axis=0).T.astype(np.float32, order="C")
    bands = tally[:BANDS] + tally[BANDS:]
    degree = np.add.reduce(bands)
    report = evidence.reports.take(turns, axis=0).T
    outcomes = evidence.outcomes.take(turns, axis=0).T
    overall = evidence.trends[ev.OVERALL]
    usual = (overall[1:5, None] / overall[ev.WEIGHT]).astype(np.float32)
    # As if each had one more recruited contact, who did as well as recruits usually do.
    weight = outcomes[ev.WEIGHT] + 1
    contacts_did = (outcomes[1:] + usual) / weight
    unrecruited = degree - bands[RECRUITED] + 1

    rows = np.empty((len(_OF_A_REFERRER) + len(_SMALL_FIRST), len(turns)), np.float32)
    rows[0] = degree
    rows[1] = (bands[ONCE] + 0.5) / unrecruited
    rows[2] = np.minimum(evidence.tally.turns - turns, _LONGEST)
    rows[3] = 1 / degree
    rows[4] = bands[TWICE] / unrecruited
    rows[5] = bands[OFTEN] / unrecruited
    rows[6] = bands[RECRUITED] / degree
    rows[7] = bands[ONCE] + 1
    rows[8] = report[ev.NEW] / (report[ev.LISTED] + 1)
    rows[9] = report[ev.LISTED_BY] + 1
    rows[10] = report[ev.CLOSEST]
    rows[11] = weight
    rows[12:15] = contacts_did[:3] - usual[:3]
    rows[15] = (contacts_did[3] + 1) / (usual[3] + 1)
    rows[_LOGGED] = np.log(rows.take(_LOGGED, axis=0))
    rows[len(_OF_A_REFERRER) :] = rows.take(_SMALL_FIRST, axis=0) * rows[3]
    return rows


def _campaign(evidence: Evidence) -> list[float]:
    trends = evidence.trends
    means = trends[: ev.OVERALL + 1] / trends[: ev.OVERALL + 1, :1]
    lately, overall = means.tolist()
    once, more = ((trends[2:] + means[ev.OVERALL]) / (trends[2:, :1] + 1)).tolist()
    everyone = evidence.tally.everyone.tolist()
    people = sum(everyone) - everyone[UNLISTED] - everyone[BANDS + UNLISTED] + 1
    return [
        math.log(min(evidence.tally.turns, _LONGEST)),
        lately[ev.LOG_NEW],
        math.log1p(overall[ev.ALL_NEW]),
        overall[ev.LOG_DEGREE],
        math.sqrt(max(overall[ev.SQUARED_LOG_DEGREE] - overall[ev.LOG_DEGREE] ** 2, 0)),
        lately[ev.SHARE_NEW],
        overall[ev.LOG_LISTED_BY],
        overall[ev.LISTED_BACK],
        overall[ev.LIKENESS],
        (everyone[ONCE] + everyone[BANDS + ONCE]) / people,
        math.log((evidence.network.ties + 1) / people),
        once[ev.LOG_DEGREE],
        once[ev.LOG_NEW],
        once[ev.DEAD_ENDS],
        math.log1p(trends[ev.LISTED_ONCE, ev.WEIGHT]),
        more[ev.LOG_DEGREE],
        more[ev.LOG_NEW],
    ]
