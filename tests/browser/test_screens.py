"""The pages at every width, and under a finger."""

from playwright.sync_api import expect

WIDTHS = [360, 721, 1000, 1121, 1366]
#: The parts of the stage's bars that are cut off, or that spill out of their bar.
SPILLING = """() => [...document.querySelectorAll(
    ":is(.view-bar, .caption-bar, .legend-bar, #editor) :is(button, select, input, label, p, span)"
)].filter((part) => {
    const bar = part.closest(".view-bar, .caption-bar, .legend-bar, #editor");
    const [a, b] = [part, bar].map((element) => element.getBoundingClientRect());
    const beyond = Math.max(b.left - a.left, a.right - b.right, b.top - a.top, a.bottom - b.bottom);
    return a.width && a.height && beyond > 1;
}).map((part) => part.id || part.textContent)"""


def resize(explorer, width):
    explorer.page.set_viewport_size({"width": width, "height": 760})
    explorer.next_frames()


def test_no_view_or_tool_moves_the_graph_at_any_width(visit):
    explorer = visit("graph=karate")
    for width in WIDTHS:
        resize(explorer, width)
        before = explorer.places()
        for key in "3", "g", "1", "b":
            explorer.press(key)
            explorer.next_frames()
            assert explorer.places() == before, (width, key)
            assert explorer.page.evaluate(SPILLING) == [], (width, key)
        if width >= 721:
            for part in "variance", "max-variance":
                expect(explorer.page.locator(f"#{part}")).to_be_in_viewport(ratio=1)
            # The browser clips at whole pixels, and the stage's edges lie between them.
            surface = explorer.page.locator("#surface")
            expect(surface).to_be_in_viewport(ratio=1 - 1 / surface.bounding_box()["width"])


def test_every_page_explains_itself_on_a_tap_and_fits_a_notebook(visit):
    phone = {"viewport": {"width": 360, "height": 760}, "has_touch": True}
    explorer = visit("graph=florentine", reduced_motion="reduce", **phone)
    page = explorer.page
    for path in "/", "/values", "/covariance", "/corpus", "/boundary", "/diffusion":
        if path != "/":
            explorer.open(f"{path}?graph=florentine")
        page.locator(".explained:visible").last.tap()
        expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
        page.locator("h1").tap()
        expect(page.get_by_role("tooltip")).to_have_count(0)
        for width in 1121, 800, 360:
            resize(explorer, width)
            assert page.evaluate(SPILLING) == [], (path, width)
