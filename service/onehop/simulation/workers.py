"""Where runs are played: here, in other processes, or on a Dask cluster."""

import multiprocessing
import os
import pickle
import signal
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from importlib import import_module
from typing import NamedTuple

from threadpoolctl import threadpool_limits

from onehop.simulation.field import Scenario, SimulationError
from onehop.simulation.loop import Run
from onehop.simulation.policies import run_policy


class Batch(NamedTuple):
    policy: str
    runs: range


Played = tuple[Batch, list[Run]]

_SECONDS_FOR_A_WORKER = 30
_worker_scenario: Scenario


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def play_batch(scenario: Scenario, batch: Batch) -> Played:
    # More threads would fight over the cores, and could change the rounding of sums.
    with threadpool_limits(1):
        return batch, [run_policy(scenario, batch.policy, run) for run in batch.runs]


def play_here(scenario: Scenario, batches: list[Batch]) -> Iterator[Played]:
    return (play_batch(scenario, batch) for batch in batches)


def play_in_processes(scenario: Scenario, batches: list[Batch], workers: int) -> Iterator[Played]:
    # Forking is unsafe while a progress bar's thread runs.
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(workers, context, _start_worker, (scenario,))
    try:
        for future in as_completed([pool.submit(_play_in_worker, batch) for batch in batches]):
            yield future.result()
    except BrokenProcessPool as error:
        raise SimulationError("a worker died, perhaps out of memory; try fewer") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(scenario: Scenario) -> None:
    global _worker_scenario
    _worker_scenario = scenario
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # End at once on Ctrl-C, with no traceback.


def _play_in_worker(batch: Batch) -> Played:
    return play_batch(_worker_scenario, batch)


def play_on_cluster(scenario: Scenario, batches: list[Batch], scheduler: str) -> Iterator[Played]:
    try:
        distributed = import_module("distributed")
    except ImportError as error:
        raise SimulationError("a scheduler needs Dask: pip install 'onehop[dask]'") from error
    try:
        client = distributed.Client(scheduler, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SimulationError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_SECONDS_FOR_A_WORKER)
        except TimeoutError as error:
            raise SimulationError(f"the scheduler at {scheduler} has no workers") from error
        # Scattered data is lost with its worker, but the scheduler can always run a task again.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            shared = client.submit(pickle.loads, pickle.dumps(scenario), pure=False)
        futures = [client.submit(play_batch, shared, batch, pure=False) for batch in batches]
        try:
            for future in distributed.as_completed(futures, loop=client.loop):
                yield future.result()
        except distributed.KilledWorker as error:
            raise SimulationError("workers keep dying, perhaps out of memory") from error
        except (CancelledError, OSError) as error:
            raise SimulationError(f"lost the Dask scheduler at {scheduler}") from error
