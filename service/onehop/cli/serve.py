"""`onehop serve`"""

import logging
from typing import Annotated

import typer

from onehop.campaigns.access.keys import ensure_admin_key
from onehop.campaigns.service import Service
from onehop.server import process
from onehop.server.logs import configure_logs
from onehop.settings import load_settings, misspelt_settings
from onehop.storage.sqlite import SQLite

_SHORTEST_SAFE_KEY = 16

logger = logging.getLogger("onehop")


def command(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="How many processes.")] = 1,
) -> None:
    """Migrate the database if needed, then serve the API and the pages."""
    settings = load_settings()
    configure_logs(settings.log_level)
    for name, meant in misspelt_settings().items():
        logger.warning("%s is not a setting, and is ignored. Did you mean %s?", name, meant)
    with process.listen(host, port) as listener:
        service = Service(settings)
        if made := ensure_admin_key(service):
            print(f"Admin key, shown this once: {made}", flush=True)
        if settings.admin_key and len(settings.admin_key) < _SHORTEST_SAFE_KEY:
            logger.warning("ONEHOP_ADMIN_KEY is short enough to be guessed")
        if isinstance(dialect := service.database.dialect, SQLite):
            # Started in the wrong folder, onehop makes a new file and looks empty.
            logger.info("the database is %s", dialect.path.resolve())
        logger.info("serving at %s", process.url_of(listener))
        if workers == 1:
            process.serve(service, listener)
        else:
            process.serve_with_workers(service, listener, workers)
