import networkx as nx

import graphvar as gv
from graphvar.distances import geodesic


def test_geodesic_paths_start_only_where_there_is_mass(monkeypatch):
    sources, dijkstra = [], geodesic.csgraph.dijkstra
    monkeypatch.setattr(
        geodesic.csgraph,
        "dijkstra",
        lambda graph, indices: sources.extend(indices) or dijkstra(graph, indices=indices),
    )
    path = gv.Network(nx.path_graph(1000))
    assert gv.variance(path, {3: 1, 7: 1}, "geodesic") == 4
    assert gv.variances(path, [{3: 1, 9: 1}, {7: 1, 9: 1}], "geodesic").tolist() == [9, 1]
    assert sources == [3, 7, 9]
