"""What `adaptive` promises beyond the suite that every policy passes."""

import math

import numpy as np
import pytest
from hypothesis import given, settings

from onehop.recommender.changes import Kind, change
from onehop.recommender.learning.features import FEATURES, describe
from onehop.recommender.learning.online import WINDOW, Correction
from onehop.recommender.learning.prior import shipped_prior
from onehop.recommender.learning.tally import A_FEW_TIMES, BANDS, OFTEN, ONCE, RECRUITED, TWICE
from onehop.recommender.perceptron import FittedFileError, Perceptron
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Scenario
from onehop.simulation.graphs import load_graph
from tests.support.journals import (
    PlainNetwork,
    campaign_on,
    hold_batch,
    journals,
    recommender_after,
    report,
    withdrawal,
)


@pytest.fixture(scope="module")
def social():
    return load_graph("social:nodes=8000")


def everyone_described(recommender):
    evidence, people = recommender.policy.evidence, np.flatnonzero(recommender.network.available)
    return people, describe(evidence, evidence.referrals(people))


@settings(max_examples=40)
@given(journal=journals)
def test_the_tally_matches_a_recount_and_features_are_finite(journal):
    recommender, plain = recommender_after(Adaptive, journal), PlainNetwork()
    for step in journal:
        plain.apply(step)
    tally = recommender.policy.evidence.tally
    for recruit, contacts in plain.lists.items():
        recount = [0] * 2 * BANDS
        for contact in contacts:
            listed_by = len(plain.referrers(contact))
            band = {1: ONCE, 2: TWICE, 3: A_FEW_TIMES, 4: A_FEW_TIMES}.get(listed_by, OFTEN)
            band = RECRUITED if contact in plain.lists else band
            recount[band + BANDS * (contact in plain.excluded)] += 1
        assert tally.by_turn[tally.turn_of[recruit]].tolist() == recount
    if plain.available():
        assert np.isfinite(everyone_described(recommender)[1]).all()


def test_features_do_not_depend_on_who_else_is_described(social):
    recommender = campaign_on(social, Adaptive, 60)
    evidence, (people, table) = recommender.policy.evidence, everyone_described(recommender)
    for place in range(0, len(people), 17):
        alone = describe(evidence, evidence.referrals(people[place : place + 1]))
        assert np.array_equal(alone[:, 0], table[:, place])


def test_a_restart_after_more_reports_than_are_learned_from_changes_nothing(social):
    rng, journal = np.random.default_rng(0), []
    running = recommender_after(Adaptive, [])

    def tell(step):
        journal.append(step)
        running.apply([step])

    tell(change(Kind.EXCLUDE, np.flatnonzero(rng.random(social.nodes) < 0.5)))
    tell(report(0, social.neighbours(0)))
    asked = []
    while len(running.network.contacts) < WINDOW + 60:
        while len(asked) < 3 and (person := running.choose()) is not None:
            if rng.random() < 0.5:
                running.explain(person)
            asked.append(person)
            tell(change(Kind.HOLD, [person]))
        person = asked.pop(rng.integers(len(asked)))
        declines = rng.random() < 0.1
        tell(
            change(Kind.CLOSE, [person]) if declines else report(person, social.neighbours(person))
        )
    restarted = recommender_after(Adaptive, journal)
    person = restarted.choose()
    assert running.choose() == person
    assert running.explain(person) == restarted.explain(person)
    scores = [each.policy.score_shortlist(0).scores for each in (running, restarted)]
    assert np.array_equal(*scores)


def test_a_withdrawn_report_is_unlearned(social):
    recommender = campaign_on(social, Adaptive, 30)
    person, trends = recommender.choose(), recommender.policy.evidence.trends
    expected = recommender.explain(person).expected_new
    wrong = range(social.nodes, social.nodes + 5000)
    recommender.apply([report(person, wrong), *withdrawal(person, wrong)])
    assert np.array_equal(recommender.policy.evidence.trends, trends)
    assert recommender.explain(person).expected_new == pytest.approx(expected, rel=0.1)


def test_covers_more_than_mod_on_a_clustered_graph(social):
    results = evaluate(Scenario(social, 100), ["adaptive", "mod"], 6).policies
    assert results["adaptive"].mean[-1] > 1.25 * results["mod"].mean[-1]


