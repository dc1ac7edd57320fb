import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphvar as gv
from tests.cases import connected_graphs, distributions


def squared_by_networkx(graph, distance):
    if distance == "resistance":
        pairs = nx.resistance_distance(graph, weight="weight", invert_weight=False)
        return np.array([[pairs[u][v] for v in graph] for u in graph])
    pairs = dict(nx.all_pairs_dijkstra_path_length(graph, weight=lambda u, v, d: 1 / d["weight"]))
    return np.array([[pairs[u][v] for v in graph] for u in graph]) ** 2


@pytest.mark.parametrize("distance", ["resistance", "geodesic"])
@given(graph=connected_graphs(), data=st.data())
def test_variance_gain_and_centre_follow_from_the_distances_of_networkx(distance, graph, data):
    p, squared = data.draw(distributions(len(graph))), squared_by_networkx(graph, distance)
    means = squared @ p
    assert gv.squared_distances(graph, distance) == pytest.approx(squared, abs=1e-9)
    assert gv.variance(graph, p, distance) == pytest.approx(p @ means / 2)
    gains = list(gv.variance_gain(graph, p, distance).values())
    assert gains == pytest.approx(means - p @ means, abs=1e-8)
    assert means[gv.centre(graph, p, distance)] == pytest.approx(means.min(), abs=1e-9)


@given(connected_graphs(), st.data(), st.floats(0, 1))
def test_resistance_variance_is_concave(graph, data, t):
    p, q = data.draw(distributions(len(graph))), data.draw(distributions(len(graph)))
    chord = t * gv.variance(graph, p) + (1 - t) * gv.variance(graph, q)
    assert gv.variance(graph, t * p + (1 - t) * q) >= chord - 1e-11


def test_the_gain_is_the_slope_of_the_variance():
    graph, p, step = gv.generate("karate"), np.arange(34) / 561, 1e-7
    moved = (1 - step) * p + step * (np.arange(34) == 11)
    slope = (gv.variance(graph, moved) - gv.variance(graph, p)) / step
    assert gv.variance_gain(graph, p)[11] == pytest.approx(slope, rel=1e-5)


def test_euclidean_variance_is_the_ordinary_one_even_far_from_the_origin():
    rng = np.random.default_rng(1)
    points, p = rng.integers(0, 50, size=(20, 3)), rng.random(20)
    network = gv.Network(nx.empty_graph(20), positions=points + 10**12)
    ordinary = np.trace(np.cov(points.T, aweights=p, bias=True))
    assert gv.variance(network, p, "euclidean") == pytest.approx(ordinary, rel=1e-12)
    assert p @ gv.squared_distances(network, "euclidean") @ p / 2 / p.sum() ** 2 == pytest.approx(
        ordinary
    )


@pytest.mark.parametrize("distance", ["resistance", "geodesic", "euclidean"])
def test_a_point_mass_has_no_variance_and_is_its_own_centre(distance):
    network = gv.random_geometric("disc", 200, seed=1)
    assert gv.variance(network, {17: 5}, distance) == 0
    assert gv.centre(network, {17: 5}, distance) == [17]


@pytest.mark.parametrize("tight", [(0, 1), (2, 3)])
def test_a_tight_pair_keeps_its_digits_beside_a_weak_link(tight):
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 1e9), (1, 2, 1e-9), (2, 3, 1e9)])
    assert gv.variance(graph, dict.fromkeys(tight, 1)) == pytest.approx(0.25e-9, rel=1e-12, abs=0)


def test_tied_centres_are_all_returned():
    assert gv.centre(nx.path_graph(5), {0: 1, 4: 1}) == [0, 1, 2, 3, 4]


def test_variance_stays_within_one_component():
    graph = nx.Graph([(0, 1), (2, 3), (3, 4)])
    assert gv.variance(graph, {0: 1, 1: 1}) == pytest.approx(1 / 4)
    assert gv.variance(graph, {2: 1, 4: 1}, "geodesic") == pytest.approx(1)
    with pytest.raises(gv.DisconnectedError, match="2 components"):
        gv.variance(graph, {0: 1, 4: 1})


def test_masses_are_normalised_without_overflow():
    assert gv.variance(nx.path_graph(2), [1e308, 1e308]) == pytest.approx(1 / 4)


@pytest.mark.parametrize(
    ("p", "cause"),
    [
        ({}, "empty"),
        ([0, 0, 0], "empty"),
        ([1, 1], "one mass for each"),
        ({0: 1, 2: -1}, "zero or more, but it is not at 2"),
        ([1, np.nan, 1], "finite number, but it is not at 1"),
        ({0: None}, "finite number"),
        ({"x": 1}, "not in the graph: 'x'"),
        ({0: "much"}, "real numbers"),
        ({0: [1, 2]}, "single number"),
        ([1j, 0, 0], "real numbers"),
        (object(), "real numbers"),
    ],
)
def test_a_bad_distribution_is_refused_with_its_cause(p, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.variance(nx.path_graph(3), p)


@pytest.mark.parametrize(("name", "cause"), [("euclidean", "positions"), ("hops", "'geodesic'")])
def test_an_unusable_distance_is_refused_with_its_cause(name, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.variance(nx.path_graph(3), {0: 1}, name)


@given(connected_graphs(), st.integers(0, 1000))
def test_the_distance_between_distributions_is_the_pseudoinverse_norm(graph, seed):
    p, q = np.random.default_rng(seed).dirichlet(np.ones(len(graph)), 2)
    inverse = np.linalg.pinv(nx.laplacian_matrix(graph).toarray(), hermitian=True, rtol=1e-12)
    assert gv.distribution_distance(graph, p, q) == pytest.approx(
        np.sqrt((p - q) @ inverse @ (p - q))
    )
    assert gv.distribution_distance(graph, p, p) == 0
