"""The examples in the docs run, and their links lead somewhere."""

import json
import os
import re
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import get_args

import pytest

from onehop.client import Client
from onehop.models.integration import EventType
from tests.support.servers import environment, serving

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    ("page", "language", "expected"),
    [
        ("README.md", "bash", '"covered":4'),
        ("README.md", "python", "3 recruited"),
        ("docs/webhooks.md", "python", "report.received: 3 covered"),
    ],
)
def test_an_example_runs(sqlite_url, page, language, expected):
    blocks = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    program = [sys.executable if language == "python" else language, "-c", "\n".join(blocks)]
    with serving(sqlite_url, allow_private_webhooks=True) as server:
        variables = environment(None, url=server.url) | {"no_proxy": "127.0.0.1"}
        done = subprocess.run(program, env=variables, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    assert expected in done.stdout


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=os.path.basename)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text()):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


@pytest.mark.parametrize("page", ["docs/api.md", "docs/integration.md"])
def test_an_example_prints_what_its_comments_say(sqlite_url, page):
    program = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    with serving(sqlite_url) as server:
        variables = environment(None, url=server.url)
        done = subprocess.run(
            [sys.executable, "-c", program], env=variables, capture_output=True, text=True
        )
    assert done.stdout.splitlines() == re.findall(r"print\(.*\)  # (.*)", program), done.stderr


def test_every_route_and_event_is_in_the_manual():
    rows = re.findall(r"^\| `([A-Z]+ \S+)` \|.*\| (\w+) \| `(\w+)` \|$", _text("api"), re.MULTILINE)
    paths = json.loads((ROOT / "docs/openapi.json").read_text())["paths"]
    routes = {
        (f"{method.upper()} {path.replace('/v1/campaigns/{campaign_id}', 'C')}", it["x-least-role"])
        for path, methods in paths.items()
        for method, it in methods.items()
        if path.startswith("/v1")
    }
    unnamed = partial(re.sub, "{.*?}", "{}")
    assert {(unnamed(r), key) for r, key, _ in rows} == {(unnamed(r), key) for r, key in routes}
    assert all(hasattr(Client, method) for *_, method in rows)
    assert [each for each in get_args(EventType) if f"`{each}`" not in _text("integration")] == []


def _text(page):
    return (ROOT / f"docs/{page}.md").read_text()
