"""What the commands that open the database themselves have in common."""

import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TypeVar

from onehop.campaigns.service import OPERATOR, Context, Service
from onehop.errors import OnehopError
from onehop.models import Page
from onehop.settings import load_settings
from onehop.storage.database import Database
from onehop.storage.migrate import require_current
from onehop.storage.sqlite import SQLite

Item = TypeVar("Item")

_ELSEWHERE = "run this in its folder, or set ONEHOP_DATABASE_URL"


@contextmanager
def operating(*, may_create: bool = False, may_migrate: bool = False) -> Iterator[Context]:
    """By default the database must exist, and have the newest schema."""
    settings = load_settings()
    with closing(Database(settings.database_url)) as database:
        missing = _missing_file(database)
        if not may_create:
            require_file(database)
        if not may_migrate:
            require_current(database)
    with closing(Service(settings)) as service:
        if missing:
            print(f"Made a new, empty database at {missing}.", file=sys.stderr)
            print(f"If you meant one that exists, {_ELSEWHERE}.", file=sys.stderr)
        yield Context(service, OPERATOR)


def require_file(database: Database) -> None:
    if missing := _missing_file(database):
        raise OnehopError(f"there is no database at {missing}; {_ELSEWHERE}")


def _missing_file(database: Database) -> Path | None:
    if isinstance(database.dialect, SQLite) and not database.dialect.path.is_file():
        return database.dialect.path.absolute()
    return None


def every(
    context: Context, listing: Callable[[Context, int, str | None], Page[Item]]
) -> Iterator[Item]:
    page = listing(context, 1000, None)
    yield from page.items
    while page.next_cursor:
        page = listing(context, 1000, page.next_cursor)
        yield from page.items
