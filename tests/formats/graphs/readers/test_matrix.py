import io

import networkx as nx
import numpy as np
import pytest
from scipy import io as scipy_io
from scipy import sparse

import graphvar as gv
from tests.formats.helpers import links, notes, parse

CLEAN = ",007,NA,Zoë\n007,0,2,0.5\nNA,2,0,0\nZoë,0.5,0,0\n"
LINKS = {("007", "NA"): 2, ("007", "Zoë"): 0.5}
CLUB = nx.to_numpy_array(nx.karate_club_graph())


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-16"),
        "name" + CLEAN,
        CLEAN[1:].replace(",", " "),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        "Who meets whom\n\n" + CLEAN,
        "Who meets whom, 2024\n" + CLEAN,
        "".join(f",,{line},\r\n" for line in CLEAN.splitlines()),
        ",Zoë,007,NA\n007,0.5,0,2\nNA,0,2,0\nZoë,0,0.5,0",
        ",007,NA,Zoë\n007,-\nNA,2,x\nZoë,0.5,NA,-",
        '"","X007","NA","Zoë"\n"007",0,2,0.5\n"NA",2,0,0\n"Zoë",0.5,0,0',
        "007,NA,Zoë\n0,2,0.5\n2,0,0\n0.5,0,0",
        "007,0,2,0.5\nNA,2,0,0\nZoë,0.5,0,0",
        CLEAN.replace(",Zoë", ",ZOË"),
        ",007,NA,Zoë,Remarks\n007,0,2,0.5,seen\nNA,2,0,0,seen\nZoë,0.5,0,0",
        ",007,NA,Zoë,Total\n007,0,2,0.5,2.5\nNA,2,0,0,2\nZoë,0.5,0,0,0.5\nTotal,2.5,2,0.5,5",
        ",007,NA,Zoë\n0,0,2,0.5\n1,2,0,0\n2,0.5,0,0",
    ],
)
def test_a_matrix_as_people_save_it_reads_like_a_clean_one(content):
    assert links(content) == LINKS


@pytest.mark.parametrize("size", [2, 3, 4, 5, 34])
@pytest.mark.parametrize(("delimiter", "style"), [(" ", "%.18e"), (",", "%d"), ("\t", "%.1f")])
def test_what_numpy_saves_is_read(size, delimiter, style):
    text = io.StringIO()
    np.savetxt(text, CLUB[:size, :size], style, delimiter, header="a club")
    assert np.array_equal(parse(text.getvalue()).weights.toarray(), CLUB[:size, :size])


@pytest.mark.parametrize("size", [3, 34])
@pytest.mark.parametrize("first", [0, 1])
def test_numbers_may_be_the_labels(size, first):
    names = [str(first + i) for i in range(size)]
    rows = [["", *names], *([n, *map(str, r)] for n, r in zip(names, CLUB[:, :size], strict=False))]
    network = parse("\n".join(map(",".join, rows)))
    assert network.nodes == tuple(names)
    assert np.array_equal(network.weights.toarray(), CLUB[:size, :size])


def test_a_small_square_says_that_it_could_be_either_and_the_format_settles_it():
    triangle = "1 2 3\n2 3 1\n3 1 2"
    assert links(triangle) == {("1", "2"): 3, ("2", "3"): 1, ("1", "3"): 2}
    assert "could also be an adjacency matrix" in notes(triangle)
    assert links(triangle, format="matrix") == {("0", "1"): 2, ("0", "2"): 3, ("1", "2"): 1}
    assert "could also be an edge list" in notes("0 1 2\n1 0 3\n2 3 0")
    assert links("0 1 2\n1 0 3\n2 3 0", format="edgelist") == {("0", "1"): 3}


def test_the_options_on_weights_hold_for_a_matrix():
    one_way = ",a,b,c\na,0,2,0\nb,4,0,0\nc,0,TRUE,0"
    assert links(one_way) == {("a", "b"): 4, ("b", "c"): 1}
    assert links(one_way, add_directions=True) == {("a", "b"): 6, ("b", "c"): 1}
    assert links(one_way, lengths=True) == {("a", "b"): 0.5, ("b", "c"): 1}
    assert links(one_way, weight=False) == {("a", "b"): 1, ("b", "c"): 1}


