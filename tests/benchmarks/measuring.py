"""What the service's benchmarks share."""

import argparse
import os
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from tests.support.databases import KINDS, empty_database
from tests.support.servers import ServerProcess


def options(description):
    parser = argparse.ArgumentParser(description=description)
    kinds = KINDS if os.environ.get("ONEHOP_TEST_POSTGRES") else ["sqlite"]
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=kinds)
    parser.add_argument("--policy", default="adaptive")
    return parser.parse_args()


@contextmanager
def fresh_server(kind, *arguments, **settings):
    with empty_database(kind) as url, ServerProcess(url, *arguments, **settings) as server:
        yield server.ready()


def memory_mb(server, field="VmRSS"):
    """Linux only. VmHWM is the peak."""
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(status.partition(f"{field}:")[2].split()[0]) // 1024


def create(http, **settings):
    answer = http.post("/v1/campaigns", json={"name": "Benchmark", "seeds": [0], **settings})
    return f"/v1/campaigns/{answer.raise_for_status().json()['id']}"


def step(http, path, contacts_of):
    """Ask, then report. Returns the milliseconds that took, and the cover."""
    began = time.perf_counter()
    offer = http.post(f"{path}/recommendations").raise_for_status().json()["items"][0]
    report = {
        "recommendation_id": offer["id"],
        "contacts": contacts_of(int(offer["person"]["ref"])),
    }
    covered = http.post(f"{path}/reports", json=report).raise_for_status().json()["covered"]
    return 1000 * (time.perf_counter() - began), covered


def spread(milliseconds):
    median, tail = np.percentile(milliseconds, [50, 99])
    return f"median {median:.1f} ms, 99th percentile {tail:.1f} ms"
