"""The maximum by sampling equals that of the direct solver, or says how far off it may be."""

from itertools import islice

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.distances import distance_on
from graphvar.laplacian.iterative import sampling
from graphvar.measures import cores
from graphvar.measures.maxvar import sampled
from graphvar.utils import threads
from tests.cases import EXACT, dense_resistances, exact_graph, iterate, mesh_and_core, social_graph


def two_tails_on_one_node():
    """Every node along the tails ties with their tips."""
    graph = nx.random_regular_graph(6, 100, seed=1)
    nx.add_path(graph, [*range(100, 1600), 0, *range(1600, 3000)])
    return graph


GRAPHS = {
    "social": social_graph,
    "six decades": lambda: social_graph(decades=6),
    "mesh and core": mesh_and_core,
    "no tails": lambda: nx.barabasi_albert_graph(400, 3, seed=1),
    "long tails": two_tails_on_one_node,
}


@pytest.mark.parametrize("name", GRAPHS)
def test_both_solvers_find_the_same_maximum(monkeypatch, name):
    graph = GRAPHS[name]()
    exact = gv.max_variance(graph)
    iterate(monkeypatch)
    best = gv.max_variance(graph)
    assert (best.support, best.exact) == (exact.support, True)
    assert (best.failure_chance, exact.failure_chance) == (1e-6, 0)
    assert best.variance == pytest.approx(exact.variance, rel=1e-11)
    assert best.distribution == pytest.approx(exact.distribution, abs=1e-9)


@pytest.mark.parametrize("name", EXACT)
def test_ties_stay_outside_every_layer(monkeypatch, name):
    iterate(monkeypatch, factorise=True)
    monkeypatch.setattr(cores, "MIN_NODES_ALONE", 2)
    graph, layers = exact_graph(name, shuffle=1), dict(enumerate(EXACT[name]["layers"]))
    assert {node for node in graph if layers[node] == 1} == set(gv.max_variance(graph).support)
    assert gv.core_layers(graph, method="sampling") == layers


def test_the_outer_layers_need_no_factorisation(monkeypatch):
    network = gv.Network(nx.disjoint_union(social_graph(), social_graph(300)))
    exact = [layer.tolist() for layer in islice(cores.peel(network), 5)]
    iterate(monkeypatch)
    assert [layer.tolist() for layer in islice(cores.peel(network, sampling=True), 5)] == exact


def test_an_unproved_maximum_is_factorised_or_has_a_true_gap(monkeypatch):
    graph = nx.random_regular_graph(6, 2_000, seed=1)
    exact = gv.max_variance(graph)
    iterate(monkeypatch, factorise=True)
    monkeypatch.setattr(sampled, "FULL_EFFORT", sampled.LEAST_EFFORT)
    network = gv.Network(graph)
    with pytest.warns(gv.GraphvarWarning, match="by sampling, with a chance of at most 1e-06"):
        best = gv.max_variance(network, method="sampling")
    assert not best.exact
    assert best.variance < exact.variance < best.variance + best.gap
    assert gv.variance(network, best.distribution) == pytest.approx(best.variance, rel=1e-11)
    with pytest.raises(cores.UnprovedLayerError):
        next(cores.peel(network, sampling=True, factorise=False))
    with monkeypatch.context() as patch:
        patch.setenv("GRAPHVAR_MEMORY_GB", "0.005")
        with pytest.warns(gv.GraphvarWarning):
            assert gv.max_variance(network) == best
        with pytest.raises(gv.TooLargeError):
            gv.max_variance(network, method="exact")
    for method in "auto", "exact":
        found = gv.max_variance(network, method=method)
        assert (found.support, found.exact, found.failure_chance) == (exact.support, True, 0)


def test_a_mass_too_small_to_tell_from_a_tie_is_not_called_exact(monkeypatch):
    # The fourth leaf of a star has the mass ½ − k/K.
    star = nx.Graph()
    star.add_weighted_edges_from([(0, 1, 1), (0, 2, 1), (0, 3, 1), (0, 4, 3 - 1e-8)])
    iterate(monkeypatch, factorise=True)
    with pytest.warns(gv.GraphvarWarning, match="support may be wrong"):
        assert not gv.max_variance(star, method="sampling").exact
    best = gv.max_variance(star)
    assert (best.support, best.exact, best.failure_chance) == ([1, 2, 3, 4], True, 0)


def test_a_graph_is_factorised_where_that_is_quicker_than_the_proof(monkeypatch):
    monkeypatch.setattr("graphvar.laplacian.factory.fills_in", lambda weights: True)
    ring = gv.Network(nx.connected_watts_strogatz_graph(1_500, 10, 0.1, seed=1))
    assert gv.max_variance(ring).failure_chance == 0
    assert gv.max_variance(social_graph()).failure_chance == 1e-6


@pytest.mark.parametrize("name", ["social", "six decades", "mesh and core"])
@pytest.mark.parametrize("scale", [1e-40, 3, 1e40])
def test_scaling_the_weights_and_reordering_the_nodes_keep_the_support(monkeypatch, name, scale):
    network = gv.Network(GRAPHS[name]())
    exact, order = gv.max_variance(network), np.random.default_rng(1).permutation(len(network))
    iterate(monkeypatch)
    nodes = [network.nodes[i] for i in order]
    best = gv.max_variance(gv.Network(network.weights[order][:, order] * scale, nodes=nodes))
    assert (set(best.support), best.exact) == (set(exact.support), True)
    assert best.variance * scale == pytest.approx(exact.variance, rel=1e-11)


def test_a_maximum_depends_on_its_seed_and_on_nothing_else(monkeypatch):
    iterate(monkeypatch, factorise=True)
    network = gv.Network(social_graph())
    first = gv.max_variance(gv.Network(network))
    gv.curvature(network), gv.max_variance(network, seed=1), gv.polarisation(network, {5: 1})
    monkeypatch.setattr(threads, "MAX_THREADS", 1)
    assert gv.max_variance(network) == first


@pytest.mark.parametrize("field_error", [sampling.FIELD_ERROR, 0.1])
@pytest.mark.parametrize("name", ["social", "mesh and core"])
def test_the_bounds_fail_no_more_often_than_they_may(monkeypatch, name, field_error):
    graph, chance, seeds = GRAPHS[name](), 0.5, 12
    omega = dense_resistances(graph)
    iterate(monkeypatch)
    monkeypatch.setattr(sampling, "FIELD_ERROR", field_error)
    resistance, failures, means = distance_on(gv.Network(graph), "resistance"), 0, []
    system, sink = resistance.iterative.system(), np.zeros(len(graph))
    sink[system.core] = system.sink
    exact = omega @ sink - sink @ omega @ sink / 2
    for seed in range(seeds):
        rounds = list(islice(resistance.sample(seed).diagonal_bounds(chance), 2))
        failures += any((bounds < exact).any() for _, _, bounds in rounds)
        means.append(rounds[-1][1])
    assert failures <= chance * seeds
    # The sampled part is a chi-square variable, whose spread is known.
    spread = (exact - resistance.sample().local.to_sink) / np.sqrt(sampling.FIELDS * seeds)
    assert (abs(np.mean(means, axis=0) - exact) < 5 * spread).all()