def test_two_kinds_of_nodes_are_read_only_when_asked():
    visits = ",e1,e2,e3,e4\nAnn,1,0,0,2\nBob,1,1,0,0"
    with pytest.raises(gv.FormatError, match=r"name different nodes.*bipartite"):
        parse(visits)
    assert links(visits, bipartite=True) == {
        ("Ann", "e1"): 1, ("Ann", "e4"): 2, ("Bob", "e1"): 1, ("Bob", "e2"): 1
    }  # fmt: skip
    assert links("1 0 0\n0 0 3", format="matrix", bipartite=True) == {
        ("left 0", "right 0"): 1, ("left 1", "right 2"): 3
    }  # fmt: skip


def test_a_misspelt_label_is_named():
    text = ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\ndd,0,0,1,0"
    assert "check their spelling: 'dd', 'd'" in notes(text)


def test_a_first_row_that_matches_the_first_column_is_not_always_labels():
    distances = abs(np.arange(6)[:, None] - np.arange(6))
    text = "\n".join(",".join(map(str, row)) for row in distances)
    assert np.array_equal(parse(text).weights.toarray(), distances)
    assert links("a b\nb c\na d") == {("a", "b"): 1, ("b", "c"): 1, ("a", "d"): 1}


def test_nodes_may_be_called_what_the_columns_of_an_edge_list_are():
    assert links(",from,to\nfrom,0,3\nto,3,0") == {("from", "to"): 3}


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("form", [np.array, sparse.coo_array])
def test_the_matrix_market_that_scipy_writes_is_read(form, symmetry):
    saved = io.BytesIO()
    scipy_io.mmwrite(saved, form(CLUB / 8), symmetry=symmetry)
    network = parse(saved.getvalue())
    assert network.nodes[:2] == ("1", "2")
    assert np.array_equal(network.weights.toarray(), CLUB / 8)


@pytest.mark.parametrize(
    "text",
    [
        "%MatrixMarket matrix coordinate pattern symmetric \n4 4 2\n2 1\n3 2\n",
        "%%matrixmarket matrix coordinate real general\n% a remark\n\n4 4 3\n1 2 1\n2 3 1\n3 3 -2",
        "%%MatrixMarket matrix coordinate pattern general\n% 4 4 2\n1 2\n2 3",
        "%%MatrixMarket matrix coordinate pattern general\n4 4 2\n0 1\n1 2",
        "4 4 2\n1 2\n2 3",
    ],
)
def test_matrix_market_as_repositories_bend_it_keeps_its_unlinked_nodes(text):
    assert (len(parse(text)), links(text)) == (4, {("1", "2"): 1, ("2", "3"): 1})


def test_a_rectangular_matrix_market_file_is_bipartite():
    text = "%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 1 5"
    assert (len(parse(text)), links(text)) == (3, {("left 1", "right 1"): 5})


BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("NA,2", "NA,-2"), "Line 3: the weight '-2' is negative"),
        (",a,b,c,d\na,0,1,0,0\nb,1,0,some,0\nc,0,1,0,1\nd,0,0,1,0", "Line 3: the entry 'some'"),
        (",a,a,c,d\na,0,1,0,0\na,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0", "Two rows are called 'a'"),
        (CLEAN.replace("NA,2,0,0", "NA,2,0,0,1"), "Line 3 has"),
        ("0 1 0 0 0 0\n1 0 1 0 0 0\n0 1 0 1 0 0", "Nor is it a square matrix"),
        (BANNER, "stops before its sizes"),
        (BANNER + "3 3 2\n1 2 1", "promises 2 entries, but the file has 1"),
        (BANNER + "3 3 1\n1 4 1", "Line 3 is not an entry of a 3 by 3 matrix"),
        (BANNER + "3 3 1\n1 2 -1", "Line 3: the weight '-1' is negative"),
        (BANNER.replace("real", "complex") + "2 2 1\n1 2 1 1", "complex"),
    ],
)
def test_a_bad_matrix_is_refused_with_its_cause(content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(content)
