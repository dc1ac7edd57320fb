"""The tests of one column and of two against chance."""

from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import graphvar as gv
from graphvar.studies.stats.false_discovery import q_values
from tests.cases import dense_resistances, social_graph

MESH = nx.random_geometric_graph(100, 0.2, seed=1)


def smooth_maps(graph, count, time, seed):
    """Return independent columns of white noise that has diffused for this time."""
    values, vectors = np.linalg.eigh(nx.laplacian_matrix(graph).toarray())
    noise = np.random.default_rng(seed).standard_normal((len(graph), count))
    return vectors @ (np.exp(-time * values)[:, None] * (vectors.T @ noise))


def is_calibrated(p_values):
    """Return whether the share up to 0.05 is within the central 99.9% of its binomial."""
    low, high = stats.binom.interval(0.999, len(p_values), 0.05)
    return low <= (np.array(p_values) <= 0.05).sum() <= high


def test_the_draws_are_the_variances_of_all_permutations_equally_often():
    graph, p = nx.lollipop_graph(3, 1), np.array([0.5, 0.3, 0.15, 0.05])
    omega = dense_resistances(graph)
    possible = [q @ omega @ q / 2 for q in map(np.array, permutations(p))]
    values, counts = np.unique(np.round(possible, 9), return_counts=True)
    draws = gv.variance_test(graph, p, draws=2400).draws
    drawn, times = np.unique(draws.round(9), return_counts=True)
    assert drawn == pytest.approx(values)
    assert stats.chisquare(times, 100 * counts).pvalue > 0.001


@pytest.mark.parametrize("distance", ["resistance", "geodesic", "squared_resistance"])
def test_the_mean_of_the_draws_has_a_closed_form(distance):
    size, p = len(MESH), np.random.default_rng(0).dirichlet(np.full(len(MESH), 0.05))
    omega = dense_resistances(MESH)
    hops = nx.floyd_warshall_numpy(MESH)
    squared = {"resistance": omega, "geodesic": hops**2, "squared_resistance": omega**2}[distance]
    test = gv.variance_test(MESH, p, distance, draws=4000)
    assert test.observed == pytest.approx(p @ squared @ p / 2)
    expected = (1 - p @ p) / 2 * squared.sum() / (size * (size - 1))
    assert abs(test.draws.mean() - expected) < 4 * stats.sem(test.draws)


def test_each_side_has_its_p_value():
    path = nx.path_graph(200)
    near, far = (gv.variance_test(path, p, draws=99) for p in ({*range(9)}, {0, 1, 198, 199}))
    assert (near.p_value_below, near.p_value, near.p_value_two_sided) == (0.01, 1, 0.02)
    assert (far.p_value, near.z_score < 0 < far.z_score) == (0.01, True)


def test_symmetry_makes_ties_that_count_on_both_sides():
    test = gv.variance_test(nx.complete_graph(9), range(9), draws=99)
    assert (test.p_value, test.p_value_below, test.z_score) == (1, 1, None)


def test_mass_is_permuted_within_its_component():
    graph = nx.disjoint_union(nx.path_graph(9), nx.complete_graph(4))
    test = gv.variance_test(graph, {9, 10}, draws=20)
    assert test.draws == pytest.approx(np.full(20, 1 / 8))
    assert "component" in test.notes[0]


@pytest.mark.parametrize("graph", [MESH, nx.grid_2d_graph(6, 6)], ids=["mesh", "grid"])
def test_draws_follow_the_seed_and_not_the_order_of_the_nodes(graph):
    x, y = (dict(zip(graph, c, strict=True)) for c in np.exp(smooth_maps(graph, 2, 0.2, 0).T))
    backwards = nx.empty_graph(list(graph)[::-1])
    backwards.add_edges_from(graph.edges)
    for test, values in (gv.variance_test, [x]), (gv.pearson_test, [x, y]):
        draws = test(graph, *values, draws=300, seed=5).draws
        assert test(backwards, *values, draws=140, seed=5).draws == pytest.approx(draws[:140])
        assert test(graph, *values, draws=300, seed=6).draws != pytest.approx(draws)
        assert len(np.unique(draws.round(12))) == 300


