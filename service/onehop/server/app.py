"""The whole application."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial

from fastapi import FastAPI

from onehop.api.app import create_api
from onehop.campaigns import housekeeping
from onehop.campaigns.service import Service
from onehop.http.admission import Admission
from onehop.http.runtime import Runtime
from onehop.server import probes
from onehop.server.background import repeat
from onehop.server.dispatcher import Dispatcher
from onehop.server.metrics import Metrics
from onehop.server.observer import Observer
from onehop.server.prefix import serve_under
from onehop.web import add_pages


def create_app(service: Service) -> FastAPI:
    """The application closes the service when it stops."""
    app = create_api(_lifespan)
    app.state.runtime, app.state.metrics = Runtime(service), Metrics()
    app.router.routes.extend(probes.router.routes)
    add_pages(app)
    app.add_middleware(Admission)
    app.add_middleware(Observer, metrics=app.state.metrics)
    if prefix := service.settings.public_path:
        serve_under(app, prefix)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    runtime: Runtime = app.state.runtime
    service, dispatcher = runtime.service, Dispatcher(runtime, app.state.metrics)

    async def chore(job: Callable[[Service], None]) -> None:
        await runtime.threads.run("background", partial(job, service))

    prune_every = min(60, service.settings.idempotency_seconds)
    rounds = [
        repeat("finding due webhooks", 0.5, dispatcher.start_due),
        repeat("announcing lapsed holds", 5, partial(chore, housekeeping.announce_lapses)),
        repeat("pruning", prune_every, partial(chore, housekeeping.prune)),
    ]
    tasks = [asyncio.create_task(each) for each in rounds]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        await dispatcher.stop()
        runtime.threads.close()
        service.close()
