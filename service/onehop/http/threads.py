"""The threads on which use cases run, so that the event loop never waits for the database."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar
from weakref import WeakValueDictionary

from onehop.campaigns.errors import DatabaseUnavailable

Result = TypeVar("Result")

_LONGEST_QUEUE_SECONDS = 30


class Threads:
    """One campaign may use a third of them, so that a busy one does not stall the others."""

    def __init__(self, count: int) -> None:
        self._executor = ThreadPoolExecutor(count, thread_name_prefix="use-case")
        self._share = max(count // 3, 1)
        self._turns: WeakValueDictionary[str, asyncio.Semaphore] = WeakValueDictionary()

    async def run(self, lane: str, job: Callable[[], Result]) -> Result:
        """`lane` is the campaign's id, or a name for work that belongs to no campaign."""
        if (turn := self._turns.get(lane)) is None:
            turn = self._turns[lane] = asyncio.Semaphore(self._share)
        try:
            async with asyncio.timeout(_LONGEST_QUEUE_SECONDS if turn.locked() else None):
                await turn.acquire()
        except TimeoutError:
            raise DatabaseUnavailable("too many requests are waiting for the database") from None
        try:
            return await asyncio.get_running_loop().run_in_executor(self._executor, job)
        finally:
            turn.release()

    def close(self) -> None:
        """Waits for the transactions that have begun."""
        self._executor.shutdown(cancel_futures=True)
