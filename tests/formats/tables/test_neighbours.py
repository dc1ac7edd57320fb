"""Tables whose lines are not links: METIS files, adjacency lists, and R's row names."""

import networkx as nx
import pytest

import graphvar as gv
from tests.formats.helpers import links, notes, parse

GRAPHS = {
    "one link": nx.path_graph(2),
    "path": nx.path_graph(5),
    "triangle": nx.cycle_graph(3),
    "square": nx.cycle_graph(4),
    "long cycle": nx.cycle_graph(300),
    "complete": nx.complete_graph(5),
    "karate": nx.karate_club_graph(),
    "an unlinked node": nx.disjoint_union(nx.empty_graph(1), nx.cycle_graph(4)),
}


def metis(graph, code="", before="", after=""):
    lines = [before + " ".join(f"{v + 1}{after}" for v in graph[u]) for u in graph]
    return "\n".join([f"{len(graph)} {graph.number_of_edges()} {code}", *lines, ""])


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize(
    "weights", [(), ("1", "", " 7"), ("010", "9 "), ("11 2", "9 8 ", " 7")], ids=str
)
def test_a_metis_file_is_refused_by_name(name, weights):
    with pytest.raises(gv.FormatError, match=r"METIS.*as an edge list"):
        parse("% a remark\n" + metis(GRAPHS[name], *weights))


def test_an_edge_list_that_resembles_metis_is_read():
    assert len(links(metis(nx.cycle_graph(4)), format="edgelist", header=True)) == 2
    assert len(links("4 4\n1 2\n2 3\n3 4\n4 1", header=True)) == 4
    assert len(links("4 4\n2 3\n3 4\n4 1\n1 2")) == 4
    assert len(links("2 1\n1 3\n3 4")) == 3


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("separator", " ,")
def test_the_adjacency_list_of_networkx_is_read(name, separator):
    read = parse("\n".join(nx.generate_adjlist(GRAPHS[name], separator))).to_networkx()
    graph = nx.relabel_nodes(GRAPHS[name], str)
    assert list(read) == list(graph)
    assert nx.utils.edges_equal(read.edges, graph.edges)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a b c\nb a c\nc a b", ["ab", "ac", "bc"]),
        ("a x y\nb x z\nx\ny\nz", ["ax", "ay", "bx", "bz"]),
        ("a: b c\nb: d", ["ab", "ac", "bd"]),
    ],
)
def test_other_adjacency_lists_are_read(content, expected):
    assert links(content) == {tuple(link): 1 for link in expected}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a b c d\nb c\nd e f", ["ab", "ac", "ad", "bc", "de", "df"]),
        ("0 1 4\n1 0 2\n2 1 3\n3 2 4\n4 3 0", ["01", "12", "23", "34", "04"]),
    ],
)
def test_neighbours_that_could_be_something_else_are_a_question(content, expected):
    with pytest.raises(gv.FormatError, match=r"adjacency list.*format="):
        parse(content)
    assert links(content, format="adjlist") == {tuple(link): 1 for link in expected}


def test_weights_that_are_nodes_by_chance_are_no_neighbours():
    assert "adjacency list" not in notes("0 1 4\n1 2 3\n2 3 1\n3 4 2\n4 0 1")
    assert "adjacency list" not in notes("0 1\n1 0")


def test_a_triangle_that_resembles_an_adjacency_list_is_read_as_a_matrix_on_request():
    triangle = "0\n1 0\n2 1 0\n3 2 1 0\n4 3 2 1 0"
    assert links(triangle, format="matrix")["0", "4"] == 4


@pytest.mark.parametrize("content", ["a,b,heavy\nb,c,1", "1 2 3\n2 3 1\n3 4 -2"])
def test_a_broken_edge_list_is_not_called_something_else(content):
    with pytest.raises(gv.FormatError, match=r"^Line \d"):
        parse(content)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('"who" "whom"\n"1" "a" "b"\n"2" "b" "c"\n"3" "c" "d"', ["ab", "bc", "cd"]),
        ('"V1" "V2"\n"1" 5 6\n"2" 6 7\n"3" 7 8\n"4" 8 9', ["56", "67", "78", "89"]),
        ("from to weight\n1 a b 1\n2 b c 1", ["ab", "bc"]),
        ("from,to\n1,5,6\n2,6,7", ["56", "67"]),
    ],
)
def test_row_numbers_without_a_title_are_left_out_with_a_note(content, expected):
    assert links(content) == {tuple(link): 1 for link in expected}
    assert "row numbers" in notes(content)


@pytest.mark.parametrize(
    "content",
    [
        '"from" "to"\n"2" "a" "b"\n"5" "b" "c"',
        '"who" "whom"\n"3" "a" "b"\n"7" "b" "c"\n"8" "c" "d"',
        "from\tto\tweight\nx\ta\tb\t1\ny\tb\tc\t1",
    ],
)
def test_other_row_names_are_refused_with_a_remedy_that_works(content):
    with pytest.raises(gv.FormatError, match=r"row\.names=FALSE.*'id'"):
        parse(content)
    separator = "\t" if "\t" in content else " "
    assert {("a", "b"), ("b", "c")} <= set(links(f"id{separator}{content}"))


def test_a_title_above_numbers_is_not_taken_for_the_header_of_r():
    with pytest.raises(gv.FormatError, match="remove that line"):
        parse("My graph\n1 2 5\n2 3 6\n3 4 1\n4 5 2")
