"""Links, workspaces, figures and scripts of the pages beside the explorer."""

import json
import re
import xml.etree.ElementTree as ET

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import graphvar as gv
from graphvar.web.learn.jobs import FIGURES
from tests.browser.pages.test_corpus import BASKETS
from tests.exported import printed

READOUTS = "[...document.querySelectorAll('.readout b')].map((b) => Number(b.dataset.value))"
#: The first of two requests is answered while the second waits for it. The clock stands still, so
#: that it does wait. Returns whether the results are faded after each answer.
ANSWER_LATE = """async () => {
    const [answers, faded, now, delay] = [[], [], Math.ceil(performance.now()), setTimeout];
    const frames = () => new Promise((go) => requestAnimationFrame(() => delay(go)));
    const until = async (holds) => { while (!holds()) await frames(); };
    performance.now = () => now;
    window.setTimeout = (work, ms, ...rest) => delay(work, ms === 350 ? 1e9 : ms, ...rest);
    window.fetch = () => new Promise((answer) => answers.push(answer));
    for (const seed of [1, 2]) (graphvar.set({ seed }), await frames());
    for (const [i, done] of [() => answers[1], () => !graphvar.jobs.named.study.busy()].entries()) {
        answers[i](new Response('{"together":{"covariance":1}}\\n{"done":true}\\n'));
        await until(done);
        faded.push(document.querySelector(".report .figures").inert);
    }
    return faded;
}"""


def linked(visit, explorer):
    """Return a new browser on a link to this work."""
    return visit(explorer.link().removeprefix(explorer.address))


def words_of(explorer, *figures):
    """Save figures in both formats, and return the text in them."""
    assert explorer.export(figures[0].replace("svg", "png"))[1].startswith(b"\x89PNG")
    files = [explorer.export(figure)[1] for figure in figures]
    assert not any(re.search(rb'[ ("]NaN|\bundefined', file) for file in files)
    return " ".join(text for file in files for text in ET.fromstring(file).itertext())


def test_a_link_brings_pairs_distances_groups_and_both_paintings(visit):
    first = visit("/covariance?graph=path&n=5&paint=0:1&view=compare&groups=0:1,1:1")
    first.page.click("#do-keep")
    first.click_nodes(4)
    first.switch("view", "Pairs", "pairs")
    first.choose("Pairs from a file", "kind")
    first.upload("first,second,mass\n0,1,3\n4,2,1", "<b>pairs.csv", "joint-upload")
    first.switch("distance", "Yours", "own")
    places = np.array([0, 1, 4, 9, 16])
    rows = abs(places[:, None] - places).tolist()
    first.upload("\n".join(",".join(map(str, row)) for row in rows), "d.csv", "distances-upload")
    expected = np.cov([0, 0, 0, 16], [1, 1, 1, 4], ddof=0)[0, 1]
    first.settles("covariance", expected)

    second = linked(visit, first)
    second.settles("covariance", expected)
    second.shows("#joint-name", "<b>pairs.csv")
    second.page.wait_for_selector("#shuffle-scores[data-draws='19']")
    numbers = printed(second.export("py")[1])
    assert numbers["Covariance"] == pytest.approx(expected)
    assert numbers["shuffle, z"] == pytest.approx(second.number("shuffle-scores"))
    words = words_of(second, "heat-svg", "svg", "shuffle-svg")
    assert all(part in words for part in ("first node", "Likeliest pairs", "in 19 draws"))
    second.page.get_by_role("button", name="Export").click()
    second.page.click("#export-stability-png")
    second.shows("#export-error", "belongs to the view “Groups”")

    second.switch("view", "Groups", "groups")
    modularity = nx.community.modularity(nx.path_graph(5), [{0, 1}, {2, 3, 4}])
    second.settles("modularity", modularity)
    second.shows("#stability-plot", "painted")
    assert "Markov stability" in words_of(second, "stability-svg")
    assert printed(second.export("py")[1])["Modularity"] == pytest.approx(modularity)
    second.switch("view", "A and B", "compare")
    second.settles("apart", 2)
    assert printed(second.export("py")[1])["Distance from A to B"] == pytest.approx(2)
    assert "within B" in words_of(second, "comparison-svg")


def test_a_workspace_brings_the_sets_and_the_one_that_is_open(visit):
    first = visit("/corpus?graph=karate")
    first.shows("#coverage", "3,000 sets")
    generated = first.export("json")[1]
    first.upload(BASKETS, "baskets.csv", "sets-upload")
    first.switch("view", "Least coherent", "least")
    first.page.get_by_role("button", name="=2+2").click()

    second = visit("/corpus?graph=path&n=4")
    second.upload(first.export("json")[1], "work.json")
    second.shows("#coverage", "Of 4 sets, 3 lie wholly inside")
    second.shows(".set[aria-pressed=true]", "=2+2")
    second.page.wait_for_selector(".nulls:not(.stale) #rewire-scores[data-draws='19']")
    numbers = printed(second.export("py")[1])
    for label, name in {"Correlation": "correlation", "rewire, z": "rewire-scores"}.items():
        first.settles(name, numbers[label])
        second.settles(name, numbers[label])
    words = words_of(second, "sizes-svg", "groups-svg", "svg")
    assert all(part in words for part in ("baskets.csv", "Virtual sets", "north", "“=2+2”"))

    second.upload(generated, "generated.json")
    second.shows("#coverage", "3,000 sets")


