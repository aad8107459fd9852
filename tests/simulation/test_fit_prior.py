import json
import re
from functools import partial

import numpy as np
import pytest

from onehop.errors import OnehopError
from onehop.recommender import fitted
from onehop.recommender.degrees.learned import chances_from
from onehop.recommender.learning.features import FEATURES
from onehop.recommender.learning.prior import NEW
from onehop.recommender.perceptron import Perceptron
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.training import degrees, worlds
from onehop.simulation.training.examples import CANDIDATES, Examples, join, play
from onehop.simulation.training.families import FAMILIES
from onehop.simulation.training.prior import learn_from, rule_of_thumb
from tests.support.commands import run_command
from tests.support.data import data_path
from tests.support.degrees import ks_distance
from tests.support.journals import campaign_on


@pytest.mark.parametrize("family", FAMILIES)
def test_a_generated_world_has_a_large_component(family):
    assert Graph.from_edges(*family(np.random.default_rng(0), 3000)).largest_component().nodes > 300


def test_a_varied_world_returns_as_many_ties_as_its_graph():
    def returned(graph):
        ties = graph.adjacency()
        return ties.multiply(ties.T).nnz / ties.nnz

    rng = np.random.default_rng(0)
    graph = worlds.reported_in_part(rng, load_graph("er:nodes=500,degree=20"))
    assert returned(graph) < 0.9
    for _ in range(10):
        assert returned(worlds.varied(rng, graph)) == pytest.approx(returned(graph), abs=0.05)


def test_examples_hold_the_true_yields():
    # Every node of a ring has two neighbours, and either end of a known stretch brings one.
    ring = Graph.from_edges(np.arange(500), (np.arange(500) + 1) % 500)
    examples, _ = play(ring, rule_of_thumb(), 30, np.random.default_rng(0))
    assert (join(examples).truths[..., :2] == [1, 2]).all()


@pytest.mark.parametrize("ties", [([0], [1]), ([0, 0, 0], [1, 2, 3])], ids=["pair", "star"])
@pytest.mark.parametrize("directed", [False, True])
def test_a_tiny_graph_can_be_trained_on(ties, directed):
    graph, rng = Graph.from_edges(*ties, directed=directed), np.random.default_rng(0)
    for _ in range(25):
        world = worlds.draw_world([graph], 1, rng)
        examples, recommender = play(world, rule_of_thumb(), 10, rng)
        assert all(np.isfinite(column).all() for step in examples for column in step)
        for case in degrees.cases_from(recommender, degrees.Truth.of(world, False)):
            assert np.isfinite([*case.signs.values(), *case.truth.log_quantiles]).all()


def test_descent_finds_a_planted_law():
    rng = np.random.default_rng(0)
    features = rng.standard_normal((3000, CANDIDATES, len(FEATURES))).astype(np.float16)
    law = 2 + 0.5 * features[..., 3].astype("f") - 0.5 * np.abs(features[..., 7])
    truths = rng.poisson(np.exp(law))[..., None].repeat(3, axis=2).astype("f")
    prior = learn_from(Examples(features, truths, np.ones(law.shape, "f")), 600, rng)
    found = prior.predict(prior.standardise(features[:50].reshape(-1, len(FEATURES)).T))[NEW]
    assert np.abs(found - law[:50].ravel()).mean() < 0.15


@pytest.mark.parametrize("source", ["er:nodes=3000,degree=30", "powerlaw:nodes=3000"])
def test_a_law_survives_being_told_as_quantiles(source):
    graph = load_graph(source)
    chances = chances_from(degrees.Truth.of(graph, True).log_quantiles, 1000)
    assert ks_distance(enumerate(chances, 1), graph.degrees) < 0.035


def test_the_command_writes_the_same_usable_prior_each_time(tmp_path):
    files = [tmp_path / "first.json", tmp_path / "second.json"]
    for file in files:
        run_command("fit-prior", "er:nodes=2000", "--worlds", 2, "-o", file)
    assert files[0].read_text() == files[1].read_text()
    prior = Perceptron.from_json(files[0].read_text(), FEATURES)
    assert prior.fitted_on[0] == "er:nodes=2000"
    recommender = campaign_on(load_graph("er:nodes=500"), partial(Adaptive, prior=prior), 20)
    assert 0 < recommender.explain(recommender.choose()).expected_new < 1000


def test_a_folder_gets_every_file_that_ships(tmp_path):
    def layout(text):
        return re.sub(r"\[[^\[\]]*\]", "", text)

    # With this seed, two campaigns are enough to meet every kind of forecast.
    run_command("fit-prior", "er:nodes=2000", "--worlds", 3, "--seed", 8, "-o", tmp_path)
    for name in (fitted.PRIOR, fitted.DEGREES, fitted.FORECAST):
        assert layout((tmp_path / name).read_text()) == layout(fitted.read(name))


@pytest.mark.parametrize(
    ("graph", "output", "cause"),
    [
        ("er", "prior.txt", "must end in"),
        ("er", "missing/prior.json", "folder is missing"),
        ("missing.txt", "prior.json", "missing.txt"),
    ],
)
def test_a_mistake_is_found_before_the_long_run(tmp_path, graph, output, cause):
    with pytest.raises(OnehopError, match=cause):
        run_command("fit-prior", graph, "-o", tmp_path / output)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", [fitted.PRIOR, fitted.DEGREES])
def test_what_ships_was_fitted_on_the_training_graphs_alone(name):
    *names, _ = json.loads(fitted.read(name))["fitted_on"]
    folders = [data_path(f"{kind}/training") for kind in ("graphs", "friends")]
    assert names == sorted(path.name for folder in folders for path in folder.iterdir())
