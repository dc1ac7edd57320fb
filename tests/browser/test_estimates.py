"""The pages on graphs that are slow to factorise, and just large enough for WebGL to draw."""

import csv
import io
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import graphvar as gv

ESTIMATE = re.compile(r"^≈ [\d.e−]+ ± [\d.e−]+$")


@pytest.fixture(scope="module")
def social():
    """Return a scale-free graph with tails of several lengths, whose ends are its boundary."""
    graph = nx.barabasi_albert_graph(10_000, 3, seed=1)
    for tail in range(60):
        nx.add_path(graph, [100 * tail, *range(len(graph), len(graph) + 1 + tail % 6)])
    return graph


def open_on(visit, graph, page="/"):
    explorer = visit(f"{page}?graph=karate")
    explorer.upload("".join(f"{i} {j}\n" for i, j in graph.edges), "social.txt")
    explorer.shows("#exactness", "Compute exactly")
    expect(explorer.page.locator("#exactness")).to_be_visible()
    return explorer


def error_of(explorer, name):
    expect(explorer.page.locator(f"#{name}")).to_have_text(ESTIMATE)
    return float(explorer.page.get_attribute(f"#{name}", "data-error"))


def test_the_explorer_estimates_follows_the_brush_peels_and_is_exact_when_asked(visit, social):
    explorer, network = open_on(visit, social), gv.Network(social)
    page, best = explorer.page, gv.max_variance(network, method="exact")
    labels = [int(label) for label in page.evaluate("graphvar.state.scene.labels")]
    explorer.settles("max-variance", best.variance)
    explorer.shows("#maximum-doubt", "rests on sampling, with a chance of failure of at most 1e−6")
    error_of(explorer, "variance")

    first = explorer.variance()
    explorer.drag((600, 380), (700, 440), release=False)
    explorer.wait_until("(first) => graphvar.state.measure.variance !== first", first)
    page.mouse.up()
    explorer.wait_until("graphvar.state.measure.gain.length")
    exact = gv.variance(network, dict(zip(labels, explorer.mass(), strict=True)))
    assert abs(explorer.variance() - exact) < 5 * error_of(explorer, "variance")

    page.get_by_role("button", name="Find them").click()
    explorer.wait_until("graphvar.state.layers.count >= 2")
    explorer.shows("#layers-proof", "rests on sampling")
    rows = list(csv.DictReader(io.StringIO(explorer.export("csv")[1].decode())))
    assert sorted(int(row["node"]) for row in rows if row["layer"] == "1") == best.support
    assert "curvature_estimate" in rows[0]

    page.click("#do-exact")
    explorer.settles("variance", exact)
    expect(page.locator("#variance")).not_to_contain_text("≈")
    expect(page.locator("#maximum-doubt")).to_be_empty()
    page.click("#do-exact")
    error_of(explorer, "variance")


def test_a_maximum_that_is_not_proved_shows_its_gap(visit):
    # Nearly all nodes of a random regular graph tie for its boundary.
    explorer = open_on(visit, nx.random_regular_graph(6, 10_002, seed=1))
    explorer.shows("#max-variance", "≥")
    explorer.shows("#maximum-doubt", "not proved to be the maximum, which is at most")
    assert explorer.number("gap") > 0
    explorer.page.get_by_role("button", name="Find them").click()
    explorer.shows("#layers-error", "near ties")


def test_the_other_pages_estimate_or_say_why_they_wait(visit, social):
    explorer = open_on(visit, social, "/covariance")
    error = error_of(explorer, "correlation")
    exact = gv.correlation(social, gv.joint(social, "link"))
    assert abs(explorer.number("correlation") - exact) < 5 * error
    explorer.page.get_by_role("button", name="Run it all").click()
    explorer.shows("#nulls-error", "press “Compute exactly”")
    for name in "Corpus", "Diffusion":
        explorer.go_to(name).shows("#exactness", "needs exact resistances")
        expect(explorer.page.locator("#exactness")).to_be_visible()
