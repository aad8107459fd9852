from functools import partial

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from onehop.errors import OnehopError
from onehop.recommender.learning.features import FEATURES
from onehop.recommender.learning.prior import NEW, Prior, shipped_prior
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.graphs import Graph, load_graph
from onehop.simulation.training import worlds
from onehop.simulation.training.descent import descend
from onehop.simulation.training.examples import CANDIDATES, Examples, join, play
from onehop.simulation.training.fitting import rule_of_thumb, visit
from tests.support.commands import run_command
from tests.support.data import data_path
from tests.support.journals import campaign_on


@pytest.mark.parametrize("family", worlds.FAMILIES)
def test_a_generated_world_is_one_undirected_piece(family):
    graph = worlds.adjacency(family(np.random.default_rng(0), 3000))
    assert graph.shape[0] > 300
    assert not graph.diagonal().any()
    assert (graph != graph.T).nnz == 0
    assert connected_components(graph)[0] == 1


def test_examples_hold_the_true_yields():
    # Every node of a ring has two neighbours, and either end of a known stretch brings one.
    ring = Graph.from_edges(np.arange(500), (np.arange(500) + 1) % 500).adjacency()
    examples = join(play(ring, rule_of_thumb(), 30, np.random.default_rng(0)))
    assert (examples.truths[..., :2] == [1, 2]).all()


@pytest.mark.parametrize("ties", [([0], [1]), ([0, 0, 0], [1, 2, 3])], ids=["pair", "star"])
def test_a_tiny_graph_can_be_trained_on(ties):
    graph, rng = Graph.from_edges(*ties).adjacency(), np.random.default_rng(0)
    for _ in range(40):
        lists = worlds.varied(rng, graph)
        for examples in visit(worlds.reported_in_part(rng, lists), rule_of_thumb(), rng):
            assert all(np.isfinite(column).all() for column in examples)


def test_descent_finds_a_planted_law():
    rng = np.random.default_rng(0)
    features = rng.standard_normal((3000, CANDIDATES, len(FEATURES))).astype(np.float16)
    law = 2 + 0.5 * features[..., 3].astype("f") - 0.5 * np.abs(features[..., 7])
    truths = rng.poisson(np.exp(law))[..., None].repeat(3, axis=2).astype("f")
    prior = descend(Examples(features, truths, np.ones(law.shape, "f")), 600, rng)
    fitted = prior.predict(prior.standardise(features[:50].reshape(-1, len(FEATURES)).T))[NEW]
    assert np.abs(fitted - law[:50].ravel()).mean() < 0.15


def test_the_command_writes_the_same_usable_prior_each_time(tmp_path):
    files = [tmp_path / "first.json", tmp_path / "second.json"]
    for file in files:
        run_command("fit-prior", "er:nodes=2000", "--worlds", 2, "-o", file)
    assert files[0].read_text() == files[1].read_text()
    prior = Prior.from_json(files[0].read_text())
    assert prior.fitted_on[0] == "er:nodes=2000"
    recommender = campaign_on(load_graph("er:nodes=500"), partial(Adaptive, prior=prior), 20)
    assert 0 < recommender.explain(recommender.choose()).expected_new < 1000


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


def test_the_shipped_prior_was_fitted_on_the_training_graphs_alone():
    *names, _ = shipped_prior().fitted_on
    assert sorted(names) == sorted(path.name for path in data_path("graphs/training").iterdir())
