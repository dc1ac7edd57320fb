import pickle

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import graphvar as gv
from graphvar.distances import resistance_operator


@pytest.mark.parametrize("form", [np.array, sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_every_kind_of_matrix_gives_the_graph_of_networkx(form):
    graph = nx.karate_club_graph()
    network = gv.Network(form(nx.to_numpy_array(graph)))
    assert network.nodes == tuple(graph)
    assert nx.utils.edges_equal(network.to_networkx().edges(data=True), graph.edges(data=True))


def test_attributes_and_positions_survive_networkx_and_subgraphs():
    graph = nx.Graph([("a", "b"), ("c", "d"), ("d", "e")])
    nx.set_node_attributes(graph, {node: (i, -i) for i, node in enumerate(graph)}, "pos")
    graph.nodes["d"]["club"] = "x"
    largest = gv.Network(graph).largest_component()
    assert largest.nodes == ("c", "d", "e")
    assert largest.positions.tolist() == [[2, -2], [3, -3], [4, -4]]
    assert dict(largest.to_networkx().nodes(data=True)) == {n: graph.nodes[n] for n in "cde"}


def test_a_network_cannot_be_changed_through_its_input_or_its_arrays():
    matrix = sparse.csr_array(np.array([[0.0, 2], [2, 0]]))
    network = gv.Network(matrix, positions=[0, 1])
    matrix.data[:] = 7
    network.notes.append("changed")
    for array in network.weights.data, network.positions:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
    assert (network.total_weight, network.notes) == (2, [])


def test_the_factorisation_is_kept_and_a_network_can_go_to_another_process():
    network = gv.generate("karate")
    assert resistance_operator(network) is resistance_operator(network)
    assert gv.max_variance(pickle.loads(pickle.dumps(network))) == gv.max_variance(network)


def test_loops_and_zero_weights_go_and_parallel_links_add_up():
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([(0, 1, 1), (0, 1, 2), (1, 1, 5), (1, 2, 0)])
    network = gv.Network(graph)
    assert list(network.to_networkx().edges(data="weight")) == [(0, 1, 3)]
    assert (len(network), len(network.notes)) == (3, 3)


@pytest.mark.parametrize("form", [np.array, lambda m: nx.DiGraph(np.array(m))])
def test_dropping_directions_is_never_silent(form):
    with pytest.warns(gv.GraphvarWarning, match="direct"):
        assert gv.Network(form([[0, 1], [3, 0]])).total_weight == 3


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (nx.Graph(), "no nodes"),
        (np.zeros((0, 0)), "no nodes"),
        (np.ones((2, 3)), "square"),
        (np.array([["a"]]), "real numbers"),
        (np.array([[0, -1], [-1, 0]]), "between 0 and 1 is negative"),
        (np.array([[0, np.nan], [np.nan, 0]]), "not a finite number"),
        (nx.Graph([("a", "b", {"weight": "heavy"})]), "'heavy' between 'a' and 'b' is not a"),
        (nx.Graph([("a", "b", {"weight": 1e-200})]), "rescale"),
        ({0: [1], 1: [0]}, "not a dict"),
        ("links.csv", "read_graph"),
    ],
)
def test_a_bad_graph_is_refused_with_its_cause(graph, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.Network(graph)


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ({"nodes": "aa"}, "repeat: 'a'"),
        ({"nodes": "abc"}, "'nodes' has 3"),
        ({"attributes": {"age": [1]}}, "'age' has 1"),
        ({"positions": [[0, 0], [np.inf, 0]]}, "finite"),
    ],
)
def test_bad_extras_are_refused_with_their_cause(extra, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.Network(nx.path_graph(2), **extra)
