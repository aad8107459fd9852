"""The paper's policies against an independent implementation, on the seven scored graphs.

ONEHOP_TEST_DATA=... python -m tests.benchmarks.evaluate_reference [RUNS [GRAPH...]]
"""

import os
import sys
from pathlib import Path

import numpy as np
from scipy import stats

from onehop.simulation.workers import available_cores
from tests.support.reference import compare, reference_rows


def main(runs="40", *graphs):
    data = Path(os.environ["ONEHOP_TEST_DATA"])
    scores = []
    for graph in graphs or dict.fromkeys(row["graph"] for row in reference_rows(data)):
        for policy, recruits, ours, theirs, z in compare(
            data, graph, 1000, int(runs), available_cores()
        ):
            print(f"{graph:17} {policy:7} {recruits:5} {ours:8.0f} {theirs:8.0f} {z:+5.1f}")
            scores.append(abs(z))
    # By chance alone, one of all the comparisons passes this once in twenty times.
    limit = stats.norm.isf(0.025 / len(scores))
    within = np.count_nonzero(np.array(scores) <= 2)
    print(f"{within} of {len(scores)} are within 2 standard errors.")
    print(f"The largest difference is {max(scores):.1f}; the limit is {limit:.1f}.")
    return int(max(scores) > limit)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
