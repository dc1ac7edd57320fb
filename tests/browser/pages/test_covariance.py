import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import graphvar as gv

CLUB = gv.generate("karate")
PRESS_BEFORE_DASH_REPORTS = """(kind) => {
    dash_clientside.set_props("kind", { value: kind });
    document.body.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
    return graphvar.state.kind;
}"""
CHANGE_WHILE_AN_ANSWER_IS_DUE = """async () => {
    for (const drawn of ["alike", "paint"]) {
        graphvar.set({ drawn });
        await new Promise(requestAnimationFrame);
    }
}"""


def cell_at(page, row, column):
    """Return where a cell of the heat map lies on the page."""
    return page.evaluate("([r, c]) => graphvar.heat.centreOf(r, c)", [row, column])


def test_each_joint_distribution_gives_the_librarys_numbers(visit):
    explorer = visit("/covariance?graph=karate&paint=none")
    page, walker = explorer.page, gv.joint(CLUB, "walk", time=3.2)
    explorer.choose("A walker, now and later", "kind")
    explorer.settles("covariance", gv.covariance(CLUB, walker))
    explorer.settles("correlation", gv.correlation(CLUB, walker))
    for part in "heat", "covariance", "time", "shuffle-plot", "legend":
        expect(page.locator(f"#{part}")).to_be_in_viewport(ratio=1)
    page.get_by_role("slider", name="Time").press("End")
    explorer.settles("covariance", gv.covariance(CLUB, gv.joint(CLUB, "walk", time=1000)))

    explorer.choose("Ends of a random link", "kind")
    explorer.switch("distance", "Geodesic", "geodesic")
    explorer.settles("covariance", gv.covariance(CLUB, CLUB.weights, "geodesic"))
    page.fill("#draws", "12")
    page.wait_for_selector("#shuffle-scores[data-draws='12']")
    for model in "rewire", "shuffle":
        test = gv.null_test(CLUB, CLUB.weights, model, "geodesic", draws=12)
        explorer.settles(f"{model}-scores", test.z_score)
        expect(page.locator(f"#{model}-plot .bars").first).to_be_visible()
    assert len(explorer.saved("[value=null-draws]")) == 24

    explorer.choose("Two distinct leaves", "kind")
    explorer.shows("#joint-error", "this graph has only one")
    explorer.choose("One swapped pair", "kind")
    explorer.click_nodes(16, 26)
    explorer.settles("covariance", -(nx.shortest_path_length(CLUB.to_networkx(), 16, 26) ** 2) / 4)

    explorer.choose("The same node twice", "kind")
    explorer.switch("drawn", "By your paint", "paint")
    explorer.shows("#pairs-remark", "Paint some nodes")
    page.evaluate(CHANGE_WHILE_AN_ANSWER_IS_DUE)
    explorer.idle("joint")
    explorer.shows("#pairs-remark", "Paint some nodes")
    explorer.click_nodes(0, 33)
    explorer.settles("covariance", 2**2 / 4)
    explorer.settles("correlation", 1)
    explorer.choose("Independent nodes", "kind")
    explorer.settles("covariance", 0)
    assert page.evaluate(PRESS_BEFORE_DASH_REPORTS, "swap") == "swap"


