"""The examples in the docs run, and their links lead somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.servers import environment, serving

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    ("page", "language", "expected"),
    [
        ("README.md", "bash", '"covered":4'),
        ("README.md", "python", "3 recruited"),
        ("docs/webhooks.md", "python", "report.received: 3 covered"),
        ("docs/integration.md", "python", "report.received: 3 covered\nAsk Sample"),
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
