import numpy as np

from graphvar.studies.boundary import boundary_experiment


def test_a_drawn_domain_is_measured_saved_and_kept(visit):
    explorer = visit("/boundary")
    page = explorer.page
    assert explorer.number("nearer") > 0.5
    page.click("#shape-own")
    page.fill("#points", "60")
    page.fill("#runs", "3")
    explorer.wait_until("graphvar.state.points === 60 && graphvar.state.runs === 3")

    box = page.locator("#rim-canvas").bounding_box()

    def at(*corners):
        return [(box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in corners]

    def rings(count):
        explorer.wait_until("(count) => graphvar.state.shape?.rings.length === count", count)
        return page.evaluate("graphvar.state.shape.rings")

    for corner in at((0.2, 0.1), (0.8, 0.1), (0.8, 0.9), (0.2, 0.9), (0.2, 0.1)):
        page.mouse.click(*corner)
    rings(1)
    explorer.drag(*at((0.3, 0.2), (0.45, 0.2), (0.4, 0.4)))
    drawn = rings(2)
    explorer.press("Space", *["ArrowRight"] * 4, "Space", *["ArrowDown"] * 4, "Space", "Enter")
    rings(3)
    explorer.press("Control+z")
    assert rings(2) == drawn

    page.get_by_text("Type or paste the corners").click()
    page.fill("#corners", "0 0\n1 1\n1 1.0001")
    page.get_by_role("button", name="Use these corners").click()
    explorer.shows("#corners-error", "too thin")

    explorer.reload()
    expected = boundary_experiment(drawn, 60, 3)
    explorer.settles("distance-ratio", expected.ratio.value)
    explorer.shows("#holes", "A hole is the nearest rim")
    saved = [[float(row["x"]), float(row["y"])] for row in explorer.saved("#save-claim")]
    assert np.allclose(saved, expected.support_points)

    explorer.switch("question", "All domains", "domains")
    explorer.shows("#domains-table", "Yours")
    explorer.switch("question", "The conjecture", "conjecture")
    explorer.shows("#conjecture-facts", "3 samples of 60 nodes")
