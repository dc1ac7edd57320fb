"""The covariance and the correlation of two random nodes."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.distances import DistanceLike, Resistance, distance_on
from graphvar.distances.base import variance_from
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.joints import Joint, JointLike, as_joint
from graphvar.joints.factored import Independent
from graphvar.measures.resistances import halves
from graphvar.measures.variance import component_holding
from graphvar.utils.arrays import link_ends

UNDEFINED = "The correlation is undefined, because one of the two nodes does not vary."


class Comoments(NamedTuple):
    covariance: float
    #: Those of the first node and of the second.
    variances: tuple[float, float]
    #: None where one of the variances is zero.
    correlation: float | None


def comoments(network: Network, joint: Joint, distance: DistanceLike) -> Comoments:
    prepared, (p, q) = distance_on(network, distance), joint.marginals
    joint._require_measurable(prepared)
    # A node that is always the same is independent of the other.
    certain = min(np.count_nonzero(p), np.count_nonzero(q)) == 1
    if isinstance(prepared, Resistance) and prepared.solves_for(len(np.flatnonzero(p + q))):
        value, variances = _by_solves(prepared, joint)
        value = 0.0 if certain or isinstance(joint, Independent) else value
    else:
        to_second = prepared.matvec(q)
        to_first = to_second if np.array_equal(p, q) else prepared.matvec(p)
        variances = variance_from(p, to_first), variance_from(q, to_second)
        value = 0.0 if certain else joint._covariance(prepared, to_second) + 0.0
    scale = float(np.sqrt(variances).prod()) if min(variances) > 0 else 0.0
    return Comoments(value, variances, value / scale if scale else None)


def _by_solves(distance: Resistance, joint: Joint) -> tuple[float, tuple[float, float]]:
    """Return the covariance and both variances, from variances on the nodes with mass alone."""
    (p, q), matrix = joint.marginals, joint.to_matrix()
    pairs = sparse.triu(matrix + matrix.T, 1, format="csr")
    rows = [sparse.csr_array([p, q, (p + q) / 2]), halves(*link_ends(pairs), len(p))]
    found = distance.variances(sparse.vstack(rows, format="csr"))
    first, second, pooled = found[:3].tolist()
    return (4 * pooled - first - second - 4 * float(pairs.data @ found[3:])) / 2, (first, second)


def covariance(graph: GraphLike, P: JointLike, distance: DistanceLike = "resistance") -> float:
    """Return the covariance of two random nodes.

    It is ``½ (pᵀDq − Σ P∘D)``, with p and q the marginals of P, and D the squared distances. It is
    positive where the two nodes are closer than independent ones would be.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    P
        The joint distribution: a mapping from pairs of nodes to mass, a matrix in node order, a
        pandas table, or the result of `joint` or `read_joint`. It is normalised.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.

    Returns
    -------
    float
        The covariance.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components, and the distance is resistance or geodesic.
    InputError
        If the graph, the distribution or the distance is not valid.
    TooLargeError
        If the work would not fit in memory, or a random walker needs the eigenvectors of more than
        15,000 nodes.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 2.

    Examples
    --------
    >>> covariance(nx.path_graph(5), {(0, 0): 1, (4, 4): 1}, "geodesic")
    4.0
    >>> covariance(nx.path_graph(5), {(0, 4): 1, (4, 0): 1}, "geodesic")
    -4.0
    """
    return comoments(*joint_on_component(graph, P, distance), distance).covariance


def correlation(graph: GraphLike, P: JointLike, distance: DistanceLike = "resistance") -> float:
    """Return the correlation of two random nodes.

    It is ``cov(P) / √(var(p) var(q))``, with p and q the marginals of P.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    P
        The joint distribution: a mapping from pairs of nodes to mass, a matrix in node order, a
        pandas table, or the result of `joint` or `read_joint`. It is normalised.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.

    Returns
    -------
    float
        The correlation. It lies between −1 and 1 under the resistance and Euclidean distances, and
        under a partition.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components, and the distance is resistance or geodesic.
    InputError
        If a marginal has no variance, or an argument is not valid.
    TooLargeError
        Where `covariance` raises it.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022.

    Examples
    --------
    >>> correlation(nx.path_graph(5), {(0, 4): 1, (4, 0): 1})
    -1.0
    """
    found = comoments(*joint_on_component(graph, P, distance), distance).correlation
    if found is None:
        raise InputError(UNDEFINED)
    return found


def joint_on_component(
    graph: GraphLike, P: JointLike, distance: DistanceLike
) -> tuple[Network, Joint]:
    """Return the component that holds all of the mass, and the joint distribution on it."""
    network = as_network(graph)
    joint = as_joint(network, P)
    component, kept = component_holding(network, np.add(*joint.marginals), distance)
    return component, joint if component is network else joint._within(component, kept)
