import csv
import xml.etree.ElementTree as ET
from itertools import chain

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

# On a path of unit links the resistance is the difference of two nodes' numbers, so the variance of
# a column is half the mean of that difference.
PATH = "/values?graph=path&n=6"
TABLE = """node,west,ends,middle,vote
0,3,1,0,-1
1,1,0,1,-1
2,0,0,2,-1
3,0,0,2,2
4,0,0,1,2
5,0,1,0,5
"""
COLUMNS = dict(
    zip(
        ["west", "ends", "middle", "vote"],
        np.loadtxt(TABLE.splitlines(), delimiter=",", skiprows=1).T[1:],
        strict=True,
    )
)
RESISTANCES = abs(np.subtract.outer(range(6), range(6)))
INVERSE = np.linalg.pinv(nx.laplacian_matrix(nx.path_graph(6)).toarray())


def variance(mass):
    return mass @ abs(np.subtract.outer(*[range(len(mass))] * 2)) @ mass / mass.sum() ** 2 / 2


def energy_root(x):
    return np.sqrt(x @ INVERSE @ x)


def names(explorer):
    return explorer.page.locator("#ranking [role=rowheader]")


def pick(explorer, name):
    explorer.page.get_by_role("rowheader", name=name, exact=True).click()


def with_table(visit, table=TABLE, query=PATH):
    explorer = visit(query)
    explorer.upload(table, "votes.csv", "table-upload")
    explorer.wait_until("graphvar.state.study?.fields.table")
    explorer.idle("study")
    return explorer


def test_a_table_is_ranked_and_each_column_drawn_beside_its_null_distribution(visit):
    explorer = with_table(visit)
    page = explorer.page
    expect(page.locator("#example-badge")).to_be_hidden()
    expect(names(explorer)).to_have_text(["west", "middle", "ends", "vote"])
    pick(explorer, "ends")
    explorer.settles("variance", 5 / 4)
    explorer.settles("share", 1)
    explorer.settles("polarisation", energy_root(COLUMNS["ends"]))
    explorer.shows("#summary", "'ends' is")
    explorer.shows("#chance-plot", "observed 1.25")
    assert explorer.colour_at(0) == explorer.colour_at(5) != explorer.colour_at(2)

    explorer.press("ArrowDown")
    explorer.shows("#variance", "signed")
    explorer.shows("#chance-plot", "polarisation in 999 draws")
    expect(page.locator("#legend .ticks > *")).to_have_text(["−5", "−2.5", "0", "2.5", "5"])
    explorer.switch("signed", "Negative part", "negative")
    explorer.settles("variance", variance(np.array([1, 1, 1, 0, 0, 0])))

    page.get_by_role("button", name="Polarisation").click()
    by_polarisation = sorted(COLUMNS, key=lambda name: energy_root(COLUMNS[name]))
    expect(names(explorer)).to_have_text(by_polarisation)
    explorer.idle("study")
    rows = {row["column"]: row for row in explorer.saved(".ranking [data-action=export]")}
    assert float(rows["west"]["variance"]) == pytest.approx(3 / 16)


def test_the_example_fills_a_laptop_screen_and_plays_its_ordered_columns(visit):
    explorer = visit("/values?graph=karate")
    page = explorer.page
    explorer.shows("#example-badge", "Generated example")
    explorer.shows("#summary", "'One place' is")
    explorer.idle("study")
    for part in "#surface", "#chance-plot .bars", "#curve-plot .curve", "#ranking", "#heat-legend":
        expect(page.locator(part).first).to_be_in_viewport(ratio=0.99)

    page.fill("#scrub", "3")
    explorer.shows("#legend", "Outbreak, week 4")
    page.focus("#ranking")
    explorer.press("p")
    explorer.shows("#legend", "Outbreak, week 6")
    expect(page.locator("#do-play")).to_have_attribute("aria-pressed", "false")
    explorer.shows("#summary", "'Outbreak, week 6' is")

    name, content = explorer.export("curve-svg")
    assert name.endswith("-curve.svg")
    assert b"Generated example" in content
    assert explorer.export("values")[0].endswith("-example-values.csv")


def test_a_cell_of_the_heat_map_shows_its_two_columns_side_by_side(visit):
    explorer = with_table(visit)
    page = explorer.page
    order = page.evaluate("graphvar.state.study.maps.distances.order")
    page.mouse.click(
        *page.evaluate("(at) => graphvar.heat.centreOf(at)", [order.index(0), order.index(3)])
    )
    explorer.settles("apart", energy_root(COLUMNS["west"] - COLUMNS["vote"]))
    explorer.shows("#legend", "west")
    explorer.shows("#twin-legend", "vote")
    explorer.shows("#chance-plot", "correlation in 999 draws")
    x, y = (COLUMNS[name] - COLUMNS[name].mean() for name in ("west", "vote"))
    W = np.exp(-RESISTANCES)
    pearson = x @ W @ y / np.sqrt(x @ W @ x * (y @ W @ y))
    explorer.settles("pearson", pearson)

    explorer.switch("matrix", "Correlations", "pearson")
    rows = explorer.saved("[data-action=save-matrix]")
    assert float(rows[0]["vote"]) == pytest.approx(pearson)
    for kind in "png", "heat-png", "chance-png":
        assert explorer.export(kind)[1].startswith(b"\x89PNG")

    page.click("#leave-pair")
    expect(page.locator("#twin")).to_be_hidden()
    page.focus("#heat")
    explorer.press("ArrowUp", "ArrowUp", "ArrowUp", "ArrowRight", "ArrowRight", "Enter")
    expect(page.locator("#twin")).to_be_visible()


