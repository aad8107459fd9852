"""The headline figure, which `adaptive_cover` draws."""

import numpy as np
from scipy.stats import gmean

from onehop.simulation.results.figure import render

LINES = {
    "oracle": ("Oracle (sees two hops)", "#777777", ":"),
    "adaptive": ("adaptive", "#CC3311", "-"),
    "mod": ("MOD (the paper's best)", "#0077BB", "--"),
}
EXAMPLE = "email-Enron"


def draw(curves, runs, path):
    """`curves[graph][policy]` is the mean cover after each recruit."""

    def both(figure):
        left, right = figure.subplots(1, 2)
        _cover(left, curves[EXAMPLE])
        _multiples(right, {name: c["adaptive"] / c["mod"] for name, c in curves.items()})
        figure.supxlabel(f"Means over the same {runs} random starts", size=9, color="#555555")
        for axes in (left, right):
            axes.spines[["top", "right"]].set_visible(False)

    path.write_bytes(render(both, (10, 4), "png"))


def _cover(axes, means):
    for policy, (label, colour, dashes) in LINES.items():
        cover = np.append(0, means[policy])
        axes.plot(cover, color=colour, linestyle=dashes, linewidth=2, label=label)
    axes.set(
        title=f"People covered on {EXAMPLE}", xlabel="Recruits", xlim=(0, None), ylim=(0, None)
    )
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.grid(alpha=0.25)
    axes.legend(loc="lower right", frameon=False)


def _multiples(axes, ratios):
    ratios = dict(sorted(ratios.items(), key=lambda item: -item[1][99]))
    ratios["geometric mean"] = gmean(list(ratios.values()))
    for recruits, shift, colour in ((100, -0.2, "#CC3311"), (300, 0.2, "#F0A58F")):
        values = [ratio[recruits - 1] for ratio in ratios.values()]
        places = np.arange(len(values)) + shift
        bars = axes.barh(places, values, 0.4, color=colour, label=f"{recruits} recruits")
        axes.bar_label(bars, fmt="%.2f", padding=2, size=8)
    axes.axvline(1, color="#0077BB", linestyle="--")
    axes.set_yticks(range(len(ratios)), ratios)
    axes.get_yticklabels()[-1].set_weight("bold")
    axes.set(title="adaptive's cover as a multiple of MOD's", xlabel="MOD = 1")
    axes.margins(x=0.08, y=0.02)
    axes.invert_yaxis()
    axes.legend(loc="center right", frameon=False)
