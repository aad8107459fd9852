"""What `adaptive` makes of nominations and contact counts."""

import numpy as np
import pytest
from hypothesis import given, settings

from onehop.recommender.changes import UNKNOWN, Kind, change
from onehop.recommender.learning.counts import count_record
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Conditions, Field, Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.loop import play
from onehop.simulation.policies import POLICIES
from tests.support.journals import hold_batch, journals, recommender_after, report, withdrawal


@pytest.fixture(scope="module")
def social():
    return load_graph("social:nodes=8000")


def nominate(recruit, people):
    return change(Kind.NOMINATE, list(people), recruit)


def test_the_nominated_come_first_and_the_reason_says_so():
    journal = [report(0, range(10, 400)), report(1, range(350, 700))]
    journal += [nominate(0, [20, 360]), nominate(1, [360, 600])]
    recommender = recommender_after(Adaptive, journal)
    assert "Two recruits say that they know many people." in recommender.explain(360).reason
    assert "One recruit says that they know many people." in recommender.explain(20).reason
    assert "know many" not in recommender.explain(21).reason
    assert recommender.explain(20).expected_new > 1.3 * recommender.explain(21).expected_new
    assert recommender.rank_among(0, 1) == [360]
    assert recommender.choose() == 360


def test_one_out_of_many_says_more_than_one_out_of_few():
    def gain(length):
        journal = [report(0, range(1, length + 1))]
        nominated = recommender_after(Adaptive, [*journal, nominate(0, [1, 2, 3])])
        untold = recommender_after(Adaptive, journal)
        return nominated.explain(1).expected_new / untold.explain(1).expected_new

    assert gain(300) > 1.3 * gain(5)


def test_nominating_everybody_changes_nothing():
    journal = [report(0, range(10, 60)), report(1, range(50, 90))]
    plain = recommender_after(Adaptive, journal)
    starred = recommender_after(Adaptive, [*journal, nominate(1, range(50, 90))])
    assert starred.explain(70) == plain.explain(70)
    assert hold_batch(starred, 20) == hold_batch(plain, 20)


def test_a_withdrawn_report_takes_its_nominations_with_it():
    journal = [report(0, range(10, 60)), nominate(0, [11]), report(1, range(40, 90))]
    nominated = [*journal, nominate(1, [45, 46])]
    never, withdrawn = (
        recommender_after(Adaptive, [*each, *withdrawal(1, range(40, 90))])
        for each in (journal, nominated)
    )
    assert withdrawn.explain(45) == never.explain(45)
    assert hold_batch(withdrawn, 5) == hold_batch(never, 5)


@settings(max_examples=40)
@given(journal=journals)
def test_nominations_match_a_recount_and_scores_are_finite(journal):
    recommender = recommender_after(Adaptive, journal)
    network = recommender.network
    recount = np.zeros(network.size)
    for recruit, nominees in network.nominees.items():
        recount[nominees] += len(nominees) < len(network.contacts[recruit])
    assert (recommender.policy.nominations.times(np.arange(network.size)) == recount).all()
    people, _, scores = recommender.policy.score_shortlist(0)
    assert network.available[people].all()
    assert np.isfinite(scores).all()


def test_a_campaign_learns_how_far_to_trust_nominations(social):
    def worth_of_a_nomination(accuracy, run):
        field = Field(
            Scenario(social, 60, conditions=Conditions(nomination_accuracy=accuracy)), run
        )
        campaign = POLICIES["adaptive"](field)
        play(field, campaign)
        recommender, first = campaign.recommender, social.nodes
        recruit = recommender.choose()
        recommender.apply([report(recruit, range(first, first + 40)), nominate(recruit, [first])])
        chosen, other = (recommender.explain(first + i).expected_new for i in (0, 1))
        return chosen / other

    blind, sharp = (np.mean([worth_of_a_nomination(a, run) for run in range(4)]) for a in (0, 0.8))
    assert blind < 1.6
    assert sharp > 1.7 * blind


def test_the_highest_count_is_found_among_thousands_and_can_be_taken_back():
    people = np.arange(1, 9000)
    counts = np.column_stack([people, np.where(people == 4321, 2000, 20 + people % 50)])
    recommender = recommender_after(
        Adaptive, [report(0, people), change(Kind.COUNT, counts.ravel())]
    )
    assert recommender.choose() == 4321
    assert "Their contact count is 2,000." in recommender.explain(4321).reason
    recommender.apply([change(Kind.COUNT, [4321, UNKNOWN])])
    assert "count" not in recommender.explain(4321).reason


