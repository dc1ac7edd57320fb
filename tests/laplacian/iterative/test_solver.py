"""The iterative solver is exact wherever the protocol is, or it falls back, or it raises."""

import threading

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import graphvar as gv
from graphvar.distances import distance_on, is_sampled
from graphvar.laplacian.factory import direct_solver, iterative_solver
from graphvar.laplacian.iterative import conjugate_gradients
from graphvar.laplacian.iterative.spanning_tree import SpanningTree
from graphvar.utils import threads
from graphvar.utils.progress import reporting_to
from tests.cases import (
    connected_graphs,
    dense_resistances,
    iterate,
    mesh_and_core,
    social_graph,
    with_weights,
)
from tests.laplacian.test_factory import MEASURES

GRAPHS = {
    "social": social_graph,
    "six decades": lambda: social_graph(decades=6),
    "mesh and core": mesh_and_core,
    "graded mesh and core": lambda: with_weights(mesh_and_core(), 6),
    "long tail": lambda: nx.lollipop_graph(30, 600),
    "tree": lambda: with_weights(nx.random_labeled_tree(300, seed=1), 8),
    "one link": lambda: nx.path_graph(2),
}


@pytest.mark.parametrize("columns", [1, 40])
@pytest.mark.parametrize("name", GRAPHS)
def test_solves_agree_with_the_direct_solver(name, columns):
    weights = gv.Network(GRAPHS[name]()).weights
    size, rng = weights.shape[0], np.random.default_rng(1)
    grounds, currents = np.arange(size) == 1, rng.standard_normal((size, columns))
    currents[:, 1:2] = 0
    ours, exact = (make(weights).grounded(grounds) for make in (iterative_solver, direct_solver))
    assert ours.energies(currents) == pytest.approx(exact.energies(currents), rel=1e-11)
    for method, argument in [("solve", currents), ("submatrix", rng.integers(0, size, columns))]:
        found, expected = (getattr(inverse, method)(argument) for inverse in (ours, exact))
        assert found == pytest.approx(expected, rel=0, abs=1e-10 * abs(expected).max())
    assert not ours.is_factorised


def test_a_mesh_that_hangs_on_the_core_at_several_places_does_not_slow_the_solves():
    side, rng = 90, np.random.default_rng(1)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    graph = nx.disjoint_union(grid, nx.random_regular_graph(20, 2_000, seed=1))
    graph.add_edges_from((node, side**2 + i) for i, node in enumerate(rng.choice(side**2, 12)))
    inverse = iterative_solver(gv.Network(graph).weights).grounded(np.arange(len(graph)) == 0)
    # Without a preconditioner, the steps must at least cross the mesh.
    assert inverse.sample(0).steps < side / 2


def test_several_components_and_grounds():
    weights = gv.Network(nx.disjoint_union(social_graph(100), nx.petersen_graph())).weights
    grounds = np.isin(np.arange(weights.shape[0]), [3, 50, weights.shape[0] - 2])
    currents = np.random.default_rng(1).standard_normal(len(grounds))
    ours, exact = (make(weights).grounded(grounds) for make in (iterative_solver, direct_solver))
    assert ours.solve(currents) == pytest.approx(exact.solve(currents), abs=1e-9)
    assert not ours.is_factorised


@given(connected_graphs())
def test_a_flow_on_a_tree_bounds_the_energy_and_on_a_tree_is_the_energy(graph):
    omega, units = dense_resistances(graph), np.eye(len(graph))
    bounds = SpanningTree(gv.Network(graph).weights, 1).energies(units - units[:, [0]])
    assert (bounds >= omega[0] - 1e-9).all()
    assert not nx.is_tree(graph) or bounds == pytest.approx(omega[0])


@pytest.mark.parametrize("measure", MEASURES)
def test_every_measure_stays_exact(monkeypatch, measure):
    graph = social_graph(120, decades=2)
    expected = MEASURES[measure](graph)
    iterate(monkeypatch, factorise=True)
    assert MEASURES[measure](graph) == pytest.approx(expected, rel=1e-9, abs=1e-11)


@pytest.mark.parametrize("scale", [1, 1e-90, 1e90])
def test_a_small_support_needs_no_factorisation(monkeypatch, scale):
    graph = social_graph()
    omega, rng = dense_resistances(graph) / scale, np.random.default_rng(1)
    rows = rng.random((9, len(graph))) * (rng.random(len(graph)) < 0.03)
    rows[0], rows[1, :-2], rows[1, -2:] = np.arange(len(graph)) == 7, 0, 1
    rows /= rows.sum(axis=1, keepdims=True)
    expected = np.einsum("ij,jk,ik->i", rows, omega, rows) / 2
    iterate(monkeypatch)
    network = gv.Network(nx.to_scipy_sparse_array(graph) * scale)
    assert gv.variances(network, rows) == pytest.approx(expected, rel=1e-10, abs=0)
    assert [gv.variance(network, p) for p in rows] == pytest.approx(expected, rel=1e-10, abs=0)
    distance = gv.distribution_distance(network, {5}, {300})
    assert distance**2 == pytest.approx(omega[5, 300], rel=1e-10, abs=0)


