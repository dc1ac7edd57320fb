"""Reloads, links, workspaces and downloads."""

import csv
import io
import json
import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.cases import ROOT

TWO_PARTS = "source,target,weight\na,b,1\nb,c,2\nc,d,1\nd,e,4\nx,y,1"
WORK = """() => {
    const { mass, view, distance, outline, tool, peel, selected, scene } = graphvar.state;
    const camera = graphvar.camera.viewpoint()?.map((number) => number.toFixed(6));
    const [x, y] = [scene.x, scene.y];
    return { mass: [...mass], x, y, view, distance, outline, tool, peel, selected, camera };
}"""


def work_on_two_components(explorer):
    """Paint both, drag a node, and change the settings. Return all that should come back."""
    explorer.upload(TWO_PARTS, "two parts.csv")
    explorer.shows("#graph-size", "5 nodes")
    explorer.pick_component("2: 2 nodes")
    explorer.shows("#graph-size", "2 nodes")
    explorer.click_nodes("y")
    explorer.pick_component("1: 5 nodes")
    explorer.shows("#graph-size", "5 nodes")
    explorer.click_nodes("a", "a", "e")
    explorer.press("m", "o", "-")
    x, y = explorer.places()["c"]
    explorer.drag((x, y), (x, y + 90))
    explorer.click_nodes("b")
    explorer.switch("distance", "Geodesic", "geodesic")
    explorer.switch("view", "Layers", "layers")
    explorer.shows("#peel-status", "Layer 1 of 3")
    explorer.page.locator("#peel [role=slider]").press("ArrowRight")
    explorer.shows("#peel-status", "Layer 2 of 3")
    return explorer.page.evaluate(WORK), explorer.variance()


def test_a_reload_a_link_and_a_workspace_each_bring_back_all_the_work(visit):
    first = visit("graph=path&paint=none", permissions=["clipboard-read", "clipboard-write"])
    work, variance = work_on_two_components(first)
    name, workspace = first.export("json")
    assert name == "two-parts.graphvar.json"
    link = first.link()
    assert first.page.evaluate("navigator.clipboard.readText()").endswith(link)
    first.reload()
    third = visit("graph=karate")
    third.upload(workspace, name)

    for explorer in first, visit(link), third:
        explorer.shows("#peel-status", "Layer 2 of 3")
        assert explorer.page.evaluate(WORK) == work
        assert explorer.variance() == variance
        expect(explorer.page.locator("#source")).to_have_value("two parts.csv")
        expect(explorer.page.get_by_role("radio", name="Geodesic")).to_be_checked()
        explorer.shows("#graph-notes", "weights from 'weight'")
        explorer.pick_component("2: 2 nodes")
        explorer.shows("#graph-size", "2 nodes")
        assert explorer.painted() == [1]


def test_a_generated_graph_keeps_its_form_and_its_latest_painting(visit):
    author = visit("graph=cycle&n=7&paint=none")
    author.click_nodes(2)
    reader = visit(author.link())
    expect(reader.page.get_by_role("textbox", name="Nodes")).to_have_value("7")
    reader.click_nodes(4)
    reader.choose("Path")
    reader.wait_until("location.search.includes('path')")
    reader.reload()
    reader.choose("Cycle")
    reader.shows("#graph-size", "7 nodes")
    assert reader.painted() == [2, 4]

    author.open("paint=none&graph=cycle&n=7")
    assert author.painted() == []
    author.press("Control+z")
    assert author.painted() == [2]


def test_an_expired_link_says_so_and_a_version_1_workspace_opens(visit):
    explorer = visit(f"link={'0' * 32}")
    explorer.shows("#address-error", "link has expired")
    explorer.upload((ROOT / "tests/data/workspace-1.json").read_bytes())
    explorer.shows("#peel-status", "Layer 2 of 3")
    assert explorer.mass().tolist() == [1, 0, 0, 0, 0.5]
    assert explorer.variance() == pytest.approx(2 / 3 * 1 / 3 * 2.75**2)


def test_every_download_holds_the_numbers_on_the_page_and_names_stay_text(visit):
    explorer, formula, markup = visit("graph=path&paint=none"), "=1+1", '</text><script>"&'
    explorer.upload(json.dumps([[formula, "b"], ["b", markup]]), "../<i>my: graph?.json")
    explorer.shows("#graph-size", "3 nodes")
    explorer.click_nodes(formula, formula, formula, markup)
    variance = explorer.variance()

    name, table = explorer.export("csv")
    assert name == "i-my-graph-nodes.csv"
    header, *rows = csv.reader(io.StringIO(table.decode()))
    assert header == ["node", "mass", "max_variance_mass", "layer", "curvature"]
    assert [row[0] for row in rows] == ["'=1+1", "b", markup]
    assert [list(map(float, row[1:])) for row in rows] == [
        [0.75, 0.5, 1, 0.5], [0, 0, 2, 0], [0.25, 0.5, 1, 0.5]
    ]  # fmt: skip
    readers = {
        "graphml": nx.read_graphml,
        "gexf": nx.read_gexf,
        "cyjs": lambda file: nx.cytoscape_graph(json.load(file)),
    }
    for kind, read in readers.items():
        graph = read(io.BytesIO(explorer.export(kind)[1]))
        assert dict(graph.nodes(data="mass")) == {formula: 0.75, "b": 0, markup: 0.25}
    printed = subprocess.check_output([sys.executable, "-"], input=explorer.export("py")[1])
    assert f"Spread (variance): {variance}" in printed.decode()

    drawing = ElementTree.fromstring(explorer.export("svg")[1])
    assert {part.tag.partition("}")[2] for part in drawing} == {"rect", "path", "text"}
    assert {markup, formula, "Share of your paint", "75%", "Boundary"} <= set(drawing.itertext())
    colours = explorer.page.evaluate(
        """async ([bytes, label]) => {
            const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
            const context = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
            context.drawImage(picture, 0, 0);
            const { x, y } = cy.nodes().filter((n) => n.data("label") === label).renderedPosition();
            const [scale, below] = [picture.width / cy.width(), cy.height() + 18];
            const at = (x, y) => context.getImageData(scale * x, scale * y, 1, 1).data.join();
            return [at(x, y), Array.from({ length: cy.width() }, (_, x) => at(x, below))];
        }""",
        [list(explorer.export("png")[1]), formula],
    )
    assert colours[0] == ",".join(map(str, explorer.colour_at(formula)))
    assert colours[0] in colours[1]
