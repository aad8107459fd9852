"""Real servers on loopback ports: in a thread of the test, or as `onehop serve`."""

import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

from onehop.campaigns.access.keys import ensure_admin_key
from onehop.campaigns.service import OPERATOR, Context, Service
from onehop.client import Client
from onehop.server import process
from onehop.server.app import create_app
from onehop.settings import Settings

ADMIN_KEY = "the-admin-key-of-the-tests"


def wait_for(condition, seconds=60):
    """The first true value of `condition()`. The limit is there only to end a test that hangs."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def no_such_host(host):
    """Stands in for DNS, so that no test looks a name up."""
    return []


def open_service(database_url, resolver=no_such_host, **settings):
    service = Service(
        Settings(database_url=database_url, admin_key=ADMIN_KEY, **settings), resolver
    )
    ensure_admin_key(service)
    return service


class Reachable:
    url: str

    def client(self, key=ADMIN_KEY, **options):
        return Client(self.url, key, **options)

    def http(self, key=ADMIN_KEY):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        return httpx.Client(
            base_url=self.url, headers=headers, timeout=60, trust_env=False, verify=False
        )


class ThreadServer(Reachable):
    def __init__(self, url, service):
        self.url, self.service = url, service
        self.database_url = service.settings.database_url
        self.context = Context(service, OPERATOR)


@contextmanager
def serving(database_url, resolver=no_such_host, **settings):
    service = open_service(database_url, resolver, **settings)
    server = process.make_server(create_app(service), service.settings)
    with process.listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            wait_for(lambda: server.started or not thread.is_alive())
            yield ThreadServer(process.url_of(listener), service)
        finally:
            server.should_exit = True
            thread.join()


def environment(database_url, **settings):
    """For a child process. A setting of None is left unset."""
    settings = {"database_url": database_url, "admin_key": ADMIN_KEY, **settings}
    ours = {f"ONEHOP_{k.upper()}": str(v) for k, v in settings.items() if v is not None}
    return {k: v for k, v in os.environ.items() if not k.startswith("ONEHOP_")} | ours


def onehop(*arguments, database_url=None, cwd=None, **settings):
    """Runs a command to its end."""
    command = [sys.executable, "-m", "onehop", *map(str, arguments)]
    variables = environment(database_url, **settings)
    return subprocess.run(command, env=variables, cwd=cwd, capture_output=True, text=True)


class ServerProcess(Reachable):
    """It keeps its port when it is started again."""

    def __init__(self, database_url, *arguments, command="serve", **settings):
        port = free_port()
        self.url, self.database_url = f"http://127.0.0.1:{port}", database_url
        self._command = [sys.executable, "-m", "onehop", command, "--port", str(port), *arguments]
        self._environment = environment(database_url, **settings)
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name, "output")

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        self._folder.cleanup()

    @property
    def output(self):
        return self._log.read_text()

    def start(self):
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                self._command, env=self._environment, stdout=log, stderr=log
            )

    def ready(self):
        with self.http() as http:
            wait_for(lambda: self._is_ready(http))
        return self

    def _is_ready(self, http):
        assert self.process.poll() is None, self.output
        try:
            return http.get("/readyz").is_success
        except httpx.TransportError:
            return False

    def stop(self):
        self.process.terminate()
        return self.process.wait()

    def kill(self):
        self.process.kill()
        self.process.wait()
