"""What the page must not fetch or draw, and who draws many links in Cytoscape's place."""

import re

import numpy as np
from playwright.sync_api import expect

FETCHED = "performance.getEntriesByType('resource').map((entry) => entry.name).join()"
COUNT_FRAMES_ASKED_FOR = """() => {
    const [ask, asked] = [window.requestAnimationFrame, (window.asked = { count: 0 })];
    window.requestAnimationFrame = (work) => (asked.count++, ask(work));
    window.isQuiet = async () => {
        const before = asked.count;
        for (let frame = 0; frame < 10; frame++) await new Promise(ask);
        return asked.count === before;
    };
}"""
#: The opacity of the worker's picture at the middle of the link between two nodes, and its red.
LINK_PIXEL = """(ends) => {
    const canvas = document.getElementById("links");
    const [a, b] = ends.map(graphvar.camera.screenOf);
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData((a.x + b.x) / 2 - 1, (a.y + b.y) / 2 - 1, 3, 3);
    const opacities = data.filter((_, i) => i % 4 === 3);
    const opacity = Math.max(...opacities);
    return { opacity, red: data[4 * opacities.indexOf(opacity)] };
}"""


def test_a_library_is_fetched_only_where_it_is_shown(visit):
    explorer = visit("graph=karate")
    explorer.page.wait_for_selector("#degree-plot .point")
    assert not re.search(
        "ag_grid|plotly|core_components|dash_table|polyfill|brush.svg",
        explorer.page.evaluate(FETCHED),
    )
    explorer.press("t")
    explorer.shows("#nodes", "Curvature")
    explorer.go_to("Boundary").page.wait_for_selector("#distances-plot .curve")
    assert not re.search("ag_grid|cytoscape|plotly", explorer.page.evaluate(FETCHED))


def test_a_small_graph_comes_with_its_page_and_a_large_one_is_asked_for_once(visit):
    for query, callbacks in ("graph=karate", 0), ("graph=path&n=1001", 1):
        explorer = visit(query)
        explorer.variance()
        assert explorer.page.evaluate(FETCHED).count("_dash-update-component") == callbacks


def test_work_on_a_graph_that_came_with_its_page_opens_again_through_the_form(visit):
    explorer = visit("graph=rgg&n=30&radius=1&paint=none")
    explorer.click_nodes(3)
    name, workspace = explorer.export("json")
    explorer.press("c")
    explorer.choose("Cycle")
    explorer.shows("#graph-size", "24 nodes")
    of_the_cycle = explorer.page.get_by_label("Nodes", exact=True).element_handle()
    explorer.upload(workspace, name)
    explorer.shows("#graph-size", "30 nodes")
    assert not of_the_cycle.evaluate("(field) => field.isConnected")
    assert explorer.painted() == [3]


def test_a_table_whose_code_did_not_come_says_so_and_opens_at_the_next_try(visit):
    explorer = visit("graph=karate")
    explorer.page.route("**/dash_ag_grid/*", lambda route: route.abort())
    explorer.press("t")
    explorer.shows("#table-error", "could not be fetched")
    explorer.page.unroute("**/dash_ag_grid/*")
    explorer.press("t", "t")
    explorer.shows("#nodes", "Curvature")
    assert all(re.search("ERR_FAILED|could not be fetched", fault) for fault in explorer.faults)
    explorer.faults.clear()


def test_an_idle_tab_asks_for_no_frames_and_cytoscape_wakes_for_a_change(visit):
    explorer = visit("graph=grid&rows=35&columns=35")
    explorer.page.evaluate(COUNT_FRAMES_ASKED_FOR)
    # Cytoscape draws nothing of the first graph, and must start again for the second.
    explorer.choose("Cycle")
    explorer.shows("#graph-size", "24 nodes")
    expect(explorer.page.locator("#links")).to_be_hidden()
    for key in "+-":
        assert any(explorer.page.evaluate("isQuiet()") for _ in range(100))
        explorer.page.evaluate("window.drawn = false, void cy.one('render', () => (drawn = true))")
        explorer.page.locator("#overlay").press(key)
        explorer.wait_until("drawn")


def test_a_worker_draws_many_links_through_zooming_peeling_moving_and_a_new_theme(visit):
    explorer = visit("graph=grid&rows=20&columns=20&paint=none")

    def link(ends, condition):
        explorer.wait_until(f"(ends) => ({LINK_PIXEL})(ends).{condition}", ends)

    link([0, 1], "opacity > 100")
    link([0, 21], "opacity === 0")
    explorer.wait_until("cy.edges().length === 2 * 20 * 19")
    assert explorer.page.evaluate("[cy.nodes(':visible').length, cy.edges(':visible').length]") == [
        400,
        0,
    ]
    explorer.press("-")
    link([0, 1], "opacity > 100")
    link([210, 211], "red > 150")
    explorer.page.click("#theme-toggle")
    link([210, 211], "red < 100")

    # The corners are the first layer.
    explorer.switch("view", "Layers", "layers")
    explorer.wait_until("graphvar.state.layers.done")
    explorer.page.get_by_role("slider", name="Layer").press("ArrowRight")
    link([0, 1], "opacity < 65")
    link([0, 1], "opacity > 0")
    link([1, 2], "opacity > 100")

    explorer.switch("view", "Painting", "painting")
    explorer.page.click("#do-move")
    corner = explorer.places()["0"]
    explorer.drag(corner, np.subtract(corner, 40))
    link([0, 1], "opacity > 100")
