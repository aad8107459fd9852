"""The service recruits whom an evaluation in process does, whatever happens to the server."""

import numpy as np
import pytest

from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Conditions, Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.policies import run_policy
from onehop.simulation.replay import replay
from tests.support.campaigns import Driver
from tests.support.servers import serving

GRAPH = load_graph("social:nodes=1500")
FIELD = Conditions(decline_share=0.2, report_share=0.7, open_asks=3)


def in_process(scenario, policy):
    run = run_policy(scenario, policy)
    assert evaluate(scenario, [policy], 1).policies[policy].mean.tolist() == run.cover
    return [GRAPH.name(node) for node in run.order], run.cover


@pytest.mark.parametrize("policy", LIVE_POLICIES)
@pytest.mark.parametrize("in_the_field", [False, True])
def test_replay_and_evaluate_recruit_the_same_people(client, policy, in_the_field):
    target = np.arange(GRAPH.nodes) % 3 == 0
    options = {"conditions": FIELD, "target": target} if in_the_field else {}
    scenario = Scenario(GRAPH, 15, seed=4, **options)
    played = replay(client, scenario, policy)
    assert (played.order, played.cover) == in_process(scenario, policy)


def test_spellings_of_phones_and_emails_give_the_cover_that_refs_do(client):
    scenario = Scenario(GRAPH, 15, seed=5)
    played = replay(client, scenario, phones_and_emails=True)
    assert (played.order, played.cover) == in_process(scenario, "adaptive")


def steps(campaign, count):
    made = []
    for _ in range(count):
        offer = campaign.ask()
        made.append((offer.person.ref, offer.expected_new, offer.reason))
        if (node := int(offer.person.ref)) % 5 == 1:
            campaign.record_outcome(offer.id, "declined")
        else:
            campaign.report(GRAPH.neighbours(node).tolist(), recommendation_id=offer.id)
    return made


def test_a_restart_changes_no_recommendation(database_url):
    settings = [{"budget": 20, "seeds": [0], "policy": policy} for policy in LIVE_POLICIES]
    with serving(database_url) as server, server.client() as client:
        unbroken = [steps(Driver(client, **each), 16) for each in settings]
        stopped = [Driver(client, **each) for each in settings]
        halves = [steps(campaign, 8) for campaign in stopped]
    with serving(database_url) as server, server.client() as client:
        for campaign, first_half, whole in zip(stopped, halves, unbroken, strict=True):
            campaign.client = client
            assert first_half + steps(campaign, 8) == whole


def test_a_small_cache_stays_small_and_changes_no_recommendation(sqlite_url):
    with serving(sqlite_url, cached_people=1) as server, server.client() as client:
        alone = steps(Driver(client, seeds=[0], policy="adaptive"), 5)
        rivals = [Driver(client, seeds=[0], policy="adaptive") for _ in range(2)]
        by_turns = [[steps(campaign, 1)[0] for campaign in rivals] for _ in range(5)]
        assert by_turns == [[step, step] for step in alone]
        assert len(server.service.cache) == 1
