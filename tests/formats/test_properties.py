"""Seeded properties: what is written is read back, and damage raises only our own errors."""

import csv
import gzip
import io
import json
import random
import unicodedata

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import io as scipy_io

import graphvar as gv
from graphvar.formats import ParseContext
from graphvar.formats.values import parse_values
from graphvar.formats.workspace import Painting, Workspace, write_workspace
from graphvar.formats.writers import graph_as_bytes
from tests.cases import connected_graphs
from tests.formats.helpers import parse, workbook, zipped

awkward = st.sampled_from(["007", "NA", "1.0", "=1+1", "]]>", "&amp;", "<b>", "source", "a\\b"])
texts = st.text(st.characters(exclude_categories=["Cs", "Cc", "Cn", "Cf", "Mn", "Mc"]), min_size=1)
names = (awkward | texts | st.text("a \t\n,;\"'", min_size=1)).filter(
    lambda name: name == name.strip() == unicodedata.normalize("NFC", name)
)
coordinates = st.floats(-1e6, 1e6)


@st.composite
def networks(draw):
    graph = draw(connected_graphs(st.floats(1e-100, 1e100), most_nodes=6))
    graph.add_node(len(graph))

    def column(values, **more):
        return draw(st.lists(values, min_size=len(graph), max_size=len(graph), **more))

    attributes = {
        "count": column(st.integers(-(2**40), 2**40)),
        'a "share" <1': column(coordinates),
        "remark": column(names),
        "flag": column(st.booleans()),
    }
    positions = column(st.tuples(coordinates, coordinates), unique=True)
    nodes = column(names, unique=True)
    return gv.Network(graph, nodes=nodes, positions=positions, attributes=attributes)


def _edges(graph):
    return {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight")}


WRITERS = {
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "cyjs": lambda file: nx.cytoscape_graph(json.load(file)),
}


@pytest.mark.parametrize("extension", [*WRITERS, "workspace"])
@given(networks())
def test_what_we_write_we_read_back_exactly(extension, network):
    if extension == "workspace":
        back = parse(write_workspace(Workspace("title", network)))
    else:
        back = parse(graph_as_bytes(network, extension))
    assert back.nodes == network.nodes
    assert (back.weights != network.weights).nnz == 0
    assert back.positions.tolist() == network.positions.tolist()
    assert network.attributes.items() <= back.attributes.items()


@pytest.mark.parametrize("extension", WRITERS)
@given(networks())
def test_what_we_write_networkx_reads(extension, network):
    theirs = WRITERS[extension](io.BytesIO(graph_as_bytes(network, extension)))
    assert tuple(theirs) == network.nodes
    assert _edges(theirs) == _edges(network.to_networkx())
    for name, values in network.attributes.items():
        assert tuple(value for _, value in theirs.nodes(data=name)) == values


@given(networks())
def test_the_node_table_holds_no_formula_and_reads_back_as_values(network):
    masses = [abs(count) for count in network.attributes["count"]]
    network = gv.Network(network, attributes={"mass": masses, "=cmd": network.attributes["remark"]})
    data = graph_as_bytes(network, "csv")
    cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row]
    assert not any(cell.startswith(("=", "@", "\t")) for cell in cells)
    assert parse_values(data, network, ParseContext()) == dict(
        zip(network.nodes, masses, strict=True)
    )


def _samples():
    graph = nx.relabel_nodes(nx.karate_club_graph().subgraph(range(5)), lambda node: f"é{node}")
    network = gv.Network(graph, positions=[[i, i * i] for i in range(5)])
    market, matrix = io.BytesIO(), network.weights.toarray().astype(str).tolist()
    scipy_io.mmwrite(market, network.weights)
    table = "A title\nsource;target;weight\n" + "\n".join(
        nx.generate_edgelist(graph, ";", ["weight"])
    )
    painting = Painting(1, [1.0] * 5, [0.0] * 5, [1.0] * 5)
    rows = [["", *graph], *([node, *row] for node, row in zip(graph, matrix, strict=True))]
    return {
        "edge list": table.encode(),
        "UTF-16": table.encode("utf-16"),
        "KONECT": b"% bip positive\n% 3 2 2\n1 1 2 1082040961\n1 2 1\n2 2 3\n",
        "networkx": "\n".join(nx.generate_edgelist(graph)).encode(),
        "matrix": "\n".join(map(",".join, rows)).encode(),
        "bare matrix": "\n".join(map(" ".join, matrix)).encode(),
        "Matrix Market": market.getvalue(),
        "dense Matrix Market": b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
        "GML": "\n".join(nx.generate_gml(network.to_networkx())).encode(),
        "Pajek": "\n".join([*nx.generate_pajek(graph), "*Vector v\n*Vertices 1\n1"]).encode(),
        "node-link": json.dumps(nx.node_link_data(graph, edges="links")).encode(),
        "SIF": b"a\tpp\tb\tc\nd\nb\tpd\tc\n",
        "gzip": gzip.compress(table.encode(), mtime=0),
        "zip": zipped({"edges.csv": table, "nodes.csv": "id,size\né0,1"}),
        "workbook": workbook({"Sheet": rows}),
        "workspace": write_workspace(
            Workspace("t", network, paintings=[painting], settings={"peel": 1})
        ),
        **{extension: graph_as_bytes(network, extension) for extension in WRITERS},
    }


SAMPLES = _samples()
PIECES = [
    *(bytes([byte]) for byte in b'\n\t ,;"[]{}<>&#%*-.0\x00\xff'),
    *(b"", b"null", b"true", b"[]", b"{}", b"1e999", b"NaN", b"9" * 30, b"\n\n", "²".encode()),
]


def damaged(data, chance):
    """Return the data cut short, or with a few stretches replaced, repeated or removed."""
    if chance.random() < 0.2:
        return data[: chance.randrange(len(data))]
    for _ in range(chance.randint(1, 3)):
        start, elsewhere = chance.randint(0, len(data)), chance.randint(0, len(data))
        piece = chance.choice([*PIECES, data[elsewhere : elsewhere + 20]])
        data = data[:start] + piece + data[start + chance.choice([0, 1, 1, 2, 5, 30]) :]
    return data


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_sound_graph_or_our_own_error_on_one_line(name):
    assert parse(SAMPLES[name]).edge_count > 0
    chance = random.Random(name)
    for _ in range(25 if name == "workbook" else 400):
        try:
            network = parse(damaged(SAMPLES[name], chance))
        except gv.GraphvarError as error:
            assert "\n" not in str(error)  # noqa: PT017
        else:
            assert parse(write_workspace(Workspace("", network))).nodes == network.nodes


@pytest.mark.parametrize(
    ("attribute", "kept"), [("a 4 a 1e999", [4, None]), ("a [ b 1 ] a 2", ["{'b': 1}", 2])]
)
def test_a_list_attribute_holds_only_what_a_workspace_can(attribute, kept):
    network = parse(f"graph [ node [ id 0 {attribute} ] ]")
    assert parse(write_workspace(Workspace("", network))).attributes["a"] == (kept,)
