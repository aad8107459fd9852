"""A PostgreSQL instance of a test's own, which it may stop and start, and a pooler for it."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support.servers import free_port, wait_for

_USER = "nobody" if os.geteuid() == 0 else None  # both programs refuse to run as root


def _folder():
    folder = tempfile.TemporaryDirectory()
    if _USER:
        shutil.chown(folder.name, _USER)
    return folder


def _programs():
    installed = [shutil.which("pg_ctl"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))]
    if not (found := next(filter(None, installed), None)):
        pytest.skip("PostgreSQL's server programs are not installed")
    return Path(found).resolve().parent


class OwnPostgres:
    def __enter__(self):
        self._programs, self.port = _programs(), free_port()
        self._folder = _folder()
        self.url = f"postgresql://onehop@127.0.0.1:{self.port}/postgres"
        self._run("initdb", "--username=onehop", "--auth=trust", "--encoding=UTF8", "--no-sync")
        self.start()
        return self

    def __exit__(self, *_):
        if Path(self._folder.name, "data/postmaster.pid").exists():
            self.crash()
        self._folder.cleanup()

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self._folder.name}"
        self._run("pg_ctl", "start", "--wait", "--log=log", f"--options={options}")

    def crash(self):
        """It stops without a checkpoint, and has to recover when it starts."""
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def _run(self, program, *arguments):
        command = [self._programs / program, *arguments, "--pgdata=data"]
        subprocess.run(
            command, cwd=self._folder.name, user=_USER, check=True, stdout=subprocess.DEVNULL
        )


class PgBouncer:
    """It takes its server connections in turn, so that a client's transactions move about."""

    def __init__(self, postgres, database="postgres", mode="transaction"):
        self._program = shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")
        if not self._program:
            pytest.skip("PgBouncer is not installed")
        self._port = free_port()
        self.url = f"postgresql://onehop@127.0.0.1:{self._port}/{database}"
        self._settings = [
            "[databases]",
            f"{database} = host=127.0.0.1 port={postgres.port} user=onehop",
            "[pgbouncer]",
            "listen_addr = 127.0.0.1",
            f"listen_port = {self._port}",
            "unix_socket_dir =",
            "auth_type = any",
            f"pool_mode = {mode}",
            "default_pool_size = 3",
            "server_round_robin = 1",
        ]

    def __enter__(self):
        self._folder = _folder()
        Path(self._folder.name, "pgbouncer.ini").write_text("\n".join(self._settings))
        command = [self._program, "--quiet", "pgbouncer.ini"]
        self._process = subprocess.Popen(command, cwd=self._folder.name, user=_USER)
        wait_for(self._is_listening)
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()

    def _is_listening(self):
        assert self._process.poll() is None, "PgBouncer did not start"
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self._port)) == 0
