"""Sends the outbox's webhooks. Each webhook has one delivery under way, so a slow one delays only
itself."""

import asyncio
import json
from collections.abc import Callable
from datetime import UTC, datetime
from functools import cache, partial
from ssl import SSLContext

import httpx
from standardwebhooks.webhooks import Webhook

from onehop.campaigns.errors import Invalid
from onehop.campaigns.integration import outbox
from onehop.campaigns.integration.webhooks import allowed_addresses
from onehop.http.runtime import Runtime
from onehop.http.threads import Result
from onehop.server.background import surviving
from onehop.server.metrics import Metrics

TIMEOUT_SECONDS = 15


class Dispatcher:
    def __init__(self, runtime: Runtime, metrics: Metrics) -> None:
        self._service = runtime.service
        self._threads = runtime.threads
        self._metrics = metrics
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
                delivered, result = await self._attempt(message)
                self._metrics.webhook_attempts.labels("delivered" if delivered else "failed").inc()
                await self._run(partial(outbox.record, self._service, message, delivered, result))
                if not delivered:
                    break
        del self._draining[webhook_id]

    async def _attempt(self, message: outbox.Message) -> tuple[bool, str]:
        result = "The host name is not known"
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                addresses = await asyncio.to_thread(allowed_addresses, self._service, message.url)
                for address in addresses:
                    try:
                        status = await _post(message, address)
                    except (httpx.ConnectError, httpx.ConnectTimeout):
                        result = "Could not connect"
                    else:
                        return 200 <= status < 300, f"HTTP {status}"
        except Invalid:
            result = "The URL leads to a private address"
        except TimeoutError:
            result = f"No answer within {TIMEOUT_SECONDS} s"
        except (httpx.HTTPError, httpx.InvalidURL):
            result = "The answer was cut off, or was not HTTP"
        return False, result


@cache
def _tls() -> SSLContext:
    return httpx.create_ssl_context()


async def _post(message: outbox.Message, address: str) -> int:
    """Connects to the address that was checked: a second look-up could give a private one."""
    url, event, now = httpx.URL(message.url), message.event, datetime.now(UTC)
    fields = event.model_dump(mode="json")
    body = json.dumps(fields | {"timestamp": fields["created_at"]})
    message_id = f"{message.webhook_id}_{event.id}"
    headers = {
        "Host": url.netloc.decode(),
        "User-Agent": "onehop",
        "Content-Type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Webhook(message.secret).sign(message_id, now, body),
    }
    timeout = httpx.Timeout(None, connect=5)
    async with (
        httpx.AsyncClient(verify=_tls(), trust_env=False, timeout=timeout) as http,
        http.stream(
            "POST",
            url.copy_with(host=address),
            content=body,
            headers=headers,
            extensions={"sni_hostname": url.raw_host.decode()},
        ) as response,
    ):
        return response.status_code
