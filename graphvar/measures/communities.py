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
from graphvar.utils.memory import reserve
from graphvar.utils.times import as_times
from graphvar.utils.wording import listed, quoted

# For each node and each link.
LOUVAIN_BYTES = 1100


def modularity(graph: GraphLike, groups: Groups | str) -> float:
    """Return the modularity of a partition.

    It equals twice the covariance of the two ends of a random link, where the distance is 0 inside
    a group and 1 between groups.

    Parameters
    ----------
    graph
        A graph with at least one link. It may be disconnected.
    groups
        Node → group, a list of groups in node order, one set of nodes for each group, or the name
        of a node attribute. Every node needs a group.

    Returns
    -------
    float
        The fraction of the weight that lies inside groups, less the fraction that the degrees alone
        would put there.

    Raises
    ------
    InputError
        If the graph has no links, or an argument is not valid.

    References
    ----------
    Newman and Girvan, Finding and evaluating community structure in networks, Physical Review E
    69(2), 2004.

    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 4.3.

    Examples
    --------
    >>> round(modularity(nx.barbell_graph(3, 0), [{0, 1, 2}, {3, 4, 5}]), 6)
    0.357143
    """
    network = as_network(graph)
    return 2 * covariance(network, joint(network, "link"), partition_by(network, groups))


def markov_stability(graph: GraphLike, groups: Groups | str, times: ArrayLike) -> Floats:
    """Return the Markov stability of a partition, at each of some times.

    It is the probability that a stationary random walker is in the group where it began, less that
    probability for two independent walkers. That equals twice the covariance of the walker's two
    nodes, where the distance is 0 inside a group and 1 between groups. The times share their work.

    Parameters
    ----------
    graph
        A graph with at least one link. It may be disconnected.
    groups
        Node → group, a list of groups in node order, one set of nodes for each group, or the name
        of a node attribute. Every node needs a group.
    times
        One time or a list of them, from 0 to 1e9. The walker takes one step per unit of time, on
        average.

    Returns
    -------
    numpy.ndarray
        The stability at each time, in the shape of ``times``.

    Raises
    ------
    InputError
        If the graph has no links, or an argument is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Delvenne, Yaliraki and Barahona, Stability of graph communities across time scales, Proceedings
    of the National Academy of Sciences 107(29), 2010.

    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 4.3.

    Examples
    --------
    >>> markov_stability(nx.path_graph(2), {0: "a", 1: "b"}, [0, 1]).round(6).tolist()
    [0.5, 0.067668]
    """
    network, asked = as_network(graph), as_times(times, LONGEST_TIME)
    found = walk_on(network).covariances(partition_by(network, groups), asked.ravel())
    return 2 * found.reshape(asked.shape)


def louvain_groups(network: Network, resolution: float = 1.0, seed: int = 0) -> Indices:
    """Return each node's group under the Louvain method, from 0 for the largest."""
    import networkx as nx

    reserve("Finding the groups", LOUVAIN_BYTES * (len(network) + network.edge_count))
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
