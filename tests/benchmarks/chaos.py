"""The full form of the chaos test: 32 workers, and 100 kills on each database."""

import argparse

from tests.support import chaos
from tests.support.databases import KINDS, empty_database
from tests.support.postgres import OwnPostgres

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=KINDS, help="only this one")
    parser.add_argument("--kills", type=int, default=100, help="on each database")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    load = {"workers": 32, "kills": given.kills, "seed": given.seed}
    if given.database != "sqlite":
        with OwnPostgres() as postgres:
            done = chaos.run(postgres.url, replicas=2, postgres=postgres, **load)
            print("PostgreSQL, two replicas: clean.", done, flush=True)
    if given.database != "postgresql":
        with empty_database("sqlite") as url:
            print("SQLite, one process: clean.", chaos.run(url, replicas=1, **load))
