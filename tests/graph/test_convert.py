"""Graphs in memory: networkx, igraph and lists."""

import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pytest

import graphvar as gv


def edges(graph, **options):
    found = gv.Network(graph, **options).to_networkx().edges(data="weight")
    return {(a, b): weight for a, b, weight in found}


@pytest.fixture
def streets():
    graph = nx.MultiDiGraph()
    for a, b, length in [(7, 8, 400), (7, 8, 900), (8, 9, 600)]:
        graph.add_edges_from([(a, b), (b, a)], length=length, osmid=1, highway="residential")
    return graph


def test_an_unused_length_warns_at_the_callers_line(streets):
    with pytest.warns(gv.GraphvarWarning) as caught:
        assert gv.variance(streets, {7, 9}, "geodesic") == 1
    assert "Network(graph, weight='length', lengths=True)" in str(caught[-1].message)
    assert caught[-1].filename == __file__


@pytest.mark.parametrize("options", [{"weight": "length"}, {}])
def test_streets_are_as_long_as_their_shortest_links(streets, options):
    with pytest.warns(gv.GraphvarWarning, match="directed") as caught:
        network = gv.Network(streets, lengths=True, **options)
    assert len(caught) == 1
    assert gv.variance(network, {7, 9}, "geodesic") == pytest.approx(250_000)


@pytest.mark.parametrize("name", ["Length", "distance", "length_m", "mm_len", "travel_time", "km"])
def test_the_kin_of_length_warn_unless_the_weight_is_chosen(name):
    graph = nx.Graph([(0, 1, {name: 4, "weight": 3})])
    with pytest.warns(gv.GraphvarWarning, match=name):
        assert edges(graph) == {(0, 1): 3}
    assert edges(graph, weight="weight") == {(0, 1): 3}
    assert edges(graph, weight=False) == {(0, 1): 1}
    assert edges(graph, weight=name, lengths=True) == {(0, 1): 0.25}


def test_a_link_without_its_length_warns():
    with pytest.warns(gv.GraphvarWarning, match="length 1 to 1 link"):
        gv.Network(nx.Graph([(0, 1, {"length": 500}), (1, 2)]), lengths=True)


def test_only_weight_is_a_weight_unless_another_is_named():
    graph = nx.Graph([(0, 1, {"value": 4})])
    assert (edges(graph), edges(graph, weight="value")) == ({(0, 1): 1}, {(0, 1): 4})


def test_directions_add_up_on_request():
    matrix = np.array([[0, 1], [3, 0]])
    for graph in matrix, nx.DiGraph(matrix), [(0, 1, 1), (1, 0, 3)]:
        assert edges(graph, add_directions=True) == {(0, 1): 4}


def test_a_matrix_takes_the_options_and_any_diagonal():
    matrix = np.array([[np.nan, 4, 0], [4, -1, 2], [0, 2, np.inf]])
    assert edges(matrix, lengths=True) == {(0, 1): 0.25, (1, 2): 0.5}
    assert edges(matrix, weight=False) == {(0, 1): 1, (1, 2): 1}


def test_an_igraph_graph_is_the_one_that_igraph_gives_to_networkx():
    karate = nx.karate_club_graph()
    network = gv.Network(igraph.Graph.from_networkx(nx.relabel_nodes(karate, str)))
    assert network.nodes == tuple(map(str, karate))
    assert network.attributes["club"] == tuple(dict(karate.nodes(data="club")).values())
    assert np.array_equal(network.weights.toarray(), nx.to_numpy_array(karate))


def test_igraphs_parallel_links_add_up_and_its_directions_warn():
    rows = [("a", "b", 2), ("b", "a", 2)]
    assert edges(igraph.Graph.TupleList(rows, weights=True)) == {("a", "b"): 4}
    with pytest.warns(gv.GraphvarWarning, match="directed"):
        assert edges(igraph.Graph.TupleList(rows, True, weights=True)) == {("a", "b"): 2}


