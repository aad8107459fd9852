"""Running the application under uvicorn, as one process or several."""

import gc
import os
import signal
import socket
import sys
import tempfile
from contextlib import closing
from typing import Any

import uvicorn
from fastapi import FastAPI
from threadpoolctl import threadpool_limits
from uvicorn.supervisors import Multiprocess

from onehop.campaigns.service import Service
from onehop.errors import OnehopError
from onehop.server.app import create_app
from onehop.server.logs import configure_logs
from onehop.server.metrics import SHARED_FOLDER
from onehop.settings import Settings, load_settings

SHUTDOWN_SECONDS = 25


def listen(host: str, port: int) -> socket.socket:
    """Port 0 takes any free one."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise OnehopError(f"cannot listen on {host}:{port}: {error.strerror}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def make_server(app: FastAPI, settings: Settings) -> uvicorn.Server:
    return uvicorn.Server(_config(app, settings))


def serve(service: Service, listener: socket.socket) -> None:
    """Returns after SIGTERM or Ctrl-C, once the requests under way have been answered."""
    # uvicorn raises the signal again at the end, and the default handler skips all cleaning up.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: sys.exit(0))
    make_server(_tuned_app(service), service.settings).run([listener])


def serve_with_workers(service: Service, listener: socket.socket, workers: int) -> None:
    """Each worker opens a service of its own."""
    with closing(service):
        create_app(service)  # a bad setting is refused here once, not by each worker for ever
    config = _config(f"{__name__}:worker_app", service.settings, factory=True, workers=workers)
    with tempfile.TemporaryDirectory(prefix="onehop-metrics-") as folder:
        os.environ[SHARED_FOLDER] = folder
        Multiprocess(config, sockets=[listener]).run()


def worker_app() -> FastAPI:
    return _tuned_app(Service(load_settings()))


def _tuned_app(service: Service) -> FastAPI:
    configure_logs(service.settings.log_level)
    app = create_app(service)
    threadpool_limits(1)  # the matrices are small, and BLAS threads would only spin
    gc.freeze()  # collections need not walk the modules and routes again and again
    gc.set_threshold(20_000)  # a report makes thousands of objects, and no cycles
    sys.setswitchinterval(0.001)  # a short request waits less for a thread that reads a big file
    return app


def _config(app: FastAPI | str, settings: Settings, **options: Any) -> uvicorn.Config:
    return uvicorn.Config(
        app,
        log_config=None,
        access_log=False,
        server_header=False,
        ws="none",
        forwarded_allow_ips=settings.trusted_proxies,
        timeout_keep_alive=75,  # longer than a proxy's, so that the proxy is the one to close
        timeout_graceful_shutdown=SHUTDOWN_SECONDS,
        timeout_worker_healthcheck=30,
        **options,
    )
