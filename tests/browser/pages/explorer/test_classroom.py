import numpy as np
import pytest
from playwright.sync_api import expect

import graphvar as gv
from tests.cases import EXACT


def paint_by_name(explorer):
    labels = explorer.page.evaluate("graphvar.state.scene.labels")
    return {label: mass for label, mass in zip(labels, explorer.mass(), strict=True) if mass}


def test_edits_move_the_boundary_keep_the_painting_and_can_be_undone(visit):
    explorer = visit("graph=links&links=0-1,1-2,2-3&paint=0:1,3:2")
    page = explorer.page
    explorer.settles("max-variance", 3 / 4)
    page.click("#do-edit")
    explorer.next_frames()
    before = explorer.places()
    explorer.drag(before["0"], before["3"])
    # On a cycle of n nodes the maximum is (n² − 1) / 12n.
    explorer.settles("max-variance", 15 / 48)
    explorer.shows("#support-size", "4 nodes")
    assert paint_by_name(explorer) == {"0": 1, "3": 2}
    assert explorer.variance() == pytest.approx(2 / 9 * 3 / 4)

    spot = [before["1"][0] + 40, before["1"][1] - 90]
    explorer.drag(before["1"], spot)
    explorer.shows("#graph-size", "5 nodes, 5 links")
    after = explorer.places()
    assert np.array(list(after.values())) == pytest.approx(
        np.array([*before.values(), spot]), abs=1
    )

    page.mouse.click(*np.mean([after["1"], after["4"]], axis=0))
    page.fill("#edit-weight", "heavy")
    page.press("#edit-weight", "Enter")
    explorer.shows("#edit-error", "not “heavy”")
    page.fill("#edit-weight", "0,1")
    page.press("#edit-weight", "Enter")
    weighted = gv.generate("links", links="0-1 1-2 2-3 0-3 1-4:0.1")
    explorer.settles("max-variance", gv.max_variance(weighted).variance)

    explorer.click_nodes(0)
    explorer.press("Delete")
    explorer.settles("max-variance", (10 + 1 + 1) / 4)
    assert paint_by_name(explorer) == {"3": 2}
    page.fill("#edit-from", "2")
    page.fill("#edit-to", "3")
    page.click("#do-remove")
    explorer.shows("#graph-notice", "largest of 2 components")

    for size in "4 nodes, 3 links", "5 nodes, 5 links":
        page.click("#do-undo")
        explorer.shows("#graph-size", size)
    assert paint_by_name(explorer) == {"0": 1, "3": 2}
    page.click("#do-redo")
    explorer.settles("max-variance", 3)
    explorer.reload()
    explorer.settles("max-variance", 3)
    assert paint_by_name(explorer) == {"3": 2}


def test_the_challenge_hides_the_answer_and_a_link_restores_the_presentation(visit):
    explorer = visit("graph=karate&view=layers&peel=2&distance=nearest")
    page, club = explorer.page, gv.generate("karate")
    explorer.shows("#peel-status", "Layer 2 of 5")
    explorer.shows("#address-error", "no distance “nearest”")
    page.click("#do-challenge")
    explorer.press("2", "t")
    assert page.evaluate("[graphvar.state.view, graphvar.state.tableOpen]") == ["painting", False]
    for answer in "max-variance", "support-size", "preset-maximum", "degree-plot":
        expect(page.locator(f"#{answer}")).to_be_hidden()
    explorer.click_nodes(11, 16, 0)
    maximum = EXACT["karate"]["max_variance"]
    explorer.settles("score", gv.variance(club, {11: 1, 16: 1, 0: 1}) / maximum)
    expect(page.locator("#hover-card")).not_to_contain_text("Boundary")
    page.click("#do-reveal")
    explorer.shows("#score-remark", "2 of 13 boundary nodes")
    expect(page.locator("#max-variance")).to_be_visible()

    small = page.locator("#surface").bounding_box()
    page.click("#do-present")
    expect(page.locator("#source")).to_be_hidden()
    assert page.locator("#surface").bounding_box()["width"] > small["width"]
    assert page.url.endswith("graph=karate&present=1")
    page.click("#do-drawer")
    shared = visit(explorer.link())
    expect(shared.page.locator("#do-leave")).to_be_visible()
    assert shared.painted() == [0, 11, 16]
    shared.press("Escape")
    expect(shared.page.locator("#source")).to_be_visible()
