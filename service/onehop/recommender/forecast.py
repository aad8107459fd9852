"""The cover to expect from a larger budget. See docs/adaptive.md."""

import json
import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onehop.recommender import fitted
from onehop.recommender.changes import UNKNOWN
from onehop.recommender.engine import Recommender
from onehop.recommender.learning.prior import DEGREE, NEW, ONWARD
from onehop.recommender.policies.adaptive import Adaptive

Floats = NDArray[np.float64]

AHEAD = np.append(0, np.geomspace(1, 2**31, 156))
"""The numbers of further recruits that are forecast. Others are interpolated."""
_EARLY = 40
"""Campaigns of fewer recruits are still finding their way to the well connected."""
# Bounds, in logs, that keep a forecast sane far beyond the campaigns that were fitted.
_LEAST_STEEPENING, _GREATEST_RISE, _FAR_DOUBT, _WIDEST = 0.03, 2.5, 0.06, 3.5
_BEFORE_ANY_REPORT = (20.0, 2.0, 200.0)
"""New people a recruit, expected, low and high: a guess, as there is nothing to go by."""


class Band(NamedTuple):
    """A forecast and its 80% interval."""

    expected: float
    low: float
    high: float


class Outlook(NamedTuple):
    """A campaign so far, in a few numbers. In a fit, each has a row for every campaign."""

    recruits: int | Floats
    rate: float | Floats
    """New people a recruit, over the later half."""
    signs: Floats
    """What tells how that rate will change. None is a size, which would tie it to the fit's."""
    repeats: float | Floats
    """Minus the log of the share of listings that were of someone new."""
    unevenness: float | Floats
    """The standard deviation of the lists' log lengths."""


def forecast(
    recommender: Recommender,
    gains: Sequence[float],
    covered: int,
    recruits: Sequence[int],
    population: int | None = None,
    target_size: int | None = None,
) -> list[Band]:
    """The cover at each total number of `recruits`. `gains[i]` is what recruit i added.

    It passes neither the `population` nor the `target_size`, unless the cover already has.
    """
    network = recommender.network
    gains = _as_they_stand(gains, covered)
    if not len(gains):
        added = np.outer(_BEFORE_ANY_REPORT, AHEAD**0.8)
    elif not np.any(network.observed_degree[~network.is_recruit]) and _no_seed_is_left(recommender):
        added = np.zeros((3, len(AHEAD)))
    else:
        weights = _weights()[kind_of(isinstance(recommender.policy, Adaptive), len(gains))]
        added = _bands(outlook(recommender, gains), weights)
    ahead = np.array(recruits, np.float64) - len(gains)
    most = min((size for size in (population, target_size) if size is not None), default=math.inf)
    room = max(most - covered, 0)
    curves = [(covered + np.interp(ahead, AHEAD, curve).clip(max=room)).tolist() for curve in added]
    return [Band(*values) for values in zip(*curves, strict=True)]


def _as_they_stand(gains: Sequence[float], covered: int) -> Sequence[float]:
    """Scale `gains` if later reports, opt-outs or a new target list have moved the cover.

    It may also hold recruits whom nobody had listed, who are no one's gain.
    """
    total = sum(gains)
    standing = min(max(total, covered - len(gains)), covered)
    if standing == total:
        return gains
    return [gain * standing / total if total else standing / len(gains) for gain in gains]


def _no_seed_is_left(recommender: Recommender) -> bool:
    return not recommender.network.held and recommender.choose() is None


def kind_of(adaptive: bool, recruits: float) -> str:
    """Each kind of campaign has its own weights."""
    return f"{'adaptive' if adaptive else 'others'}, {'early' if recruits < _EARLY else 'later'}"


