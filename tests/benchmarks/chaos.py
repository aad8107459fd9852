"""The full form of the chaos test: 32 workers and 50 kills, on each database."""

from tests.support import chaos
from tests.support.databases import empty_database
from tests.support.postgres import OwnPostgres

if __name__ == "__main__":
    with OwnPostgres() as postgres:
        done = chaos.run(postgres.url, replicas=2, workers=32, kills=50, postgres=postgres)
        print("PostgreSQL, two replicas: clean.", done, flush=True)
    with empty_database("sqlite") as url:
        print("SQLite, one process: clean.", chaos.run(url, replicas=1, workers=32, kills=50))
