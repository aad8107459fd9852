"""The released code, taken from the history and run in processes of its own."""

import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from tests.support.servers import ServerProcess, environment

COMMIT = "0b2315b"
ROOT = Path(__file__).parents[2]


class Release:
    def __init__(self, folder):
        self.folder = Path(folder)
        wanted = ["service", "migrations", "docs/openapi.json", "tests/compatibility/surface.txt"]
        try:
            command = ["git", "-C", ROOT, "archive", COMMIT, *wanted]
            archive = subprocess.run(command, capture_output=True, check=True).stdout
        except (OSError, subprocess.CalledProcessError):
            pytest.skip(f"the git history with release {COMMIT} is missing")
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            for member in filter(tarfile.TarInfo.isfile, files):
                (self.folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                (self.folder / member.name).write_bytes(files.extractfile(member).read())
        self._first_on_path = {"PYTHONPATH": str(self.folder / "service")}
        imported = self.python("-c", "import onehop; print(onehop.__file__)")
        assert imported.startswith(f"{self.folder}{os.sep}")

    def read(self, name):
        return (self.folder / name).read_text()

    def python(self, *arguments, **settings):
        """Returns the output of a program to which `onehop` is the release."""
        variables = environment(None, **settings) | self._first_on_path
        done = subprocess.run(
            [sys.executable, *arguments], env=variables, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def server(self, database_url, **settings):
        server = ServerProcess(database_url, **settings)
        server._environment |= self._first_on_path
        return server
