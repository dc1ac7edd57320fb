import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphvar as gv
from graphvar.measures.communities import louvain_groups
from tests.cases import connected_graphs
from tests.measures.oracles import walker_matrix


@given(connected_graphs(), st.integers(0, 1000))
def test_modularity_is_that_of_networkx_with_weights_and_without(weighted, seed):
    labels = np.random.default_rng(seed).integers(0, 3, len(weighted))
    parts = [set(np.flatnonzero(labels == label).tolist()) for label in set(labels)]
    for graph in weighted, nx.from_numpy_array(nx.to_numpy_array(weighted) > 0, edge_attr=None):
        expected = pytest.approx(nx.community.modularity(graph, parts), abs=1e-12)
        assert gv.modularity(graph, parts) == expected
        assert 2 * gv.covariance(graph, gv.joint(graph, "link"), labels) == expected


def test_modularity_takes_an_attribute_and_all_components():
    graph = nx.karate_club_graph()
    graph.add_nodes_from(["alone", "x", "y"], club="Officer")
    graph.add_edge("x", "y", weight=3)
    parts = nx.utils.groups(nx.get_node_attributes(graph, "club")).values()
    assert gv.modularity(graph, "club") == pytest.approx(nx.community.modularity(graph, parts))
    with pytest.raises(gv.InputError, match="The graph has 'club'"):
        gv.modularity(graph, "team")


@given(connected_graphs(), st.integers(0, 1000))
def test_markov_stability_is_the_excess_chance_of_staying_in_a_group(graph, seed):
    labels, times = np.random.default_rng(seed).integers(0, 3, len(graph)), [0, 0.5, 30]
    expected = []
    for P in (walker_matrix(graph, time) for time in times):
        by_chance = np.outer(P.sum(axis=1), P.sum(axis=0))
        expected.append((P - by_chance)[labels[:, None] == labels].sum())
    assert gv.markov_stability(graph, labels, times) == pytest.approx(expected, abs=1e-11)


def test_markov_stability_of_a_large_cycle_cut_into_odd_and_even_decays_as_its_one_mode():
    size, times = 40_000, np.array([0, 0.1, 2, 300])
    found = gv.markov_stability(nx.cycle_graph(size), np.arange(size) % 2, times)
    assert found == pytest.approx(np.exp(-2 * times) / 2, abs=1e-12)


def test_a_walker_never_leaves_its_component():
    graph = nx.disjoint_union_all([nx.cycle_graph(3), nx.cycle_graph(3), nx.empty_graph(1)])
    assert gv.markov_stability(graph, list("aaabbbc"), [0, 1000]) == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("scale", [1e-90, 1, 1e90])
def test_louvain_finds_planted_cliques_at_any_scale(scale):
    network = gv.Network(nx.to_scipy_sparse_array(nx.ring_of_cliques(4, 6)) * scale)
    assert louvain_groups(network).tolist() == np.repeat(range(4), 6).tolist()
