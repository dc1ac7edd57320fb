"""The resistance curvature of each node."""

from collections.abc import Hashable

from graphvar.distances import resistance_operator
from graphvar.graph.network import GraphLike, as_network, by_node, require_connected


def curvature(graph: GraphLike) -> dict[Hashable, float]:
    """Return the resistance curvature of each node.

    At node i it is ``1 − ½ Σ_j c_ij ω_ij``, with c the weights and ω the effective resistances. It
    sums to one, and is the distribution that would have the most variance if mass could be
    negative.

    Parameters
    ----------
    graph
        A connected graph. Weights are conductances.

    Returns
    -------
    dict
        Node → curvature.

    Raises
    ------
    DisconnectedError
        If the graph has several components.
    InputError
        If the graph is not valid.
    TooLargeError
        If the factorisation would not fit in memory.

    References
    ----------
    Devriendt and Lambiotte, Discrete curvature on graphs from the effective resistance, Journal of
    Physics: Complexity 3(2), 2022.

    Examples
    --------
    >>> curvature(nx.star_graph(3))
    {0: -0.5, 1: 0.5, 2: 0.5, 3: 0.5}
    """
    network = as_network(graph)
    require_connected(network, "The curvature")
    return by_node(network, resistance_operator(network).curvature)
