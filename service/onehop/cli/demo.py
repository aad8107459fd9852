"""`onehop demo`"""

import secrets
import tempfile
import threading
import time
from contextlib import suppress
from socket import socket
from typing import Annotated

import typer
from pydantic import SecretStr

from onehop.campaigns.access.keys import authenticate, ensure_admin_key
from onehop.campaigns.access.sign_ins import link_to, sign_in
from onehop.campaigns.lifecycle import update_campaign
from onehop.campaigns.service import Context, Service
from onehop.client import Client
from onehop.errors import OnehopError
from onehop.models import CampaignChange
from onehop.server import process
from onehop.settings import load_settings
from onehop.simulation.field import Conditions, Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.replay import replay

_USUAL_PORT = 8000
_LEFT_FOR_YOU = 20


def command(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, show_default="8000, or any free one")
    ] = None,
    budget: Annotated[int, typer.Option(min=1, max=5000, help="How many to recruit.")] = 200,
    pause: Annotated[float, typer.Option(min=0, max=60, help="Seconds between recruits.")] = 0.5,
) -> None:
    """Serve a throwaway database, and replay a generated network against it."""
    settings = load_settings()
    key = settings.admin_key or SecretStr(f"onehop_{secrets.token_urlsafe(24)}")
    with tempfile.TemporaryDirectory(prefix="onehop-demo-") as folder, _listen(host, port) as open_:
        throwaway = {"database_url": f"sqlite:///{folder}/demo.db", "log_level": "warning"}
        service = Service(settings.model_copy(update={**throwaway, "admin_key": key}))
        ensure_admin_key(service)
        context = Context(service, authenticate(service, key.get_secret_value().strip()))
        arguments = (context, process.url_of(open_), budget, pause)
        threading.Thread(target=_play, args=arguments, daemon=True).start()
        process.serve(service, open_)


def _listen(host: str, port: int | None) -> socket:
    if port is None:
        with suppress(OnehopError):
            return process.listen(host, _USUAL_PORT)
    return process.listen(host, port or 0)


def _play(context: Context, url: str, budget: int, pause: float) -> None:
    def announce(campaign_id: str) -> None:
        update_campaign(context, campaign_id, CampaignChange(organiser="Sample Neighbours"))
        origin = (context.service.settings.public_url or url).rstrip("/")
        link = link_to(origin, sign_in(context, as_link=True), campaign_id)
        print(f"A sample campaign is filling up. Open this link, which signs you in:\n\n  {link}\n")
        print(
            f"To sign in elsewhere, or to call the API, use the admin key {context.caller.secret}"
        )
        print("Ctrl-C stops the demo and deletes its data.", flush=True)

    scenario = Scenario(load_graph("social:nodes=20000"), budget, conditions=Conditions(0.1))
    with Client(url, context.caller.secret) as client:
        try:
            played = replay(
                client,
                scenario,
                name="Sample campaign",
                address_books=True,
                on_created=announce,
                on_step=lambda _: time.sleep(pause),
            )
            client.update_campaign(played.campaign_id, budget=budget + _LEFT_FOR_YOU)
        except OnehopError as error:
            print(f"The replay stopped: {error}", flush=True)
            return
    done = f"{len(played.order):,} recruits cover {played.cover[-1]:,} people"
    print(f"{done}. There is budget for {_LEFT_FOR_YOU} more: try it yourself.", flush=True)
