import re

import numpy as np
import pytest
from playwright.sync_api import expect

import graphvar as gv
from tests.cases import EXACT

GRID = "graph=grid&rows=7&columns=9&paint=none"


def test_clicks_paint_single_nodes_and_can_be_undone_redone_and_cleared(visit):
    explorer = visit("graph=path&n=9&paint=none")
    explorer.shows("#variance-remark", "Nothing is painted")
    blank = explorer.colour_at(0)
    explorer.click_nodes(0)
    assert explorer.variance() == 0
    assert explorer.colour_at(0) != blank
    explorer.click_nodes(8)
    assert (explorer.painted(), explorer.variance()) == ([0, 8], pytest.approx(2))
    explorer.shows("#variance-remark", "the maximum")
    explorer.shows("#centre", "9 nodes tie")

    explorer.press("Control+z")
    assert explorer.painted() == [0]
    explorer.page.click("#do-redo")
    explorer.press("c")
    assert explorer.painted() == []
    expect(explorer.page.locator("#variance")).to_have_attribute("data-value", "")
    explorer.page.click("#do-undo")
    assert explorer.variance() == pytest.approx(2)


def test_the_brush_follows_its_size_and_strength_and_the_eraser_clears(visit):
    explorer = visit(GRID)
    at = explorer.places()
    explorer.drag(at["27"], at["35"])
    assert explorer.painted() == list(range(27, 36))
    assert explorer.mass()[27:36] == pytest.approx(0.5, abs=1e-3)

    explorer.press("e")
    explorer.drag(at["27"], at["30"])
    explorer.click_nodes(35)
    assert explorer.painted() == [31, 32, 33, 34]

    explorer.press("c", "b")
    explorer.page.get_by_role("slider", name="Strength").press("End")
    explorer.page.get_by_role("slider", name="Brush size").press("End")
    explorer.wait_until("graphvar.state.size === 140 && graphvar.state.strength === 1")
    explorer.drag(at["27"], at["35"])
    assert explorer.painted() == list(range(18, 45))
    assert explorer.mass()[31] == pytest.approx(1, abs=1e-3)
    explorer.click_nodes(0)
    assert explorer.painted() == [0, *range(18, 45)]


def test_the_lasso_fills_what_it_encloses_and_escape_takes_a_stroke_back(visit):
    explorer = visit(GRID)
    at = {int(label): np.array(point) for label, point in explorer.places().items()}
    explorer.page.click("#do-lasso")
    explorer.drag(at[10] - 20, at[11] + [20, -20], at[20] + 20, at[19] + [-20, 20])
    assert explorer.painted() == [10, 11, 19, 20]
    explorer.press("b")
    explorer.drag(at[54], at[62], release=False)
    explorer.press("Escape")
    explorer.page.mouse.up()
    assert explorer.painted() == [10, 11, 19, 20]


@pytest.mark.parametrize("distance", ["resistance", "geodesic", "euclidean"])
def test_the_variance_follows_the_brush_without_the_server_and_equals_pythons(visit, distance):
    explorer, ring = (
        visit("graph=rgg&domain=ring&n=300&seed=2"),
        gv.generate("rgg", domain="ring", n=300, seed=2),
    )
    explorer.switch("distance", distance.capitalize(), distance)
    explorer.wait_until("graphvar.state.uniform !== null")
    assert explorer.number("gauge-uniform") == pytest.approx(
        gv.variance(ring, np.ones(300), distance)
    )
    seen, asked = [explorer.variance()], []
    # Shuffled, two different nodes' paint lies on any two different nodes alike.
    p = explorer.mass() / explorer.mass().sum()
    explorer.settles("gauge-chance", (1 - p @ p) * 300 / 299 * explorer.number("gauge-uniform"))
    explorer.page.on(
        "request", lambda request: "/measure/" in request.url and asked.append(request)
    )

    explorer.drag((690, 200), release=False)
    for stop in (800, 240), (900, 400), (820, 620):
        explorer.page.mouse.move(*stop, steps=3)
        explorer.next_frames()
        explorer.page.wait_for_selector("#variance[data-by=browser]")
        seen.append(explorer.number("variance"))
        expected = gv.variance(ring, explorer.mass(), distance)
        assert seen[-1] == pytest.approx(expected, rel=1e-12)
    centre = explorer.page.evaluate("graphvar.state.measure.centre")
    assert centre == gv.centre(ring, explorer.mass(), distance)
    assert (len(set(seen)), asked) == (4, [])

    explorer.page.mouse.up()
    assert explorer.variance() == pytest.approx(expected, rel=1e-12)
    expect(explorer.page.locator("#history .trace")).to_have_attribute("d", re.compile("(L.*){3}"))


