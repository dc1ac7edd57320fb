import gzip

import pytest
from playwright.sync_api import expect

import graphvar as gv
from graphvar.studies.corpus import generate_corpus
from tests.browser.conftest import LAPTOP
from tests.cases import shared_file

BASKETS = """basket,item,shop
<i>one</i>,0,north
<i>one</i>,1,north
<i>one</i>,2,north
=2+2,16,south
=2+2,26,south
=2+2,14,south
three,32,north
three,33,north
four,5,south
four,<img src=x>,south
"""
TABLES_FIT = """["sizes", "groups", "outside", "extremes"].map((id) => document.getElementById(id))
    .every((sheet) => sheet.scrollWidth <= sheet.clientWidth)"""


def test_a_generated_corpus_gives_way_to_the_visitors_own(visit):
    explorer = visit("/corpus?graph=karate")
    page, club = explorer.page, gv.generate("karate")
    expect(page.get_by_text("Generated corpus", exact=True)).to_be_visible()
    sizes = gv.study_corpus(club, generate_corpus(club, 0.6), draws=0).sizes.values()
    explorer.settles("overall", sum(size.count * size.u_normalised for size in sizes) / 3000)
    page.get_by_role("slider", name="Coherence").press("Home")
    explorer.wait_until("Math.abs(document.getElementById('overall').dataset.value - 0.5) < 0.02")

    page.fill("#draws", "5")
    explorer.upload(gzip.compress(BASKETS.encode()), "baskets.csv.gz", "sets-upload")
    explorer.shows("#coverage", "Of 4 sets, 3 lie wholly inside")
    explorer.shows("#outside", "<img src=x>")
    expect(page.get_by_text("Generated corpus", exact=True)).to_be_hidden()
    page.wait_for_selector("#rewire-scores[data-draws='5']")
    sets = {"1": [0, 1, 2], "2": [16, 26, 14], "3": [32, 33], "4": [5, "?"]}
    study = gv.study_corpus(club, sets, draws=5)
    explorer.settles("correlation", study.correlation)
    explorer.settles("rewire-scores", study.nulls["rewire"].z_score)
    sizes = {int(row["size"]): row for row in explorer.saved("#save-sizes")}
    assert float(sizes[3]["u_normalised"]) == pytest.approx(study.sizes[3].u_normalised)
    assert [row["group"] for row in explorer.saved("#save-groups")] == ["north", "south"]
    assert [row["set"] for row in explorer.saved("#save-sets")][:2] == ["<i>one</i>", "'=2+2"]
    assert explorer.saved("#save-outside-names")[0]["name"] == "<img src=x>"

    explorer.upload("nothing,here\nat,all", "wrong.csv", "sets-upload")
    explorer.shows("#sets-file-error", "wrong.csv")
    explorer.shows("#coverage", "Of 4 sets")
    page.fill("#frequency", "0")
    explorer.shows("#study-error", "whole number from 1")
    expect(page.locator("#extremes")).to_have_js_property("inert", True)
    page.fill("#frequency", "1")
    expect(page.locator("#study-error")).to_be_empty()

    page.set_viewport_size({"width": 360, "height": 740})
    explorer.wait_until(TABLES_FIT)
    page.set_viewport_size(LAPTOP)

    explorer.switch("view", "Least coherent", "least")
    page.get_by_role("button", name="=2+2").click()
    assert explorer.painted() == [14, 16, 26]
    spread = gv.variance(club, {14: 1, 16: 1, 26: 1})
    assert explorer.go_to("Open in the explorer").variance() == pytest.approx(spread)
    explorer.go_to("Corpus").shows("#coverage", "Of 4 sets")


def test_the_page_reproduces_the_papers_study_and_can_be_stopped(visit):
    files = {name: shared_file(f"knowledge/{name}") for name in ("links.csv", "links-774.csv")}
    explorer = visit("/corpus?graph=karate")
    page = explorer.page
    explorer.shows("#coverage", "3,000 sets")
    explorer.switch("distance", "Geodesic", "geodesic")
    explorer.upload(files["links.csv"].read_bytes())
    explorer.shows("#graph-size", "1,060 nodes")
    explorer.upload(shared_file("knowledge/mentions.csv.gz").read_bytes(), "m.gz", "sets-upload")
    explorer.shows("#coverage", "111,205 lie wholly inside")
    explorer.shows("#sizes", "25,716")
    rows = [row for row in explorer.saved("#save-sizes") if 3 <= int(row["size"]) <= 10]
    assert [int(row["count"]) for row in rows] == [25716, 17578, 11742, 7449, 4545, 2629, 1428, 785]
    expected = [0.62, 0.70, 0.75, 0.78, 0.80, 0.82, 0.82, 0.83]
    assert [float(row["u_normalised"]) for row in rows] == pytest.approx(expected, abs=0.015)

    page.fill("#draws", "2000")
    explorer.upload(files["links-774.csv"].read_bytes())
    explorer.settles("covariance", 0.785051188637)
    explorer.settles("correlation", 0.122667441275)
    page.click("#study-toggle")
    explorer.shows("#study-stage", "Stopped")
