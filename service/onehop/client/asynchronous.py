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

    create_campaign = _method(_calls.campaigns.create_campaign)
    campaigns = _method(_calls.campaigns.campaigns)
    campaign = _method(_calls.campaigns.campaign)
    update_campaign = _method(_calls.campaigns.update_campaign)
    delete_campaign = _method(_calls.campaigns.delete_campaign)
    add_seeds = _method(_calls.campaigns.add_seeds)
    add_to_target = _method(_calls.campaigns.add_to_target)
    upload_target = _method(_calls.campaigns.upload_target)
    clear_target = _method(_calls.campaigns.clear_target)

    recommend = _method(_calls.recruiting.recommend)
    open_recommendations = _method(_calls.recruiting.open_recommendations)
    record_outcome = _method(_calls.recruiting.record_outcome)
    invite = _method(_calls.recruiting.invite)
    report = _method(_calls.recruiting.report)
    upload_report = _method(_calls.recruiting.upload_report)

    people = _method(_calls.people.people)
    person = _method(_calls.people.person)
    list_entries = _method(_calls.people.list_entries)
    export = _method(_calls.people.export)

    list_reports = _method(_calls.corrections.list_reports)
    withdraw_report = _method(_calls.corrections.withdraw_report)
    undo_outcome = _method(_calls.corrections.undo_outcome)
    list_duplicates = _method(_calls.corrections.list_duplicates)
    dismiss_duplicate = _method(_calls.corrections.dismiss_duplicate)
    merge = _method(_calls.corrections.merge)
    split_person = _method(_calls.corrections.split_person)
    edit_person = _method(_calls.corrections.edit_person)

    get_outreach_list = _method(_calls.outreach.get_outreach_list)
    record_outreach = _method(_calls.outreach.record_outreach)
    undo_outreach = _method(_calls.outreach.undo_outreach)
    list_outreach_standings = _method(_calls.outreach.list_outreach_standings)

    send_link = _method(_calls.recruit_page.send_link)
    count_links = _method(_calls.recruit_page.count_links)
    revoke_links = _method(_calls.recruit_page.revoke_links)
    hand_over = _method(_calls.recruit_page.hand_over)

    opt_out = _method(_calls.privacy.opt_out)
    upload_opt_outs = _method(_calls.privacy.upload_opt_outs)
    undo_opt_out = _method(_calls.privacy.undo_opt_out)
    opt_out_person = _method(_calls.privacy.opt_out_person)
    erase = _method(_calls.privacy.erase)
    export_person = _method(_calls.privacy.export_person)

    progress = _method(_calls.insights.progress)
    degree_distribution = _method(_calls.insights.degree_distribution)
    forecast = _method(_calls.insights.forecast)

    events = _method(_calls.integration.events)
    add_webhook = _method(_calls.integration.add_webhook)
    list_webhooks = _method(_calls.integration.list_webhooks)
    delete_webhook = _method(_calls.integration.delete_webhook)
    enable_webhook = _method(_calls.integration.enable_webhook)
    rotate_webhook_secret = _method(_calls.integration.rotate_webhook_secret)
    list_deliveries = _method(_calls.integration.list_deliveries)

    create_key = _method(_calls.keys.create_key)
    list_keys = _method(_calls.keys.list_keys)
    revoke_key = _method(_calls.keys.revoke_key)
