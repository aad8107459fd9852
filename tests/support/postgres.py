"""A PostgreSQL instance of a test's own, which it may stop and start."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support.servers import free_port


def _programs():
    installed = [shutil.which("pg_ctl"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))]
    if not (found := next(filter(None, installed), None)):
        pytest.skip("PostgreSQL's server programs are not installed")
    return Path(found).resolve().parent


class OwnPostgres:
    def __enter__(self):
        self._programs, self._port = _programs(), free_port()
        self._folder = tempfile.TemporaryDirectory()
        self._user = "nobody" if os.geteuid() == 0 else None  # it refuses to run as root
        if self._user:
            shutil.chown(self._folder.name, self._user)
        self.url = f"postgresql://onehop@127.0.0.1:{self._port}/postgres"
        self._run("initdb", "--username=onehop", "--auth=trust", "--encoding=UTF8", "--no-sync")
        self.start()
        return self

    def __exit__(self, *_):
        if Path(self._folder.name, "data/postmaster.pid").exists():
            self.crash()
        self._folder.cleanup()

    def start(self):
        options = f"-h 127.0.0.1 -p {self._port} -k {self._folder.name}"
        self._run("pg_ctl", "start", "--wait", "--log=log", f"--options={options}")

    def crash(self):
        """It stops without a checkpoint, and has to recover when it starts."""
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def _run(self, program, *arguments):
        command = [self._programs / program, *arguments, "--pgdata=data"]
        subprocess.run(
            command, cwd=self._folder.name, user=self._user, check=True, stdout=subprocess.DEVNULL
        )