def test_the_browser_follows_weighted_geodesics_through_painting_and_erasing(visit):
    explorer, novel = visit("graph=les-miserables&paint=uniform"), gv.generate("les-miserables")
    explorer.switch("distance", "Geodesic", "geodesic")
    explorer.wait_until("graphvar.state.uniform !== null")
    for tool, start, end in ("b", (500, 300), (900, 500)), ("e", (900, 300), (500, 500)):
        before = explorer.variance()
        explorer.press(tool)
        explorer.drag(start, end, release=False)
        explorer.next_frames()
        explorer.page.wait_for_selector("#variance[data-by=browser]")
        expected = gv.variance(novel, explorer.mass(), "geodesic")
        assert before != explorer.number("variance") == pytest.approx(expected, rel=1e-12)
        explorer.page.mouse.up()


def test_presets(visit):
    explorer, case = visit("graph=karate&paint=none"), EXACT["karate"]
    explorer.preset("uniform")
    assert explorer.variance() == pytest.approx(case["uniform_variance"])
    explorer.preset("maximum")
    assert explorer.variance() == pytest.approx(case["max_variance"])
    explorer.preset("stationary")
    assert 156 * explorer.variance() == pytest.approx(explorer.number("kemeny"))
    explorer.preset("random")
    assert len(set(explorer.mass())) == 34
    explorer.press("m")
    explorer.click_nodes(16)
    explorer.preset("node")
    assert explorer.painted() == [16]
    explorer.preset("blob")
    assert explorer.painted() == [5, 6, 16]


def test_the_move_tool_pans_and_moves_and_the_brush_still_hits(visit):
    explorer = visit(GRID)
    before = explorer.places()
    explorer.press("m")
    gap = np.add(before["0"], 35)
    explorer.drag(gap, gap + np.array([20, 30]))
    assert np.subtract(explorer.places()["40"], before["40"]) == pytest.approx([20, 30], abs=0.1)
    explorer.drag(explorer.places()["0"], (500, 170))
    assert explorer.places()["0"] == pytest.approx([500, 170], abs=0.1)
    assert explorer.painted() == []
    explorer.page.mouse.wheel(0, -200)
    explorer.wait_until("cy.zoom() > 0.8")
    explorer.press("b")
    explorer.click_nodes(0, 20)
    assert explorer.painted() == [0, 20]


def test_the_keyboard_alone_can_paint(visit):
    explorer = visit(GRID)
    explorer.page.focus("#overlay")
    explorer.press("ArrowRight", "Enter", "ArrowRight", "ArrowDown", "Enter", "Enter")
    explorer.press("ArrowDown", "Enter", "Delete")
    assert (explorer.painted(), explorer.mass()[10]) == ([0, 10], 1)


def test_one_finger_paints_and_two_fingers_zoom(visit):
    explorer = visit(GRID, has_touch=True, viewport={"width": 820, "height": 1180})
    at, session = explorer.places(), explorer.page.context.new_cdp_session(explorer.page)

    def touch(*frames):
        for kind, points in zip(
            ["touchStart", "touchMove", "touchEnd"], [*frames, []], strict=True
        ):
            fingers = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(points)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    explorer.page.touchscreen.tap(*at["62"])
    touch([at["0"]], [at["3"]])
    assert explorer.painted() == [0, 1, 2, 3, 62]
    zoom = explorer.page.evaluate("cy.zoom()")
    touch([at["30"], at["32"]], [at["29"], at["33"]])
    assert explorer.page.evaluate("cy.zoom()") == pytest.approx(2 * zoom, rel=0.01)
    assert explorer.painted() == [0, 1, 2, 3, 62]


def test_space_pans_a_large_graph_and_cytoscape_catches_up(visit):
    explorer = visit("graph=grid&rows=20&columns=20&paint=none")
    before = explorer.places()["210"]
    explorer.page.mouse.move(*before)
    explorer.page.keyboard.down("Space")
    explorer.drag(before, np.add(before, 40))
    explorer.page.keyboard.up("Space")
    explorer.wait_until("!document.getElementById('graph').style.transform")
    assert explorer.places()["210"] == pytest.approx(np.add(before, 40), abs=0.1)
    explorer.click_nodes(210)
    assert explorer.painted() == [210]
