"""What was written against the release works today. This asks the release itself."""

import json
from pathlib import Path

from tests.compatibility.openapi_breaks import breaks
from tests.compatibility.surface import current_names, current_openapi

PROGRAM = Path(__file__).with_name("released_program.py")


def test_the_api_breaks_nothing_in_the_releases(release):
    assert breaks(json.loads(release.read("docs/openapi.json")), current_openapi()) == []


def test_the_releases_settings_flags_and_python_names_remain(release):
    released = set(release.read("tests/compatibility/surface.txt").splitlines())
    assert released - current_names() == set()


def test_the_releases_client_runs_whole_campaigns(release, server):
    assert release.python(PROGRAM, url=server.url) == "1 campaign is left\n"


def test_the_program_is_one_that_the_release_runs(release, sqlite_url):
    with release.server(sqlite_url, allow_private_webhooks=True) as server:
        assert release.python(PROGRAM, url=server.ready().url) == "1 campaign is left\n"
