"""The files in deploy/, as far as they can be run without a container engine."""

import io
import os
import re
import shutil
import ssl
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import httpx
import openpyxl
import psutil
import pytest
import yaml

from onehop.settings import Settings
from tests.support.campaigns import Driver
from tests.support.databases import empty_database
from tests.support.servers import (
    ADMIN_KEY,
    ServerProcess,
    environment,
    free_port,
    serving,
    wait_for,
)

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"

run = partial(subprocess.run, capture_output=True)


@contextmanager
def proxy(folder, replica_urls):
    """nginx with deploy/nginx.conf, in which only addresses and paths are changed."""
    if not (shutil.which("nginx") and shutil.which("openssl")):
        pytest.skip("nginx or openssl is not installed")
    port, configuration = free_port(), (DEPLOY / "nginx.conf").read_text()
    temporary = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    for old, new in {
        "replica-1:8000": replica_urls[0].removeprefix("http://"),
        "replica-2:8000": replica_urls[1].removeprefix("http://"),
        "listen 8443": f"listen 127.0.0.1:{port}",
        "/run/nginx.pid": "nginx.pid",
        "/dev/stdout": "log",
        "http {": "http {" + "".join(f"{name}_temp_path temporary;" for name in temporary),
    }.items():
        assert old in configuration
        configuration = configuration.replace(old, new)
    (folder / "nginx.conf").write_text(configuration)
    (folder / "tls").mkdir()
    certificate = (
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test"
        " -addext subjectAltName=IP:127.0.0.1 -keyout tls/privkey.pem -out tls/fullchain.pem"
    )
    subprocess.run(certificate.split(), cwd=folder, check=True, capture_output=True)
    command = ["nginx", "-p", folder, "-c", "nginx.conf", "-e", "stderr", "-g", "daemon off;"]
    with (
        (folder / "log").open("a") as log,
        subprocess.Popen(command, stderr=log) as nginx,
        httpx.Client(
            base_url=f"https://127.0.0.1:{port}",
            headers={"Authorization": f"Bearer {ADMIN_KEY}"},
            verify=ssl.create_default_context(cafile=folder / "tls/fullchain.pem"),
            trust_env=False,
        ) as http,
    ):
        try:
            wait_for(lambda: (folder / "nginx.pid").exists() or nginx.poll())
            yield http
        finally:
            nginx.terminate()


def test_two_replicas_behind_the_proxy(tmp_path):
    with (
        empty_database("postgresql") as url,
        serving(url) as first,
        serving(url) as second,
        proxy(tmp_path, [first.url, second.url]) as http,
        first.client() as client,
    ):
        path = Driver(client).path
        for number in range(6):
            offer = http.post(f"{path}/recommendations").json()["items"][0]
            link = http.post(f"{path}/recommendations/{offer['id']}/invitation").json()["url"]
            assert link.startswith(str(http.base_url))
            http.get(link)
            report = {"recommendation_id": offer["id"], "contacts": [number]}
            assert http.post(f"{path}/reports", json=report).json()["covered"] == number + 2
        for metrics in ("/metrics", "/onehop/metrics", "/onehop/metric%73"):
            assert "nginx" in http.get(metrics).text
        assert http.post(f"{path}/reports", content=b" " * (2**24 + 1)).status_code == 413
    log = (tmp_path / "log").read_text()
    assert all(server.url.removeprefix("http://") in log for server in (first, second))
    assert link.rpartition("/")[2] not in log


def test_the_proxy_passes_over_a_dead_replica_and_says_when_none_is_left(sqlite_url, tmp_path):
    with ExitStack() as alive:
        replica = alive.enter_context(serving(sqlite_url))
        with proxy(tmp_path, [f"http://127.0.0.1:{free_port()}", replica.url]) as http:
            for _ in range(4):
                assert (
                    http.post("/v1/campaigns", json={"name": "C", "budget": 1}).status_code == 201
                )
            alive.close()
            answer = http.get("/invite/a-secret-token")
    assert (answer.json()["code"], answer.headers["Retry-After"]) == ("unavailable", "2")
    assert "a-secret-token" not in (tmp_path / "log").read_text()


