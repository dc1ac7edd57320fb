"""Core layers: peel off the maximum-variance support again and again."""

from collections.abc import Hashable, Iterator

import numpy as np
from scipy.sparse import csgraph

from graphvar.arrays import Indices, Mask, Sparse
from graphvar.laplacian import Resistances, elimination_ranks, sweep_out_negative_mass
from graphvar.network import GraphLike, Network, as_network, by_node


def core_layers(graph: GraphLike) -> dict[Hashable, int]:
    """Return each node's layer, from 1 at the boundary to the innermost core.

    Layer 1 is the maximum-variance support. It is removed, each component of what remains is
    solved alone, and so on. A lone node is its own support. The graph may be disconnected.

    >>> core_layers(nx.path_graph(5))
    {0: 1, 1: 2, 2: 3, 3: 2, 4: 1}

    See Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 5.2.
    """
    network = as_network(graph)
    layers = np.zeros(len(network), dtype=int)
    for layer, members in enumerate(peel(network), start=1):
        layers[members] = layer
    return by_node(network, layers)


def peel(network: Network) -> Iterator[Indices]:
    """Yield the places of each layer's nodes, outermost first, as they are found."""
    remaining, weights = np.arange(len(network)), network.weights
    ranks = elimination_ranks(weights)
    while len(remaining):
        outer = _supports_of_components(weights, ranks[remaining])
        yield remaining[outer]
        remaining, weights = remaining[~outer], weights[~outer][:, ~outer]


def k_core_numbers(network: Network) -> list[int]:
    """Return the classical core number of each node, which ignores weights."""
    import networkx as nx

    numbers = nx.core_number(nx.from_scipy_sparse_array(network.weights))
    return [numbers[i] for i in range(len(network))]


def _supports_of_components(weights: Sparse, ranks: Indices) -> Mask:
    _, labels = csgraph.connected_components(weights, directed=False)
    neighbours = np.diff(weights.indptr)
    # The support of a path is its ends, whatever the weights. That settles lone nodes and pairs.
    outer = neighbours <= 1
    forks, ends = np.bincount(labels, neighbours > 2), np.bincount(labels, outer)
    groups = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels)))
    for label in np.flatnonzero((forks > 0) | (ends == 0)):
        members = groups[label]
        part = weights[members][:, members]
        curvature = Resistances(part, ranks[members]).curvature
        outer[members] = sweep_out_negative_mass(part, ranks[members], curvature) > 0
    return outer
