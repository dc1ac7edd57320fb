"""A table of nodes that comes with its links."""

import gzip

import numpy as np
import pytest

import graphvar as gv
from graphvar.formats import ParseContext, parse_graph
from graphvar.formats.graphs import links_and_nodes
from tests.formats.helpers import links, mat, npy, parse, workbook, zipped

LINKS = "from,to,weight\n7,8,2\n8,9,3\n"
MATRIX = "0,2,0\n2,0,3\n0,3,0\n"
GML = (
    'graph [ node [ id 7 label "Ash" x 1 y 2 ] node [ id 8 label "Elm" x 3 y 4 ] node [ id 9 '
    'label "Oak" x 5 y 7 ] edge [ source 7 target 8 value 2 ] edge [ source 8 target 9 value 3 ] ]'
)
ARRAY = np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])
NAMED = {("Ash", "Elm"): 2, ("Elm", "Oak"): 3}


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def described(graph, table):
    return parse_graph(as_bytes(graph), ParseContext(node_table=("trees", as_bytes(table))))


PAIRS = {
    "any title": (LINKS, "age,tree no,name\n30,9,Oak\n10,7,Ash\n20,8,Elm\n"),
    "floats and an index": (LINKS, ",code,label,age\n0,9.0,Oak,30\n1,7.0,Ash,10\n2,8.0,Elm,20\n"),
    "gzipped": (LINKS, gzip.compress(b"id;name;age\n9;Oak;30,0\n7;Ash;10\n8;Elm;20\n")),
    "workbook": (
        LINKS,
        workbook({"S": [["id", "name", "age"], [9, "Oak", 30], [7, "Ash", 10], [8, "Elm", 20]]}),
    ),
    "by id": (GML, "key,age\n9,30\n7,10\n8,20\n6,5\n"),
    "by label": (GML, "age,tree\n30,Oak\n10,Ash\n20,Elm\n"),
    "in node order": (MATRIX, "name,age\nAsh,10\nElm,20\nOak,30\n"),
    "codes that are no nodes": (npy(ARRAY), "fips,name,age\n1,Ash,10\n2,Elm,20\n5,Oak,30\n"),
    "numbered from 1": (npy(ARRAY), "region,name,age\n3,Oak,30\n1,Ash,10\n2,Elm,20\n"),
    "numbered from 0": (mat({"A": ARRAY}), "id,name,age\n2,Oak,30\n0,Ash,10\n1,Elm,20\n"),
    "VOSviewer": ("7\t8\t2\n8\t9\t3\n", "id\tlabel\tage\n7\tAsh\t10\n8\tElm\t20\n9\tOak\t30\n"),
}


@pytest.mark.parametrize("name", PAIRS)
def test_each_row_reaches_its_node(name):
    graph = described(*PAIRS[name]).to_networkx()
    assert dict(graph.nodes(data="age")) == {"Ash": 10, "Elm": 20, "Oak": 30}
    assert {tuple(sorted(ends)): weight for *ends, weight in graph.edges(data="weight")} == NAMED


@pytest.mark.parametrize("name", PAIRS)
def test_content_tells_which_of_two_files_has_the_links(name):
    graph, table = map(as_bytes, PAIRS[name])
    assert links_and_nodes(("nodes", graph), ("edges", table))
    assert not links_and_nodes(("edges", table), ("nodes", graph))


@pytest.mark.parametrize(
    "files", [(LINKS, LINKS), (MATRIX, MATRIX), (GML, GML), (LINKS, "id,age\nx,1\ny,2\n")]
)
def test_two_files_that_do_not_belong_together_are_refused(files):
    with pytest.raises(gv.FormatError, match="'a' and 'b'"):
        links_and_nodes(*zip("ab", map(as_bytes, files), strict=True))


def test_links_that_need_an_option_are_still_known_from_their_nodes():
    trips = b"ride,a,b,c,d\nr1,7,8,9,7\nr2,8,9,7,9\nr3,7,9,8,7\nr4,7,8,8,9\n"
    assert links_and_nodes(("a", trips), ("b", PAIRS["any title"][1].encode()))


def test_other_names_are_not_matched_to_a_labelled_matrix_by_their_order():
    with pytest.raises(gv.FormatError, match="No column of it names the nodes"):
        described(",AK,AL\nAK,0,1\nAL,1,0\n", "state,age\nAlabama,1\nAlaska,2\n")


def test_a_list_of_labels_names_the_rows_of_a_matrix():
    network = described(MATRIX, "Left eye\nNose\nRight eye\n")
    assert network.nodes == ("Left eye", "Nose", "Right eye")
    assert "in node order" in " ".join(network.notes)


def test_a_graph_keeps_its_order_and_its_positions():
    network = described(*PAIRS["by id"])
    assert (network.nodes, network.positions[0].tolist()) == (("Ash", "Elm", "Oak"), [1, 2])
    assert "Skipped 1 node outside the graph: '6'." in network.notes


def test_latitudes_and_longitudes_make_a_map(tmp_path):
    (tmp_path / "links").write_text(LINKS)
    (tmp_path / "stops").write_text("stop,stop_lat,stop_lon\n7,1,3\n8,0,3\n9,-1,3\n6,0,3\n")
    network = gv.read_graph(tmp_path / "links", nodes=tmp_path / "stops")
    assert network.positions.round().tolist() == [[0, 111], [0, 0], [0, -111], [0, 0]]


def test_netzschleuders_nodes_go_by_their_index():
    nodes = (
        '# index, id, name, _pos\n0,2,Ash,"array([1. , 2.5])"\n1,0,Elm,"array([-3.e+00,  4])"\n'
        '2,1,Oak,"array([5., 6.])"\n'
    )
    edges = "# source, target, weight\n0,1,2\n1,2,3\n"
    content = zipped({"edges.csv": edges, "nodes.csv": nodes, "gprops.csv": "# prop_name, value"})
    assert links(content) == NAMED
    assert parse(content).positions.tolist() == [[1, 2.5], [-3, 4], [5, 6]]


def test_vosviewers_two_files_are_told_apart_in_an_archive():
    network, items = PAIRS["VOSviewer"]
    assert links(zipped({"first.txt": items, "second.txt": network})) == NAMED


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("id,age\nx,1\ny,2\n", "No column of it names the nodes"),
        ("id,age\n7,1\n7,2\n", "Line 3 repeats the id '7'"),
        ("old,new\n7,8\n8,9\n9,7\n", "could be in 'old' or in 'new'"),
        (LINKS, "It lists links"),
        ("", "empty"),
    ],
)
def test_a_given_table_that_cannot_be_used_is_an_error(table, cause):
    with pytest.raises(gv.FormatError, match=f"'trees' cannot be used.*{cause}"):
        described(LINKS, table)
