"""Distances, joints and covariances by their dense definitions."""

import networkx as nx
import numpy as np
from scipy import linalg

import graphvar as gv
from tests.cases import dense_resistances


def by_definition(squared, P):
    P = P / P.sum()
    return (P.sum(axis=1) @ squared @ P.sum(axis=0) - (P * squared).sum()) / 2


def walker_matrix(graph, time):
    A = nx.to_numpy_array(graph)
    k = A.sum(axis=1)
    return np.diag(k / k.sum()) @ linalg.expm(-time * (np.eye(len(k)) - A / k[:, None]))


def every_distance(graph):
    """Return a placed graph, and each kind of distance with its D from another library."""
    size, random = len(graph), np.random.default_rng(0)
    points, own, groups = random.random((size, 3)), random.random((size, size)), np.arange(size) % 3
    own = np.triu(own, 1) + np.triu(own, 1).T
    lengths = nx.Graph()
    lengths.add_nodes_from(graph)
    lengths.add_weighted_edges_from((u, v, 1 / w) for u, v, w in graph.edges(data="weight"))
    return gv.Network(graph, positions=points), [
        ("resistance", dense_resistances(graph)),
        ("geodesic", nx.floyd_warshall_numpy(lengths) ** 2),
        ("euclidean", ((points[:, None] - points) ** 2).sum(axis=2)),
        (own, own**2),
        (dict(enumerate(groups)), (groups[:, None] != groups) * 1.0),
    ]
