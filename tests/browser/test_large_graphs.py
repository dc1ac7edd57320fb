"""Graphs beyond what Cytoscape draws, and work that takes long."""

import csv
import io

import numpy as np
import pytest
from playwright.sync_api import expect

import graphvar as gv

COLOURED_PIXELS = """(id) => {
    const canvas = document.getElementById(id);
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((opacity, i) => i % 4 === 3 && opacity).length;
}"""


def test_a_hundred_thousand_nodes_show_their_support_presets_and_numbers(visit):
    explorer, graph = visit("graph=rgg&n=100000&paint=none"), gv.generate("rgg", n=100_000)
    best = gv.max_variance(graph)
    explorer.shows("#drawing-notice", "WebGL plot")
    explorer.shows("#drawing-notice", f"250,000 of its {graph.edge_count:,} links")
    assert explorer.number("max-variance") == pytest.approx(best.variance, rel=1e-12)
    assert sorted(explorer.page.evaluate("graphvar.state.best.support")) == best.support
    explorer.next_frames()
    assert explorer.page.evaluate(COLOURED_PIXELS, "webgl-links") > 50_000
    assert explorer.page.evaluate(COLOURED_PIXELS, "webgl-dots") == 0

    # There is no kernel for so large a graph, so the server follows the brush.
    explorer.drag((690, 200), (760, 300), release=False)
    assert explorer.variance() == pytest.approx(gv.variance(graph, explorer.mass()), rel=1e-10)
    assert explorer.page.evaluate(COLOURED_PIXELS, "webgl-dots") > 2_000
    explorer.page.mouse.up()
    explorer.preset("maximum")
    explorer.shows("#variance-remark", "the maximum")


def test_layers_come_after_the_numbers_and_can_be_stopped_exported_and_resumed(visit):
    explorer = visit("graph=grid&rows=110&columns=110")
    page, found = explorer.page, "[...graphvar.state.layers.of]"
    assert explorer.variance() > 0
    explorer.shows("#layer-count", "not yet found")

    page.get_by_role("button", name="Export").click()
    with page.expect_download() as started:
        page.click("#export-csv")
        explorer.shows("#export-status", "Finding the layers first")
        explorer.wait_until("graphvar.state.layers.count >= 3")
        page.get_by_role("button", name="Stop").click()
    explorer.shows("#layer-count", "stopped at")
    layers = np.array(page.evaluate(found))
    rows = csv.DictReader(io.StringIO(started.value.path().read_text()))
    assert [int(row["layer"] or 0) for row in rows] == layers.tolist()
    assert np.flatnonzero(layers == 1).tolist() == [0, 109, 11_990, 12_099]
    expect(page.locator("#layer-progress")).to_have_js_property("value", np.mean(layers > 0))

    page.get_by_role("button", name="Go on").click()
    explorer.wait_until("(count) => graphvar.state.layers.count > count + 2", int(layers.max()))
    page.get_by_role("button", name="Stop").click()
    explorer.shows("#layer-count", "stopped at")
    later = np.array(page.evaluate(found))
    assert np.array_equal(later[layers > 0], layers[layers > 0])
    square = later.reshape(110, 110)
    assert np.array_equal(square, np.rot90(square))


def test_a_large_boundary_is_outlined_everywhere(visit):
    explorer = visit("graph=cycle&n=4000&paint=none")
    explorer.shows("#support-size", "4,000 nodes")
    explorer.next_frames()
    gaps = explorer.page.evaluate(
        """() => {
            const context = document.getElementById("diamonds").getContext("2d");
            const places = cy.nodes().map((node) => node.renderedPosition());
            const near = ({ x, y }) => context.getImageData(x - 8, y - 8, 16, 16).data;
            return places.filter((at, i) => i % 20 === 0 && !near(at).some(Boolean)).length;
        }"""
    )
    assert gaps == 0
    explorer.page.get_by_role("checkbox", name="Boundary").uncheck()
    expect(explorer.page.locator("#diamonds")).to_be_hidden()


@pytest.mark.parametrize("scale", [1, 1.25])
def test_a_stroke_that_is_drawn_in_patches_looks_as_if_drawn_whole(visit, scale):
    explorer = visit("graph=grid&rows=35&columns=35", device_scale_factor=scale)
    explorer.drag((800, 250), (850, 500), (700, 600), release=False)
    explorer.next_frames()
    differing = explorer.page.evaluate(
        """async () => {
            const canvas = document.getElementById("overlay");
            const pixels = () =>
                canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
            const patched = pixels();
            graphvar.set({ best: graphvar.state.best });
            await new Promise(requestAnimationFrame);
            return pixels().filter((value, i) => i % 4 == 3 && Math.abs(value - patched[i]) > 96);
        }"""
    )
    assert len(explorer.painted()) > 250
    assert len(differing) == 0


def test_many_links_reach_cytoscape_in_parts_and_blank_dots_stay_in_sight(visit):
    explorer = visit("graph=rgg&n=1100&radius=0.07&paint=none")
    links = gv.generate("rgg", n=1100, radius=0.07).edge_count
    assert links > 15_000
    explorer.wait_until("(count) => cy.edges().length === count", links)
    assert explorer.page.evaluate(COLOURED_PIXELS, "blanks") > 1100