def test_many_exact_variances_share_a_factorisation_once_it_pays(monkeypatch):
    monkeypatch.setattr("graphvar.laplacian.factory.fills_in", lambda weights: True)
    graph = social_graph()
    network, omega, factorised = gv.Network(graph), dense_resistances(graph), []
    for start in range(12):
        nodes = np.arange(start, start + 50)
        expected = omega[np.ix_(nodes, nodes)].mean() / 2
        assert gv.variance(network, set(nodes.tolist())) == pytest.approx(expected, rel=1e-10)
        factorised.append(distance_on(network, "resistance").iterative.is_factorised)
    assert (factorised[0], factorised[-1]) == (False, True)


def test_a_chain_of_communities_converges_to_the_last_digits():
    """Its potentials are large beside their differences, so the residual is soon rounded."""
    size, count, rng = 1_000, 12, np.random.default_rng(1)
    first = rng.integers(size * count, size=5 * size * count)
    second = first // size * size + rng.integers(size, size=len(first))
    graph = nx.Graph(zip(first.tolist(), second.tolist(), strict=True))
    nx.add_path(graph, range(0, size * count, size))
    network = gv.Network(graph).largest_component()
    ends = np.array([network.index(node) for node in range(size, size * count, size)])
    inverse = iterative_solver(network.weights).grounded(np.array(network.nodes) == 0)
    # The links of the path are bridges, so they are resistors in series.
    hops = np.arange(1, count)
    assert inverse.submatrix(ends) == pytest.approx(np.minimum.outer(hops, hops), rel=1e-10)
    assert not inverse.is_factorised


def test_what_single_precision_cannot_solve_is_solved_in_double(monkeypatch):
    graph = social_graph()
    exact = dense_resistances(graph)[:12, :12].mean() / 2
    iterate(monkeypatch)
    monkeypatch.setattr(conjugate_gradients, "MAX_SINGLE_STEPS", 2)
    assert gv.variance(graph, set(range(12))) == pytest.approx(exact, rel=1e-10)


@pytest.mark.parametrize("decades", [12, 30, 100, 190])
def test_extreme_weights_never_give_a_wrong_number(monkeypatch, decades):
    graph = social_graph(100, decades)
    by_weight = sorted(graph.edges, key=lambda link: graph.edges[link]["weight"])
    pairs = [*by_weight[:2], *by_weight[-2:], (0, 90)]

    def measures():
        best = gv.max_variance(network := gv.Network(graph))
        distances = [gv.distribution_distance(gv.Network(graph), {i}, {j}) for i, j in pairs]
        variances = [gv.variance(gv.Network(graph), set(pair)) for pair in pairs]
        return [*distances, *variances, best.variance, *map(network.index, best.support)]

    expected, uniform = measures(), gv.variance(graph, set(graph))
    iterate(monkeypatch, factorise=True)
    assert measures() == pytest.approx(expected, rel=1e-9, abs=0)
    found = gv.estimate_variance(graph, set(graph))
    assert found.value == pytest.approx(uniform, rel=1e-12, abs=5 * found.error)


def test_a_solve_that_does_not_converge_falls_back_or_raises(monkeypatch):
    graph = social_graph()
    omega, best = dense_resistances(graph), gv.max_variance(graph)
    iterate(monkeypatch, factorise=True)
    monkeypatch.setattr(conjugate_gradients, "MAX_STEPS", 2)
    monkeypatch.setattr("graphvar.laplacian.iterative.solver.MAX_PLAIN_STEPS", 2)
    assert gv.distribution_distance(graph, {5}, {300}) ** 2 == pytest.approx(omega[5, 300])
    assert gv.estimate_variance(graph, set(graph)) == gv.Estimate(
        pytest.approx(omega.mean() / 2), 0
    )
    found = gv.max_variance(graph)
    assert (found.support, found.failure_chance) == (best.support, 0)
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", "0.001")
    with pytest.raises(gv.TooLargeError, match="did not converge"):
        gv.distribution_distance(graph, {5}, {300})


def test_a_refused_factorisation_leaves_the_estimate(monkeypatch):
    graph = nx.random_regular_graph(6, 3_000, seed=1)
    exact = gv.variance(graph, set(graph))
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", "0.02")
    with pytest.raises(gv.TooLargeError, match="estimate_variance"):
        gv.variance(network := gv.Network(graph), set(graph))
    found = gv.estimate_variance(network, set(graph))
    assert is_sampled(network)
    assert 0 < abs(found.value - exact) < 4 * found.error
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", "0.003")
    with pytest.raises(gv.TooLargeError, match="solving on it"):
        gv.estimate_variance(graph, set(graph))


@pytest.mark.parametrize("count", [1, 2])
def test_a_listener_can_stop_the_sampling_and_no_thread_is_left(monkeypatch, count):
    def stop(stage, fraction):
        if stage == "Sampling":
            raise KeyboardInterrupt

    iterate(monkeypatch)
    monkeypatch.setattr(threads, "MAX_THREADS", count)
    network, before = gv.Network(social_graph()), threading.active_count()
    with reporting_to(stop), pytest.raises(KeyboardInterrupt):
        gv.estimate_variance(network, set(network.nodes))
    assert threading.active_count() == before
    assert gv.estimate_variance(network, set(network.nodes)).error > 0
