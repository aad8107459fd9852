"""Charts, in percent of the plot's width and height, so that one drawing fits every screen."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from onehop.campaigns.insights.overview import Stretch
from onehop.models import Campaign, DegreeProbability, Forecast
from onehop.web.wording import compact, counted, number

_LAST_DEGREE_BAND = 8


class Tick(NamedTuple):
    at: float
    label: str


class Bar(NamedTuple):
    left: float
    width: float
    top: float
    label: str


@dataclass
class Chart:
    x_ticks: list[Tick]
    y_ticks: list[Tick]
    shapes: dict[str, str] = field(default_factory=dict)
    """SVG path data, by CSS class."""
    bars: list[Bar] = field(default_factory=list)
    dot: tuple[float, float] | None = None


class _Plot:
    """Both axes start at zero. The vertical one ends on a round number."""

    def __init__(self, widest: float, highest: float) -> None:
        self._widest = widest
        self._step = _round_step(highest)
        self._lines = max(math.ceil(highest / self._step), 1)

    def x(self, value: float) -> float:
        return round(100 * value / self._widest, 2)

    def y(self, value: float) -> float:
        return round(100 - 100 * value / (self._lines * self._step), 2)

    def path(self, points: Iterable[tuple[float, float]]) -> str:
        return "M" + "L".join(f"{self.x(x):g} {self.y(y):g}" for x, y in points)

    def x_ticks(self) -> list[Tick]:
        values = range(0, int(self._widest) + 1, int(_round_step(self._widest)))
        return [Tick(self.x(value), compact(value)) for value in values]

    def y_ticks(self, unit: str = "") -> list[Tick]:
        values = (line * self._step for line in range(self._lines + 1))
        return [Tick(self.y(value), compact(value) + unit) for value in values]

    def bar(self, start: float, end: float, height: float, label: str) -> Bar:
        width = self.x(end - start)
        return Bar(round(self.x(start) + 0.12 * width, 2), 0.76 * width, self.y(height), label)


def cover(history: Sequence[Stretch], campaign: Campaign, forecast: Sequence[Forecast]) -> Chart:
    now = (campaign.recruited, campaign.covered)
    earlier = [(each.recruited, each.covered) for each in history if each.recruited < now[0]]
    past = [(0, 0), *earlier, now]
    low, expected, high = (
        [now, *((each.recruits, getattr(each.covered, edge)) for each in forecast)]
        for edge in ("low", "expected", "high")
    )
    plot = _Plot(max(high[-1][0], 1), max(covered for _, covered in past + high))
    shapes = {
        "area": plot.path([*past, (now[0], 0)]),
        "band": plot.path(high + low[::-1]),
        "ahead": plot.path(expected),
        "line": plot.path(past),
    }
    return Chart(plot.x_ticks(), plot.y_ticks(), shapes, dot=(plot.x(now[0]), plot.y(now[1])))


def gains(history: Sequence[Stretch]) -> Chart:
    highest = max(max(each.new_people, each.expected_new or 0) for each in history)
    plot = _Plot(max(history[-1].recruited, 10), highest)
    bars, marks, start = [], [], 0
    for end, _, new_people, expected_new in history:
        label = f"Recruit {end:,}: {counted(new_people, 'new person', 'new people')}"
        if end - start > 1:
            label = f"Recruits {start + 1:,} to {end:,}: {number(new_people)} new people each"
        bars.append(plot.bar(start, end, new_people, label))
        if expected_new is not None:
            marks.append(plot.path([(start, expected_new), (end, expected_new)]))
        start = end
    return Chart(plot.x_ticks(), plot.y_ticks(), {"expected": "".join(marks)}, bars)


def degrees(pmf: Sequence[DegreeProbability]) -> Chart:
    """In bands that double, since a few people know a thousand times as many as most do."""
    shares = [0.0] * (_LAST_DEGREE_BAND + 1)
    for row in pmf:
        shares[min(max(row.degree, 1).bit_length() - 1, _LAST_DEGREE_BAND)] += 100 * row.probability
    plot = _Plot(len(shares), max(shares))
    bars, ticks = [], []
    for band, share in enumerate(shares):
        least = 2**band
        span = "1" if not band else f"{least} to {2 * least - 1}"
        span = f"{least} or more" if band == _LAST_DEGREE_BAND else span
        bars.append(plot.bar(band, band + 1, share, f"{share:.1f}% of people know {span}"))
        ticks.append(Tick(plot.x(band + 0.5), f"{least}+" if band else "1"))
    return Chart(ticks, plot.y_ticks("%"), bars=bars)


def _round_step(span: float) -> float:
    """1, 2 or 5 times a power of ten, so that `span` takes at most five steps."""
    power = 10.0 ** math.floor(math.log10(max(span / 5, 1)))
    return next(size * power for size in (1, 2, 5, 10) if 5 * size * power >= span)
