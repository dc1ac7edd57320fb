import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import graphvar as gv
from tests.cases import connected_graphs, dense_resistances
from tests.measures.oracles import by_definition, every_distance

CLUB = nx.karate_club_graph()


@given(connected_graphs(), st.integers(0, 1000))
def test_covariance_follows_its_definition_under_every_distance(graph, seed):
    network, distances = every_distance(graph)
    random, shape = np.random.default_rng(seed), (len(graph),) * 2
    P = random.random(shape) * (random.random(shape) < 0.4) + np.eye(len(graph))[::-1] / 10
    p, q = P.sum(axis=1) / P.sum(), P.sum(axis=0) / P.sum()
    for distance, squared in distances:
        expected, near = by_definition(squared, P), {"abs": 1e-11 * squared.max()}
        assert gv.covariance(network, P, distance) == pytest.approx(expected, **near)
        assert gv.variance(network, p, distance) == pytest.approx(p @ squared @ p / 2)
        assert gv.variances(network, [p, q], distance)[1] == pytest.approx(q @ squared @ q / 2)
        scale = np.sqrt((p @ squared @ p) * (q @ squared @ q)) / 2
        assert gv.correlation(network, P, distance) == pytest.approx(expected / scale, abs=1e-9)


def test_on_a_line_it_is_numpys_covariance_and_correlation():
    first, second = np.random.default_rng(0).integers(0, 9, (2, 200))
    second = (second + 2 * first) // 3
    P = sparse.coo_array((np.ones(200), (first, second)), shape=(9, 9))
    line = nx.path_graph(9)
    assert gv.covariance(line, P, "geodesic") == pytest.approx(np.cov(first, second, ddof=0)[0, 1])
    assert gv.correlation(line, P, "geodesic") == pytest.approx(np.corrcoef(first, second)[0, 1])


def test_copies_independent_nodes_and_swaps_have_their_known_correlations():
    for kind, parameters, expected in [
        ("same", {}, 1),
        ("independent", {}, 0),
        ("swap", {"nodes": (3, 20)}, -1),
    ]:
        assert gv.correlation(CLUB, gv.joint(CLUB, kind, **parameters)) == pytest.approx(expected)


def test_the_ends_of_a_link_obey_fosters_theorem_on_a_large_graph():
    network = gv.random_geometric("square", n=6000, seed=1)
    mean_resistance = (len(network) - 1) / network.total_weight
    expected = gv.variance(network, network.degrees) - mean_resistance / 2
    assert gv.covariance(network, gv.joint(network, "link")) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("end", [0, 1])
def test_a_tight_cluster_far_from_the_rest_loses_no_digits(end):
    weights = [1e20, 1e20, 1e-3, 1e20, 1e20]
    path = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    a, b = [(0, 2), (3, 5)][end]
    assert gv.covariance(path, {(a, b): 1, (b, a): 1}) == pytest.approx(-0.5e-20, rel=1e-9, abs=0)
    apart = gv.distribution_distance(path, {a: 1, b: 2}, {a: 0.7, b: 0.3})
    assert apart == pytest.approx((0.7 - 1 / 3) * np.sqrt(2e-20), rel=1e-9, abs=0)


def test_pairs_may_lie_in_any_one_component():
    graph = nx.disjoint_union_all([nx.empty_graph(1), nx.path_graph(3), nx.empty_graph(1)])
    for kind in "link", "walk", "leaves":
        alone = gv.covariance(nx.path_graph(3), gv.joint(nx.path_graph(3), kind))
        assert gv.covariance(graph, gv.joint(graph, kind)) == pytest.approx(alone)
    with pytest.raises(gv.DisconnectedError, match="2 components"):
        gv.covariance(graph, {(0, 1): 1})


class Frame:
    """What graphvar uses of a pandas DataFrame."""

    def __init__(self, values, index, columns):
        self.values, self.index, self.columns, self.ndim = values, index, columns, 2

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values)

    def __iter__(self):
        return iter(self.columns)


def test_labels_count_and_not_their_order():
    line = nx.path_graph("abc")
    assert gv.covariance(line, Frame([[1, 0], [0, 1]], "ac", "ca"), "geodesic") == -1
    assert gv.covariance(line, gv.joint(nx.path_graph("cab"), "swap", nodes="ac"), "geodesic") == -1
    own = Frame([[0, 4, 1], [4, 0, 2], [1, 2, 0]], "cab", "cab")
    assert gv.variance(line, {"a": 1, "c": 1}, own) == 4
    paths = dict(nx.all_pairs_shortest_path_length(line))
    assert gv.variance(line, {"a": 1, "c": 1}, paths) == 1
    assert gv.variance(line, {"a": 1, "c": 1}, [{"c"}, {"a", "b"}]) == 1 / 4


def test_the_maximum_under_a_partition_spreads_evenly_over_its_groups():
    best = gv.max_variance(CLUB, {node: node % 4 for node in CLUB})
    assert (best.variance, best.exact) == (pytest.approx((1 - 1 / 4) / 2), True)


def test_the_maximum_under_the_users_matrix_is_that_of_the_distance_that_it_holds():
    own = np.sqrt(dense_resistances(CLUB).clip(0))
    assert gv.max_variance(CLUB, own).variance == pytest.approx(gv.max_variance(CLUB).variance)


@pytest.mark.parametrize(
    ("P", "distance", "cause"),
    [
        ({}, "resistance", "empty"),
        (np.zeros((3, 3)), "resistance", "empty"),
        ({(0, 1): -1}, "resistance", "zero or more, but it is not for 0 and 1"),
        ({(0, 1): np.nan}, "resistance", "finite"),
        ({(0, 7): 1}, "resistance", "not in the graph: 7"),
        ({0: 1}, "resistance", "not a pair"),
        ({(0, 1): "much"}, "resistance", "real numbers"),
        (np.ones((2, 3)), "resistance", r"shape is \(2, 3\)"),
        (np.eye(3), None, "no distance None"),
        (np.eye(3), np.ones((3, 3)), "to itself must be zero"),
        (np.eye(3), np.triu(1 - np.eye(3)), "both directions, but from 0 to 1"),
        (np.eye(3), np.eye(3) - 1, "zero or more"),
        (np.eye(3), np.where(np.eye(3), 0, np.inf), "must be a number"),
        (np.eye(3), sparse.csr_array(1 - np.eye(3)), "must be dense"),
        (np.eye(3), {0: {1: 1}}, "every pair"),
        (np.eye(3), {0: "a", 1: "b"}, "these have none: 2"),
        (np.eye(3), [0, np.nan, 1], "these have none: 1"),
        (np.eye(3), [{0, 1}, {1, 2}], "several hold 1"),
        (np.eye(3), ["a", "b"], "has 2"),
    ],
)
def test_bad_input_is_refused_with_its_cause(P, distance, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.covariance(nx.path_graph(3), P, distance)


def test_a_certain_node_has_no_covariance_and_no_correlation():
    P = {(0, 5): 1, (0, 20): 2}
    assert gv.covariance(CLUB, P) == 0
    with pytest.raises(gv.InputError, match="undefined"):
        gv.correlation(CLUB, P)
    with pytest.raises(gv.InputError, match="undefined"):
        gv.correlation(CLUB, gv.joint(CLUB, "link"), dict.fromkeys(CLUB, "all"))
