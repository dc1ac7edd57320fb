import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import graphvar as gv
from graphvar.generators.catalogue import GENERATORS


def test_every_generator_draws(visit):
    explorer = visit("graph=karate")
    for name, generator in GENERATORS.items():
        explorer.choose(generator.title)
        explorer.wait_until(
            "(name) => new URLSearchParams(location.search).get('graph') === name", name
        )
        network = gv.generate(name).largest_component()
        assert set(explorer.places()) == set(map(str, network.nodes))
        assert explorer.variance() == pytest.approx(gv.variance(network, explorer.mass()))


def test_editing_a_stars_weights_drops_a_leaf_and_the_address_follows(visit):
    explorer = visit("graph=star")
    explorer.shows("#support-size", "4 nodes")
    explorer.page.get_by_label("Leaf weights").fill("1, 1, 1, 3")
    explorer.shows("#support-size", "3 nodes")
    explorer.page.reload()
    explorer.shows("#max-variance", "0.6666666667")

    explorer.page.get_by_label("Leaf weights").fill("1, -1")
    explorer.shows("#source-error", "positive number")
    assert len(explorer.places()) == 5


def test_a_bad_address_gives_a_sentence_and_a_graph(visit):
    explorer = visit("graph=cycle&n=lots")
    explorer.shows("#address-error", "Nodes must be a whole number")
    assert len(explorer.places()) == 24


def test_a_bad_file_gets_a_sentence_and_the_graph_and_painting_stay(visit, tmp_path):
    explorer = visit("graph=karate")
    before = explorer.variance()
    for content, cause in [
        ("a,b,1\nb,c,-1", "Line 2: the weight '-1' is negative"),
        ("a,b,1\nb,c,heavy", "'heavy' is not a number"),
        (b"\x89PNG\r\n", "picture"),
        ("Dear reader, this is no graph.\nYours", "does not name two nodes"),
        ("", "empty"),
    ]:
        explorer.upload(content)
        explorer.shows("#upload-error", cause)
    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(64 * 2**20 + 1)
    explorer.page.set_input_files("#upload input", huge.name)
    explorer.shows("#upload-error", "larger than 64 MB")
    assert (len(explorer.places()), explorer.variance()) == (34, before)


def test_one_node_two_nodes_and_a_zero_weight(visit):
    explorer = visit("graph=path&n=1")
    assert (explorer.variance(), explorer.number("max-variance")) == (0, 0)
    for key in "2345t1":
        explorer.press(key)
        assert explorer.colour_at(0)[3] == 255
    explorer.upload("a,b,2\nb,c,0")
    explorer.shows("#graph-notes", "1 link of weight zero")
    explorer.shows("#graph-notice", "2 nodes of 3")
    assert explorer.number("max-variance") == pytest.approx(1 / 8)


def test_each_graph_keeps_its_painting_and_a_file_can_be_sent_again(visit):
    explorer = visit("graph=cycle&n=24&paint=none")
    explorer.switch("distance", "Euclidean", "euclidean")
    explorer.click_nodes(3)
    for _ in range(2):
        explorer.upload("a,b\nb,c\nc,a")
        explorer.shows("#graph-size", "3 nodes")
        explorer.click_nodes("a")
        expect(explorer.page.get_by_role("radio", name="Resistance")).to_be_checked()
        explorer.choose("Cycle")
        explorer.shows("#graph-size", "24 nodes")
        assert explorer.painted() == [3]
    explorer.choose("links.csv")
    explorer.shows("#graph-size", "3 nodes")
    assert explorer.mass().tolist() == [1, 0, 0]


def test_a_graph_can_be_pasted_or_dropped(visit):
    explorer = visit("graph=karate")
    explorer.page.click("#do-paste")
    explorer.page.fill("#paste-text", "Ann Bob 1\nBob Cy x")
    explorer.page.click("#do-load-pasted")
    explorer.shows("#paste-error", "Line 2")
    explorer.page.fill("#paste-text", "Ann Bob 1\nBob Cy 1")
    explorer.page.click("#do-load-pasted")
    explorer.shows("#graph-size", "3 nodes, 2 links")

    dropped = explorer.page.evaluate_handle(
        """(text) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], "cube.graphml"));
            return transfer;
        }""",
        "\n".join(nx.generate_graphml(nx.cubical_graph())),
    )
    explorer.page.dispatch_event("#overlay", "drop", {"dataTransfer": dropped})
    explorer.shows("#graph-size", "8 nodes, 12 links")


def test_names_stay_text_everywhere(visit):
    explorer, name = visit("graph=karate&paint=node"), "<img src=x onerror=alert(1)><b>%{x}"
    explorer.upload(f"source,target\n{name},b\nb,c\nb,d\nc,d", name="<i>mine.csv")
    explorer.shows("#graph-size", "4 nodes, 4 links")
    expect(explorer.page.locator("#source")).to_have_value("<i>mine.csv")
    explorer.press("c")
    explorer.click_nodes(name)
    explorer.shows("#centre", name)
    explorer.shows("#hover-card", name)
    explorer.press("t")
    expect(explorer.cell(0, "label")).to_have_text(name)
    expect(explorer.page.locator("#degree-plot .point")).to_have_count(3)
    explorer.page.locator("#degree-plot .point").last.hover(force=True)
    explorer.shows("#degree-plot .hovertext", name)
    assert explorer.page.locator("main img, main b").count() == 0


def test_painting_goes_on_when_the_server_is_gone(visit):
    explorer = visit("graph=path&n=5&paint=none")
    explorer.page.wait_for_selector("#degree-plot .point")
    explorer.page.context.set_offline(True)
    explorer.click_nodes(0, 4)
    explorer.shows("#measure-error", "cannot be reached")
    assert explorer.number("variance") == pytest.approx(1)
    explorer.choose("Cycle")
    explorer.shows("#source-error", "cannot be reached")
    assert explorer.painted() == [0, 4]
    assert all(re.search("DISCONNECTED|server did not respond", fault) for fault in explorer.faults)
    explorer.faults.clear()
