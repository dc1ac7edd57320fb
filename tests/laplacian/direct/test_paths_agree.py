"""Independent sets, blocks, the active set and each ordering agree with the dense recurrence."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import graphvar as gv
from graphvar.laplacian.direct import independent_sets, ordering, pivot_blocks, supernodes
from graphvar.measures import cores
from graphvar.measures.maxvar import active_set
from tests import rational
from tests.cases import EXACT, connected_graphs, exact_graph, tie_prone_weights, with_weights


def go_dense(patch):
    patch.setattr(ordering, "MAX_DENSE_NODES", 10**9)
    patch.setattr(active_set, "MAX_NODES_TO_SWEEP", 10**9)
    patch.setattr(pivot_blocks, "MIN_BLOCKED_WIDTH", 10**9)


ORDERINGS = {
    "band": {"MESH_BANDWIDTH": 10**9, "MAX_BANDWIDTH": 10**9, "BAND_SUPERNODE_SIZE": 3},
    "minimum degree": {"MESH_BANDWIDTH": 10**9, "MAX_BANDWIDTH": -1, "MAX_BAND_ENTRIES": -1},
    "dissection": {"MESH_BANDWIDTH": 0, "MAX_BANDWIDTH": -1, "MAX_BAND_ENTRIES": -1},
}
ORDERINGS["rounds"] = {**ORDERINGS["dissection"], "_has_metis": lambda: False}
orderings = st.sampled_from(list(ORDERINGS))


def go_sparse(patch, order):
    """Make even the smallest graph take every step that a large one takes."""
    for module, values in {
        ordering: {"_is_dense": lambda weights: weights.shape[0] < 2, "MAX_DENSE_NODES": 1},
        active_set: {"MAX_NODES_TO_SWEEP": 1, "MIN_NEW_NODES": 2},
        independent_sets: {"MIN_NODES": 2, "LINKS_PER_NODE": 10**9},
        supernodes: {"MIN_SIZE": 3, "LARGE_SUBTREE": 4},
        pivot_blocks: {"MIN_BLOCKED_WIDTH": 2, "MAX_WIDTH": 3},
        cores: {"MIN_NODES_ALONE": 5},
    }.items():
        for name, value in values.items():
            patch.setattr(module, name, value)
    for name, value in ORDERINGS[order].items():
        patch.setattr(ordering, name, value)


@pytest.mark.parametrize("order", ORDERINGS)
@pytest.mark.parametrize("name", EXACT)
def test_the_sparse_path_gives_the_exact_cases(monkeypatch, name, order):
    go_sparse(monkeypatch, order)
    graph = exact_graph(name, scale=1e-7, shuffle=1)
    assert gv.core_layers(graph) == dict(enumerate(EXACT[name]["layers"]))


@settings(max_examples=200)
@given(connected_graphs(tie_prone_weights, most_nodes=30), orderings)
def test_both_paths_settle_ties_alike(graph, order):
    expected = gv.core_layers(graph)
    with pytest.MonkeyPatch.context() as patch:
        go_sparse(patch, order)
        assert gv.core_layers(graph) == expected


@given(connected_graphs(st.integers(-6, 6).map(lambda power: 10.0**power)), orderings)
def test_the_sparse_path_is_right_with_weights_across_twelve_decades(graph, order):
    omega = rational.resistances(graph)
    curvature = p = rational.equalising_distribution(omega, list(graph))
    while min(p.values()) <= 0:
        p = rational.equalising_distribution(omega, [node for node in p if p[node] > 0])
    with pytest.MonkeyPatch.context() as patch:
        go_sparse(patch, order)
        best = gv.max_variance(graph)
        assert gv.curvature(graph) == pytest.approx(curvature, abs=1e-14)
    assert best.distribution == pytest.approx({n: p.get(n, 0) for n in graph}, abs=1e-12)
    assert best.variance == pytest.approx(max(rational.mean_resistances(omega, p)) / 2, rel=1e-12)


GRAPHS = {
    "geometric": lambda: gv.random_geometric("square", 400, seed=1).to_networkx(),
    "grid": lambda: nx.grid_2d_graph(19, 23),
    "cube": lambda: nx.grid_graph([7, 7, 8]),
    "honeycomb": lambda: nx.hexagonal_lattice_graph(12, 14),
    "tree": lambda: nx.random_labeled_tree(500, seed=1),
    "scale-free": lambda: nx.barabasi_albert_graph(500, 2, seed=1),
    "tadpole": lambda: nx.tadpole_graph(400, 30),
    "cliques": lambda: nx.ring_of_cliques(20, 20),
    "dense": lambda: nx.gnp_random_graph(300, 0.4, seed=1),
}


@pytest.mark.parametrize("decades", [0, 12])
@pytest.mark.parametrize("name", GRAPHS)
def test_both_paths_give_the_same_layers_on_larger_graphs(monkeypatch, name, decades):
    graph = with_weights(GRAPHS[name](), decades)
    best, layers = gv.max_variance(graph), gv.core_layers(graph)
    go_dense(monkeypatch)
    assert best.support == (plain := gv.max_variance(graph)).support
    assert best.distribution == pytest.approx(plain.distribution, abs=1e-12)
    # The dense path is slow, so only the outer layers are compared.
    for layer, members in zip(range(1, 13), cores.peel(gv.Network(graph)), strict=False):
        assert np.flatnonzero(np.array(list(layers.values())) == layer).tolist() == members.tolist()


def test_without_metis_the_result_is_the_same(monkeypatch):
    graph = nx.barabasi_albert_graph(2500, 3, seed=1)
    expected = gv.max_variance(graph)
    monkeypatch.setattr(ordering.importlib.util, "find_spec", lambda name: None)
    assert gv.max_variance(graph).distribution == pytest.approx(expected.distribution, abs=1e-12)


def test_weights_across_the_whole_range_overflow_nowhere(monkeypatch):
    graph = with_weights(nx.random_labeled_tree(400, seed=1), 198)
    layers = gv.core_layers(graph)
    go_dense(monkeypatch)
    assert gv.max_variance(graph).support == [node for node in graph if layers[node] == 1]
