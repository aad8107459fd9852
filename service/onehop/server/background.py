"""Work that is repeated for as long as the process runs."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

from onehop.campaigns.errors import DatabaseUnavailable

logger = logging.getLogger("onehop")


@contextmanager
def surviving(name: str) -> Iterator[None]:
    """A failure is logged, and the next round tries again."""
    try:
        yield
    except DatabaseUnavailable as error:
        logger.warning("%s: %s", name, error)
    except Exception:
        logger.exception("%s failed", name)


async def repeat(name: str, seconds: float, job: Callable[[], Awaitable[None]]) -> None:
    while True:
        await asyncio.sleep(seconds)
        with surviving(name):
            await job()
