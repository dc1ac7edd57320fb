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
        yield launch(playwright)


@pytest.fixture
def visit(browser, address):
    """Open the explorer. Afterwards, no page may have logged an error or be showing a NaN."""
    opened = []

    def visit(query, at=address, **device):
        page = browser.new_context(**{"viewport": LAPTOP, **device}).new_page()
        opened.append(Explorer(page, at))
        return opened[-1].open(query)

    yield visit
    for explorer in opened:
        text = explorer.page.inner_text("body")
        explorer.page.context.close()
        assert explorer.faults == []
        assert not re.search(r"NaN|Infinity|undefined|\bnull\b|Traceback", text)