def test_the_order_of_hints_makes_no_difference():
    people = np.arange(1, 500)
    pairs = np.column_stack([people, 20 + people % 3])
    one = [nominate(0, [7, 8]), change(Kind.COUNT, pairs.ravel())]
    other = [change(Kind.COUNT, pairs[::-1].ravel()), nominate(0, [8, 7])]
    batches = [
        hold_batch(recommender_after(Adaptive, [report(0, people), *hints]), 10)
        for hints in (one, other)
    ]
    assert batches[0] == batches[1]


def test_counts_that_are_all_too_high_are_scaled_down():
    def expected(factor):
        journal = []
        for recruit in range(12):
            people = np.append(recruit + 1, np.arange(100, 129) + 100 * recruit)
            counts = np.column_stack([people, np.full(30, 30 * factor)]).ravel()
            journal += [report(recruit, people), change(Kind.COUNT, counts)]
        return recommender_after(Adaptive, journal).explain(12).expected_new

    assert expected(1) == pytest.approx(29, rel=0.3)
    assert expected(5) < 1.3 * expected(1)


@pytest.mark.parametrize(
    ("hints", "gain"),
    [
        ({"nomination_accuracy": 0.7}, 1.2),
        ({"count_share": 0.5, "count_error": 2}, 1.2),
        ({"count_share": 1}, 1.5),
    ],
)
def test_hints_raise_the_cover(social, hints, gain):
    told, untold = (
        evaluate(Scenario(social, 30, conditions=each), ["adaptive"], 10).policies["adaptive"]
        for each in (Conditions(**hints), Conditions())
    )
    assert told.mean[-1] > gain * untold.mean[-1]


def test_one_absurd_count_does_not_flatten_later_estimates():
    def expected(count):
        journal = [report(0, range(1, 31)), change(Kind.COUNT, [1, count])]
        journal.append(report(1, range(25, 55)))
        return recommender_after(Adaptive, journal).explain(26).expected_new

    assert expected(10**9) > 0.2 * expected(30)


@pytest.mark.parametrize("absurd", [0, 10**6])
def test_one_absurd_count_does_not_discredit_the_others(absurd):
    journal = [report(0, [1]), change(Kind.COUNT, [1, absurd])]
    for recruit in range(1, 4):
        people = np.append(recruit + 1, np.arange(29) + 100 * recruit)
        journal += [report(recruit, people), change(Kind.COUNT, [recruit + 1, 30])]
        record = count_record(recommender_after(Adaptive, journal).network)
        assert record.bias == 0
        assert record.error < 0.2 or (recruit, absurd) == (1, 0)


def test_nominating_everybody_counts_once_the_list_has_grown():
    journal = [report(0, [1, 2]), nominate(0, [1, 2]), report(0, range(3, 60))]
    assert "One recruit says" in recommender_after(Adaptive, journal).explain(1).reason


def junk_campaign(count_of):
    """Twenty recruits among 3,000 people: whom it asked, what it expected, and its cover."""
    rng = np.random.default_rng(0)
    lengths = rng.lognormal(3, 0.8, 3000).astype(int) + 1
    lists = [np.setdiff1d(rng.choice(3000, length), [n]) for n, length in enumerate(lengths)]
    numbers, asked, expected = {1: 0}, [1], []
    recommender = recommender_after(Adaptive, [])
    for _ in range(20):
        theirs = lists[asked[-1]]
        people = [numbers.setdefault(each, len(numbers)) for each in theirs]
        counts = np.column_stack([people, [count_of(n, len(lists[n])) for n in theirs]])
        recommender.apply([report(numbers[asked[-1]], people), change(Kind.COUNT, counts.ravel())])
        chosen = recommender.choose()
        expected.append(recommender.explain(chosen).expected_new)
        asked.append(list(numbers)[chosen])
    return np.array(asked), max(expected), len(numbers)


@pytest.mark.parametrize(("junk", "wasted"), [(5000, 1), (10**9, 0)])
def test_junk_counts_for_a_few_people_are_set_aside(junk, wasted):
    asked, expected, cover = junk_campaign(lambda n, true: true if n % 20 else junk + n)
    assert (asked[:8] % 20 == 0).sum() <= wasted
    assert expected < 5000
    assert cover > 0.9 * junk_campaign(lambda n, true: true if n % 20 else UNKNOWN)[2]


def test_counts_that_are_all_far_too_high_still_help():
    exact, inflated = (junk_campaign(lambda _, true, k=k: k * true)[2] for k in (1, 15))
    assert inflated > 0.85 * exact
