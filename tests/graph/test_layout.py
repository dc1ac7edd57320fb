import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

import graphvar as gv
from graphvar.graph.layout import drawing_positions


@pytest.mark.parametrize(
    "graph",
    [
        *(nx.path_graph(n) for n in (2, 200)),
        nx.complete_graph(3),
        nx.star_graph(60),
        nx.karate_club_graph(),
        nx.barabasi_albert_graph(900, 1, seed=1),
        gv.generate("hypercube"),
        gv.Network(nx.cycle_graph(9), positions=np.zeros((9, 2))),
    ],
    ids=str,
)
def test_a_layout_is_the_same_each_time_and_keeps_nodes_apart(graph):
    points = drawing_positions(gv.Network(graph))
    assert np.array_equal(points, drawing_positions(gv.Network(graph)))
    assert pdist(points).min() > 0.1 * np.ptp(points, axis=0).max() / np.sqrt(len(points))


def test_drawn_distances_follow_the_hops_of_a_grid():
    graph = nx.grid_2d_graph(25, 30)
    hops = squareform(nx.floyd_warshall_numpy(graph))
    assert np.corrcoef(pdist(drawing_positions(gv.Network(graph))), hops)[0, 1] > 0.95


def test_a_graph_with_positions_is_drawn_in_place():
    network = gv.random_geometric("ring", 50, seed=1)
    assert np.array_equal(drawing_positions(network), network.positions)
