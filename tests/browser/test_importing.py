"""The import dialog's questions, tables of nodes, and flipping the drawing."""

import json

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from tests.cases import ROOT

CASES = ROOT / "tests/data/cases"
# Three columns draw on the same names, so nothing tells which two are a link's ends.
RELAYS = "<b>who,via,whom\nAsh,Elm,Oak\nElm,Oak,Ash\nOak,Fir,Elm\nFir,Ash,Oak\nAsh,Oak,Fir\n"
LINKS = "from,to\nn,w\nw,s\ns,e\ne,n"
TOWNS = "code,lat,lon,people\nn,51,10,5\nw,50,8,1\ns,49,10,5\ne,50,12,1\nfar,50,10,0"
DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
}"""


def test_a_doubtful_table_opens_the_dialog_which_shows_what_each_choice_gives(visit):
    explorer = visit("graph=karate")
    explorer.upload(RELAYS)
    explorer.shows("#reading-error", "'via'")
    explorer.shows("#reading-table", "<b>who")
    expect(explorer.page.locator("#reading-error")).not_to_contain_text("source=")
    expect(explorer.page.locator(".asked select[name=source]")).to_be_visible()
    explorer.shows("#graph-size", "34 nodes")

    explorer.set_option("Source column", "via")
    expect(explorer.page.locator("select[name=source] option:checked")).to_have_text("via")
    explorer.page.wait_for_selector("#surface:not(.uploading)", state="attached")
    explorer.set_option("Target column", "whom")
    explorer.shows("#reading-notes", "between 'via' and 'whom'")
    explorer.shows("#reading-result", "4 nodes, 4 links, 1 component")
    roles = explorer.page.locator("#reading-table th small")
    expect(roles).to_have_text(["not used", "source", "target"])


def test_a_matrix_of_correlations_becomes_a_graph_in_the_dialog(visit):
    explorer, matrix = visit("graph=karate"), np.loadtxt(CASES / "signed_matrix.csv", delimiter=",")
    explorer.page.set_input_files("#upload input", CASES / "signed_matrix.csv")
    explorer.shows("#reading-error", "negative")
    explorer.set_option("Negative weights", "Drop them")
    explorer.shows("#reading-result", f"6 nodes, {(matrix > 0).sum() // 2} links")
    least = explorer.page.get_by_label("Least weight")
    least.fill("0,6")
    least.press("Enter")
    strong = nx.from_numpy_array(matrix >= 0.6)
    pieces = nx.number_connected_components(strong)
    explorer.shows("#reading-result", f"{strong.number_of_edges()} links, {pieces} components")


@pytest.mark.parametrize("order", [1, -1])
def test_links_and_nodes_that_are_dropped_together_are_drawn_as_a_map(visit, order):
    explorer = visit("graph=karate")
    explorer.page.evaluate(DROP, [["a.csv", LINKS], ["b.csv", TOWNS]][::order])
    explorer.shows("#graph-notice", "2 components")
    at = explorer.places()
    assert at["n"][1] < at["w"][1] < at["s"][1]
    assert at["w"][0] < at["n"][0] < at["e"][0]
    # At this latitude, four degrees of longitude are 2 cos 50° times as long as two of latitude.
    shape = (at["e"][0] - at["w"][0]) / (at["s"][1] - at["n"][1])
    assert shape == pytest.approx(2 * np.cos(np.radians(50)), rel=0.01)

    explorer.page.evaluate(DROP, [["a.csv", LINKS]] * 3)
    explorer.shows("#upload-error", "one graph at a time")


def test_a_table_of_nodes_can_be_added_and_left_out_again(visit):
    explorer = visit("graph=karate")
    explorer.upload(LINKS)
    explorer.page.click("#do-reading")
    explorer.page.wait_for_selector("#nodes-upload input", state="attached")
    explorer.upload(TOWNS, "towns.csv", to="nodes-upload")
    explorer.shows("#reading-result", "5 nodes, 4 links, 2 components (the largest has 4 nodes)")
    explorer.set_option("Separator", "Commas")
    explorer.shows("#reading-notes", "towns.csv")
    explorer.page.get_by_role("button", name="Leave out towns.csv").click()
    explorer.shows("#reading-result", "4 nodes, 4 links, 1 component")


def test_a_flipped_drawing_is_kept_and_a_new_node_in_it_gets_its_true_position(visit):
    points = {"a": (0, 0), "b": (4, 1), "c": (1, 4), "d": (3, 3)}
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in points.items()]
    explorer = visit("graph=karate")
    explorer.upload(json.dumps({"nodes": nodes, "links": [["a", "b"], ["b", "d"], ["d", "c"]]}))
    explorer.shows("#graph-size", "4 nodes, 3 links")
    before = explorer.places()
    explorer.page.get_by_role("button", name="Flip the drawing upside down").click()
    explorer.press("h")
    explorer.reload()
    after = explorer.places()
    middle = np.add(before["a"], [before["b"][0], before["c"][1]])
    assert np.add(list(before.values()), list(after.values())) == pytest.approx(
        np.tile(middle, (4, 1)), abs=0.1
    )

    explorer.press("v", "g")
    explorer.next_frames()
    at = explorer.places()
    explorer.page.mouse.click(*np.mean([at["a"], at["c"]], axis=0))
    explorer.shows("#graph-size", "5 nodes")
    saved = json.loads(explorer.export("json")[1])
    assert saved["graph"]["positions"][-1] == pytest.approx([0.5, 2], abs=0.02)


def test_the_column_of_nodes_in_a_table_of_values_can_be_chosen(visit):
    explorer = visit("graph=karate&paint=none")
    explorer.upload("a,b\nb,c")
    explorer.shows("#graph-size", "3 nodes")
    explorer.page.click("#do-values")
    explorer.page.fill("#values-text", "home,work,value\na,b,1\nc,a,1")
    explorer.page.click("#do-use-values")
    explorer.shows("#values-error", "'work'")
    explorer.set_option("Column of nodes", "home")
    explorer.settles("variance", 2 / 4)
