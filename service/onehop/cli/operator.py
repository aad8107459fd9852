"""What the commands that open the database themselves have in common."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import TypeVar

from onehop.campaigns.service import OPERATOR, Context, Service
from onehop.models import Page
from onehop.settings import load_settings
from onehop.storage.database import Database
from onehop.storage.migrate import require_current

Item = TypeVar("Item")


@contextmanager
def operating(*, may_migrate: bool) -> Iterator[Context]:
    """A command that only looks must not make a database, or change its schema."""
    settings = load_settings()
    if not may_migrate:
        with closing(Database(settings.database_url)) as database:
            require_current(database)
    with closing(Service(settings)) as service:
        yield Context(service, OPERATOR)


def every(
    context: Context, listing: Callable[[Context, int, str | None], Page[Item]]
) -> Iterator[Item]:
    page = listing(context, 1000, None)
    yield from page.items
    while page.next_cursor:
        page = listing(context, 1000, page.next_cursor)
        yield from page.items
