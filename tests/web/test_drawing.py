"""The geometry of the charts and the tree."""

import math
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from onehop.campaigns.insights.overview import Recruit, Stretch
from onehop.models import DegreeProbability
from onehop.web.drawing import charts, tree


def recruits_with(introducers):
    return [Recruit(str(place), "Sample", 2, each) for place, each in enumerate(introducers)]


def test_leaders_are_counted_directly_and_in_all():
    drawn = tree.draw(recruits_with([None, 0, 1, 1, 1, 4, None]))
    leaders = [
        (each.recruit.id, each.introduced, each.led_to, each.new_people) for each in drawn.leaders
    ]
    assert leaders == [("1", 3, 4, 10), ("0", 1, 5, 12), ("4", 1, 1, 4)]
    assert (drawn.size, drawn.generations) == (7, 4)
    assert tree.draw(recruits_with([None, None])) is None


@pytest.mark.parametrize(
    "introducer", [lambda n: 0, lambda n: n - 1, lambda n: n // 3], ids=["star", "chain", "bush"]
)
def test_a_thousand_recruits_each_have_a_place_in_view(introducer):
    drawn = tree.draw(recruits_with([None, *map(introducer, range(1, 1000))]))
    points = {(dot.x, dot.y) for branch in drawn.branches for dot in branch.dots}
    left, top, width, height = map(float, drawn.view_box.split())
    assert len(points) == 1000
    assert all(left < x < left + width and top < y < top + height for x, y in points)
    assert all(math.dist(a.badge, b.badge) >= 24 for a, b in combinations(drawn.leaders, 2))


@given(st.lists(st.integers(0, 10**7), min_size=1, max_size=100))
def test_bars_stay_inside_the_plot_and_in_proportion(gains):
    chart = charts.gains([Stretch(place, 0, gain, None) for place, gain in enumerate(gains, 1)])
    assert 2 <= len(chart.y_ticks) <= 6
    assert all(0 <= bar.top <= 100 and 0 <= bar.left <= 100 - bar.width for bar in chart.bars)
    tallest = 100 - min(bar.top for bar in chart.bars)
    heights = [tallest * gain / (max(gains) or 1) for gain in gains]
    assert [100 - bar.top for bar in chart.bars] == pytest.approx(heights, abs=0.02)


def test_degrees_fall_into_bands_that_double():
    pmf = [DegreeProbability(degree=degree, probability=0.25) for degree in (1, 4, 7, 9000)]
    assert [bar.label for bar in charts.degrees(pmf).bars if bar.top < 100] == [
        "25.0% of people know 1",
        "50.0% of people know 4 to 7",
        "25.0% of people know 256 or more",
    ]
