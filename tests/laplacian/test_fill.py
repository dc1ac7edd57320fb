import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.spatial import Delaunay

import graphvar as gv
from graphvar.laplacian import fills_in

SIZE = 30_000


def linked(first, second):
    size = max(first.max(), second.max()) + 1
    one_way = sparse.csr_array((1.0 * (first != second), (first, second)), shape=(size, size))
    return sparse.csr_array((one_way + one_way.T > 0).astype(float))


def random_links(rng, count=3 * SIZE, size=SIZE):
    return rng.integers(0, size, (2, count))


def scale_free(rng):
    chances = (np.arange(SIZE) + 5.0) ** -0.7
    return rng.choice(SIZE, (2, 3 * SIZE), p=chances / chances.sum())


def triangulation(rng):
    corners = Delaunay(rng.random((SIZE, 2))).simplices
    return np.array([corners.ravel(), np.roll(corners, 1, axis=1).ravel()])


def mesh_with_a_hub(rng):
    return np.hstack([triangulation(rng), [np.zeros(SIZE, dtype=int), np.arange(SIZE)]])


def tree_of_triangles(rng):
    """Each node links to both ends of an earlier link, so the treewidth is two."""
    links = [(0, 1)]
    for node in range(2, SIZE):
        links += [(node, end) for end in links[rng.integers(len(links))]]
    return np.array(links).T


def few_hubs(rng):
    return np.array([np.arange(5 * SIZE) // 5, rng.integers(0, 60, 5 * SIZE)])


def mesh_with_a_core(rng):
    return np.hstack([triangulation(rng) + SIZE // 2 - 1, random_links(rng, 5 * SIZE, SIZE // 2)])


@pytest.mark.parametrize("links", [random_links, scale_free, mesh_with_a_core])
def test_an_expander_fills_in(links):
    assert fills_in(linked(*links(np.random.default_rng(1))))


@pytest.mark.parametrize("links", [triangulation, mesh_with_a_hub, tree_of_triangles, few_hubs])
def test_a_graph_with_small_separators_does_not(links):
    assert not fills_in(linked(*links(np.random.default_rng(1))))


def test_small_graphs_and_geometric_ones_do_not():
    assert not fills_in(gv.Network(nx.random_regular_graph(6, 3_000, seed=1)).weights)
    assert not fills_in(gv.random_geometric("square", SIZE, seed=1).weights)
