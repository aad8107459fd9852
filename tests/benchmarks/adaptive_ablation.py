"""What each part of `adaptive` contributes: its cover without that part, on the training graphs.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.adaptive_ablation
"""

from dataclasses import replace
from functools import partial

import numpy as np
from scipy.stats import gmean

from onehop.recommender.learning.features import FEATURES
from onehop.recommender.learning.prior import ONWARD, shipped_prior
from onehop.recommender.policies import LIVE_POLICIES
from onehop.recommender.policies.adaptive import Adaptive
from onehop.simulation.field import Conditions, Field, Scenario
from onehop.simulation.in_process import InProcessCampaign
from onehop.simulation.loop import play
from onehop.simulation.training.prior import rule_of_thumb
from tests.benchmarks.adaptive_cover import graphs_in

RUNS, BUDGET = 20, 100


class BlindToOpenAsks(Adaptive):
    def log_share_gained(self, referrals, held):
        return super().log_share_gained(referrals, set())


def without_features(*words):
    """The prior sees the usual value of each feature with one of `words` in its name."""
    prior = shipped_prior()
    hidden = [any(word in name for word in words) for name in FEATURES]
    scale = np.where(hidden, np.float32(np.inf), prior.scale)
    return partial(Adaptive, prior=replace(prior, scale=scale))


def without_onward():
    *hidden, (weights, biases) = shipped_prior().layers
    weights = weights.copy()
    weights[ONWARD] = 0
    return partial(Adaptive, prior=replace(shipped_prior(), layers=(*hidden, (weights, biases))))


def covers(graphs, policy, conditions):
    """By graph, run and recruit."""
    scenarios = [Scenario(graph, BUDGET, conditions=conditions) for graph in graphs]
    fields = [[Field(scenario, run) for run in range(RUNS)] for scenario in scenarios]
    return np.array([[cover_in(field, policy) for field in row] for row in fields])


def cover_in(field, policy):
    return np.take(play(field, InProcessCampaign(field, policy)).cover, range(BUDGET), mode="clip")


def compare(graphs, variants, conditions):
    """Each variant's share of the whole policy's cover, with a bootstrap's standard error."""
    whole = covers(graphs, Adaptive, conditions)
    resamples = np.random.default_rng(0).integers(RUNS, size=(200, RUNS))
    for name, policy in variants.items():
        part, cells = covers(graphs, policy, conditions), []
        for at in (29, BUDGET - 1):
            share = gmean(part[..., at].mean(axis=1) / whole[..., at].mean(axis=1))
            again = gmean(
                part[:, resamples, at].mean(axis=2) / whole[:, resamples, at].mean(axis=2)
            )
            cells.append(f"{share:.2f} ± {again.std():.2f}")
        print("|", " | ".join([name, *cells]), "|", flush=True)


def main():
    graphs = graphs_in("friends/training").values()
    print(f"| variant | at 30 | at {BUDGET} |")
    variants = {
        "MOD": LIVE_POLICIES["mod"],
        "a rule of thumb in place of the fitted prior": partial(Adaptive, prior=rule_of_thumb()),
        "no features of the referrers": without_features("referrers' ", "referrer's", "promise"),
        "no features of the campaign": without_features("campaign"),
        "no value on what a recruit reveals": without_onward(),
    }
    compare(graphs, variants, Conditions())
    batches = Conditions(open_asks=10, count_share=1)
    compare(graphs, {"counts and 10 asks open, no spreading": BlindToOpenAsks}, batches)


if __name__ == "__main__":
    main()
