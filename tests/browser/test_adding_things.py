"""A page and a view, added to a copy as docs/architecture.md says, and a distance likewise."""

import csv
import io
import json
import re
import shutil

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.cases import ROOT
from tests.serving import GRAPHVAR, Server

DEGREES = dict(nx.karate_club_graph().degree)
MANUAL = (ROOT / "docs/architecture.md").read_text("utf-8").partition("## Adding things")[2]
# Under it, the variance is ½ (1 − Σ p²), which is largest for the uniform distribution.
DISCRETE = """
from graphvar.distances.partition import Partition

class Discrete(Partition, NamedDistance):
    title, about = "Discrete", "Any two nodes are 1 apart."

    def __init__(self, network):
        super().__init__(np.arange(len(network)))

DISTANCES["discrete"] = Discrete
"""


def append(file, text):
    file.parent.mkdir(exist_ok=True)
    with file.open("a", encoding="utf-8") as opened:
        opened.write(text)


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """Yield the copy's address. `python -m` finds the package in the folder that it runs in."""
    copy = tmp_path_factory.mktemp("copy")
    for folder in "graphvar", "pages", "assets":
        shutil.copytree(ROOT / folder, copy / folder)
    view, *page = re.findall(r"^```\w+\n(.*?)^```", MANUAL, re.M | re.S)
    append(copy / "graphvar/measures/views.py", view)
    for text in page:
        append(copy / text.split()[1], text)
    append(copy / "graphvar/web/hubs/__init__.py", "")
    append(copy / "graphvar/distances/__init__.py", DISCRETE)
    with Server(GRAPHVAR, copy) as server:
        yield server.address


def test_a_new_page_has_its_link_its_control_and_its_job(visit, extended):
    explorer = visit("graph=karate", at=extended).go_to("Hubs")
    for least in 10, 5:
        explorer.page.fill("#least", str(least))
        hubs = [int(degree >= least) for degree in DEGREES.values()]
        explorer.wait_until("(hubs) => `${graphvar.state.hubs}` === `${hubs}`", hubs)
    assert explorer.colour_at(0) != explorer.colour_at(11)
    explorer.page.fill("#least", "2.5")
    explorer.shows("#hubs-error", "The least degree must be a whole number from 0 to 1,000.")


def test_a_new_view_reaches_the_page_the_help_the_table_and_the_exports(visit, extended):
    explorer = visit("graph=karate", at=extended)
    explorer.press("6")
    explorer.shows("#legend", "Number of neighbours")
    explorer.page.mouse.move(*explorer.places()["33"])
    explorer.shows("#hover-card", f"Neighbours{DEGREES[33]}")
    rows = csv.DictReader(io.StringIO(explorer.export("csv")[1].decode("utf-8-sig")))
    assert [float(row["neighbours"]) for row in rows] == list(DEGREES.values())
    explorer.page.set_viewport_size({"width": 1700, "height": 768})
    explorer.page.click("#do-table")
    expect(explorer.cell(0, "neighbours")).to_have_text(str(DEGREES[0]))
    explorer.page.click("#do-help")
    explorer.shows(".help", "How many neighbours each node has")


def test_a_new_distance_and_view_are_measured_explained_and_kept(visit, extended):
    explorer = visit("graph=karate&paint=0:1,1:1&view=neighbours", at=extended)
    explorer.switch("distance", "Discrete", "discrete")
    explorer.settles("variance", 1 / 4)
    explorer.settles("max-variance", (1 - 1 / 34) / 2)
    explorer.shows("#distance-about", "Any two nodes are 1 apart.")
    workspace = explorer.export("json")[1]
    assert json.loads(workspace)["settings"]["distance"] == "discrete"

    other = visit("graph=path", at=extended)
    other.upload(workspace, "work.json")
    other.shows("#legend", "Number of neighbours")
    other.settles("variance", 1 / 4)
