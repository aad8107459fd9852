"""Sends the outbox's webhooks. Each webhook has one delivery under way, so a slow one delays only
itself."""

import asyncio
from collections.abc import Callable
from functools import partial

from onehop.campaigns.integration import outbox
from onehop.http.runtime import Runtime
from onehop.http.threads import Result
from onehop.server.background import surviving
from onehop.server.metrics import Metrics
from onehop.server.sender import Sender


class Dispatcher:
    def __init__(self, runtime: Runtime, metrics: Metrics) -> None:
        self._service = runtime.service
        self._threads = runtime.threads
        self._metrics = metrics
        self._sender = Sender(runtime.service)
        self._draining: dict[str, asyncio.Task[None]] = {}

    async def start_due(self) -> None:
        for webhook_id in await self._run(partial(outbox.due_webhooks, self._service)):
            if webhook_id not in self._draining:
                self._draining[webhook_id] = asyncio.create_task(self._drain(webhook_id))

    async def stop(self) -> None:
        """A delivery that is cut short is made again once its claim has lapsed."""
        for task in self._draining.values():
            task.cancel()
        await asyncio.gather(*self._draining.values(), return_exceptions=True)

    async def _run(self, job: Callable[[], Result]) -> Result:
        return await self._threads.run("background", job)

    async def _drain(self, webhook_id: str) -> None:
        """It stops at a failure, so a receiver that is down is not called at full speed."""
        with surviving("sending webhooks"):
            while message := await self._run(partial(outbox.claim, self._service, webhook_id)):
                attempt = await self._sender.attempt(message)
                result = "delivered" if attempt.is_delivered else "failed"
                self._metrics.webhook_attempts.labels(result).inc()
                await self._run(partial(outbox.record, self._service, message, attempt))
                if not attempt.is_delivered:
                    break
        del self._draining[webhook_id]
