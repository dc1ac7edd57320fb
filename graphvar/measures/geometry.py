"""A graph as a simplex whose squared edge lengths are its resistances.

All but the Schur complement forms the full resistance matrix, and so is for small graphs.
"""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.distances import resistance_operator, squared_distances
from graphvar.errors import InputError
from graphvar.graph.distributions import Distribution
from graphvar.graph.editing import with_weights
from graphvar.graph.network import GraphLike, Network, as_network, require_connected
from graphvar.measures.variance import variance
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget

# A mean similarity below this is zero, but for rounding.
MIN_SIMILARITY = 1e-12
# At the peak of building a Network, for each entry of its matrix.
BYTES_PER_LINK = 100


class Sphere(NamedTuple):
    centre: Floats
    radius: float


def resistance_embedding(graph: GraphLike) -> Floats:
    """Return a point for each node, such that squared distances are effective resistances.

    The points are the corners of a simplex, with ``‖m_i − m_j‖² = ω_ij``. The first node is at the
    origin, and each next one takes one more axis. So the points move smoothly with the weights,
    which eigenvectors would not.

    Parameters
    ----------
    graph
        A connected graph. Weights are conductances.

    Returns
    -------
    numpy.ndarray
        One row of n − 1 coordinates for each node, in node order.

    Raises
    ------
    DisconnectedError
        If the graph has several components.
    InputError
        If the graph is not valid, or its weights range so widely that rounding flattens the
        simplex.
    TooLargeError
        If the graph has more than 15,000 nodes, or its matrix would not fit in memory.

    References
    ----------
    Fiedler, Matrices and Graphs in Geometry, 2011.

    Examples
    --------
    >>> resistance_embedding(nx.path_graph(3)).round(9).tolist()
    [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]
    """
    omega = squared_distances(_connected(graph, "The embedding"))
    gram = (omega[1:, :1] + omega[:1, 1:] - omega[1:, 1:]) / 2
    try:
        return np.vstack([np.zeros(len(gram)), np.linalg.cholesky(gram)])
    except np.linalg.LinAlgError:
        raise InputError("The weights range too widely to embed this graph.") from None


def circumsphere(graph: GraphLike) -> Sphere:
    """Return the sphere through the points of `resistance_embedding`.

    Its centre is their mean under the curvature, whose variance is its squared radius.

    >>> round(circumsphere(nx.path_graph(2)).radius, 9)
    0.5
    """
    network = _connected(graph, "The circumsphere")
    centre = resistance_operator(network).curvature @ resistance_embedding(network)
    return Sphere(centre, float(np.sqrt(curvature_variance(network))))


def curvature_variance(graph: GraphLike) -> float:
    """Return ``½ p₀ᵀΩp₀`` for the curvature p₀: the maximum variance if mass could be negative."""
    operator = resistance_operator(_connected(graph, "The curvature"))
    return float(operator.curvature @ operator.matvec(operator.curvature)) / 2


def fiedler_matrices(graph: GraphLike) -> tuple[Floats, Floats]:
    """Return ``[[0, uᵀ], [u, Ω]]`` and ``[[4 var(p₀), −2p₀ᵀ], [−2p₀, Q]]``.

    Fiedler's identity says that their product is ``−2I``.

    >>> np.allclose(np.matmul(*fiedler_matrices(nx.path_graph(3))), -2 * np.eye(4))
    True
    """
    network = _connected(graph, "Fiedler's identity")
    laplacian = np.diag(network.degrees) - network.weights.toarray()
    curvature = resistance_operator(network).curvature
    return (
        _bordered(0, np.ones(len(network)), squared_distances(network)),
        _bordered(4 * curvature_variance(network), -2 * curvature, laplacian),
    )


def schur_complement(graph: GraphLike, node: Hashable) -> Network:
    """Return the graph without a node, with its neighbours linked so that no resistance changes.

    Each two neighbours i and j of the node x gain the weight ``c_xi c_xj / k_x``, with k_x its
    degree. This is the Schur complement of the Laplacian, also called Kron reduction. Shortest
    paths do change: a link that gains weight is 1/weight long.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    node
        The node to eliminate.

    Returns
    -------
    Network
        The other nodes in their order, with their positions and attributes.

    Raises
    ------
    InputError
        If the graph is not valid, lacks the node, or has no other.
    TooLargeError
        If the links among the neighbours would not fit in memory.

    References
    ----------
    Dörfler and Bullo, Kron reduction of graphs with applications to electrical networks, IEEE
    Transactions on Circuits and Systems I 60(1), 2013.

    Examples
    --------
    >>> schur_complement(nx.path_graph(3), 1).weights.toarray().tolist()
    [[0.0, 0.5], [0.5, 0.0]]
    """
    network = as_network(graph)
    nodes, index = network.nodes, network.index(node)
    others = np.flatnonzero(np.arange(len(network)) != index)
    rest, spokes = network.subgraph(nodes[i] for i in others), network.weights[[index]][:, others]
    Budget("Linking this node's neighbours").require(BYTES_PER_LINK * spokes.nnz**2)
    mesh = sparse.triu(spokes.T @ (spokes / (spokes.sum() or 1)), 1)
    return Network(
        with_weights(rest, rest.weights + mesh + mesh.T),
        nodes=rest.nodes,
        positions=rest.positions,
        attributes=rest.attributes,
    )


def similarities(graph: GraphLike) -> Floats:
    """Return ``Z = 1 − Ω / max Ω``: 1 for a node and itself, and 0 for the farthest pair."""
    network = _connected(graph, "The similarity")
    return 1 - squared_distances(network) / _scale(network)


def diversity(graph: GraphLike, p: Distribution) -> float:
    """Return ``1 / pᵀZp``: the number of wholly different nodes that a distribution is worth.

    It is ``1 / (1 − 2 var(p))``, with the resistances scaled as in `similarities`.

    >>> round(diversity(nx.complete_graph(5), {0: 1, 1: 1, 2: 1}), 9)
    3.0
    """
    network = _connected(graph, "The diversity")
    return 1 / (1 - 2 * variance(network, p) / _scale(network))


def magnitude(graph: GraphLike) -> float:
    """Return the sum of the solution of ``Zq = u``, which is the diversity of the curvature.

    Raises InputError where that is not a positive number, as on a star with four or more leaves.

    >>> round(magnitude(nx.complete_graph(5)), 9)
    5.0
    """
    network = _connected(graph, "The magnitude")
    mean_similarity = 1 - 2 * curvature_variance(network) / _scale(network)
    if mean_similarity < MIN_SIMILARITY:
        raise InputError("This graph has no positive magnitude: its circumsphere is too large.")
    return 1 / mean_similarity


def _connected(graph: GraphLike, measure: str) -> Network:
    network = as_network(graph)
    require_connected(network, measure)
    return network


def _scale(network: Network) -> float:
    return float(squared_distances(network).max()) or 1.0


def _bordered(corner: float, border: Floats, body: Floats) -> Floats:
    return np.block([[np.array([[corner]]), border[None]], [border[:, None], body]])