def test_threads_make_the_same_draws(monkeypatch):
    path, found = gv.Network(nx.path_graph(1_200)), []
    for count in 1, 3:
        monkeypatch.setattr("graphvar.studies.nulls.permutation.thread_count", lambda n=count: n)
        found.append(gv.variance_test(path, range(1_200), draws=400).draws)
    assert found[0] == pytest.approx(found[1], rel=1e-12)


@pytest.mark.parametrize("kind", ["masses", "sparse", "signed", "gaps"])
def test_one_in_twenty_unrelated_columns_is_significant(kind):
    rng, network, found = np.random.default_rng(1), gv.Network(social_graph(50)), []
    for seed in range(30):
        table = rng.lognormal(size=(len(network), 20)) - 2 * (kind == "signed")
        if kind in ("sparse", "gaps"):
            table[rng.random(table.shape) < 0.7] = 0 if kind == "sparse" else np.nan
        study = gv.study_values(network, table, draws=79, seed=seed, pairs=False)
        found += [column.p_value for column in study.columns.values()]
    assert is_calibrated(found)


@pytest.mark.parametrize(
    ("graph", "times"),
    [(MESH, (0, 0)), (MESH, (1, 1)), (MESH, (0.1, 1)), (nx.grid_2d_graph(9, 9), (3, 3))],
    ids=["noise", "smooth", "unlike", "repeated eigenvalues"],
)
def test_one_in_twenty_unrelated_maps_correlate_significantly(graph, times):
    network = gv.Network(graph)
    maps = zip(*(smooth_maps(graph, 600, t, seed).T for seed, t in enumerate(times)), strict=True)
    tests = [gv.pearson_test(network, x, y, draws=79, seed=i) for i, (x, y) in enumerate(maps)]
    assert is_calibrated([test.p_value_two_sided for test in tests])
    assert is_calibrated([test.p_value for test in tests])


def test_those_smooth_maps_would_fool_an_ordinary_test():
    x, y = (smooth_maps(MESH, 600, 1, seed) for seed in (0, 1))
    assert (stats.pearsonr(x, y).pvalue <= 0.05).mean() > 0.3


def test_related_smooth_maps_are_found():
    x, noise = smooth_maps(MESH, 2, 0.1, 0).T
    assert gv.pearson_test(MESH, x, x + noise / 4, draws=99).p_value == 0.01
    assert gv.pearson_test(MESH, x, noise / 4 - x, draws=99).p_value_below == 0.01


def test_each_draw_flips_signs_in_the_eigenvectors():
    graph = nx.path_graph(4)
    vectors = np.linalg.eigh(nx.laplacian_matrix(graph).toarray())[1][:, 1:]
    smooth, rough = np.array([3, 1, 0.5]), vectors @ [1, 2, 4]
    flips = [np.array([a, b, c]) for a in (1, -1) for b in (1, -1) for c in (1, -1)]
    possible = [gv.network_pearson(graph, vectors @ (smooth * flip), rough) for flip in flips]
    draws = gv.pearson_test(graph, rough, vectors @ smooth, draws=200).draws
    assert np.unique(draws.round(9)) == pytest.approx(sorted(possible))


@pytest.mark.parametrize("options", [{"draws": 0}, {"draws": 1.5}, {"seed": -1}, {"draws": 10**7}])
def test_bad_draws_and_seeds_are_refused(options):
    for test, values in (gv.variance_test, [{0}]), (gv.pearson_test, [{0}, {1}]):
        with pytest.raises(gv.GraphvarError, match=next(iter(options))):
            test(nx.path_graph(3), *values, **options)


def test_q_values_are_those_of_scipy():
    p = (np.random.default_rng(0).random(200) ** 3).round(2)
    found = q_values(np.insert(p, 7, np.nan))
    assert np.isnan(found[7])
    assert np.delete(found, 7) == pytest.approx(stats.false_discovery_control(p))
