"""The client for asyncio."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any, Concatenate, ParamSpec, Self

import httpx

from onehop.client import _calls
from onehop.client._exchange import Exchange, Result, as_method, connection_options

Arguments = ParamSpec("Arguments")


def _method(
    describe: Callable[Arguments, Exchange[Result]],
) -> Callable[Concatenate["AsyncClient", Arguments], Coroutine[Any, Any, Result]]:
    async def call(
        client: "AsyncClient", /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Result:
        return await client._send(describe(*args, **kwargs))

    return as_method(call, describe)


class AsyncClient:
    """The same calls and retries as `Client`, to be awaited."""

    def __init__(self, url: str, key: str, *, timeout: float = 60, retries: int = 5) -> None:
        self._http = httpx.AsyncClient(**connection_options(url, key, timeout))
        self._retries = retries

    async def close(self) -> None:
        await self._http.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def _send(self, exchange: Exchange[Result]) -> Result:
        request = exchange.request(self._http)
        while True:
            try:
                got: httpx.Response | httpx.RequestError = await self._http.send(request)
            except httpx.RequestError as error:
                got = error
            if (pause := exchange.pause(got, self._retries)) is None:
                return exchange.result(got)
            await asyncio.sleep(pause)

    create_campaign = _method(_calls.create_campaign)
    campaigns = _method(_calls.campaigns)
    campaign = _method(_calls.campaign)
    update_campaign = _method(_calls.update_campaign)
    delete_campaign = _method(_calls.delete_campaign)
    add_seeds = _method(_calls.add_seeds)
    recommend = _method(_calls.recommend)
    open_recommendations = _method(_calls.open_recommendations)
    record_outcome = _method(_calls.record_outcome)
    invite = _method(_calls.invite)
    report = _method(_calls.report)
    upload_report = _method(_calls.upload_report)
    opt_out = _method(_calls.opt_out)
    add_to_target = _method(_calls.add_to_target)
    people = _method(_calls.people)
    person = _method(_calls.person)
    merge = _method(_calls.merge)
    erase = _method(_calls.erase)
    progress = _method(_calls.progress)
    degree_distribution = _method(_calls.degree_distribution)
    forecast = _method(_calls.forecast)
    events = _method(_calls.events)
    add_webhook = _method(_calls.add_webhook)
    create_key = _method(_calls.create_key)
    revoke_key = _method(_calls.revoke_key)
