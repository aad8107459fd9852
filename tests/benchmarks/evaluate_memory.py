"""Memory and time to load and evaluate a text file the size of wiki-Talk.

python -m tests.benchmarks.evaluate_memory [NAME_PREFIX]

With a prefix, the nodes have names in place of numbers.
"""

import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from onehop.simulation.graphs import load_graph

GRAPH = "powerlaw:nodes=2850000,exponent=2.15,cutoff=20000"
FLAGS = "--policies mod,rwnr,oracle --budget 1000 --runs 2 --workers 2 --json"
TARGET_BYTES = 2e9


def write_graph(path, prefix):
    first, second = load_graph(GRAPH).edge_ends()
    with path.open("w") as file:
        file.writelines(f"{prefix}{a}\t{prefix}{b}\n" for a, b in zip(first, second, strict=True))


def watch(process):
    """The most memory that the command and its workers held together, and their CPU time."""
    peak, seconds = 0, {}
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
            seconds.update({member.pid: sum(member.cpu_times()[:2]) for member in family})
        time.sleep(0.02)
    return peak, sum(seconds.values())


def main(prefix=""):
    with tempfile.TemporaryDirectory() as folder:
        path, results = Path(folder) / "graph.txt", Path(folder) / "results.json"
        write_graph(path, prefix)
        command = [sys.executable, "-m", "onehop", "evaluate", path, *FLAGS.split(), "-o", results]
        peak, seconds = watch(psutil.Popen(command, stdout=subprocess.DEVNULL))
        graph = json.loads(results.read_text())["graph"]
    print(f"{graph['nodes']:,} nodes, {graph['edges']:,} edges")
    print(f"{peak / 1e9:.2f} GB at the peak, {seconds:.0f} s of CPU")
    return int(peak > TARGET_BYTES)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
