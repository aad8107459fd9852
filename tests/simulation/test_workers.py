import subprocess
import sys

# Run apart, because a cluster leaves threads and sockets for its process's end to clear.
LOSING_WORKERS = """
import dask
from distributed import LocalCluster, Worker
from onehop.simulation.field import Scenario, SimulationError
from onehop.simulation.graphs import load_graph
from onehop.simulation.workers import Batch, play_here, play_on_cluster

scenario = Scenario(load_graph("social:nodes=500"), 100)
batches = [Batch("mod", range(n, n + 3)) for n in range(0, 60, 3)]
with LocalCluster(
    n_workers=1, threads_per_worker=1, processes=False, protocol="tcp://", host="127.0.0.1",
    dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
) as cluster:
    async def replace_the_only_worker():
        await cluster.workers[0].close()
        await Worker(cluster.scheduler_address, nthreads=1, host="127.0.0.1", dashboard=False)

    played = play_on_cluster(scenario, batches, cluster.scheduler_address)
    first = next(played)
    cluster.sync(replace_the_only_worker)
    print(dict([first, *played]) == dict(play_here(scenario, batches)))

    dask.config.set({"distributed.comm.timeouts.connect": "3s"})
    played = play_on_cluster(scenario, batches, cluster.scheduler_address)
    next(played)
    cluster.sync(cluster.scheduler.close)
    try:
        list(played)
    except SimulationError as error:
        print(error)
"""


def test_a_sweep_outlives_its_workers_and_names_a_lost_scheduler():
    line = [sys.executable, "-c", LOSING_WORKERS]
    done = subprocess.run(line, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    is_the_same, error = done.stdout.splitlines()
    assert is_the_same == "True"
    assert error.startswith("lost the Dask scheduler")