def test_expected_new_adds_up_to_about_what_comes(social):
    recommender, expected = campaign_on(social, Adaptive, 1), 0
    before = np.count_nonzero(recommender.network.observed_degree)
    for _ in range(300):
        person = recommender.choose()
        expected += recommender.explain(person).expected_new
        recommender.apply([report(person, social.neighbours(person))])
    came = np.count_nonzero(recommender.network.observed_degree) - before
    assert expected == pytest.approx(came, rel=0.25)


def circles(count, size=20):
    """Recruits 0, 1... who each list their own circle: 100-119, 200-219..."""
    return [report(i, range(100 * (i + 1), 100 * (i + 1) + size)) for i in range(count)]


@pytest.mark.parametrize("seed", range(3))
def test_a_batch_is_spread_over_circles(seed):
    batch = hold_batch(recommender_after(Adaptive, circles(4), seed), 8)
    assert np.bincount(np.array(batch) // 100)[1:].tolist() == [2, 2, 2, 2]


def test_an_open_ask_lowers_what_is_expected_of_its_own_circle_only():
    recommender = recommender_after(Adaptive, circles(2))
    before = [recommender.explain(person).expected_new for person in (100, 101, 200)]
    recommender.apply([change(Kind.HOLD, [100])])
    held, friend, stranger = (recommender.explain(p).expected_new for p in (100, 101, 200))
    assert friend < before[1]
    assert [held, stranger] == before[::2]


@pytest.mark.parametrize("wanted", [1, 2, 3])
def test_aims_at_the_circle_that_is_in_the_target(wanted):
    outside = [person for person in range(100, 400) if person // 100 != wanted]
    recommender = recommender_after(Adaptive, circles(3))
    untargeted = recommender.explain(outside[0]).expected_new
    recommender.apply([change(Kind.EXCLUDE, outside)])
    assert recommender.choose() // 100 == wanted
    assert recommender.explain(outside[0]).expected_new < untargeted / 2
    assert "target" in recommender.explain(recommender.choose()).reason
    recommender.apply([change(Kind.INCLUDE, outside)])
    assert recommender.explain(outside[0]).expected_new == untargeted


def test_one_opt_out_is_not_taken_for_a_target():
    recommender = recommender_after(Adaptive, circles(3))
    before = recommender.explain(100)
    recommender.apply([change(Kind.EXCLUDE, [101]), change(Kind.CLOSE, [101])])
    after = recommender.explain(100)
    assert after.reason == before.reason
    assert after.expected_new == pytest.approx(before.expected_new, rel=0.1)


def test_reasons_give_the_true_count_and_say_more_than_that(social):
    recommender, drivers = campaign_on(social, Adaptive, 1), set()
    for _ in range(100):
        person = recommender.choose()
        count, driver, *_ = recommender.explain(person).reason.split(". ")
        assert count == f"Listed by {recommender.network.observed_degree[person]} of your recruits"
        drivers.add(driver[:5])
        recommender.apply([report(person, social.neighbours(person))])
    assert len(drivers) >= 3


@pytest.mark.parametrize("factor", [0.1, 1, 20])
def test_the_correction_learns_a_level_and_a_weight(factor):
    rng, correction = np.random.default_rng(0), Correction(np.array([0.3, 0.3]))
    assert correction.of(np.ones((2, 1))) == [0]
    for column in rng.standard_normal((WINDOW, 2)):
        correction.advance()
        correction.record(column, math.log(30), rng.poisson(30 * factor * math.exp(column[0] / 2)))
    level, first, second = correction.of(np.array([[0, 1, 0], [0, 0, 1]]))
    # Both are held back towards the prior.
    assert level == pytest.approx(math.log(factor), rel=0.25, abs=0.2)
    assert 0.25 < first - level <= 0.5
    assert abs(second - level) < 0.1
    for _ in range(WINDOW):
        correction.advance()
    assert correction.of(np.ones((2, 1))) == [0]


def test_a_prior_survives_its_file_unless_the_features_have_changed():
    text = shipped_prior().to_json()
    assert Perceptron.from_json(text, FEATURES).to_json() == text
    with pytest.raises(FittedFileError, match="other features"):
        Perceptron.from_json(text.replace(FEATURES[0], "shoe size", 1), FEATURES)
