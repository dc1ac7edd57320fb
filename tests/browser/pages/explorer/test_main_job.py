import networkx as nx
import pytest
from playwright.sync_api import expect

import graphvar as gv
from tests.cases import EXACT, shared_file


def test_the_first_screen_is_already_a_result_and_needs_no_scrolling(visit):
    explorer, letter = visit(""), gv.random_geometric("A", n=500, seed=1)
    assert 0 < len(explorer.painted()) < 100
    assert explorer.variance() == pytest.approx(gv.variance(letter, explorer.mass()), rel=1e-12)
    assert explorer.number("max-variance") == pytest.approx(gv.max_variance(letter).variance)
    explorer.wait_until("cy.edges().length === graphvar.state.scene.links.from.length")
    assert explorer.page.evaluate("[cy.nodes().length, cy.edges().length]") == [
        500,
        letter.edge_count,
    ]
    explorer.shows("#caption", "Drag over the graph")
    for part in "upload", "preset-maximum", "variance", "history", "layer-count", "legend":
        expect(explorer.page.locator(f"#{part}")).to_be_in_viewport(ratio=1)
    assert explorer.page.evaluate("document.documentElement.scrollHeight") <= 768


def test_upload_paint_and_peel_the_network_of_knowledge(visit):
    path, explorer = shared_file("knowledge/links.csv"), visit("graph=karate&paint=none")
    explorer.upload(path.read_bytes())
    explorer.shows("#graph-notice", "largest of 39 components: 1,060 nodes")
    explorer.shows("#max-variance", "3.124226997")
    explorer.shows("#support-size", "15 nodes")

    network, ends = gv.read_graph(path).largest_component(), ("Sinkhorn's theorem", "Gauss's law")
    explorer.click_nodes(*ends)
    resistance = nx.resistance_distance(network.to_networkx(), *ends)
    assert explorer.variance() == pytest.approx(resistance / 4)

    explorer.switch("view", "Layers", "layers")
    explorer.wait_until("graphvar.state.layers.done")
    layers = explorer.page.evaluate("[...graphvar.state.layers.of]")
    assert layers == list(gv.core_layers(network).values())


def test_upload_paint_and_peel_a_file_of_our_own(visit):
    explorer, case = visit("graph=path&paint=none"), EXACT["karate-weighted"]
    lines = [f"{u},{v},{weight}" for u, v, weight in case["edges"]]
    explorer.upload("\n".join(["source,target,weight", *lines, "x,y,1"]))
    explorer.shows("#graph-notice", "largest of 2 components: 34 nodes of 36")
    explorer.shows("#graph-notes", "weights from 'weight'")
    assert explorer.number("max-variance") == pytest.approx(case["max_variance"], rel=1e-12)
    explorer.click_nodes(0, 11)
    assert explorer.variance() == pytest.approx(1 / 3 / 4)
    explorer.shows("#layer-count", str(max(case["layers"])))


def test_the_layers_of_a_larger_graph_wait_until_they_are_wanted(visit):
    explorer = visit("graph=path&n=152")
    explorer.shows("#layer-count", "not yet found")
    assert not explorer.page.evaluate("graphvar.state.layers.running")
    explorer.page.get_by_role("button", name="Find them").click()
    explorer.shows("#layer-count", "76")


def test_the_indices_are_those_of_networkx(visit):
    explorer, graph = visit("graph=florentine"), nx.florentine_families_graph()
    assert explorer.number("kirchhoff") == pytest.approx(nx.effective_graph_resistance(graph))
    assert explorer.number("kemeny") == pytest.approx(nx.kemeny_constant(graph))
    explorer.page.locator(".explained", has_text="Kemeny").hover()
    expect(explorer.page.get_by_role("tooltip")).to_contain_text("random walker")
