"""What the model sees of a candidate: their listings, their referrers and the campaign."""

import math

import numpy as np
from scipy.sparse import csr_array

from onehop.recommender.learning import counts, nominations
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
from onehop.recommender.perceptron import Table

_OF_A_REFERRER = (
    "log degree",
    "share listed by nobody else",
    "1 / degree",
    "share listed twice",
    "share listed often",
    "share recruited",
    "log contacts listed by nobody else",
    "log age",
    "log observed degree when recruited",
    "log recruited contacts",
    "log mean yield of recruited contacts",
    "log degree of recruited contacts",
    "log yield of recruited contacts",
    "share new of recruited contacts",
    "dead ends of recruited contacts",
    "likeness of recruited contacts",
    "share new when reported",
    "likeness to the closest list",
    "log degree of their own referrers",
    "1 / age",
    "log degree x share listed by nobody else",
)
_SPREADS = 2
"""The first few of `_OF_A_REFERRER` also give their spread."""
_SHORT_FIRST = np.array([0, 1, 2, 4, 11, 12])
"""These also give a mean in which short lists weigh most."""
OF_THE_LISTS = (
    "log observed degree",
    "log listings, linked referrers discounted",
    "log listings, alike referrers discounted",
    "log surprise of listings",
    "log promise of listings",
    "log sum of referrers' shares listed by nobody else",
    "log sum of 1 / referrer's degree",
    "listed once",
    "listed twice",
    "share of referrer pairs linked",
    "likeness of referrer pairs",
    *(f"referrers' mean: {name}" for name in _OF_A_REFERRER),
    *(f"referrers' spread: {name}" for name in _OF_A_REFERRER[:_SPREADS]),
    *(f"referrers' mean, short lists first: {_OF_A_REFERRER[i]}" for i in _SHORT_FIRST),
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
FEATURES = (*OF_THE_LISTS, *nominations.FEATURES, *counts.FEATURES)
_MEANS = FEATURES.index("referrers' mean: log degree")
_CAMPAIGN = FEATURES.index("campaign: log recruits")
_USUAL_DEGREE = FEATURES.index("campaign: log degree")
_LONGEST = 500
"""Recruits and ages count up to here, so that a long campaign stays like those of the fit."""


def describe(evidence: Evidence, referrals: Referrals) -> Table:
    """A row for each of `OF_THE_LISTS` and a column for each person.

    A column does not depend, even in its last bit, on who else is described.
    """
    people = referrals.people
    degree = evidence.network.observed_degree[people].astype(np.float32)
    listings = evidence.listings.take(people, axis=0).T
    referrer_pairs = np.maximum(degree * np.minimum(degree - 1, 2 * ev.REFERRERS_READ) / 2, 1)

    table = np.empty((len(OF_THE_LISTS), len(people)), np.float32)
    means = table[_MEANS:_CAMPAIGN]
    means[:] = _mean_profiles(evidence, referrals)
    squares = means[len(_OF_A_REFERRER) :][:_SPREADS]
    squares[:] = np.sqrt(np.maximum(squares - means[:_SPREADS] ** 2, 1e-3))
    means[-len(_SHORT_FIRST) :] /= means[2]

    table[0] = degree
    table[1:3] = np.minimum(listings[ev.UNLINKED : ev.UNALIKE + 1], degree)
    table[3], table[4] = listings[ev.SURPRISE] + 1, listings[ev.PROMISE]
    table[5:7] = means[1:3] * degree
    table[:7] = np.log(table[:7] + 1e-3)
    table[7], table[8] = degree == 1, degree == 2
    table[9:11] = np.minimum(listings[ev.LINKED : ev.ALIKE + 1] / referrer_pairs, 1)
    table[_CAMPAIGN:] = np.array(_campaign(evidence), np.float32)[:, None]
    return table


def with_hints(
    table: Table, people: Indices, nominated: nominations.Nominations, counted: counts.ContactCounts
) -> Table:
    """Add the rest of `FEATURES`. Without hints they would all be 0, and are left off."""
    if not (nominated or counted):
        return table
    whole = np.zeros((len(FEATURES), len(people)), np.float32)
    whole[: len(table)] = table
    if nominated:
        whole[len(table) : -len(counts.FEATURES)] = nominated.describe(people)
    if counted:
        whole[-len(counts.FEATURES) :] = counted.describe(people, float(table[_USUAL_DEGREE, 0]))
    return whole


def _mean_profiles(evidence: Evidence, referrals: Referrals) -> Table:
    """Each referrer's profile is worked out once, however many of these people they list."""
    _, turns, lengths, starts = referrals
    place = np.bincount(turns)
    (present,) = place.nonzero()
    place[present] = np.arange(len(present))
    shares = (1 / lengths).astype(np.float32).repeat(lengths)
    means = csr_array(
        (shares, place[turns], np.append(starts, len(turns))), (len(lengths), len(present))
    )
    return np.asarray(means @ _profiles(evidence, present).T).T


def _profiles(evidence: Evidence, turns: Indices) -> Table:
    """A column for each turn. Rows: `_OF_A_REFERRER`, squares, and `_SHORT_FIRST` / degree."""
    tally = evidence.tally.by_turn.take(turns, axis=0).T.astype(np.float32, order="C")
    bands = tally[:BANDS] + tally[BANDS:]
    degree = np.add.reduce(bands)
    unrecruited = degree - bands[RECRUITED] + 1
    report = evidence.reports.take(turns, axis=0).T
    outcomes = evidence.outcomes.take(turns, axis=0).T.copy()
    overall = evidence.trends[ev.OVERALL]
    usual = (overall[: len(outcomes), None] / overall[ev.WEIGHT]).astype(np.float32)
    # As if each had one more recruited contact, who did as well as recruits usually do.
    weight = outcomes[ev.WEIGHT] + 1
    better = (outcomes + usual) / weight - usual

    rows = np.empty((_CAMPAIGN - _MEANS, len(turns)), np.float32)
    rows[0] = np.log(degree)
    rows[1] = (bands[ONCE] + 0.5) / unrecruited
    rows[2] = 1 / degree
    rows[3] = bands[TWICE] / unrecruited
    rows[4] = bands[OFTEN] / unrecruited
    rows[5] = bands[RECRUITED] / degree
    rows[6] = bands[ONCE] + 1
    rows[7] = np.minimum(evidence.tally.turns - turns, _LONGEST)
    rows[8] = report[ev.LISTED_BY] + 1
    rows[9] = weight
    rows[10] = better[ev.ALL_NEW] / (usual[ev.ALL_NEW] + 1) + 1
    rows[11:14] = better[ev.LOG_DEGREE : ev.SHARE_NEW + 1]
    rows[14:16] = better[ev.DEAD_ENDS :]
    rows[16] = report[ev.NEW] / (report[ev.LISTED] + 1)
    rows[17:19] = report[ev.CLOSEST :]
    rows[19] = 1 / rows[7]
    rows[20] = rows[0] * rows[1]
    rows[6:11] = np.log(rows[6:11])
    rows[len(_OF_A_REFERRER) :][:_SPREADS] = rows[:_SPREADS] ** 2
    rows[-len(_SHORT_FIRST) :] = rows.take(_SHORT_FIRST, axis=0) * rows[2]
    return rows


def _campaign(evidence: Evidence) -> list[float]:
    trends = evidence.trends
    means = trends[: ev.OVERALL + 1] / trends[: ev.OVERALL + 1, :1]
    lately, overall = means.tolist()
    once, more = ((trends[2:] + means[ev.OVERALL]) / (trends[2:, :1] + 1)).tolist()
    everyone = evidence.tally.everyone.tolist()
    people = sum(everyone) - everyone[UNLISTED] - everyone[BANDS + UNLISTED] + 1
    return [
        math.log(min(len(evidence.network.contacts), _LONGEST)),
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
