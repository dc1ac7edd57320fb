"""Tables of many columns of values, from files, frames, arrays and attributes."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphvar as gv
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.values import parse_node_table
from tests.formats.helpers import mat, npy, workbook

GRAPH = gv.Network(nx.path_graph(["Ash", "Elm", "Oak"]))
NAN = float("nan")
XY = {"x": [1.5, -2, 3], "y": [4, 5, 6.5]}
BARE = dict(zip(["column 1", "column 2"], XY.values(), strict=True))
MATRIX = np.array(list(XY.values())).T


@pytest.fixture
def read(tmp_path):
    def read(content, graph=GRAPH, **options):
        if isinstance(content, str | bytes):
            path = tmp_path / "table"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
            content = path
        return gv.read_node_table(content, graph, **options)

    return read


def assert_holds(table, expected):
    assert table.columns == tuple(expected)
    np.testing.assert_array_equal(table.matrix.T, list(expected.values()))


LONG = pd.DataFrame(
    [(name, node, v) for name in XY for node, v in zip(GRAPH.nodes, XY[name], strict=True)],
    columns=["map", "tree", "level"],
)
SOURCES = {
    "wide": ("node,x,y\nOak,3,6.5\nAsh,1.5,4\nElm,-2,5", XY),
    "nodes last": ("x\ty\ttree\n1.5\t4\tAsh\n-2\t5\tElm\n3\t6.5\tOak", XY),
    "decimal commas": ("Baum;x;y\nAsh;1,5;4\nElm;−2;5\nOak;3;6,5", XY),
    "text and ids": ("id,tree,kind,x,y\n1,Ash,a,1.5,4\n2,Elm,b,-2,5\n3,Oak,a,3,6.5", XY),
    "pandas' index": (pd.DataFrame(XY, GRAPH.nodes).to_csv(), XY),
    "long": (LONG.to_csv(index=False), XY),
    "long with an index": (LONG.to_csv(), XY),
    "transposed": ("map,Oak,Ash,Elm\nx,3,1.5,-2\ny,6.5,4,5", XY),
    "titles only": ("x,y\n1.5,4\n-2,5\n3,6.5", XY),
    "years only": ("1990,1991\n1.5,4\n-2,5\n3,6.5", {"1990": XY["x"], "1991": XY["y"]}),
    "bare": ("1.5 4\n-2 5\n3 6.5", BARE),
    "bare rows": ("1.5,-2,3\n4,5,6.5", BARE),
    "NumPy file": (npy(MATRIX), BARE),
    "MATLAB file": (mat({"graph": np.ones((3, 3)), "maps": MATRIX}), BARE),
    "workbook": (
        workbook({"S": [["node", *XY], *zip(GRAPH.nodes, *XY.values(), strict=True)]}),
        XY,
    ),
    "matrix": (MATRIX, BARE),
    "mapping": (XY, XY),
    "wide frame": (pd.DataFrame({"tree": GRAPH.nodes, **XY})[::-1], XY),
    "indexed frame": (pd.DataFrame(XY, GRAPH.nodes)[::-1], XY),
    "bare frame": (pd.DataFrame(XY), XY),
    "transposed frame": (pd.DataFrame(XY, GRAPH.nodes).T, XY),
    "long frame": (LONG, XY),
    "series": (pd.Series(XY["x"], GRAPH.nodes, name="x")[::-1], {"x": XY["x"]}),
}


@pytest.mark.parametrize("name", SOURCES)
def test_each_layout_gives_the_same_table(read, name):
    assert_holds(read(SOURCES[name][0]), SOURCES[name][1])


@pytest.mark.parametrize("index", [[2, 0, 1], pd.RangeIndex(2, -1, -1)])
def test_a_frame_of_numbered_nodes_follows_its_index(read, index):
    frame = pd.DataFrame({"x": [10.5 + i for i in index]}, index)
    assert_holds(read(frame, nx.path_graph(3)), {"x": [10.5, 11.5, 12.5]})


def test_small_numbers_that_could_be_nodes_or_values_raise_a_question(read):
    with pytest.raises(gv.FormatError, match="node_column"):
        read("flag,x\n1,0.5\n0,1.5\n1,2.5\n1,3.5", nx.path_graph(4))


def test_attributes_are_columns(read):
    graph = nx.path_graph(3)
    for name, values in ("x", {0: -1, 2: 2.5}), ("kind", "oak"), ("y", 7):
        nx.set_node_attributes(graph, values, name)
    assert_holds(read(None, graph), {"x": [-1, NAN, 2.5], "y": [7, 7, 7]})
    assert_holds(read(None, graph, columns=["x"], missing="zero"), {"x": [-1, 0, 2.5]})
    assert_holds(read(["y"], graph), {"y": [7, 7, 7]})
    assert_holds(read(["x"], graph), {"x": [-1, NAN, 2.5]})


SPARSE = "country,product,value\nPeru,Ash,5\nPeru,Elm,1\nMali,Ash,2"
AGAIN = "node,x\nAsh,1\nAsh,-3\nElm,2\nOak,0"


@pytest.mark.parametrize(
    ("text", "options", "expected", "note"),
    [
        ("node,x,y\nAsh,NA,1\nElm,2,", {}, {"x": [NAN, 2, NAN], "y": [1, NAN, NAN]}, "as missing"),
        ("node,x\nAsh,1", {"missing": "zero"}, {"x": [1, 0, 0]}, "as zero"),
        (SPARSE, {}, {"Peru": [5, 1, 0], "Mali": [2, 0, 0]}, "as zero"),
        (SPARSE + "\nMali,Oak,NA", {}, {"Peru": [5, 1, 0], "Mali": [2, 0, NAN]}, "as zero"),
        (SPARSE, {"missing": "omit"}, {"Peru": [5, 1, NAN], "Mali": [2, NAN, NAN]}, "as missing"),
        (SPARSE.replace("5", "-5"), {}, {"Peru": [-5, 1, NAN], "Mali": [2, NAN, NAN]}, "missing"),
        (SPARSE.replace("Mali", "PERU"), {}, {"Peru": [5, 1, 0], "PERU": [2, 0, 0]}, "in case"),
        (AGAIN.replace("-", ""), {}, {"x": [4, 2, 0]}, "Added up 1 value"),
        (AGAIN, {"repeats": "mean"}, {"x": [-1, 2, 0]}, "Averaged 1 value"),
        ("node,x\nAsh,1\nFir,2", {"skip_unknown": True}, {"x": [1, NAN, NAN]}, "'Fir'"),
        ("node,x,y\nAsh,1,2", {"columns": ["y"]}, {"y": [2, NAN, NAN]}, "'y'"),
        ("node,x,x\nAsh,1,2", {"missing": "zero"}, {"x": [1, 0, 0], "x (2)": [2, 0, 0]}, "2 col"),
        (
            "node,year,a,b\nAsh,2001,1,2\nElm,2001,3,4\nAsh,2002,5,6",
            {},
            {"a 2001": [1, 3, 0], "b 2001": [2, 4, 0], "a 2002": [5, 0, 0], "b 2002": [6, 0, 0]},
            "each 'year' makes a column",
        ),
    ],
)
def test_gaps_repeats_and_strangers_are_settled_with_a_note(read, text, options, expected, note):
    table = read(text, **options)
    assert_holds(table, expected)
    assert note in " ".join(table.notes)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("node,x\nAsh,1\nFir,2", {}, "not in the graph: 'Fir'"),
        (pd.DataFrame({"x": [1.5, 2]}, ["Ash", "Fir"]), {}, "not in the graph: 'Fir'"),
        (AGAIN, {}, "added up or averaged.*repeats"),
        ("node,x,y\nAsh,1,2\nElm,2,lots\nOak,3,4", {}, "Line 3.*'lots'"),
        ("node,x\nAsh,1\nElm,inf\nOak,3", {}, "Line 3.*'inf'"),
        ("node,kind\nAsh,a\nElm,b", {}, "no column of numbers"),
        ("1.5,2\n3,4.5", {}, "2 rows, but the graph has 3 nodes"),
        ("node,k,v\nAsh,1,5\nAsh,2,7\nElm,1,8\nElm,2,9", {}, "name_column"),
        ("node,x\nAsh,1", {"columns": ["z"]}, "'z'"),
        ("node,x\nAsh,1", {"layout": "tall"}, "'wide'"),
        (np.ones((2, 4)), {}, r"3 nodes.*\(2, 4\)"),
        (np.ones((3, 2)) * 1j, {}, "real numbers"),
        (None, {}, "no numeric node attribute"),
    ],
)
def test_a_table_that_does_not_fit_is_refused_with_its_cause(read, content, options, cause):
    with pytest.raises(gv.GraphvarError, match=cause):
        read(content, **options)


NAMES = {
    "words": lambda i: "".join("bdklmnrstv"[int(digit)] + "a" for digit in str(i)).title(),
    "from zero": str,
    "from one": lambda i: str(i + 1),
    "codes": lambda i: str(7000 + 13 * i),
}
AMOUNTS = {
    "signed": lambda chance: round(chance.gauss(0, 3), 2),
    "share": lambda chance: round(chance.random(), 4),
    "rating": lambda chance: chance.randint(1, 5),
    "count": lambda chance: int(chance.paretovariate(0.8)),
    "amount": lambda chance: chance.randint(0, 500),
    "flag": lambda chance: chance.randint(0, 1),
}
TITLES = ["menge", "stufe", "breite", "wert", "anteil", "hoehe"]


def some_table(chance):
    """Return a graph, a text with no telling title, and the columns that were written."""
    name, size = NAMES[chance.choice(list(NAMES))], chance.choice([8, 30, 100])
    nodes = [name(i) for i in range(size)]
    layout = chance.choice(["wide", "long", "transposed", "bare"])
    header, count = chance.random() < 0.7, chance.randint(1 + (layout == "long"), 5)
    titles = chance.choice([TITLES, TITLES, list(map(str, range(1990, 1996)))])[:count]
    kinds = chance.choices(list(AMOUNTS.values()), k=count)
    truth = np.array([[kind(chance) for kind in kinds] for _ in nodes], dtype=float)
    order = list(range(size))
    if layout != "bare":
        order = chance.sample(order, size) if chance.random() < 0.5 else order
        truth[chance.sample(order, chance.choice([0, 0, 2])), 0] = NAN
    cells = [[nodes[i], *("NA" if np.isnan(v) else f"{v:.10g}" for v in truth[i])] for i in order]
    rows = [["ort", *titles], *cells]
    if layout == "long":
        rows = [["art", "ort", "zahl"]] * header
        rows += [[title, row[0], row[k]] for k, title in enumerate(titles, 1) for row in cells]
        places = chance.sample(range(3), 3)
        rows = [[row[place] for place in places] for row in rows]
    elif layout == "transposed":
        rows = list(zip(*rows, strict=True))
    elif layout == "bare":
        rows = [row[1:] for row in rows[not header :]]
    else:
        place = chance.choice([0, chance.randint(0, count)])
        rows = [[*row[1 : place + 1], row[0], *row[place + 1 :]] for row in rows[not header :]]
    text = "\n".join(map(chance.choice(",;\t").join, rows))
    return gv.Network(nx.cycle_graph(nodes)), text, truth, layout


def test_a_table_is_read_right_or_refused():
    outcomes, wrong = Counter(), []
    for seed in range(400):
        network, text, truth, layout = some_table(random.Random(seed))
        try:
            table = parse_node_table(text.encode(), network, ParseContext(Options()))
        except gv.FormatError:
            outcomes["refused"] += 1
            continue
        outcomes[layout] += 1
        if not np.array_equal(table.matrix, truth, equal_nan=True):
            wrong.append((seed, layout, text[:60], table.notes))
    assert wrong == []
    assert outcomes.pop("refused") < 60
    assert min(outcomes.values()) > 60
