"""How long the upgrade of a campaign of 100,000 people takes, after the release has written it."""

import argparse
import random
import tempfile
import time
from contextlib import closing

from onehop.storage.database import Database
from onehop.storage.migrate import migrate
from tests.compatibility.release import Release
from tests.support.campaigns import Driver, card
from tests.support.databases import KINDS, empty_database

BOOK = 500


def fill(client, people):
    """Everyone has a name, a phone and an email. A fifth of each book is known already."""
    rng, books = random.Random(0), people // BOOK

    def someone(n):
        return card(f"Sample {n}", f"+1202{2_000_000 + n}", f"{n}@example.org")

    campaign = Driver(client, books, seeds=list(range(books)))
    for book in range(books):
        new = range(book * BOOK, (book + 1) * BOOK)
        known = rng.sample(range(new.stop), BOOK // 4)
        campaign.report([someone(n) for n in (*new, *known)], person=book)
    return campaign.counts("covered")[0]


def measure(release, kind, people):
    with empty_database(kind) as url:
        with release.server(url) as server, server.ready().client(timeout=600) as client:
            covered = fill(client, people)
        with closing(Database(url)) as database:
            start, cpu = time.perf_counter(), time.process_time()
            migrate(database)
            seconds, cpu = time.perf_counter() - start, time.process_time() - cpu
    print(f"{kind}: {covered:,} people in {seconds:.1f} s, of which {cpu:.1f} s in this process")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--people", type=int, default=100_000)
    parser.add_argument("--database", choices=KINDS, default="sqlite")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        measure(Release(folder), given.database, given.people)
