"""The headline figure, which `adaptive_friends` draws."""

import numpy as np

from onehop.simulation.results.figure import render

BARS = {
    "MOD": ("MOD", "#BBBBBB"),
    "the best simple policy": ("the best of MOD, SI and RWnr", "#777777"),
    "nothing": ("adaptive", "#0077BB"),
    "nominations of accuracy 0.5": ("adaptive, with nominations of accuracy 0.5", "#EE7733"),
    "exact counts": ("adaptive, with exact contact counts", "#CC3311"),
}


def draw(shares, recruits, path):
    """`shares[name]` is a share of the Oracle's cover for each number of `recruits`."""

    def bars(figure):
        axes, groups = figure.subplots(), np.arange(len(recruits))
        for place, (name, (label, colour)) in enumerate(BARS.items()):
            at = groups + 0.17 * (place - 2)
            drawn = axes.bar(at, shares[name], 0.16, color=colour, label=label)
            axes.bar_label(drawn, fmt="{:.0%}", padding=2, size=9)
        axes.set_xticks(groups, [f"{count} recruits" for count in recruits])
        axes.set(title="Cover on seven networks of friends (hints are simulated)", ylim=(0, 1.05))
        axes.set_ylabel("Share of the two-hop Oracle's cover")
        axes.yaxis.set_major_formatter("{x:.0%}")
        axes.spines[["top", "right"]].set_visible(False)
        figure.legend(loc="outside lower center", ncols=3, frameon=False)

    path.write_bytes(render(bars, (10, 4.4), "png"))
