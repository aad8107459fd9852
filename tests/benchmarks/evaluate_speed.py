"""CPU time a recruit on email-Enron, the simulator's own work included.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.evaluate_speed [POLICY...]
"""

import os
import statistics
import sys
import time
from pathlib import Path

from onehop.simulation.evaluation import evaluate
from onehop.simulation.field import Scenario
from onehop.simulation.graphs import load_graph

BUDGET, RUNS, ROUNDS = 1000, 3, 7
MOD_TARGET_MS = 0.1


def milliseconds_a_recruit(graph, policy, seed):
    began = time.process_time()
    evaluate(Scenario(graph, BUDGET, seed), [policy], RUNS)
    return 1000 * (time.process_time() - began) / (RUNS * BUDGET)


def main(policies):
    graph = load_graph(Path(os.environ["ONEHOP_TEST_DATA"]) / "graphs/scored/email-Enron.txt.gz")
    medians = {}
    for policy in policies:
        times = [milliseconds_a_recruit(graph, policy, seed) for seed in range(ROUNDS)]
        medians[policy] = statistics.median(times)
        print(f"{policy:11} {medians[policy]:.3f} ms ({min(times):.3f} to {max(times):.3f})")
    return int(medians.get("mod", 0) > MOD_TARGET_MS)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["mod"]))
