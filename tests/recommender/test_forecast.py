import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.recommender.changes import Kind, change
from onehop.recommender.forecast import Band, forecast
from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation.field import Field, Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.loop import play
from onehop.simulation.policies import POLICIES
from tests.support.journals import journals, recommender_after, report

FURTHER = [0, *np.geomspace(1, 10**7, 40).astype(int).tolist()]
either = pytest.mark.parametrize("policy", ["adaptive", "mod"])


def bands_after(policy, journal, gains):
    recommender = recommender_after(LIVE_POLICIES[policy], journal)
    return forecast(recommender, gains, 1 + sum(gains), [len(gains) + more for more in FURTHER])


@pytest.mark.parametrize("policy", LIVE_POLICIES)
@settings(max_examples=15)
@given(journal=journals, gains=st.lists(st.sampled_from([0, 0, 1, 7, 300, 50_000]), max_size=40))
def test_is_ordered_and_never_falls(policy, journal, gains):
    bands = np.array(bands_after(policy, journal, gains))
    expected, low, high = bands.T
    assert bands[0].tolist() == [1 + sum(gains)] * 3
    assert np.isfinite(bands).all()
    assert (np.diff(bands, axis=0) >= 0).all()
    assert ((low <= expected) & (expected <= high)).all()


@either
@pytest.mark.parametrize("recruits", [0, 1, 2])
def test_is_wide_and_plausible_at_the_start(policy, recruits):
    lists = [report(0, range(1, 31)), report(1, range(25, 55))][:recruits]
    recommender = recommender_after(LIVE_POLICIES[policy], [change(Kind.SEED, [0]), *lists])
    gains = [30, 24][:recruits]
    near, far = forecast(recommender, gains, 1 + sum(gains), [100, 10**7])
    assert 300 < near.expected < 10_000
    assert near.high > 3 * near.low
    assert far.expected < 30 * 10**7


@either
def test_is_flat_when_nobody_is_left_but_not_while_a_seed_is(policy):
    journal = [report(0, [1]), report(1, [0])]
    assert bands_after(policy, journal, [1, 0])[-1] == Band(2, 2, 2)
    assert bands_after(policy, [*journal, change(Kind.SEED, [2])], [1, 0])[-1].expected > 2


@either
def test_one_horizon_does_not_depend_on_the_others(policy):
    recommender = recommender_after(LIVE_POLICIES[policy], [report(0, range(1, 9))])
    assert forecast(recommender, [8], 9, [50]) == forecast(recommender, [8], 9, [900, 50, 2])[1:2]
    assert forecast(recommender, [8], 9, []) == []


# Not MOD on a clustered graph: when it will break out of a community cannot be foreseen.
@pytest.mark.parametrize(
    ("policy", "source"),
    [
        ("adaptive", "social"),
        ("adaptive", "powerlaw:nodes=20000"),
        ("mod", "powerlaw:nodes=20000"),
        ("bfs", "er:nodes=5000,degree=8"),
    ],
)
def test_forecasts_double_the_budget(policy, source):
    graph, errors = load_graph(source), []
    for run in range(3):
        field = Field(Scenario(graph, 150), run)
        campaign = POLICIES[policy](field)
        half = play(field, campaign).cover
        (band,) = forecast(campaign.recommender, np.diff([1, *half]), half[-1], [300])
        errors.append(abs(band.expected / play(field, campaign).cover[-1] - 1))
    assert np.median(errors) < 0.12


@either
def test_foresees_no_saturation_while_nobody_is_listed_twice(policy):
    journal = [report(200 * turn, range(200 * turn + 1, 200 * turn + 201)) for turn in range(150)]
    recommender = recommender_after(LIVE_POLICIES[policy], journal)
    (band,) = forecast(recommender, [200] * 150, 30_001, [1500])
    assert band.low < 300_000 < band.high
    assert band.expected == pytest.approx(300_000, rel=0.35)


@either
@pytest.mark.parametrize("recruits", [0, 2])
def test_never_passes_the_population_or_the_target(policy, recruits):
    lists = [report(0, range(1, 31)), report(1, range(25, 55))][:recruits]
    recommender = recommender_after(LIVE_POLICIES[policy], [change(Kind.SEED, [0]), *lists])
    gains = [30, 24][:recruits]
    now = recommender, gains, 1 + sum(gains), [10**6]
    assert forecast(*now, population=90) == [Band(90, 90, 90)]
    assert forecast(*now, population=90, target_size=70) == [Band(70, 70, 70)]
    assert forecast(*now, target_size=0) == [Band(*[1 + sum(gains)] * 3)]


@either
@pytest.mark.parametrize("first", [0, 30])
def test_a_list_sent_in_two_reports_is_forecast_as_if_sent_in_one(policy, first):
    def band(journal, gains):
        return forecast(recommender_after(LIVE_POLICIES[policy], journal), gains, 331, [50])[0]

    whole = band([report(0, range(1, 331))], [330])
    parts = band([report(0, range(1, first + 1)), report(0, range(first + 1, 331))], [first])
    assert parts.expected == pytest.approx(whole.expected, rel=0.25)


def test_follows_a_target_that_was_narrowed_later():
    journal = [report(0, range(1, 301)), change(Kind.EXCLUDE, [0, *range(31, 301)])]
    recommender = recommender_after(LIVE_POLICIES["mod"], journal)
    assert forecast(recommender, [300], 30, [50]) == forecast(recommender, [30], 30, [50])
