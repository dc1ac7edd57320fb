"""Files of every kind on the page, the choices about them, and values to paint from."""

import gzip
import json

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.formats.helpers import workbook

ROADS = "from,to,value,km\nAnn,Bob,1,4\nBob,Cy,1,12\nCy,Bob,1,12\nDi,Ed,2,1"


def test_the_choices_can_be_changed_and_the_painting_follows_by_name(visit):
    explorer = visit("graph=path&paint=none")
    explorer.upload(gzip.compress(ROADS.encode("utf-16")), "roads.csv.gz")
    explorer.shows("#graph-notes", "weights from 'value'")
    explorer.click_nodes("Ann", "Cy")
    assert explorer.variance() == pytest.approx(2 / 4)

    explorer.page.click("#do-reading")
    explorer.shows("#reading-preview", "Ann,Bob,1,4")
    for label, title, note in [
        ("Weight column", "km", "weights from 'km'"),
        ("The numbers are", "Lengths: more is further", "1/length"),
        ("Listed both ways", "Add them up", "Added up the two weights of 1 link"),
    ]:
        explorer.set_option(label, title)
        explorer.shows("#reading-notes", note)
        explorer.shows("#graph-notes", note)
    explorer.page.get_by_role("button", name="Done").click()
    assert explorer.variance() == pytest.approx((4 + 6) / 4)

    explorer.pick_component("2: 2 nodes, with Di")
    explorer.shows("#graph-notice", "number 2 of 2 components")
    assert set(explorer.places()) == {"Di", "Ed"}
    explorer.page.click("#source")
    expect(explorer.page.get_by_role("option", name="roads.csv.gz")).to_have_count(1)


def test_an_ambiguous_file_is_asked_about_and_a_refused_one_can_be_mended(visit):
    explorer, header = visit("graph=karate"), ["source", "target"]
    explorer.upload(
        workbook({"2023": [header, [1, 2]], "2024": [header, [1, 2], [2, 3]]}), "a.xlsx"
    )
    explorer.shows("#reading-error", "several sheets")
    explorer.set_option("Sheet or file", "2024")
    explorer.shows("#graph-size", "3 nodes")
    explorer.page.get_by_role("button", name="Done").click()

    explorer.page.click("#do-paste")
    explorer.page.fill("#paste-text", "a b 1e200\nb c 1\nc d 1")
    explorer.page.click("#do-load-pasted")
    explorer.page.click("#paste-retry")
    explorer.shows("#reading-error", "Line 1: the weight '1e+200' is outside the range")
    explorer.set_option("Weight column", "No weights")
    explorer.shows("#graph-size", "4 nodes")


def test_values_come_from_an_attribute_or_a_table(visit):
    graph, explorer = nx.path_graph("abc"), visit("graph=path&paint=none")
    nx.set_node_attributes(graph, {"a": 30, "c": 10}, "<b>people")
    nx.set_node_attributes(graph, {"a": 1, "b": -1}, "change")
    explorer.upload(json.dumps(nx.node_link_data(graph, edges="links")), "towns.json")
    explorer.shows("#graph-size", "3 nodes")
    explorer.page.click("#do-values")
    explorer.page.get_by_role("button", name="change", exact=True).click()
    explorer.shows("#values-error", "'b' is negative")
    explorer.page.get_by_role("button", name="<b>people").click()
    explorer.shows("#values-notes", "no mass to 1 node")
    assert explorer.variance() == pytest.approx(3 / 4 * 1 / 4 * 2)

    expect(explorer.page.get_by_role("dialog")).to_have_count(0)
    explorer.page.click("#do-values")
    table = {"name": "v.csv", "mimeType": "text/csv", "buffer": b"Node;Value\na;0,5\nb;0,5\nzed;1"}
    explorer.page.set_input_files("#values-upload input", table)
    explorer.shows("#values-error", "not in the graph: 'zed'")
    explorer.set_option("Unknown nodes", "Skip them")
    explorer.shows("#values-notes", "Skipped nodes that are not in the graph: 'zed'")
    assert explorer.variance() == pytest.approx(1 / 4)


def test_a_file_of_50_megabytes_is_never_held_by_the_page(visit, tmp_path):
    rows = [f"{u},{v},1,{'a remark ' * 55}\n" for u, v in nx.karate_club_graph().edges]
    (tmp_path / "large.csv").write_text("source,target,weight,remark\n" + "".join(rows) * 1400)
    assert (tmp_path / "large.csv").stat().st_size > 50 * 2**20
    # On a device of its own, so that the heap holds no other test's pages.
    explorer = visit("graph=path", has_touch=False)
    explorer.page.set_input_files("#upload input", tmp_path / "large.csv")
    explorer.shows("#graph-notes", "109,122 repeated links")
    assert len(explorer.places()) == 34
    heap = explorer.page.context.new_cdp_session(explorer.page).send("Runtime.getHeapUsage")
    assert heap["backingStorageSize"] < 25 * 2**20
