"""The measures of values on the nodes, against their dense definitions."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import graphvar as gv
from tests.cases import connected_graphs, dense_resistances, social_graph

seeds = st.integers(0, 2**32)
few = settings(max_examples=25)
TWO_PARTS = nx.disjoint_union(nx.path_graph(4), nx.cycle_graph(3))


def signed(graph, seed, count=2):
    return np.random.default_rng(seed).normal(3, 5, (count, len(graph)))


def pseudoinverse(graph):
    return np.linalg.pinv(nx.laplacian_matrix(graph).toarray(), hermitian=True, rtol=1e-12)


def dense_pearson(kernel, x, y):
    x, y = x - x.mean(), y - y.mean()
    return x @ kernel @ y / np.sqrt(x @ kernel @ x * (y @ kernel @ y))


@few
@given(connected_graphs(), seeds)
def test_polarisation_and_distance_are_forms_of_the_pseudoinverse(graph, seed):
    (x, y), inverse = signed(graph, seed), pseudoinverse(graph)
    assert gv.polarisation(graph, x) == pytest.approx(np.sqrt(x @ inverse @ x))
    assert gv.vector_distance(graph, x, y) == pytest.approx(np.sqrt((x - y) @ inverse @ (x - y)))


@pytest.mark.parametrize(("scale", "offset"), [(1e-200, 0), (1e90, 0), (1, 1e12), (-3, 7)])
def test_polarisation_scales_with_the_values_and_ignores_a_constant(scale, offset):
    x = scale * np.array([1, 0, 0, 0, -1]) + offset
    assert gv.polarisation(nx.path_graph(5), x) / abs(scale) == pytest.approx(2, rel=1e-12)


def test_polarisation_and_the_distance_between_camps_can_rank_in_opposite_order():
    path = nx.path_graph(10)
    assert gv.polarisation(path, {0: 0.1, 9: -0.1}) == pytest.approx(0.3)
    assert gv.polarisation(path, {4: 1, 5: -1}) == pytest.approx(1)
    assert gv.distribution_distance(path, {0: 0.1}, {9: 0.1}) == pytest.approx(3)


def test_values_can_be_a_mapping_a_set_a_list_or_an_attribute():
    path = nx.path_graph("abc")
    nx.set_node_attributes(path, {"a": 0, "b": -1, "c": -1}, "x")
    for x in {"a": 1}, {"a"}, [1, 0, 0], "x":
        assert gv.polarisation(path, x) == pytest.approx(np.sqrt(5 / 9))


@few
@given(connected_graphs(), seeds)
def test_morans_i_follows_its_definition(graph, seed):
    x, weights = signed(graph, seed)[0], nx.to_numpy_array(graph)
    z = x - x.mean()
    for by_row, w in (True, weights / weights.sum(axis=1, keepdims=True)), (False, weights):
        expected = len(x) / w.sum() * (z @ w @ z) / (z @ z)
        assert gv.morans_i(graph, x, row_standardised=by_row) == pytest.approx(expected, abs=1e-12)


def test_an_isolated_node_adds_no_weight_to_morans_i():
    graph = nx.empty_graph(3)
    graph.add_edge(0, 1)
    assert gv.morans_i(graph, [1, 1, -2]) == pytest.approx(3 / 2 * 2 / 6)


@few
@given(connected_graphs(), seeds)
def test_network_pearson_follows_its_definition(graph, seed):
    x, y = signed(graph, seed)
    expected = dense_pearson(np.exp(-dense_resistances(graph)), x, y)
    assert gv.network_pearson(graph, x, y) == pytest.approx(expected, abs=1e-9)


def test_the_kernel_of_hops_ignores_weights_and_is_zero_between_components():
    graph = TWO_PARTS.copy()
    graph.edges[0, 1]["weight"] = 9
    x, y = signed(graph, 1)
    kernel = np.exp(-nx.floyd_warshall_numpy(graph, weight=None))
    assert gv.network_pearson(graph, x, y, "hops") == pytest.approx(dense_pearson(kernel, x, y))


def test_the_resistance_kernel_is_zero_between_components():
    kernel, (x, y) = np.zeros((7, 7)), signed(TWO_PARTS, 1)
    kernel[:4, :4] = np.exp(-dense_resistances(nx.path_graph(4)))
    kernel[4:, 4:] = np.exp(-dense_resistances(nx.cycle_graph(3)))
    assert gv.network_pearson(TWO_PARTS, x, y) == pytest.approx(dense_pearson(kernel, x, y))


def test_an_indefinite_kernel_is_named_as_the_cause():
    graph, sides = nx.complete_bipartite_graph(9, 9), [1] * 9 + [-1] * 9
    with pytest.raises(gv.InputError, match="not positive definite"):
        gv.network_pearson(graph, sides, range(18), "hops")


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda g: gv.polarisation(g, [1, np.nan, 2]), gv.InputError, "missing at 1"),
        (lambda g: gv.polarisation(g, [1, np.inf, 2]), gv.InputError, "up to 1e"),
        (lambda g: gv.polarisation(g, [1, 2]), gv.InputError, "3 nodes"),
        (lambda g: gv.polarisation(g, {7: 1}), gv.InputError, "7"),
        (lambda g: gv.morans_i(g, [0.1] * 3), gv.InputError, "same value"),
        (lambda g: gv.morans_i(nx.empty_graph(2), [1, 2]), gv.InputError, "no links"),
        (lambda g: gv.network_pearson(g, [0.1] * 3, {0}), gv.InputError, "same value"),
        (lambda g: gv.network_pearson(g, {1}, {0}, "heat"), gv.InputError, "no kernel 'heat'"),
        (lambda g: gv.network_pearson(nx.path_graph(5001), {1}, {0}), gv.TooLargeError, "5,000"),
        (lambda g: gv.polarisation(TWO_PARTS, {0}), gv.DisconnectedError, "2 components"),
        (lambda g: gv.vector_distance(TWO_PARTS, {0}, {1}), gv.DisconnectedError, "2 components"),
        (lambda g: gv.variance_components(g, {"x": [1, -1, 0]}), gv.InputError, "'shift'"),
        (lambda g: gv.variance_components(g, {"x": [0, 0, 0]}), gv.InputError, "any mass"),
        (lambda g: gv.variance_components(g, {"x": {0}}, groups={}), gv.InputError, "group"),
        (lambda g: gv.variance_components(g, {"x": {0}}, weights="n"), gv.InputError, "'equal'"),
        (
            lambda g: gv.variance_components(TWO_PARTS, {"x": {0}, "y": {5}}),
            gv.DisconnectedError,
            "2 components",
        ),
    ],
)
def test_what_is_undefined_is_refused_with_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call(nx.path_graph(3))


@pytest.mark.parametrize("distance", ["resistance", "squared_resistance", "geodesic"])
@pytest.mark.parametrize("weights", ["totals", "equal"])
def test_the_variance_splits_within_columns_within_groups_and_between_groups(distance, weights):
    graph = social_graph(40)
    omega = dense_resistances(graph)
    squared = {"resistance": omega, "squared_resistance": omega**2}.get(distance)
    squared = nx.floyd_warshall_numpy(graph) ** 2 if squared is None else squared
    table, groups = np.exp(signed(graph, 1, 5) / 3), np.array(list("aabab"))
    shares = table.sum(axis=1) / table.sum() if weights == "totals" else np.full(5, 0.2)
    masses = table / table.sum(axis=1, keepdims=True) * shares[:, None]

    def mean_variance(mixtures):
        return sum(m @ squared @ m / m.sum() / 2 for m in mixtures)

    total, within = mean_variance([masses.sum(axis=0)]), mean_variance(masses)
    of_groups = mean_variance(masses[groups == name].sum(axis=0) for name in "ab")
    parts = gv.variance_components(graph, table.T, distance, groups=groups, weights=weights)
    assert (parts.total, parts.within, parts.between) == pytest.approx(
        (total, within, total - within)
    )
    assert (parts.within_groups, parts.between_groups) == pytest.approx(
        (of_groups - within, total - of_groups)
    )


def test_components_leave_out_empty_columns_and_other_parts_of_the_graph():
    table = {"west": {0: 1}, "none": {}, "east": {3: 1, 2: np.nan}}
    parts = gv.variance_components(TWO_PARTS, table)
    assert (parts.total, parts.within, parts.between) == pytest.approx((0.75, 0, 0.75))
    assert "'none'" in parts.notes[0]


def test_the_squared_resistance_keeps_its_digits_far_from_the_ground():
    graph = nx.star_graph(4)
    graph.add_weighted_edges_from([(0, 5, 1e-6), (5, 6, 1e6)])
    assert gv.variance(graph, {5, 6}, "squared_resistance") * 4e12 == pytest.approx(1, rel=1e-9)
