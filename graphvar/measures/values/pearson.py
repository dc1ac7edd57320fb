"""The network Pearson correlation, in which values on nearby nodes count as paired too."""

import numpy as np
from scipy.sparse import csgraph

from graphvar.distances import resistance_operator
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import GraphLike, Network, as_network, component_ranks, once
from graphvar.graph.values import NodeValues, as_values
from graphvar.measures.values.columns import standardised
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report
from graphvar.utils.wording import listed, quoted

KERNELS = ["resistance", "hops"]
MAX_NODES_FOR_PEARSON = 5_000
ROUNDING = 1e-9
INDEFINITE = (
    "The kernel exp(−hops) is not positive definite on this graph, and gives no correlation for "
    "these values. The resistance kernel always does."
)


def network_pearson(
    graph: GraphLike, x: NodeValues, y: NodeValues, kernel: str = "resistance"
) -> float:
    """Return the correlation of two columns of values, with nearby nodes counted as paired.

    It is ``x̂ᵀWŷ / √(x̂ᵀWx̂ · ŷᵀWŷ)``, with x̂ and ŷ the values less their means, and W a kernel that
    falls with distance. It is zero between components. If W were the identity, this would be the
    ordinary Pearson correlation.

    Parameters
    ----------
    graph
        A graph of up to 5,000 nodes. Weights are conductances.
    x
        Real numbers on the nodes, as for `polarisation`.
    y
        The other values.
    kernel
        ``"resistance"`` is ``exp(−ω)`` of each effective resistance ω, which depends on the scale
        of the weights. ``"hops"`` is ``exp(−h)`` of the least number of links h between two nodes.

    Returns
    -------
    float
        The correlation, from −1 to 1.

    Raises
    ------
    InputError
        If an argument is not valid, a value is missing, or a column is constant. Also if
        ``exp(−hops)``, which can be indefinite, gives no correlation for these values.
    TooLargeError
        If the graph has more than 5,000 nodes, since the kernel is a dense matrix.

    References
    ----------
    Coscia, Pearson correlations on complex networks, Journal of Complex Networks 9(6), 2021.

    Examples
    --------
    The ordinary correlation of these is −0.11, although they lie side by side:

    >>> round(network_pearson(nx.path_graph(10), {0: 1}, {1: 1}), 2)
    0.25
    """
    network = as_network(graph)
    columns = np.column_stack([as_values(network, x), as_values(network, y)])
    return pearson_of(kernel_of(network, kernel), columns)


def pearson_of(kernel: Floats, pair: Floats) -> float:
    """Return the correlation of two columns, or say why there is none."""
    if np.isnan(pair).all():
        raise InputError("The correlation is undefined, because no node has a value in both.")
    if not standardised(pair).any(axis=0).all():
        raise InputError("The correlation is undefined where all nodes have the same value.")
    if np.isnan(value := pearsons(kernel, pair)[0, 1]):
        raise InputError(INDEFINITE)
    return float(value)


def pearsons(kernel: Floats, columns: Floats) -> Floats:
    """Return the correlation of every two columns, or NaN. All must have the same gaps."""
    z = standardised(columns)
    products = z.T @ (kernel @ z)
    squares = products.diagonal()
    lengths = np.sqrt(np.where(squares > 0, squares, np.nan))
    correlations = (products + products.T) / 2 / lengths / lengths[:, None]
    correlations = (
        np.triu(correlations, 1) + np.triu(correlations, 1).T + np.diag(lengths / lengths)
    )
    return np.where(abs(correlations) <= 1 + ROUNDING, correlations.clip(-1, 1), np.nan)


def kernel_of(network: Network, kernel: str) -> Floats:
    """Return W − 1, which acts on centred values as W does, and keeps the digits of a small ω."""
    require_kernel(kernel)
    if len(network) > MAX_NODES_FOR_PEARSON:
        raise TooLargeError(
            f"The network Pearson correlation needs a dense matrix, so it is limited to "
            f"{MAX_NODES_FOR_PEARSON:,} nodes, and this graph has {len(network):,}."
        )
    return once(network, f"kernel {kernel}", lambda: _kernel(network, kernel))


def require_kernel(kernel: object) -> None:
    if not isinstance(kernel, str) or kernel not in KERNELS:
        raise InputError(f"There is no kernel {quoted(kernel)}. Choose {listed(KERNELS)}.")


def _kernel(network: Network, kernel: str) -> Floats:
    Budget("The network Pearson correlation").require(3 * 8 * len(network) ** 2)
    report("Finding the distances between nodes")
    if kernel == "hops":
        distances = csgraph.shortest_path(network.weights, "D", unweighted=True)
    else:
        distances, ranks = np.full((len(network),) * 2, np.inf), component_ranks(network)
        np.fill_diagonal(distances, 0)
        for rank in np.flatnonzero(np.bincount(ranks) > 1).tolist():
            nodes, operator = (
                np.flatnonzero(ranks == rank),
                resistance_operator(network.component(rank)),
            )
            distances[np.ix_(nodes, nodes)] = operator.submatrix(np.arange(len(nodes)))
    return np.expm1(np.negative(distances, out=distances), out=distances)
