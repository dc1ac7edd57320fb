import re
import sys

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.explorer import Explorer, launch
from tests.serving import serving

LAPTOP = {"width": 1366, "height": 768}


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    # Two workers, so that nothing passes by keeping a visitor's state in one process.
    command, folder = [sys.executable, "-m", "graphvar"], tmp_path_factory.mktemp("server")
    with serving(command, folder, "--workers", "2") as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright, "--process-per-site")


@pytest.fixture(scope="session")
def idle_tab(browser, address):
    """New tabs beside this one share its process, and need not compile every script again."""
    page = browser.new_context(viewport=LAPTOP).new_page()
    page.goto(f"{address}/healthz")
    return page


@pytest.fixture
def visit(browser, idle_tab, address):
    """Open the explorer. Afterwards, no page may have logged an error or be showing a NaN.

    A test's first visitor gets a new tab. A further one, or one with a device, gets a new profile.
    """
    opened = []

    def visit(query, at=address, **device):
        if opened or device:
            page = browser.new_page(**{"viewport": LAPTOP, **device})
        else:
            page = idle_tab.context.new_page()
        opened.append(Explorer(page, at))
        return opened[-1].open(query)

    yield visit
    texts = [explorer.page.inner_text("body") for explorer in opened]
    for explorer in opened:
        explorer.page.close()
    idle_tab.context.set_offline(False)
    idle_tab.evaluate("localStorage.clear()")
    for explorer, text in zip(opened, texts, strict=True):
        assert explorer.faults == []
        assert not re.search(r"NaN|Infinity|undefined|\bnull\b|Traceback", text)
