"""Fitting the forecast's weights to what campaigns went on to cover."""

import json
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares, minimize

from onehop.recommender import forecast
from onehop.recommender.forecast import Floats, Outlook, expected_added, log_margin

LONGEST = 1200
"""No campaign in the fit has more recruits."""
KINDS = sorted(forecast.kind_of(adaptive, at) for adaptive in (True, False) for at in (1, LONGEST))
_AHEAD = forecast.AHEAD[forecast.AHEAD < LONGEST]


class Case(NamedTuple):
    kind: str
    now: Outlook
    came: Floats
    """The people added by each number of further recruits: NaN beyond the campaign's end."""


def case_from(adaptive: bool, now: Outlook, cover: list[int]) -> Case:
    recruits = int(now.recruits)
    later = np.interp(recruits + _AHEAD, np.arange(len(cover)) + 1, cover, right=np.nan)
    return Case(forecast.kind_of(adaptive, recruits), now, later - cover[recruits - 1])


def fit_forecast(cases: list[Case]) -> str:
    """The weights for each kind of campaign, as JSON with a line a row."""
    text = json.dumps({kind: _fit([c for c in cases if c.kind == kind]) for kind in KINDS})
    text = text.replace("[[", "[\n  [").replace("], [", "],\n  [").replace(']], "', ']],\n "')
    return text.replace("}, ", "},\n") + "\n"


def _fit(cases: list[Case]) -> dict[str, list[list[float]]]:
    """The middle by robust least squares, and each side of the interval by its quantile loss."""
    now = Outlook(*(np.vstack(column) for column in zip(*(c.now for c in cases), strict=True)))
    came = np.array([case.came for case in cases])
    used = np.isfinite(came) & (np.arange(len(_AHEAD)) % 3 == 1)
    growth = np.log1p(_AHEAD / now.recruits)
    usual_error = np.sqrt(2 / np.maximum(_AHEAD, 1) + 2 / now.recruits + (0.1 * growth) ** 2)[used]

    def error(weights: Floats) -> Floats:
        expected = expected_added(weights.reshape(3, -1), now, _AHEAD)
        return np.asarray(np.log((came[used] + 0.5) / (expected[used] + 0.5)))

    def start(*constants: float) -> Floats:
        return np.pad(np.array(constants)[:, None], ((0, 0), (0, now.signs.shape[1] - 1))).ravel()

    first = start(0, 0.3, -3)

    def residuals(weights: Floats) -> Floats:
        return np.append(error(weights) / usual_error, 0.5 * (weights - first))

    middle = least_squares(residuals, first, loss="soft_l1", f_scale=0.5, max_nfev=25).x

    def side(sign: int) -> Floats:
        beyond, first = sign * error(middle), start(0.3, -2, -2)

        def loss(weights: Floats) -> float:
            margin = log_margin(weights.reshape(3, -1), now, _AHEAD[1::3])[used[:, 1::3]]
            miss = (beyond - margin) / usual_error
            pull = ((weights - first) ** 2).sum()
            return float((0.4 * miss + 0.5 * np.hypot(miss, 0.02)).sum() + pull)

        return minimize(loss, first, method="L-BFGS-B", options={"maxiter": 60}).x

    fitted = {"expected": middle, "low": side(-1), "high": side(1)}
    return {name: weights.reshape(3, -1).round(3).tolist() for name, weights in fitted.items()}
