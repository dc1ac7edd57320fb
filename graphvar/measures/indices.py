"""Classical graph indices that are variances in disguise."""

import numpy as np

from graphvar.graph.network import GraphLike, as_network, require_connected
from graphvar.measures.variance import variance


def kirchhoff_index(graph: GraphLike) -> float:
    """Return the total effective resistance of all pairs: ``n² var(uniform)``.

    >>> round(kirchhoff_index(nx.cycle_graph(3)), 9)
    2.0
    """
    network = as_network(graph)
    require_connected(network, "The Kirchhoff index")
    return len(network) ** 2 * variance(network, np.ones(len(network)))


def kemeny_constant(graph: GraphLike) -> float:
    """Return a random walker's mean time to reach a random target: ``2m var(stationary)``.

    >>> round(kemeny_constant(nx.path_graph(2)), 9)
    0.5
    """
    network = as_network(graph)
    require_connected(network, "Kemeny's constant")
    if len(network) == 1:
        return 0.0
    return 2 * network.total_weight * variance(network, network.degrees)