def test_a_link_opens_a_diffusion_at_the_time_that_was_shown(visit):
    first = visit("/diffusion?graph=karate&paint=16:1")
    first.wait_until("graphvar.state.flow")
    first.page.fill("#scrub", "70")
    second = linked(visit, first)
    time = first.number("clock")
    second.settles("clock", time)
    assert not second.page.evaluate("graphvar.state.playing")
    numbers = printed(second.export("py")[1])
    for label, name in (
        ("Spread", "variance"),
        ("Rate of change", "slope"),
        ("Evenness", "evenness"),
    ):
        second.settles(name, numbers[f"{label} at {time:.6g}"])
    assert "maximum 0.647" in words_of(second, "variances-svg", "evenness-svg", "svg")


def test_a_link_and_a_workspace_bring_a_drawn_domain_and_no_graph(visit):
    first = visit("/boundary")
    first.page.fill("#points", "60")
    first.page.fill("#runs", "3")
    first.page.get_by_text("Type or paste the corners").click()
    first.page.fill("#corners", "0 0\n3 0\n3 2\n0 3\n\n1 1\n2 1\n1 2")
    first.page.get_by_role("button", name="Use these corners").click()
    first.wait_until("!graphvar.state.shape.name && graphvar.state.points === 60")
    rings = first.page.evaluate("graphvar.state.shape.rings")
    ratio = gv.boundary_experiment(rings, 60, 3).ratio.value
    first.settles("distance-ratio", ratio)

    second = linked(visit, first)
    second.settles("distance-ratio", ratio)
    assert printed(second.export("py")[1])["Ratio"] == pytest.approx(ratio)
    words = words_of(second, "map-svg", "distances-svg")
    assert all(part in words for part in ("Your domain", "3 runs", "All nodes"))
    second.page.fill("#seed", "1")
    second.wait_until("graphvar.state.seed === 1")
    workspace = second.export("json")[1]
    assert json.loads(workspace)["graph"] is None

    first.open("graph=path&n=3").upload(workspace, "boundary.graphvar.json")
    first.page.wait_for_selector("main[data-page=boundary]")
    first.settles("distance-ratio", gv.boundary_experiment(rings, 60, 3, seed=1).ratio.value)
    first.open(f"/boundary?link={'0' * 32}").shows("#export-error", "has expired")


def test_each_lesson_has_a_script_for_its_numbers_and_a_link_keeps_it(visit):
    first = visit("/learn", reduced_motion="reduce")
    for part in FIGURES:
        first.page.evaluate("(part) => (location.hash = part)", part)
        first.page.wait_for_selector(f"#bench[data-showing='{part}']")
        found = list(printed(first.export("py")[1]).values())
        for shown in first.page.evaluate(READOUTS):
            # A layer's number, C1 and the factor of modularity are not computed.
            assert shown in (1, 2) or np.isclose(found, shown).any(), part
    first.page.get_by_role("button", name="Equal weights").click()
    first.page.locator("[data-node='3']").click()
    first.settles("lesson-diversity", 25 / 7)
    second = linked(visit, first)
    second.settles("lesson-diversity", 25 / 7)
    words = words_of(second, "lesson-svg")
    assert all(part in words for part in ("Your diversity", "Similarity of nodes", "40%"))


def test_an_answer_to_earlier_settings_does_not_unfade_the_results(visit):
    explorer = visit("/corpus?graph=karate")
    explorer.shows("#coverage", "3,000 sets")
    explorer.idle("study")
    assert explorer.page.evaluate(ANSWER_LATE) == [True, False]


def test_a_lesson_keeps_its_figure_through_a_failed_request(visit):
    explorer = visit("/learn#resistance")
    page = explorer.page
    page.get_by_role("slider", name="Routes").fill("5")
    explorer.settles("lesson-resistance", 1 / (1 / 3 + 4 / 4))
    busy = '{"error":"The server is busy."}\n'
    page.route("**/jobs/lesson?*", lambda route: route.fulfill(body=busy), times=1)
    explorer.reload()
    explorer.shows("#lesson-error", "busy")
    page.get_by_role("button", name="Try again").click()
    explorer.settles("lesson-resistance", 1 / (1 / 3 + 4 / 4))
    expect(page.locator("#lesson-mending")).to_be_hidden()
