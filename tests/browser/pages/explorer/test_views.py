import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.cases import EXACT

KARATE = EXACT["karate"]


def test_views_recolour_nodes_with_a_legend_and_never_move_them(visit):
    explorer = visit("graph=karate")
    explorer.press("+")
    before, colours = explorer.places(), set()
    for key, legend in enumerate(
        ["your paint", "maximum", "layer", "Curvature", "Change"], start=1
    ):
        explorer.press(str(key))
        explorer.shows("#legend", legend)
        colours.add(str([explorer.colour_at(node) for node in (2, 9, 11)]))
        assert explorer.places() == before
    assert len(colours) == 5


def test_the_maximum_follows_the_distance_and_a_lower_bound_says_so(visit):
    explorer = visit("graph=star&weights=1,1,1&paint=none")
    explorer.switch("distance", "Geodesic", "geodesic")
    explorer.shows("#max-variance", "≥ 1.33333")
    explorer.shows("#maximum-kind", "lower bound")
    explorer.shows("#maximum-doubt", "not concave")
    explorer.preset("maximum")
    explorer.shows("#variance-remark", "the best found")
    assert "geodesic_lower_bound_mass" in explorer.export("csv")[1].decode()

    explorer.choose("Grid")
    explorer.shows("#graph-size", "300 nodes")
    explorer.switch("distance", "Euclidean", "euclidean")
    explorer.shows("#maximum-kind", "euclidean")
    assert explorer.number("max-variance") == pytest.approx((14**2 + 19**2) / 4)
    explorer.shows("#support-size", "4 nodes")


def test_curvature_and_gain_are_orange_where_positive_and_blue_where_negative(visit):
    explorer = visit("graph=star&weights=1,1,1&paint=uniform")
    explorer.variance()
    for key in "45":
        explorer.press(key)
        hub, leaf = explorer.colour_at(0), explorer.colour_at(1)
        assert hub[2] > hub[0]
        assert leaf[0] > leaf[2]
    explorer.preset("maximum")
    explorer.shows("#caption", "would not raise")


def test_the_boundary_can_be_outlined_over_any_view(visit):
    explorer = visit("graph=karate")
    count_teal = """async () => {
        for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
        const canvas = document.getElementById("overlay");
        const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, i) => i % 4 == 0 && red == 11 && data[i + 1] == 122).length;
    }"""
    explorer.press("4")
    assert explorer.page.evaluate(count_teal) > 100
    explorer.page.get_by_role("checkbox", name="Boundary").uncheck()
    explorer.wait_until("!graphvar.state.outline")
    assert explorer.page.evaluate(count_teal) == 0


def test_layers_peel_by_slider_and_by_play_beside_the_k_core(visit):
    explorer = visit("graph=karate")
    explorer.switch("view", "Layers", "layers")
    explorer.shows("#peel-status", "Layer 1 of 5: 34 nodes left")
    before = explorer.colour_at(11)
    explorer.page.get_by_role("slider", name="Layer").press("ArrowRight")
    explorer.shows("#peel-status", f"Layer 2 of 5: {34 - KARATE['layers'].count(1)} nodes left")
    assert explorer.colour_at(11) != before
    explorer.page.click("#do-play")
    explorer.shows("#peel-status", f"Layer 5 of 5: {KARATE['layers'].count(5)} nodes left")
    expect(explorer.page.locator("#do-play")).to_have_attribute("aria-pressed", "false")

    explorer.switch("cores", "k-core", "k")
    explorer.shows("#peel-status", "1-core: 34 nodes")
    explorer.page.get_by_role("slider", name="Layer").press("End")
    explorer.shows("#peel-status", f"4-core: {len(nx.k_core(nx.karate_club_graph(), 4))} nodes")


def test_hover_search_table_and_plot_speak_of_the_same_nodes(visit):
    explorer = visit("graph=karate&paint=none")
    page = explorer.page
    page.mouse.move(*explorer.places()["11"])
    explorer.shows("#hover-card", "Boundary mass26%")

    page.click("#do-table")
    page.locator('#nodes .ag-header-cell[col-id="best"]').click()
    expect(page.locator('#nodes [row-index="0"] [col-id="label"]')).to_have_text("11")
    explorer.cell(16, "label").click()
    expect(page.locator("#search")).to_have_value("16")

    page.fill("#search", "3")
    expect(page.get_by_role("option").first).to_have_text("3")
    explorer.press("Enter")
    expect(page.locator('#nodes [row-id="3"]')).to_have_css(
        "background-color", "rgb(232, 237, 255)"
    )
    expect(explorer.cell(3, "layer")).to_have_text(str(KARATE["layers"][3]))

    expect(page.locator("#degree-plot .point")).to_have_count(13)
    page.locator("#degree-plot .point").last.click(force=True)
    expect(page.locator("#search")).to_have_value("11")


def test_mass_can_be_typed_and_a_bad_value_changes_nothing(visit):
    explorer = visit("graph=path&n=3&paint=none")
    explorer.press("t")
    for node, text in [(0, "3"), (2, "1,0"), (1, "-2")]:
        explorer.cell(node, "mass").dblclick()
        explorer.cell(node, "mass").locator("input").fill(text)
        explorer.press("Enter")
    explorer.shows("#table-error", "“-2” was not used")
    assert explorer.mass().tolist() == [3, 0, 1]
    assert explorer.variance() == pytest.approx(2 * 3 / 16)
    expect(explorer.cell(0, "share")).to_have_text("75%")


def test_the_dark_theme_reaches_the_canvas_and_the_plot(visit):
    explorer = visit("graph=karate&paint=uniform")
    light = explorer.colour_at(0)
    explorer.page.click("#theme-toggle")
    expect(explorer.page.locator("#degree-plot .point").first).to_have_css(
        "fill", "rgb(79, 224, 196)"
    )
    assert sum(explorer.colour_at(0)) > sum(light) + 300


def test_panels_stack_on_a_phone_with_the_variance_in_sight(visit):
    page = visit("graph=karate", viewport={"width": 390, "height": 844}, has_touch=True).page
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    tops = [
        page.locator(f"#{part}").bounding_box()["y"] for part in ("surface", "variance", "source")
    ]
    assert tops == sorted(tops)
    expect(page.locator("#variance")).to_be_in_viewport()
