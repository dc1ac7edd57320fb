"""Take the README's picture from the running app: `make screenshot`."""

import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.explorer import Explorer, launch
from tests.cases import ROOT
from tests.serving import serving

with (
    tempfile.TemporaryDirectory() as folder,
    serving([sys.executable, "-m", "graphvar"], Path(folder)) as address,
    sync_playwright() as playwright,
):
    page = launch(playwright).new_page(
        viewport={"width": 1366, "height": 768}, device_scale_factor=1.5
    )
    explorer = Explorer(page, address).open("")
    explorer.drag((690, 195), (770, 330))
    explorer.drag((845, 560), (900, 665))
    page.mouse.move(0, 0)
    page.wait_for_selector("#degree-plot .point")
    page.wait_for_timeout(500)
    page.screenshot(path=ROOT / "docs/explorer.png")
