import pytest

from onehop.simulation.field import Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.replay import replay
from tests.support.campaigns import Driver


def test_an_empty_campaign_says_that_it_knows_too_little(client):
    campaign = Driver(client)
    learned = campaign.degree_distribution()
    assert (learned.enough_data, learned.pmf, learned.population.estimate) == (False, [], None)
    band = campaign.forecast(10).covered
    assert 0 <= band.low <= band.expected <= band.high


def test_a_campaign_learns_the_population_and_forecasts_its_cover(client):
    graph = load_graph("er:nodes=2000,degree=20")
    played = replay(client, Scenario(graph, 60), "si")
    learned = client.degree_distribution(played.campaign_id)
    assert learned.enough_data
    assert sum(row.probability for row in learned.pmf) == pytest.approx(1)
    assert learned.mean_degree == pytest.approx(20, rel=0.2)
    assert learned.population.estimate == pytest.approx(2000, rel=0.25)
    past, now, ahead = (client.forecast(played.campaign_id, n).covered for n in (10, 60, 120))
    assert (past.low, past.high, now.expected) == (played.cover[9],) * 2 + (played.cover[-1],)
    assert now.expected < ahead.low < ahead.expected < ahead.high


@pytest.mark.parametrize(
    "given",
    [
        {"1": 3, "5": 1},
        [{"degree": 2, "probability": 1}],
        {"pmf": [{"degree": 9, "probability": 1}]},
    ],
)
def test_meed_takes_side_information_in_several_shapes(client, http, given):
    body = {
        "name": "C",
        "budget": 3,
        "seeds": ["a"],
        "policy": "meed",
        "degree_distribution": given,
    }
    campaign_id = http.post("/v1/campaigns", json=body).json()["id"]
    client.report(campaign_id, ["b"], person="a")
    assert client.recommend(campaign_id).items[0].person.ref == "b"
