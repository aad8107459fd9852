"""Why a candidate is promising, in words that an organiser can use."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from onehop.recommender.changes import UNKNOWN
from onehop.recommender.learning.features import FEATURES
from onehop.recommender.learning.prior import NEW
from onehop.recommender.perceptron import Perceptron, Table


class _Driver(NamedTuple):
    words: tuple[str, ...]
    """Features with one of these in their names belong to this driver."""
    say: Callable[[dict[str, float], bool], str | None]
    """From the features and whether there are several referrers. None if it would be untrue."""


def _separate_circles(features: dict[str, float], several: bool) -> str | None:
    if several and features["share of referrer pairs linked"] < 0.5:
        return (
            "Most of those recruits do not know each other, so this person links separate circles."
        )
    return None


def _fresh_ground(features: dict[str, float], several: bool) -> str | None:
    share = features["referrers' mean: share listed by nobody else"]
    whose = "those recruits'" if several else "that recruit's"
    if share >= 0.3:
        many = "Most" if share > 0.5 else "Many"  # the feature is smoothed, so it is no count
        return f"{many} of {whose} contacts are on no other list, so this is fresh ground."
    return None


def _good_record(features: dict[str, float], several: bool) -> str | None:
    if features["referrers' mean: log yield of recruited contacts"] > 0.05:
        who = "those recruits" if several else "that recruit"
        return f"Others listed by {who} brought more new people than usual."
    return None


def _short_lists(features: dict[str, float], several: bool) -> str | None:
    size = round(1 / features["referrers' mean: 1 / degree"])
    if math.log(size) >= features["campaign: log degree"] - 0.7:
        return None
    people = "one person" if size == 1 else f"{size:,} people"
    lists = "Some of them list few people" if several else f"That recruit lists only {people}"
    return f"{lists}, and short lists tend to name the well connected."


_DRIVERS = (
    _Driver(("referrer pairs", "surprise", "closest list"), _separate_circles),
    _Driver(("nobody else", "share listed", "new when reported"), _fresh_ground),
    _Driver(("of recruited contacts",), _good_record),
    _Driver(("1 / degree", "1 / referrer's degree", "first: log degree"), _short_lists),
)
_NUMBERS = dict(enumerate(["Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"], 2))
NOTHING_STANDS_OUT = "Of those who can be asked now, they look the most likely to bring new people."
# The first column keeps every feature. Each other sets one driver's features to the usual.
_KEPT = np.array(
    [
        [not any(word in name for word in words) for name in FEATURES]
        for words in [(), *(driver.words for driver in _DRIVERS)]
    ],
    np.float32,
).T.copy()


def about_target(share: float, usual: float) -> str:
    """From the share of their new people who should count, and that of all who are known."""
    if share < 1.25 * usual:
        return ""
    return f" About {share:.0%} of their new people should be in your target, more than most."


def about_hints(nominations: int, contact_count: int) -> list[str]:
    said = []
    if nominations == 1:
        said.append("One recruit says that they know many people.")
    elif nominations:
        number = _NUMBERS.get(nominations, f"{nominations:,}")
        said.append(f"{number} recruits say that they know many people.")
    if contact_count != UNKNOWN:
        said.append(f"Their contact count is {contact_count:,}.")
    return said


def appraise(
    prior: Perceptron, column: Table, listed_by: int, hints: list[str]
) -> tuple[float, str]:
    """The prior's log of new people, and the one or two things without which it would be least."""
    whole, *without = prior.predict(prior.standardise(column) * _KEPT[: len(column)])[NEW].tolist()
    features = dict(zip(FEATURES, column[:, 0].tolist(), strict=False))
    ranked = sorted(range(len(_DRIVERS)), key=without.__getitem__)
    said = (_DRIVERS[i].say(features, listed_by > 1) for i in ranked if without[i] < whole - 0.02)
    drivers = [*hints, *filter(None, said)][:2] or [NOTHING_STANDS_OUT]
    return whole, " ".join([f"Listed by {listed_by:,} of your recruits.", *drivers])
