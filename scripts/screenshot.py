"""Take the manual's pictures from the running app: `make screenshot`."""

import tempfile
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.first_screens import FINISHED, RESULTS
from scripts.simulated_class import stage_class
from tests.browser.explorer import Explorer, launch
from tests.cases import ROOT
from tests.serving import GRAPHVAR, serving

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 720}
PLACE = """(node) => {
    const [box, at] = [surface.getBoundingClientRect(), graphvar.camera.screenOf(node)];
    return {x: box.x + at.x, y: box.y + at.y};
}"""


def save(page: Page, name: str) -> None:
    page.mouse.move(0, 0)
    page.wait_for_timeout(700)
    page.screenshot(path=ROOT / f"docs/pictures/{name}.png")


def explorer(browser: Browser, address: str) -> None:
    visitor = Explorer(browser.new_page(viewport=LAPTOP, device_scale_factor=1.5), address).open("")
    visitor.drag((690, 195), (770, 330))
    visitor.drag((845, 560), (900, 665))
    visitor.page.click("#do-find-layers")
    visitor.wait_until("graphvar.state.layers.done")
    save(visitor.page, "explorer")


def other_pages(browser: Browser, address: str) -> None:
    page = browser.new_page(viewport=LAPTOP, reduced_motion="reduce")
    for name in "values", "covariance", "corpus", "boundary", "diffusion", "learn":
        page.goto(f"{address}/{name}{'#maximum' * (name == 'learn')}")
        page.wait_for_function(FINISHED.format("true" if name == "learn" else RESULTS[f"/{name}"]))
        if name == "diffusion":
            page.locator("#scrub").fill(str(2 * int(page.get_attribute("#scrub", "max") or 0) // 3))
        if name == "learn":
            page.wait_for_selector("mjx-container:visible")
        save(page, name)


def room(browser: Browser, address: str) -> None:
    lecturer = Explorer(browser.new_page(viewport=LAPTOP), address).open("")
    path = stage_class(lecturer)
    save(lecturer.page, "projector")
    lecturer.page.get_by_role("button", name="New round").click()
    lecturer.page.get_by_role("button", name="karate").click()
    phone = browser.new_page(viewport=PHONE, has_touch=True, device_scale_factor=1.5)
    phone.goto(address + path)
    phone.wait_for_function("window.graphvar?.state.scene?.x.length === 34")
    for node in 0, 11, 16, 24, 26:
        phone.touchscreen.tap(**phone.evaluate(PLACE, node))
    save(phone, "phone")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(GRAPHVAR, Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for scene in explorer, other_pages, room:
            scene(browser, address)