def outlook(recommender: Recommender, gains: Sequence[float]) -> Outlook:
    network, count = recommender.network, len(gains)
    every = np.maximum(np.array(gains, np.float64), 0)
    later, latest = every[count // 2 :], every[count * 3 // 4 :]
    rate, overall, lately = ((part.sum() + 1) / len(part) for part in (later, every, latest))
    lists = np.array([len(contacts) for contacts in network.contacts.values()] or [0])
    listed = (lists[len(lists) // 2 :].sum() + 1) / (len(lists) - len(lists) // 2)
    frontier = network.observed_degree[~network.is_recruit]
    once, twice, known = (np.count_nonzero(x) + 1 for x in (frontier == 1, frontier == 2, frontier))
    signs = [
        1,
        count**-0.5,
        math.log(overall / rate),
        math.log(lately / rate),
        # How far the rate owes itself to a few hubs, who may not come again.
        math.log((np.sqrt(later).mean() ** 2 + 1 / len(later)) / rate),
        min(rate / listed, 1),
        math.log(listed * len(lists) / (network.ties + 1)),
        once / (once + 2 * twice),
        known / (network.ties + 1),
        np.mean(later == 0),
    ]
    if isinstance(recommender.policy, Adaptive):
        signs += _prospects(recommender.policy, rate)
        # With hints the best are recruited sooner, and so the yield falls sooner.
        counted = network.contact_count[network.observed_degree > 0] != UNKNOWN
        signs += [len(network.nominees) / len(lists), counted.sum() / (len(counted) + 1)]
    repeats = max(math.log((network.ties + 1) / known), 0)
    unevenness = math.sqrt(np.log1p(lists).var() + 1 / count)
    return Outlook(count, rate, np.clip(signs, -3, 3), repeats, unevenness)


def _prospects(policy: Adaptive, rate: float) -> list[float]:
    """What the prior sees in the best candidates: a steadier guide than the last few yields."""
    features = policy.score_shortlist(0).features
    if not features.size:
        return [0, 0, 0]
    means = np.exp(policy.prior.predict(policy.prior.standardise(features)), dtype=np.float64)
    means = means[:, np.argsort(-means[NEW])]
    best, good = means[:, :5].mean(axis=1), means[:, :30].mean(axis=1)
    return [math.log(x) for x in (best[NEW] / rate, good[ONWARD] / rate, good[NEW] / good[DEGREE])]


def expected_added(weights: Floats, now: Outlook, ahead: Floats) -> Floats:
    """The people added by each number of recruits `ahead`, a fine grid that starts at 0.

    The rate starts near the present one and follows a power law that steepens, so the cover
    always rises but has a limit. The rows of `weights` turn signs into those three things.
    """
    start, fall, steepening = (weights @ now.signs.T)[..., None]
    growth = np.log1p((ahead[1:] + ahead[:-1]) / 2 / now.recruits)
    rise = np.minimum(-fall * growth, _GREATEST_RISE)
    log_rate = start + rise - (_LEAST_STEEPENING + np.exp(steepening)) * growth**2
    # Yields fall because people are listed again, or because the best connected have been
    # recruited. With little sign of either, the population is far larger than any in the fit.
    least = -2 * now.repeats * np.expm1(growth) - now.unevenness * (growth + 0.3)
    log_rate = np.maximum(log_rate, least)
    added = np.cumsum(now.rate * np.exp(log_rate) * np.diff(ahead), axis=-1)
    return np.insert(added, 0, 0, axis=-1)


def log_margin(weights: Floats, now: Outlook, ahead: Floats) -> Floats:
    """One side of the interval: luck in the next recruits, and error in the rate and its fall."""
    luck, level, drift = np.exp(2 * weights @ now.signs.T)[..., None]
    growth = np.log1p(ahead / now.recruits)
    beyond = (_FAR_DOUBT * growth**2) ** 2
    return np.asarray(np.sqrt(luck / np.maximum(ahead, 1) + level + drift * growth**2 + beyond))


def _bands(now: Outlook, weights: dict[str, Floats]) -> Floats:
    below, above = (log_margin(weights[side], now, AHEAD) for side in ("low", "high"))
    margins = np.clip([0 * below, -below, above], -_WIDEST, _WIDEST)
    bands = expected_added(weights["expected"], now, AHEAD) * np.exp(margins)
    return np.maximum.accumulate(bands, axis=1)


@cache
def _weights() -> dict[str, dict[str, Floats]]:
    stored = json.loads(fitted.read(fitted.FORECAST))
    return {kind: {k: np.array(v) for k, v in fit.items()} for kind, fit in stored.items()}