def test_igraphs_nodes_are_numbered_if_their_names_repeat():
    graph = igraph.Graph(3, [(0, 1)], vertex_attrs={"x": [0, 1, 2], "y": [0, 0, 1]})
    graph.vs["name"] = list("aab")
    network = gv.Network(graph)
    assert (network.nodes, network.positions.tolist()) == ((0, 1, 2), [[0, 0], [1, 0], [2, 1]])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([(0, 1), (1, 2)], {(0, 1): 1, (1, 2): 1}),
        ([(0, 1, 2), (1, 2, 3), (2, 3, 4)], {(0, 1): 2, (1, 2): 3, (2, 3): 4}),
        ([["a", "b"], ["b", "c"]], {("a", "b"): 1, ("b", "c"): 1}),
        ([[0, 1], [1, 2], [2, 3]], {(0, 1): 1, (1, 2): 1, (2, 3): 1}),
        ([((0, 0), (0, 1), 0.5)], {((0, 0), (0, 1)): 0.5}),
        ([("a", "b", 2), ("b", None, 1), (np.nan, "a", 1)], {("a", "b"): 2}),
        (zip("ab", "bc", strict=True), {("a", "b"): 1, ("b", "c"): 1}),
        (nx.Graph([(0, 1, {"weight": 3})]).edges(data=True), {(0, 1): 3}),
        (nx.path_graph(2).edges(data="weight"), {(0, 1): 1}),
        ([[0, 1], [1, 0]], {(0, 1): 1}),
        ([[0, 2, 0], [2, 0, 3], [0, 3, 0]], {(0, 1): 2, (1, 2): 3}),
        (nx.to_numpy_array(nx.star_graph(3)).tolist(), {(0, 1): 1, (0, 2): 1, (0, 3): 1}),
    ],
)
def test_a_list_holds_links_or_a_matrix(rows, expected):
    assert edges(rows) == expected


@pytest.mark.parametrize(
    "rows",
    [
        [[0, 1], [1, 2]],
        [[0, 5], [5, 0]],
        [[0, 1, 1], [0, 0, 1], [0, 0, 0]],
        [(0, 1, 1), (1, 0, 1), (1, 1, 0)],
        [(0, 1, 0), (0, 0, 1), (1, 0, 0)],
        [(1, 0.5), (0.5, 1)],
        [(0, 2, 3), (1, 0, 4), (5, 6, 0)],
        [(9, 2, 3), (2, 9, 4), (3, 4, 9)],
    ],
)
def test_a_small_square_that_could_be_either_is_refused(rows):
    with pytest.raises(gv.InputError, match="could be an adjacency matrix or"):
        gv.Network(rows)


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        ([], {}, "no nodes"),
        (["ab", "bc"], {}, "Link 0 .* is 'ab'"),
        ([(0, 1, 2, 3)], {}, "Link 0"),
        ([([0], 1)], {}, "hashable"),
        ([("a", "b", "c")], {}, "'c' between 'a' and 'b' is not a number"),
        ([("a", "b", 0)], {"lengths": True}, "length 0 between 'a' and 'b' is not above zero"),
        ([("a", "b", 1e100)] * 2, {}, "add up to a weight above"),
        ([("a", "b")], {"lengths": True}, "No column of lengths"),
        ([("a", "b", 1)], {"weight": "km"}, "no link attribute 'km'. Choose 'weight'"),
        (np.ones((2, 2)), {"weight": "km"}, "no link attribute 'km'"),
        (np.ones((5, 2)), {}, "give them as a list"),
        ([("a", "b")], {"source": "from"}, "need a data frame"),
        ([("a", "b")], {"weight": None}, "option weight"),
        ([("a", "b")], {"lengths": "km"}, "option lengths"),
        ([("a", "b")], {"negative": "keep"}, "option negative"),
    ],
)
def test_a_bad_list_or_option_is_refused_with_its_cause(graph, options, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.Network(graph, **options)


def test_neither_pandas_nor_igraph_is_imported():
    script = (
        "import sys, graphvar as gv; gv.variance(zip('ab', 'bc'), {'a', 'c'});"
        "print({'pandas', 'igraph'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
