import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy import sparse
from scipy.spatial.distance import cdist

import graphvar as gv
from graphvar.measures import geometry
from tests.cases import connected_graphs

graphs, few = connected_graphs(most_nodes=8).filter(lambda g: len(g) > 2), settings(max_examples=15)


def laplacian(graph):
    return nx.laplacian_matrix(graph).toarray()


def resistances(graph):
    found = nx.resistance_distance(graph, weight="weight", invert_weight=False)
    return np.array([[found[a][b] for b in graph] for a in graph])


def level_solution(omega):
    """Return the signed masses that satisfy C2 on all nodes, and their variance."""
    q = np.linalg.solve(omega, np.ones(len(omega)))
    return q / q.sum(), 0.5 / q.sum()


@few
@given(graphs)
def test_the_simplex_has_the_resistances_and_lies_on_its_sphere(graph):
    points, omega = geometry.resistance_embedding(graph), resistances(graph)
    centre, radius = geometry.circumsphere(graph)
    assert points.shape == (len(graph), len(graph) - 1)
    assert cdist(points, points, "sqeuclidean") == pytest.approx(omega, abs=1e-8)
    assert np.linalg.norm(points - centre, axis=1) == pytest.approx(radius)
    assert radius**2 == pytest.approx(level_solution(omega)[1])


@few
@given(graphs)
def test_fiedlers_matrices_are_inverses_but_for_a_factor(graph):
    distances, links = geometry.fiedler_matrices(graph)
    assert distances[1:, 1:] == pytest.approx(resistances(graph), abs=1e-8)
    assert links[1:, 1:] == pytest.approx(laplacian(graph))
    assert distances @ links == pytest.approx(-2 * np.eye(len(graph) + 1), abs=1e-8)


@few
@given(graphs)
def test_removing_a_node_keeps_resistances_and_shares_out_its_curvature(graph):
    smaller = geometry.schur_complement(graph, next(iter(graph)))
    omega, row = resistances(graph), laplacian(graph)[0]
    p, value = level_solution(omega)
    assert smaller.nodes == tuple(graph)[1:]
    assert resistances(smaller.to_networkx()) == pytest.approx(omega[1:, 1:], abs=1e-8)
    shared = p[1:] - p[0] * row[1:] / row[0]
    assert list(gv.curvature(smaller).values()) == pytest.approx(shared, abs=1e-8)
    assert geometry.curvature_variance(smaller) == pytest.approx(value - p[0] ** 2 / row[0])


@few
@given(connected_graphs(most_nodes=4).filter(lambda g: len(g) > 1))
def test_magnitude_and_diversity_are_those_of_the_similarity_matrix(graph):
    omega, p = resistances(graph), np.arange(1, len(graph) + 1)
    alike = 1 - omega / omega.max()
    assert geometry.similarities(graph) == pytest.approx(alike, abs=1e-8)
    assert geometry.magnitude(graph) == pytest.approx(np.linalg.inv(alike).sum())
    assert geometry.diversity(graph, p) == pytest.approx(p.sum() ** 2 / (p @ alike @ p))


@pytest.mark.parametrize("leaves", [4, 5])
def test_a_large_star_has_no_positive_magnitude(leaves):
    with pytest.raises(gv.InputError, match="no positive magnitude"):
        geometry.magnitude(nx.star_graph(leaves))


def test_a_lone_node_is_a_point_of_magnitude_one():
    alone = nx.empty_graph(1)
    assert geometry.circumsphere(alone).radius == 0
    assert geometry.magnitude(alone) == geometry.diversity(alone, [1]) == 1


@pytest.mark.parametrize(
    "measure", [geometry.circumsphere, geometry.fiedler_matrices, geometry.magnitude]
)
def test_several_components_are_refused(measure):
    with pytest.raises(gv.DisconnectedError):
        measure(nx.empty_graph(2))


def test_removing_a_node_of_a_long_path_joins_its_links_in_series_and_keeps_attributes():
    size = 200_000
    weights = sparse.diags_array([np.ones(size - 1)] * 2, offsets=[1, -1])
    smaller = gv.schur_complement(gv.Network(weights, attributes={"rank": range(size)}), 1)
    assert (smaller.edge_count, smaller.weights[0, 1]) == (size - 2, 0.5)
    assert smaller.attributes["rank"][:2] == (0, 2)


def test_removing_the_hub_of_a_huge_star_is_refused():
    with pytest.raises(gv.TooLargeError, match="neighbours"):
        gv.schur_complement(gv.weighted_star(np.ones(50_000)), 0)
