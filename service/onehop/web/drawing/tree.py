"""Who led to whom, as a tree that grows outwards from the seeds.

Every recruit has a slice of the circle of their own, inside their introducer's, so no two dots
share a place and even one long chain comes out as a spiral. The few who introduced the most are
numbered and give their branch a colour, which is what keeps a thousand dots readable.
"""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from onehop.campaigns.insights.overview import Recruit

_RADIUS = 260
_MARGIN = 20
_MOST_LEADERS = 6
_BADGE_ROOM = 25

Point = tuple[float, float]


class Dot(NamedTuple):
    recruit: Recruit
    x: float
    y: float
    size: float


class Branch(NamedTuple):
    """What is drawn in one colour."""

    dots: list[Dot]
    lines: list[str]


class Leader(NamedTuple):
    recruit: Recruit
    badge: Point
    introduced: int
    led_to: int
    """Recruits, directly or through others."""
    new_people: int
    """Their own, and those of everyone they led to."""


class Tree(NamedTuple):
    size: int
    generations: int
    view_box: str
    leaders: list[Leader]
    branches: list[Branch]
    """The first belongs to no leader. The others are in the leaders' order."""


def draw(recruits: Sequence[Recruit]) -> Tree | None:
    """None until someone has led to someone else."""
    introduced = Counter(each.introducer for each in recruits if each.introducer is not None)
    if not introduced:
        return None
    sizes = _branch_totals(recruits, [1] * len(recruits))
    brought = _branch_totals(recruits, [each.new_people for each in recruits])
    depths, angles = _depths(recruits), _angles(recruits, sizes)
    rings = _rings(depths)
    points = [_point(rings[depth], angle) for depth, angle in zip(depths, angles, strict=True)]
    leading = [place for place, _ in introduced.most_common(_MOST_LEADERS)]

    branches = [Branch([], []) for _ in range(len(leading) + 1)]
    colours: list[int] = []
    smallest = min(max(32 / len(recruits) ** 0.5, 1.4), 5)
    most_new = max(each.new_people for each in recruits) or 1
    for place, recruit in enumerate(recruits):
        parent = recruit.introducer
        inherited = 0 if parent is None else colours[parent]
        colours.append(leading.index(place) + 1 if place in leading else inherited)
        size = smallest * (1 + 1.5 * (recruit.new_people / most_new) ** 0.5)
        branches[colours[place]].dots.append(Dot(recruit, *points[place], round(size, 1)))
        if parent is not None:
            inner, outer = rings[depths[parent]], rings[depths[place]]
            branches[inherited].lines.append(_line(inner, angles[parent], outer, angles[place]))

    badges = _apart([points[place] for place in leading])
    leaders = [
        Leader(recruits[place], badge, introduced[place], sizes[place] - 1, brought[place])
        for place, badge in zip(leading, badges, strict=True)
    ]
    return Tree(len(recruits), max(depths) + 1, _view_box(points + badges), leaders, branches)


def _branch_totals(recruits: Sequence[Recruit], values: list[int]) -> list[int]:
    for place in reversed(range(len(recruits))):
        if (parent := recruits[place].introducer) is not None:
            values[parent] += values[place]
    return values


def _depths(recruits: Sequence[Recruit]) -> list[int]:
    depths: list[int] = []
    for each in recruits:
        depths.append(0 if each.introducer is None else depths[each.introducer] + 1)
    return depths


def _angles(recruits: Sequence[Recruit], sizes: Sequence[int]) -> list[float]:
    """The middle of each branch's slice."""
    next_free: dict[int | None, int] = {None: 0}
    angles = []
    for place, each in enumerate(recruits):
        start = next_free[each.introducer]
        next_free[each.introducer] += sizes[place]
        next_free[place] = start + 1
        angles.append(math.tau * (start + sizes[place] / 2) / len(recruits))
    return angles


def _rings(depths: Sequence[int]) -> list[float]:
    """Each generation's radius. Crowded ones get more room, and a lone seed has the centre."""
    counts = Counter(depths)
    gaps = [2 + counts[depth] ** 0.8 for depth in range(len(counts))]
    if counts[0] == 1:
        gaps[0] = 0
    whole = sum(gaps)
    return [_RADIUS * reached / whole for reached in accumulate(gaps)]


def _point(radius: float, angle: float) -> Point:
    return round(radius * math.sin(angle), 1), round(-radius * math.cos(angle), 1)


def _line(inner: float, start: float, outer: float, end: float) -> str:
    """It sweeps round between the two rings, and so never cuts across the middle."""
    if not inner:
        return "M0 0L{:g} {:g}".format(*_point(outer, end))
    steps = 4 + int(10 * abs(end - start))
    points = []
    for step in range(steps + 1):
        turned = step / steps
        # Quickly outwards at both ends, and nearly level in between.
        risen = 0.5 + 0.15 * (2 * turned - 1) + 0.35 * (2 * turned - 1) ** 3
        eased = turned * turned * (3 - 2 * turned)
        points.append(_point(inner + risen * (outer - inner), start + eased * (end - start)))
    return "M" + "L".join(f"{x:g} {y:g}" for x, y in points)


def _view_box(points: Sequence[Point]) -> str:
    """Close round the dots, but never so close that a few of them are blown up."""
    xs, ys = zip(*points, strict=True)
    width, height = (max(max(each) - min(each), 1.4 * _RADIUS) + 2 * _MARGIN for each in (xs, ys))
    left, top = (min(xs) + max(xs) - width) / 2, (min(ys) + max(ys) - height) / 2
    return f"{left:.0f} {top:.0f} {width:.0f} {height:.0f}"


def _apart(points: Sequence[Point]) -> list[Point]:
    """Moves a badge just far enough not to hide an earlier one."""
    placed: list[Point] = []
    for x, y in points:
        nearby = (_point(turn / 2, turn) for turn in range(20 * _BADGE_ROOM))
        places = ((round(x + dx, 1), round(y + dy, 1)) for dx, dy in nearby)
        free = (at for at in places if all(math.dist(at, other) >= _BADGE_ROOM for other in placed))
        placed.append(next(free))
    return placed
