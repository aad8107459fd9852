"""The paper's kind of figure: cover against recruits."""

import io
import textwrap
import warnings
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from onehop.simulation.evaluation import Evaluation
from onehop.simulation.field import SimulationError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

ImageFormat = Literal["png", "svg"]

# Markers as well as colours, so that colour is never the only difference.
_STYLES = {
    "oracle": ("#000000", "*"),
    "adaptive": ("#CC3311", "o"),
    "mod": ("#0077BB", "s"),
    "meed": ("#33BBEE", "D"),
    "meed-true": ("#332288", "d"),
    "clustering": ("#882255", "P"),
    "rwnr": ("#117733", "^"),
    "rw": ("#999933", "v"),
    "si": ("#EE7733", "X"),
    "bfs": ("#AA4499", "<"),
    "dfs": ("#777777", ">"),
}
_OTHER_STYLE = ("#444444", ".")
_DASHES = ("--", ":", "-.")
_MOST_POINTS = 400


class Line(NamedTuple):
    """A dashed line over the simulated curves, such as a prediction."""

    label: str
    cover: ArrayLike
    """After 1, 2, 3... recruits."""
    policy: str | None = None
    """Whose colour to take."""


def require_plots() -> None:
    if find_spec("matplotlib") is None:
        raise SimulationError("figures need matplotlib: pip install 'onehop[plots]'")


def draw_cover(evaluation: Evaluation, title: str, image_format: ImageFormat) -> bytes:
    return render(
        lambda figure: plot_cover(figure.subplots(), evaluation, title), (8, 5), image_format
    )


def render(
    draw: Callable[["Figure"], None], inches: tuple[float, float], image_format: ImageFormat
) -> bytes:
    require_plots()
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    # A fixed salt and no date make the same figure the same file.
    style = rc_context({"text.usetex": False, "svg.hashsalt": "onehop"})
    with style, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure(figsize=inches, layout="constrained")
        draw(figure)
        image = io.BytesIO()
        figure.savefig(image, format=image_format, dpi=150, metadata={"Date": None})
    return image.getvalue()


def plot_cover(
    axes: "Axes", evaluation: Evaluation | None, title: str, lines: Sequence[Line] = ()
) -> None:
    """Each policy's mean, in a band of one standard deviation either side, and `lines`."""
    if evaluation is not None:
        _draw_policies(axes, evaluation)
    _draw_lines(axes, lines)
    targeted = evaluation is not None and evaluation.scenario.target is not None
    _label(axes, title, "People in the target covered" if targeted else "People covered")


def tidy(axes: "Axes", legend: Literal["upper left", "lower left", "best"]) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.legend(loc=legend, frameon=False)


def _points(length: int) -> NDArray[np.int64]:
    """Numbers of recruits, evenly spread on a log axis."""
    return np.unique(np.geomspace(1, length, _MOST_POINTS).round().astype(np.int64))


def _draw_policies(axes: "Axes", evaluation: Evaluation) -> None:
    recruits = _points(evaluation.scenario.budget)
    ranked = sorted(evaluation.policies.items(), key=lambda item: -item[1].mean[-1])
    for rank, (name, curves) in enumerate(ranked):
        colour, marker = _STYLES.get(name, _OTHER_STYLE)
        mean, sd = curves.mean[recruits - 1], curves.sd[recruits - 1]
        axes.fill_between(recruits, mean - sd, mean + sd, color=colour, alpha=0.1, linewidth=0)
        # Staggered, so that the markers of curves that coincide do not hide each other.
        marked = recruits[-1] ** (1 - (np.arange(5) + rank / len(ranked)) / 6)
        every = np.searchsorted(recruits, marked.round()).tolist()
        axes.plot(recruits, mean, color=colour, marker=marker, markevery=every, ms=5, label=name)


def _draw_lines(axes: "Axes", lines: Sequence[Line]) -> None:
    colours: list[str] = []
    for line in lines:
        cover = np.asarray(line.cover)
        recruits = _points(len(cover))
        colour = _STYLES.get(line.policy or "", _OTHER_STYLE)[0]
        dashes = _DASHES[colours.count(colour) % len(_DASHES)]
        colours.append(colour)
        axes.plot(recruits, cover[recruits - 1], color=colour, linestyle=dashes, label=line.label)


def _label(axes: "Axes", title: str, counted: str) -> None:
    from matplotlib.ticker import MaxNLocator, NullFormatter

    printable = "".join(letter if letter.isprintable() else " " for letter in title)
    axes.set_title("\n".join(textwrap.wrap(printable, 70, max_lines=3)), parse_math=False)
    axes.set(xscale="log", xlabel="Recruits", ylabel=counted)
    axes.set_xlim(1, 1.05 * max(axes.dataLim.xmax, 2))
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter("{x:,.0f}")
    tidy(axes, "upper left")
