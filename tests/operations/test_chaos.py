from tests.support import chaos
from tests.support.postgres import OwnPostgres


def test_killed_replicas_and_a_crashed_database_lose_nothing():
    with OwnPostgres() as postgres:
        done = chaos.run(postgres.url, replicas=2, workers=8, kills=2, postgres=postgres)
    assert done["retries"] > 0


def test_a_killed_sqlite_process_loses_nothing(sqlite_url):
    assert chaos.run(sqlite_url, replicas=1, workers=8, kills=2)["retries"] > 0
