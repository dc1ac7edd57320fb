"""Polarisation and the generalised Euclidean distance, which need only solves with Q."""

import numpy as np

from graphvar.distances import Resistance, resistance_operator
from graphvar.graph.network import GraphLike, Network, as_network, per_network, require_connected
from graphvar.graph.values import NodeValues, as_values
from graphvar.measures.values.columns import centred, column_batches, largest
from graphvar.utils.arrays import Floats
from graphvar.utils.progress import one_step

# A squared distance is a difference of squared lengths. Below this fraction of them, four digits
# have cancelled.
CANCELLATION_LIMIT = 1e-4


def polarisation(graph: GraphLike, x: NodeValues) -> float:
    """Return how far apart the high and the low values lie on a graph.

    It is ``√(xᵀQ†x)``, with Q† the pseudoinverse of the Laplacian. It grows as opinions get more
    extreme, and as like opinions gather in parts of the graph that are poorly linked. The values
    are not normalised: doubling them doubles it, and adding a constant changes nothing.

    Parameters
    ----------
    graph
        A connected graph. Weights are conductances.
    x
        Node → real number, a list of them in node order, a set of nodes (1 on each), or the name of
        a node attribute. A node that a mapping leaves out has zero.

    Returns
    -------
    float
        The polarisation, which is zero only where all nodes have the same value.

    Raises
    ------
    DisconnectedError
        If the graph has several components.
    InputError
        If the graph or the values are not valid, or a value is missing.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Hohmann, Devriendt and Coscia, Quantifying ideological polarization on a network using
    generalized Euclidean distance, Science Advances 9(9), 2023.

    Examples
    --------
    >>> polarisation(nx.path_graph(5), {0: 1, 4: -1})
    2.0
    >>> polarisation(nx.path_graph(5), {0: 1, 1: -1})
    1.0
    """
    network = as_network(graph)
    require_connected(network, "Polarisation")
    return float(polarisations(network, as_values(network, x)[:, None])[0])


def vector_distance(graph: GraphLike, x: NodeValues, y: NodeValues) -> float:
    """Return the generalised Euclidean distance between two columns of values.

    It is ``√((x − y)ᵀQ†(x − y))``, the polarisation of their difference. The values are not
    normalised: `distribution_distance` scales each column to sum to one first.

    Parameters
    ----------
    graph
        A connected graph. Weights are conductances.
    x
        Real numbers on the nodes, as for `polarisation`.
    y
        The other values.

    Returns
    -------
    float
        The distance, which is zero only where the two differ by a constant.

    Raises
    ------
    DisconnectedError
        If the graph has several components.
    InputError
        If the graph or the values are not valid, or a value is missing.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Coscia, Generalized Euclidean measure to estimate network distances, International AAAI
    Conference on Web and Social Media, 2020.

    Examples
    --------
    >>> vector_distance(nx.path_graph(5), {0: 3}, {4: 3})
    6.0
    """
    network = as_network(graph)
    require_connected(network, "The distance between values")
    difference = as_values(network, x) - as_values(network, y)
    return float(polarisations(network, difference[:, None])[0])


def polarisations(network: Network, columns: Floats) -> Floats:
    """Return the polarisation of each column, among the nodes at which it has a value."""
    currents = centred(columns)
    # Squares of the values themselves could underflow.
    scale = largest(currents)
    currents /= np.where(scale, scale, 1)
    return scale * np.sqrt(energies(network, currents))


def energies(network: Network, currents: Floats) -> Floats:
    """Return ``cᵀQ†c`` for each column c, which must sum to zero."""
    return np.maximum(per_network(Resistance)(network).energies(currents), 0)


def vector_distances(network: Network, columns: Floats) -> Floats:
    """Return the distance between every two columns. All must have their gaps at the same nodes."""
    currents = centred(columns)
    scale = largest(currents).max() or 1
    currents /= scale
    return scale * np.sqrt(_squared_distances(network, currents))


def _squared_distances(network: Network, currents: Floats) -> Floats:
    inverse, count = resistance_operator(network).inverse, currents.shape[1]
    gram = np.empty((count, count))
    for batch in column_batches(currents):
        with one_step("Finding the distances between columns", batch.start / count):
            potentials = inverse.solve(currents[:, batch])
        gram[batch.start :, batch] = currents[:, batch.start :].T @ potentials
    lengths = gram.diagonal()[:, None] + gram.diagonal()
    squared = np.tril(lengths - 2 * np.tril(gram), -1)
    squared += squared.T
    close = squared < CANCELLATION_LIMIT * lengths
    np.fill_diagonal(close, False)
    for first in range(count):
        # Columns that are nearly equal are measured again, with one of them as the origin.
        if close[first].any():
            near = np.append(first, np.flatnonzero(close[first]))
            block = np.ix_(near, near)
            squared[block] = _squared_distances(network, currents[:, near] - currents[:, [first]])
            close[block] = False
    return np.maximum(squared, 0)
