import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.campaigns import Driver
from tests.web.samples import SEED
from tests.web.visitor import Visitor

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_PATIENCE_MS = 60_000  # only to end a test that hangs


@pytest.fixture
def stranger(server):
    with Visitor(server.url) as visitor:
        yield visitor


@pytest.fixture
def organiser(server):
    with Visitor(server.url) as visitor:
        visitor.sign_in()
        yield visitor


@pytest.fixture
def campaign(client):
    driver = Driver(client, seeds=[SEED], organiser="Sample Neighbours")
    driver.page = f"/campaigns/{driver.id}"
    return driver


# Playwright runs an event loop for as long as it is open, which would break async tests elsewhere.
@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if path is None:
        pytest.skip("the browser tests were skipped: Chromium is not on PATH")
    expect.set_options(timeout=_PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", "--disable-quic"]
        )
        yield browser
        browser.close()


@pytest.fixture
def new_page(browser):
    """Opens a page with cookies of its own. None may log an error, or reach another site."""
    contexts, faults = [], []

    def open_page(url, width=1440, **options):
        viewport = {"width": width, "height": 900}
        contexts.append(
            browser.new_context(base_url=url, viewport=viewport, locale="en-US", **options)
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.on("console", lambda line: line.type in ("error", "warning") and faults.append(line))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda sent: sent.url.startswith(url) or faults.append(sent))
        return page

    yield open_page
    found = list(map(str, faults))
    for context in contexts:
        context.close()
    assert found == []