def test_cells_are_painted_and_files_of_pairs_and_distances_are_read(visit):
    explorer = visit("/covariance?graph=path&n=5")
    page = explorer.page
    explorer.choose("Cells that you paint", "kind")
    explorer.shows("#pairs-remark", "Paint some cells")
    page.wait_for_selector("#heat.paintable")
    explorer.drag(cell_at(page, 0, 0), cell_at(page, 4, 4))
    explorer.settles("correlation", 1)
    page.click("#do-clear")
    page.mouse.click(*cell_at(page, 0, 4))
    explorer.settles("covariance", -1)
    explorer.shows("#heat-reading", "0 → 4: 50%")
    explorer.press("ArrowLeft", "Enter")
    both = {(0, 4): 1, (4, 0): 1, (0, 3): 1, (3, 0): 1}
    explorer.settles("covariance", gv.covariance(nx.path_graph(5), both))
    explorer.press("Control+z")
    explorer.settles("covariance", -1)

    explorer.choose("Pairs from a file", "kind")
    explorer.upload("first,second,mass\n0,1,3\n4,2,1\n<b>x</b>,1,1", "pairs.csv", "joint-upload")
    explorer.shows("#joint-file-error", "not in the graph: '<b>x</b>'")
    page.click("#joint-reread")
    explorer.set_option("Unknown nodes", "Skip them")
    pairs = {(0, 1): 3, (4, 2): 1}
    explorer.settles("covariance", gv.covariance(nx.path_graph(5), pairs))
    page.get_by_role("button", name="Done").click()

    explorer.switch("distance", "Yours", "own")
    places = np.array([0, 1, 4, 9, 16])
    rows = abs(places[:, None] - places).tolist()
    explorer.upload("\n".join(",".join(map(str, row)) for row in rows), "d.csv", "distances-upload")
    expected = np.cov([0, 0, 0, 16], [1, 1, 1, 4], ddof=0)[0, 1]
    explorer.settles("covariance", expected)
    explorer.shows("#rewire-notes", "does not follow the links")
    explorer.reload()
    explorer.settles("covariance", expected)


def test_groups_and_two_paintings_follow_the_graph_from_page_to_page(visit):
    graph = nx.karate_club_graph()
    explorer = visit("graph=path&paint=none")
    page = explorer.page
    explorer.upload("\n".join(nx.generate_graphml(graph)), "club.graphml")
    explorer.shows("#graph-size", "34 nodes")
    explorer.click_nodes(0)
    explorer.go_to("Covariance")
    assert explorer.painted() == [0]

    explorer.switch("view", "Groups", "groups")
    explorer.wait_until("graphvar.state.groupsBy")
    expect(page.locator("#search")).to_have_value("")
    found = nx.utils.groups({int(r["node"]): r["group"] for r in explorer.saved("[value=groups]")})
    explorer.settles("modularity", nx.community.modularity(graph, found.values()))
    assert explorer.number("modularity") > 0.4

    explorer.choose("Attribute: club", "grouping")
    clubs = nx.get_node_attributes(graph, "club")
    explorer.settles("modularity", nx.community.modularity(graph, nx.utils.groups(clubs).values()))
    page.get_by_role("button", name="Officer").click()
    explorer.click_nodes(8)
    moved = nx.community.modularity(graph, nx.utils.groups(clubs | {8: "Officer"}).values())
    explorer.settles("modularity", moved)
    explorer.settles("link-covariance", moved / 2)
    expect(page.locator("#grouping")).to_have_value("Painted by hand")
    explorer.shows("#stability-plot", "painted")
    times, values = page.evaluate(
        "['x', 'y'].map((axis) => graphvar.chart('stability-plot').marks.at(-1)[axis])"
    )
    assert values == pytest.approx(gv.markov_stability(graph, clubs | {8: "Officer"}, times))

    explorer.switch("view", "A and B", "compare")
    page.click("#do-keep")
    explorer.click_nodes(33)
    resistance = nx.resistance_distance(graph, 0, 33, weight="weight", invert_weight=False)
    explorer.settles("apart", np.sqrt(resistance))
    explorer.click_nodes(0)
    explorer.settles("variance-b", resistance / 4)
    explorer.settles("variance-a", 0)

    assert explorer.go_to("Explore").variance() == pytest.approx(resistance / 4)
    explorer.open("/covariance")
    explorer.settles("apart", np.sqrt(resistance) / 2)
    explorer.switch("view", "Groups", "groups")
    explorer.settles("modularity", moved)


def test_a_workspace_from_the_explorer_opens_without_its_view_and_its_tool(visit):
    explorer = visit("graph=karate&view=layers")
    explorer.press("g")
    workspace = explorer.export("json")[1]
    explorer.open("/covariance?graph=path&n=3").upload(workspace, "work.json")
    explorer.shows("#graph-size", "34 nodes")
    explorer.next_frames()
    assert explorer.page.evaluate("[graphvar.state.view, graphvar.state.tool]") == [
        "pairs",
        "brush",
    ]
