"""A prediction as tables, as data and as a figure."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from onehop.simulation.prediction import FORMULA_POLICY, OBSERVED_DEGREES, Excess, Prediction
from onehop.simulation.results.figure import ImageFormat, Line, plot_cover, render, tidy

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Rows = list[tuple[str, ...]]
"""The first row holds the headings."""

_LABELS = {
    "rw_exact": "rw, exact",
    "rw_coupon": "rw, coupon collector",
    "rwnr": "rwnr, recursion",
    "si": "si, mean field",
    "exactly_d": "exactly d (meed)",
    "as_printed": "as printed",
    "erdos_renyi": "Erdos-Renyi",
    "tau_1": "tau = 1",
    "tau_2_low": "tau = 2, at least",
    "tau_2_high": "tau = 2, at most",
}
_SIMULATED_COLOUR, _FORMULA_COLOUR, _OTHER_COLOUR = "#EE7733", "#0077BB", "#777777"


def cover_rows(prediction: Prediction) -> Rows:
    simulated = prediction.simulated
    rows: Rows = [("formula", "cover", *(("simulated", "error") if simulated else ()))]
    for name, cover in prediction.cover.items():
        cells = [_LABELS[name], f"{cover[-1]:,.0f}"]
        if simulated:
            curves = simulated.evaluation.policies[FORMULA_POLICY[name]]
            mean, margin = curves.mean[-1], curves.margin
            interval = "" if margin is None else f" +/- {margin[-1]:,.0f}"
            cells += [f"{mean:,.0f}{interval}", f"{cover[-1] / mean - 1:+.1%}"]
        rows.append(tuple(cells))
    return rows


def excess_rows(prediction: Prediction) -> Rows:
    excess = {_LABELS[name]: values for name, values in prediction.excess.items()}
    if prediction.simulated:
        excess = {"simulated": prediction.simulated.excess, **excess}
    return [
        ("observed degree", *map(str, OBSERVED_DEGREES)),
        *((name, *map(_cell, values)) for name, values in excess.items()),
    ]


def depletion(prediction: Prediction) -> str:
    sentence = (
        f"SI lowers the mean degree of those not recruited from "
        f"{prediction.scenario.graph.degrees.mean():,.1f} to {_mean(prediction.unrecruited)}"
    )
    simulated = prediction.simulated
    return (
        f"{sentence} (simulated: {_mean(simulated.unrecruited)})." if simulated else f"{sentence}."
    )


def _mean(people: Mapping[int, float]) -> str:
    total = sum(people.values())
    return _cell(sum(k * count for k, count in people.items()) / total if total else None)


def _cell(value: float | None) -> str:
    return "-" if value is None else f"{value:,.1f}"


def to_json(prediction: Prediction) -> str:
    scenario = prediction.scenario
    simulated = None
    if prediction.simulated:
        evaluation, unrecruited, excess = prediction.simulated
        simulated = {
            "runs": evaluation.runs,
            "policies": {
                name: {"mean": curves.mean.tolist(), "sd": curves.sd.tolist()}
                for name, curves in evaluation.policies.items()
            },
            "unrecruited": unrecruited,
            "excess": excess,
        }
    return json.dumps(
        {
            "graph": {"nodes": scenario.graph.nodes, "edges": scenario.graph.edges},
            "budget": scenario.budget,
            "cover": {name: cover.tolist() for name, cover in prediction.cover.items()},
            "initial_slope": prediction.initial_slope,
            "unrecruited": prediction.unrecruited,
            "observed_degrees": OBSERVED_DEGREES,
            "excess": prediction.excess,
            "simulated": simulated,
        }
    )


def draw_prediction(prediction: Prediction, title: str, image_format: ImageFormat) -> bytes:
    """The cover above; below it, what SI leaves behind. Formulas are dashed."""

    def draw(figure: "Figure") -> None:
        panels = figure.subplot_mosaic(
            [["cover", "cover"], ["left", "excess"]], height_ratios=[3, 2]
        )
        lines = [
            Line(_LABELS[n], cover, FORMULA_POLICY[n]) for n, cover in prediction.cover.items()
        ]
        simulated = prediction.simulated
        plot_cover(panels["cover"], simulated.evaluation if simulated else None, title, lines)
        _plot_unrecruited(panels["left"], prediction)
        _plot_excess(panels["excess"], prediction)

    return render(draw, (8, 8), image_format)


def _plot_unrecruited(axes: "Axes", prediction: Prediction) -> None:
    def plot(people: Mapping[int, float], label: str, colour: str, dashes: str) -> None:
        at_least = np.cumsum(list(people.values())[::-1])[::-1]
        shown = (at_least >= 0.1) & (np.array(list(people)) > 0)
        degrees, mark = np.array(list(people))[shown], "." if shown.sum() < 5 else ""
        axes.plot(degrees, at_least[shown], dashes + mark, color=colour, label=label)

    degrees, counts = np.unique(prediction.scenario.graph.degrees, return_counts=True)
    plot(dict(zip(degrees, counts, strict=True)), "everyone", _OTHER_COLOUR, "-")
    if prediction.simulated:
        plot(prediction.simulated.unrecruited, "simulated", _SIMULATED_COLOUR, "-")
    plot(prediction.unrecruited, "mean field", _FORMULA_COLOUR, "--")
    axes.set(xscale="log", yscale="log", xlabel="Degree", ylabel="People with at least this degree")
    axes.set_title(f"Not recruited by SI at {prediction.scenario.budget:,}", size="medium")
    tidy(axes, "lower left")


def _plot_excess(axes: "Axes", prediction: Prediction) -> None:
    def plot(excess: Excess, label: str, colour: str, style: str) -> None:
        axes.plot(OBSERVED_DEGREES, np.array(excess, np.float64), style, color=colour, label=label)

    if prediction.simulated:
        plot(prediction.simulated.excess, "simulated", _SIMULATED_COLOUR, "-X")
    plot(prediction.excess["exactly_d"], _LABELS["exactly_d"], _FORMULA_COLOUR, "--")
    plot(prediction.excess["as_printed"], _LABELS["as_printed"], _OTHER_COLOUR, ":")
    axes.set(xlabel="Observed degree", ylabel="Mean excess degree", xticks=OBSERVED_DEGREES)
    axes.set_yscale("symlog", linthresh=1, linscale=0.3)
    axes.set_ylim(bottom=0)
    axes.set_title("Their ties still unseen", size="medium")
    tidy(axes, "best")
