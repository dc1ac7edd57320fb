"""Moran's I: how alike the values at the two ends of a link are."""

import numpy as np

from graphvar.errors import InputError
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.graph.values import NodeValues, as_values
from graphvar.measures.values.columns import standardised
from graphvar.utils.arrays import Floats


def morans_i(graph: GraphLike, x: NodeValues, *, row_standardised: bool = True) -> float:
    """Return Moran's I, the autocorrelation of values along the links.

    It is ``(n / ΣW) x̂ᵀWx̂ / x̂ᵀx̂``, with x̂ the values less their mean and W the link weights. It is
    near 1 where neighbours are alike, near −1 where they alternate, and ``−1/(n − 1)`` on average
    over all arrangements of the values.

    Parameters
    ----------
    graph
        A graph, which may have several components.
    x
        Real numbers on the nodes, as for `polarisation`.
    row_standardised
        Whether each node's weights are scaled to sum to one, as PySAL's esda does by default.

    Returns
    -------
    float
        Moran's I.

    Raises
    ------
    InputError
        If the graph or the values are not valid, a value is missing, all values are equal, or the
        graph has no links.

    References
    ----------
    Moran, Notes on continuous stochastic phenomena, Biometrika 37(1/2), 1950.

    Examples
    --------
    >>> round(morans_i(nx.cycle_graph(4), [1, -1, 1, -1]), 9)
    -1.0
    """
    network = as_network(graph)
    value = morans_is(network, as_values(network, x)[:, None], row_standardised)[0]
    if np.isnan(value):
        cause = "all nodes have the same value" if network.edge_count else "the graph has no links"
        raise InputError(f"Moran's I is undefined, because {cause}.")
    return float(value)


def morans_is(network: Network, columns: Floats, row_standardised: bool = True) -> Floats:
    """Return each column's I on the subgraph of the nodes that have a value, or NaN."""
    held, z = ~np.isnan(columns), standardised(columns)
    neighbours = network.degrees[:, None] if held.all() else network.weights @ held * held
    lag = network.weights @ z
    if row_standardised:
        lag, neighbours = lag / np.where(neighbours, neighbours, 1), neighbours > 0
    total = np.where(z.any(axis=0), neighbours.sum(axis=0), 0)
    return held.sum(axis=0) * np.einsum("ij,ij->j", z, lag) / np.where(total, total, np.nan)
