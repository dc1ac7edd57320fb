import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, optimize

import graphvar as gv
from graphvar.measures import diffusion
from graphvar.measures.diffusion import diffusion_curves, falling_start, log_time_grid
from tests.cases import connected_graphs, dense_resistances, with_weights

TIMES = [0, 1e-3, 0.2, 3, 50, 2e3]


def by_expm(graph, p, times):
    Q = nx.laplacian_matrix(graph).toarray()
    return np.array([linalg.expm(-Q * time) @ p for time in times])


@given(connected_graphs(), st.integers(0, 1000))
def test_diffusion_is_the_matrix_exponential(graph, seed):
    p = np.random.default_rng(seed).dirichlet(np.full(len(graph), 0.3))
    assert gv.diffuse(graph, p, TIMES) == pytest.approx(by_expm(graph, p, TIMES), abs=1e-10)


@pytest.mark.parametrize("products", [20, 2500])
@pytest.mark.parametrize(
    "graph",
    [
        nx.grid_2d_graph(15, 16),
        nx.random_labeled_tree(300, seed=1),
        nx.disjoint_union_all([nx.cycle_graph(200), nx.empty_graph(1), nx.star_graph(30)]),
    ],
)
def test_products_and_solves_both_follow_the_eigenvectors(graph, products, monkeypatch):
    monkeypatch.setattr(diffusion, "MAX_PRODUCTS", products)
    graph, times = with_weights(graph, 2), np.append(0, np.geomspace(1e-3, 100, 23))[::-1]
    p = np.random.default_rng(0).dirichlet(np.full(len(graph), 0.02))
    rates, modes = np.linalg.eigh(nx.laplacian_matrix(graph).toarray())
    expected = (np.exp(-np.outer(times, rates)) * (p @ modes)) @ modes.T
    assert gv.diffuse(graph, p, times) == pytest.approx(expected, abs=1e-12)


def test_a_weak_link_between_strong_ones_leaks_at_its_own_rate():
    weights = [1e30, 1e-30, 1e30]
    path = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    times = np.array([1e-20, 1, 1e29, 1e30, 1e31])
    left = (1 + np.exp(-1e-30 * times)) / 4
    expected = np.column_stack([left, left, 0.5 - left, 0.5 - left])
    assert gv.diffuse(path, {0: 1}, times) == pytest.approx(expected, abs=1e-12)


def test_a_wave_on_a_long_cycle_decays_at_its_eigenvalue():
    size = 20_000
    wave, rate = np.cos(2 * np.pi * np.arange(size) / size), 4 * np.sin(np.pi / size) ** 2
    flows = gv.diffuse(nx.cycle_graph(size), 1 + wave, [1 / rate, 3 / rate])
    assert size * flows == pytest.approx(1 + np.outer(np.exp([-1, -3]), wave), abs=1e-9)


@given(connected_graphs(), st.integers(0, 1000))
def test_the_curves_are_the_variance_its_derivative_and_a_rising_form(graph, seed):
    network, Q = gv.Network(graph), nx.laplacian_matrix(graph).toarray()
    p = np.random.default_rng(seed).dirichlet(np.ones(len(graph)))
    flows = gv.diffuse(network, p, log_time_grid(network, 12))
    curves, products = diffusion_curves(network, flows), flows @ dense_resistances(graph)
    assert curves.variances == pytest.approx((products * flows).sum(axis=1) / 2)
    assert curves.slopes == pytest.approx(-(products * (flows @ Q)).sum(axis=1), abs=1e-9)
    forms = (flows @ np.linalg.pinv(Q, hermitian=True, rtol=1e-12) * flows).sum(axis=1)
    assert curves.evenness == pytest.approx(-forms, abs=1e-10)
    assert (np.diff(curves.evenness) >= -1e-12).all()
    assert flows[-1] == pytest.approx(1 / len(graph), abs=0.01)


def test_the_falling_start_is_the_steepest_that_an_optimiser_finds():
    club = gv.generate("karate")
    start, curvature = falling_start(club), np.array(list(gv.curvature(club).values()))
    whole = optimize.LinearConstraint(np.ones(34), 1, 1)
    best = optimize.minimize(
        lambda p: p @ (p - curvature),
        np.ones(34) / 34,
        bounds=[(0, 1)] * 34,
        constraints=whole,
        tol=1e-12,
    )
    assert start == pytest.approx(best.x, abs=1e-5)
    before, after = gv.variances(club, gv.diffuse(club, start, [0, 0.05]))
    assert after < before


def test_no_start_falls_where_all_nodes_are_alike():
    with pytest.raises(gv.InputError, match="never falls"):
        falling_start(gv.generate("hypercube"))


def test_a_lone_node_keeps_its_mass_and_one_time_gives_one_row():
    assert gv.diffuse(nx.empty_graph(1), [3], 1e9).tolist() == [[1]]
    assert gv.diffuse(nx.path_graph(2), [3, 1], []).shape == (0, 2)


@pytest.mark.parametrize("times", [[-1], [np.nan], [np.inf], "soon", [[1]], None])
def test_a_bad_time_is_refused(times):
    with pytest.raises(gv.InputError, match="A time must be"):
        gv.diffuse(nx.path_graph(2), [1, 0], times)
