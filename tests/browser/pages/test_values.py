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
    return mass @ RESISTANCES @ mass / mass.sum() ** 2 / 2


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
    explorer.idle("values")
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
    explorer.idle("values")
    rows = {row["column"]: row for row in explorer.saved(".ranking [data-action=export]")}
    assert float(rows["west"]["variance"]) == pytest.approx(3 / 16)
