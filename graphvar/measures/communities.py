"""How good a partition is, as a covariance under the distance that it defines."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from graphvar.distances.partition import Groups, Partition, partition_of
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.joints import joint
from graphvar.joints.walk import LONGEST_TIME, walk_on
from graphvar.measures.covariance import covariance
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.times import as_times
from graphvar.utils.wording import listed, quoted


def modularity(graph: GraphLike, groups: Groups | str) -> float:
    """Return twice the covariance of a random link's ends, two groups being 1 apart.

    ``groups`` maps node to group, lists one set of nodes for each group, or names an attribute.

    >>> round(modularity(nx.barbell_graph(3, 0), [{0, 1, 2}, {3, 4, 5}]), 6)
    0.357143
    """
    network = as_network(graph)
    return 2 * covariance(network, joint(network, "link"), partition_by(network, groups))


def markov_stability(graph: GraphLike, groups: Groups | str, times: ArrayLike) -> Floats:
    """Return, for each time, twice the covariance of a random walker's group now and then.

    That is how much more often than by chance it is in the group where it began. ``groups`` is as
    for `modularity`. The work is sparse, and shared between the times.

    >>> markov_stability(nx.path_graph(2), {0: "a", 1: "b"}, [0, 1]).round(6).tolist()
    [0.5, 0.067668]
    """
    network, asked = as_network(graph), as_times(times, LONGEST_TIME)
    found = walk_on(network).covariances(partition_by(network, groups), asked.ravel())
    return 2 * found.reshape(asked.shape)


def louvain_groups(network: Network, resolution: float = 1.0, seed: int = 0) -> Indices:
    """Return each node's group under the Louvain method, from 0 for the largest."""
    import networkx as nx

    # networkx squares the total weight, which must neither overflow nor vanish.
    weights = network.weights / network.weights.data.max(initial=0) if network.edge_count else None
    graph = nx.empty_graph(len(network)) if weights is None else nx.from_scipy_sparse_array(weights)
    found = nx.community.louvain_communities(graph, resolution=resolution, seed=seed)
    numbers = np.empty(len(network), dtype=np.intp)
    for number, members in enumerate(sorted(found, key=lambda nodes: (-len(nodes), min(nodes)))):
        numbers[list(members)] = number
    return numbers


def partition_by(network: Network, groups: Any) -> Partition:
    """Take a partition, or the name of the node attribute that holds one."""
    if isinstance(groups, str):
        if groups not in network.attributes:
            known = listed(list(network.attributes), 12) or "none"
            raise InputError(f"There is no node attribute {quoted(groups)}. The graph has {known}.")
        groups = dict(zip(network.nodes, network.attributes[groups], strict=True))
    return partition_of(network, groups)