def test_a_signed_table_leads_here_from_the_explorer_and_a_column_leads_back(visit):
    explorer = visit("graph=path&n=6")
    page = explorer.page
    page.click("#do-values")
    page.fill("#values-text", TABLE)
    page.click("#do-use-values")
    page.get_by_role("link", name="Study all 4 columns in Values").wait_for()
    explorer.set_option("Column of values", "vote")
    explorer.shows("#values-error", "negative")
    page.get_by_role("link", name="Study all 4 columns in Values").click()
    explorer.shows("#summary", "'vote' is")
    explorer.shows("#table-name", "Pasted text")

    page.click("#to-explorer")
    explorer.shows("#values-notes", "its positive part")
    explorer.settles("variance", variance(COLUMNS["vote"].clip(0)))
    explorer.go_to("Values")
    explorer.shows("#summary", "'vote' is")
    explorer.switch("signed", "Shift", "shift")
    explorer.shows("#legend", "vote (shifted)")
    page.click("#to-explorer")
    explorer.shows("#values-notes", "less the least")
    assert explorer.mass() == pytest.approx((COLUMNS["vote"] + 1) / 6)


def test_links_and_workspaces_keep_the_table(visit):
    explorer = with_table(visit)
    pick(explorer, "middle")
    link = explorer.link().removeprefix(explorer.address)
    name, workspace = explorer.export("json")

    guest = visit(link)
    guest.settles("variance", variance(COLUMNS["middle"]))
    guest.shows("#table-name", "votes.csv")
    guest.page.click("#do-use-example")
    guest.shows("#summary", "'One place' is")

    guest.open("graph=karate").upload(workspace, name)
    guest.shows("#graph-size", "6 nodes")
    guest.go_to("Values").settles("variance", variance(COLUMNS["middle"]))
    guest.reload()
    expect(names(guest)).to_have_text(["west", "middle", "ends", "vote"])


def test_a_dropped_table_is_asked_about_and_a_bad_one_loses_nothing(visit):
    explorer = visit(PATH)
    explorer.page.evaluate(
        """(text) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], "twice.csv"));
            const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
            document.getElementById("overlay").dispatchEvent(drop);
        }""",
        TABLE + "5,0,1,0,-3\n",
    )
    explorer.shows("#reading-error", "listed again")
    explorer.set_option("Repeated nodes", "Take their mean")
    explorer.shows("#reading-notes", "Averaged")
    explorer.press("Escape")
    pick(explorer, "vote")
    mean = energy_root(np.array([-1, -1, -1, 2, 2, 1]))
    explorer.settles("polarisation", mean)

    explorer.upload(TABLE + "9,1,1,1,1\n", "more.csv", "table-upload")
    explorer.shows("#table-file-error", "not in the graph: '9'")
    explorer.settles("polarisation", mean)
    explorer.page.click("#table-reread")
    explorer.set_option("Unknown nodes", "Skip them")
    explorer.settles("polarisation", energy_root(COLUMNS["vote"]))


def test_names_that_look_like_markup_or_formulas_stay_text(visit):
    series = [f"<b>&amp; week {week}" for week in (1, 2, 3)]
    titles = ["=1+1", "<img src=x onerror=a>", *series]
    rows = [f"{i},{i},{i % 2},{i % 3},{i * i},{6 - i}" for i in range(6)]
    explorer = with_table(visit, "\n".join([",".join(["node", *titles]), *rows]))
    explorer.page.get_by_role("button", name="Column", exact=True).click()
    expect(names(explorer)).to_have_text(titles)
    explorer.shows("#curve-plot", series[0])
    pick(explorer, titles[1])
    explorer.shows("#legend", titles[1])
    explorer.shows("#summary", "<img src=x")
    for kind in "svg", "heat-svg", "chance-svg":
        assert "<img src=x" in "".join(ET.fromstring(explorer.export(kind)[1]).itertext())
    for kind in "columns", "distances", "values":
        cells = {*chain(*csv.reader(explorer.export(kind)[1].decode("utf-8-sig").splitlines()))}
        assert f"'{titles[0]}" in cells
        assert not any(cell.startswith("=") for cell in cells)
    expect(explorer.page.locator("main img, main b")).to_have_count(0)


def test_long_work_shows_progress_and_can_be_stopped(visit):
    explorer = visit("/values?graph=path&n=200")
    page = explorer.page
    page.fill("#draws", "9999")
    columns = np.random.default_rng(0).integers(1, 9, (200, 2000))
    text = "\n".join(",".join(map(str, row)) for row in columns)
    explorer.upload(text, "many.csv", "table-upload")
    explorer.shows("#ranking-title", "2,000 columns")
    expect(page.locator("#study-progress")).to_be_visible()
    page.click("#study-toggle")
    explorer.shows("#study-toggle", "Run it all")
    explorer.idle("study")
    explorer.settles("variance", variance(columns[:, 0]))
    assert names(explorer).count() < 50
