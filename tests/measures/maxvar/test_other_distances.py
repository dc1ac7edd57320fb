"""Maximum variance under the Euclidean and the geodesic distance."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given, settings

import graphvar as gv
from tests.cases import connected_graphs, tie_prone_weights


def points(positions):
    return gv.Network(nx.empty_graph(len(positions)), positions=positions)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
@pytest.mark.parametrize("count", [2, 3, 40, 20_000])
def test_the_euclidean_maximum_is_the_smallest_enclosing_circle(count, scale):
    positions = gv.random_geometric("disc", count, seed=count).positions
    radius = shapely.minimum_bounding_radius(shapely.multipoints(positions))
    best = gv.max_variance(points(scale * (positions + 5)), "euclidean")
    assert best.exact
    assert best.variance == pytest.approx((scale * radius) ** 2, rel=1e-9, abs=0)
    assert len(best.support) in (2, 3)


@pytest.mark.parametrize(
    ("name", "parameters", "variance"),
    [
        ("cycle", {"n": 7}, 1),
        ("cycle", {"n": 1000}, 1),
        ("grid", {"rows": 4, "columns": 5}, 25 / 4),
        ("hypercube", {"dimension": 6}, 6 / 4),
        ("path", {"n": 1}, 0),
    ],
)
def test_many_points_on_one_sphere(name, parameters, variance):
    best = gv.max_variance(gv.generate(name, **parameters), "euclidean")
    assert (best.exact, best.variance) == (True, pytest.approx(variance, rel=1e-10))


def test_points_on_one_spot_do_not_spread():
    assert gv.max_variance(points([[1, 2]] * 3), "euclidean").variance == 0


@pytest.mark.parametrize("size", [2, 9, 6000])
def test_the_geodesic_maximum_of_a_path_is_exact(size):
    best = gv.max_variance(nx.path_graph(size), "geodesic", method="exact")
    assert (best.support, best.variance) == ([0, size - 1], pytest.approx((size - 1) ** 2 / 4))


@pytest.mark.parametrize("size", [5, 320])
def test_the_geodesic_maximum_of_a_complete_graph_is_uniform(size):
    best = gv.max_variance(np.ones((size, size)), "geodesic", method="cvxpy")
    assert (len(best.support), best.variance) == (size, pytest.approx((1 - 1 / size) / 2))


def test_where_the_variance_is_not_concave_the_result_is_labelled_a_lower_bound():
    club = gv.generate("karate")
    with pytest.warns(gv.GraphvarWarning, match="not concave.*lower bound"):
        assert not gv.max_variance(club, "geodesic").exact
    for method in "exact", "cvxpy":
        with pytest.raises(gv.InputError, match="not concave"):
            gv.max_variance(club, "geodesic", method=method)


def by_trying_every_support(squared):
    best = 0
    for count in range(2, len(squared) + 1):
        for support in combinations(range(len(squared)), count):
            block = squared[np.ix_(support, support)]
            mass = np.linalg.lstsq(block, np.ones(count))[0].clip(0)
            best = max(best, mass @ block @ mass / mass.sum() ** 2 / 2)
    return best


@pytest.mark.filterwarnings("ignore::graphvar.GraphvarWarning")
@settings(max_examples=60)
@given(connected_graphs(tie_prone_weights, most_nodes=8))
def test_on_small_graphs_the_bound_is_the_true_maximum(graph):
    lengths = nx.Graph((u, v, {"weight": 1 / w}) for u, v, w in graph.edges(data="weight"))
    most = by_trying_every_support(nx.floyd_warshall_numpy(lengths) ** 2)
    best = gv.max_variance(graph, "geodesic")
    assert best.variance == pytest.approx(most, rel=1e-9)
    assert best.variance == pytest.approx(gv.variance(graph, best.distribution, "geodesic"))


def test_on_a_larger_tree_the_bound_has_the_three_longest_legs():
    spider = nx.Graph()
    for leg, length in enumerate([100, 100, 100, 30, 30, 5]):
        nx.add_path(spider, ["hub", *((leg, step) for step in range(1, length + 1))])
    with pytest.warns(gv.GraphvarWarning, match="lower bound"):
        best = gv.max_variance(spider, "geodesic")
    assert best.support == [(0, 100), (1, 100), (2, 100)]
    assert best.variance == pytest.approx(200**2 / 3)
