"""The boundary is named: in a list, on the canvas and in saved pictures."""

from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.cases import EXACT, shared_file

KARATE = EXACT["karate"]
# The maximum lies on the ends of the three weak links.
TIPS = ["North <b>tip</b>", "South tip", "West tip"]


def rows(explorer):
    return explorer.page.locator("#members [role=row]")


def names(explorer):
    return rows(explorer).locator("span:first-child")


def texts_in_picture(explorer):
    root = ElementTree.fromstring(explorer.export("svg")[1])
    return {text.text for text in root.iter("{http://www.w3.org/2000/svg}text")}


def open_wheel_with_tails(visit):
    """The wheel has too many nodes for all of them to be named."""
    links = [f"rim {i},{other},1" for i in range(200) for other in ("hub", f"rim {(i + 1) % 200}")]
    links += [f"rim {66 * i},{tip},0.01" for i, tip in enumerate(TIPS)]
    explorer = visit("graph=path&paint=none")
    explorer.upload("\n".join(["source,target,weight", *links]))
    explorer.shows("#graph-size", "204 nodes")
    explorer.shows("#support-size", "3 nodes")
    return explorer


def test_the_list_has_the_masses_and_follows_the_graph_both_ways(visit):
    explorer = visit("graph=star&weights=1,2,4&paint=none")
    page = explorer.page
    # Equal mean resistances on a star's leaves give p = 1/2 - k / (2 sum k), for three of them.
    expect(rows(explorer)).to_have_text(["142.9%", "235.7%", "321.4%"])
    expect(page.locator("#members")).to_be_in_viewport(ratio=1)

    rows(explorer).nth(1).hover()
    expect(page.locator("#hover-card strong")).to_have_text("2")
    rows(explorer).nth(1).click()
    expect(page.locator("#search")).to_have_value("2")
    explorer.press("ArrowDown")
    expect(page.locator("#search")).to_have_value("3")

    explorer.press("m")
    explorer.click_nodes(1)
    expect(rows(explorer).first).to_have_attribute("aria-selected", "true")
    expect(page.locator("#members .hovered")).to_have_text("142.9%")


def test_each_layer_is_listed_on_request(visit):
    explorer = visit("graph=karate")
    explorer.page.click("#do-inwards")
    explorer.page.focus("#members")
    for layer in 2, 3:
        wanted = {str(node) for node, depth in enumerate(KARATE["layers"]) if depth == layer}
        explorer.shows("#members-title", f"Layer {layer}: {len(wanted)} node")
        explorer.shows("#peel-status", f"Layer {layer} of")
        assert set(names(explorer).all_inner_texts()) == wanted
        explorer.press("ArrowRight")
    explorer.press(*["ArrowLeft"] * 4)
    explorer.shows("#members-title", "Boundary")

    explorer.open("graph=path&n=5&view=layers&peel=2")
    expect(rows(explorer)).to_have_text(["150%", "350%"])
    explorer.page.click("#do-inwards")
    expect(rows(explorer)).to_have_text(["2100%"])
    explorer.page.locator("#cores").get_by_text("k-core").click()
    explorer.shows("#members-title", "1-shell: 5 nodes")


def test_a_boundary_of_thousands_is_listed_a_few_rows_at_a_time(visit):
    explorer = visit("graph=cycle&n=3000&paint=none")
    expect(explorer.page.locator("#members")).to_have_attribute("aria-rowcount", "3000")
    explorer.page.focus("#members")
    explorer.press("End")
    chosen = explorer.page.locator("#members [aria-selected=true]")
    expect(chosen).to_have_attribute("aria-rowindex", "3000")
    expect(chosen).to_contain_text("0.0333%")
    expect(chosen).to_be_in_viewport()
    assert rows(explorer).count() < 40


def test_pictures_name_the_boundary_and_the_centre_but_not_in_a_challenge(visit):
    explorer = open_wheel_with_tails(visit)
    assert sorted(names(explorer).all_inner_texts()) == TIPS
    explorer.preset("uniform")
    explorer.shows("#centre", "hub")
    texts = texts_in_picture(explorer)
    assert {*TIPS, "hub"} <= texts
    assert not any(text.startswith("rim") for text in texts)

    explorer.page.click("#do-challenge")
    expect(rows(explorer)).to_have_count(0)
    assert not any("tip" in text or "Maximum" in text for text in texts_in_picture(explorer))
    explorer.page.click("#do-reveal")
    expect(rows(explorer)).to_have_count(3)


def test_the_boundary_of_the_network_of_knowledge_is_named(visit):
    path, explorer = shared_file("knowledge/links.csv"), visit("graph=path&paint=none")
    explorer.upload(path.read_bytes())
    explorer.shows("#support-size", "15 nodes")
    expect(names(explorer).first).to_have_text("Sinkhorn's theorem")
    listed = names(explorer).all_inner_texts()
    assert set(listed[:5]) <= texts_in_picture(explorer)