def test_a_workbook_upload_outlives_a_stop_as_the_unit_asks_for_it(sqlite_url):
    """The test plays systemd's part. By default, that signals every process of the service."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    for cell in ["email", *(f"p{number}@example.org" for number in range(2000))]:
        book.active.append([cell])
    book.save(file)
    with (
        ServerProcess(sqlite_url) as server,
        server.ready().client(retries=0) as client,
        ThreadPoolExecutor() as pool,
    ):
        campaign, main = Driver(client), psutil.Process(server.process.pid)
        upload = None
        while not (children := main.children()):
            if upload is None or (upload.done() and upload.result()):
                upload = pool.submit(campaign.upload_report, file.getvalue(), person="a")
        is_mixed = "\nKillMode=mixed\n" in (DEPLOY / "onehop.service").read_text()
        for process in [main] if is_mixed else [main, *children]:
            process.terminate()
        assert upload.result().covered == 2001
        assert server.process.wait() == 0


def test_compose_passes_on_every_setting_in_its_env_file(tmp_path):
    if not shutil.which("docker") or run(["docker", "compose", "version"]).returncode:
        pytest.skip("Docker Compose is not installed")
    shutil.copy(DEPLOY / "compose.yaml", tmp_path)
    given = {f"ONEHOP_{name.upper()}": "given" for name in Settings.model_fields}
    (tmp_path / ".env").write_text("".join(f"{k}=given\n" for k in [*given, "POSTGRES_PASSWORD"]))
    resolved = run(
        ["docker", "compose", "config"], cwd=tmp_path, env=environment(None, admin_key=None)
    )
    passed = yaml.safe_load(resolved.stdout)["services"]["replica-2"]["environment"]
    fixed = {name for name in given if passed[name] != "given"}
    assert fixed == {"ONEHOP_DATABASE_URL", "ONEHOP_TRUSTED_PROXIES"}


def test_the_files_name_real_settings_and_the_docs_name_them_all():
    settings = {f"ONEHOP_{name.upper()}" for name in Settings.model_fields}
    for name in ("compose.yaml", "kubernetes.yaml"):
        documents = list(yaml.safe_load_all((DEPLOY / name).read_text()))
        assert set() < set(re.findall(r"ONEHOP_\w+", str(documents))) <= settings
    assert settings <= set(re.findall(r"ONEHOP_\w+", (ROOT / "docs/operations.md").read_text()))


def test_kubernetes_never_runs_two_versions_at_once():
    deployment, *_ = yaml.safe_load_all((DEPLOY / "kubernetes.yaml").read_text())
    assert deployment["spec"]["strategy"] == {"type": "Recreate"}


@pytest.mark.parametrize("name", ["onehop.env", ".env"])
def test_following_the_docs_twice_keeps_the_hash_key(tmp_path, name):
    docs = (ROOT / "docs/operations.md").read_text()
    commands = re.findall(r"^(?:printf|\(umask) .*\n  .*", docs, re.MULTILINE)
    script = "\n".join(commands).replace("sudo ", "").replace("/etc/", "")
    run(["sh", "-c", script], cwd=tmp_path)
    first = (tmp_path / name).read_text()
    run(["sh", "-c", script], cwd=tmp_path)
    assert "ONEHOP_HASH_KEY=" in first
    assert (tmp_path / name).read_text() == first
    assert (tmp_path / name).stat().st_mode & 0o077 == 0


def test_the_wheel_carries_every_file_and_migrates(tmp_path):
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        packed = set(wheel.namelist())
    sources = (f for f in (ROOT / "service").rglob("*.*") if "__pycache__" not in f.parts)
    assert {file.relative_to(ROOT / "service").as_posix() for file in sources} <= packed
    variables = environment(None) | {"PYTHONPATH": os.fspath(tmp_path / "site")}
    command = [sys.executable, "-m", "onehop", "migrate"]
    subprocess.run(command, cwd=tmp_path, env=variables, check=True, capture_output=True)
    assert (tmp_path / "onehop.db").exists()
