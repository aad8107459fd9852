"""The process's memory over a stream of small campaigns."""

from tests.benchmarks.measuring import create, fresh_server, memory_mb, options, step

if __name__ == "__main__":
    policy = options(__doc__).policy
    with fresh_server("sqlite") as server, server.http() as http:
        for made in range(1, 3001):
            path = create(http, budget=2, policy=policy)
            for _ in range(2):
                step(http, path, lambda node: list(range(node + 1, node + 30)))
            if made % 500 == 0:
                print(f"{made:,} campaigns: {memory_mb(server)} MB", flush=True)
