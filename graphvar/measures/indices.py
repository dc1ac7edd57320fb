"""Classical graph indices that are variances in disguise."""

import numpy as np

from graphvar.graph.network import GraphLike, Network, as_network, require_connected
from graphvar.measures.estimates import Estimate, estimate_variance
from graphvar.measures.variance import variance


def kirchhoff_index(graph: GraphLike) -> float:
    """Return the sum of effective resistances over all pairs of nodes.

    It is n² times the variance of the uniform distribution, and is also called the effective graph
    resistance.

    Parameters
    ----------
    graph
        A connected graph. Weights are conductances.

    Returns
    -------
    float
        The sum, each pair counted once.

    Raises
    ------
    DisconnectedError
        If the graph has several components.
    InputError
        If the graph is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Klein and Randić, Resistance distance, Journal of Mathematical Chemistry 12, 1993.

    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 4.2.

    Examples
    --------
    >>> round(kirchhoff_index(nx.cycle_graph(3)), 9)
    2.0
    """
    network = as_network(graph)
    require_connected(network, "The Kirchhoff index")
    return len(network) ** 2 * variance(network, np.ones(len(network)))


def kemeny_constant(graph: GraphLike) -> float:
    """Return a random walker's mean number of steps to a random target.

    The target is drawn from the stationary distribution ``π = k / 2m``, with k the degrees and 2m
    their sum. The mean is the same from every start, and equals ``2m var(π)``.

    Parameters
    ----------
    graph
        A connected graph. The walker picks a link in proportion to its weight.

    Returns
    -------
    float
        Kemeny's constant. A walker that starts on its target takes no steps.

    Raises
    ------
    DisconnectedError
        If the graph has several components.
    InputError
        If the graph is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Kemeny and Snell, Finite Markov Chains, 1960.

    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 4.1.

    Examples
    --------
    >>> round(kemeny_constant(nx.path_graph(2)), 9)
    0.5
    """
    network = as_network(graph)
    require_connected(network, "Kemeny's constant")
    if len(network) == 1:
        return 0.0
    return 2 * network.total_weight * variance(network, network.degrees)


def estimate_indices(network: Network) -> dict[str, Estimate]:
    """Return both indices of a connected graph with links, as `estimate_variance` finds them."""
    size = len(network)
    variances = {
        "kirchhoff": (size**2, estimate_variance(network, np.ones(size))),
        "kemeny": (2 * network.total_weight, estimate_variance(network, network.degrees)),
    }
    return {name: Estimate(k * v.value, k * v.error) for name, (k, v) in variances.items()}
