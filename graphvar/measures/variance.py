"""The variance of a distribution on a graph, its centre, and its distance from another."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from graphvar.distances import DistanceLike, Resistance, distance_on, follows_links
from graphvar.distances.base import variance_from
from graphvar.errors import DisconnectedError
from graphvar.graph.distributions import (
    Distribution,
    Distributions,
    as_distribution,
    as_distributions,
)
from graphvar.graph.network import (
    GraphLike,
    Network,
    as_network,
    by_node,
    component_ranks,
    per_network,
)
from graphvar.utils.arrays import Floats, Indices, Mask, link_ends

# Nodes whose mean squared distances agree to this fraction share the centre.
CENTRE_TIE = 1e-10


class Moments(NamedTuple):
    variance: float
    gain: Floats
    #: The indices of the nodes that share the centre.
    centre: Indices


def moments_of(network: Network, p: Floats, distance: DistanceLike) -> Moments:
    """Return all that follows from the one product ``Dp``, for a normalised distribution."""
    return moments_from(p, distance_on(network, distance).matvec(p))


def moments_from(p: Floats, products: Floats) -> Moments:
    value, least = variance_from(p, products), products.min()
    return Moments(
        variance=value,
        gain=products - 2 * value,
        centre=np.flatnonzero(products <= least + CENTRE_TIE * abs(least)),
    )


def variance(graph: GraphLike, p: Distribution, distance: DistanceLike = "resistance") -> float:
    """Return the variance of a distribution on a graph.

    It is ``½ pᵀDp``, with D the squared distances: half the mean squared distance between two nodes
    that are drawn independently from p.

    The result is never an estimate. On a large social network, mass on up to 1,000 nodes takes at
    most a solve for each, and any more a slow factorisation: `estimate_variance` is much quicker.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    p
        Node → mass, a list of masses in node order, a set of nodes (with equal masses), or the name
        of a node attribute. It is normalised.
    distance
        ``"resistance"`` takes the effective resistances as D. ``"geodesic"`` is the shortest path,
        a link being 1/weight long, or as long as the shortest of the parallel lengths that it was
        made of. ``"euclidean"`` is the distance between node positions.
        ``"squared_resistance"`` takes the squares of the resistances as D, as some other libraries
        do. A matrix holds your own distances, which are then squared. A partition (node → group, a
        list of groups in node order, or one set of nodes for each group) is 0 inside a group and 1
        between groups.

    Returns
    -------
    float
        The variance, which is zero where all mass is on one node.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components, and the distance is resistance or geodesic.
    InputError
        If the graph, the distribution or the distance is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 2.

    Examples
    --------
    >>> variance(nx.path_graph(5), {0: 1, 4: 1})
    1.0
    >>> variance(nx.path_graph(5), {0: 1, 4: 1}, distance="geodesic")
    4.0
    >>> variance([("a", "b"), ("b", "c")], {"a", "c"})
    0.5
    """
    network, mass = distribution_on_component(graph, p, distance)
    return distance_on(network, distance).variance(mass)


def variances(
    graph: GraphLike, distributions: Distributions, distance: DistanceLike = "resistance"
) -> Floats:
    """Return the variance of each of many distributions.

    Each is ``½ pᵀDp``, as for `variance`. They share their work, so this is much faster than a
    loop.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    distributions
        A list of what `variance` takes, or a NumPy or SciPy matrix with one distribution in each
        row. Each is normalised.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.

    Returns
    -------
    numpy.ndarray
        One variance for each distribution, in their order.

    Raises
    ------
    DisconnectedError
        If one distribution lies in several components, and the distance is resistance or geodesic.
    InputError
        If the graph, a distribution or the distance is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 2.

    Examples
    --------
    >>> variances(nx.path_graph(5), [{0: 1, 4: 1}, {0: 1, 1: 1}], distance="geodesic").tolist()
    [4.0, 0.25]
    """
    network = as_network(graph)
    rows = as_distributions(network, distributions)
    by_component = follows_links(distance) and network.component_count > 1
    result = np.zeros(rows.shape[0])
    if not len(result):
        return result
    if not by_component:
        return distance_on(network, distance).variances(rows)
    ranks, (row, node) = component_ranks(network), link_ends(rows)
    home = ranks[node[rows.indptr[:-1]]]
    for number in row[ranks[node] != home[row]][:1]:
        raise _across_components(f"Distribution {number:,} (counting from 0) lies in several")
    for rank in np.unique(home[np.diff(rows.indptr) > 1]).tolist():
        inside = rows[home == rank][:, ranks == rank]
        result[home == rank] = distance_on(network.component(rank), distance).variances(inside)
    return result


def centre(
    graph: GraphLike, p: Distribution, distance: DistanceLike = "resistance"
) -> list[Hashable]:
    """Return the nodes at the centre of a distribution.

    They minimise ``Dp``, the mean squared distance to a node that is drawn from p. This is the
    graph's counterpart of the mean.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    p
        Node → mass, a list of masses in node order, a set of nodes (with equal masses), or the name
        of a node attribute. It is normalised.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.

    Returns
    -------
    list
        The nodes, in node order. There is more than one only where they tie.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components, and the distance is resistance or geodesic.
    InputError
        If the graph, the distribution or the distance is not valid.
    TooLargeError
        If the work would not fit in memory.

    Examples
    --------
    >>> centre(nx.path_graph(5), {0: 1, 4: 1}, distance="geodesic")
    [2]
    """
    network, mass = distribution_on_component(graph, p, distance)
    nodes = network.nodes
    return [nodes[i] for i in moments_of(network, mass, distance).centre]


def variance_gain(
    graph: GraphLike, p: Distribution, distance: DistanceLike = "resistance"
) -> dict[Hashable, float]:
    """Return how fast the variance changes as mass moves to each node.

    At node i it is ``(Dp)_i − pᵀDp``, the derivative of the variance along the line from p to all
    mass on i. More mass raises the variance where it is positive. At the maximum it is positive
    nowhere.

    Parameters
    ----------
    graph
        A graph, connected if the distance is resistance or geodesic. Weights are conductances.
    p
        Node → mass, a list of masses in node order, a set of nodes (with equal masses), or the name
        of a node attribute. It is normalised.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.

    Returns
    -------
    dict
        Node → derivative.

    Raises
    ------
    DisconnectedError
        If the graph has several components, and the distance is resistance or geodesic.
    InputError
        If the graph, the distribution or the distance is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 5.

    Examples
    --------
    >>> variance_gain(nx.path_graph(3), {0: 1, 1: 1}, distance="geodesic")
    {0: 0.0, 1: 0.0, 2: 2.0}
    """
    network = as_network(graph)
    return by_node(network, moments_of(network, as_distribution(network, p), distance).gain)


def distribution_distance(graph: GraphLike, p: Distribution, q: Distribution) -> float:
    """Return how far apart two distributions lie on a graph.

    It is ``√((p − q)ᵀQ†(p − q))``, with Q† the pseudoinverse of the Laplacian: the generalised
    Euclidean distance, after each of p and q is scaled to sum to one. So it does not depend on
    their totals. Between two single nodes it is the root of their effective resistance.

    It is not `polarisation`, which is not normalised: the two can rank debates in opposite order.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    p
        Node → mass, a list of masses in node order, a set of nodes (with equal masses), or the name
        of a node attribute. It is normalised.
    q
        The other distribution, which is normalised separately.

    Returns
    -------
    float
        The distance, which is zero only for equal distributions.

    Raises
    ------
    DisconnectedError
        If the two do not lie within one and the same component.
    InputError
        If the graph or a distribution is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Coscia, Generalized Euclidean measure to estimate network distances, International AAAI
    Conference on Web and Social Media, 2020.

    Examples
    --------
    >>> distribution_distance(nx.path_graph(5), {0: 1}, {4: 1})
    2.0
    """
    network = as_network(graph)
    first, second = as_distribution(network, p), as_distribution(network, q)
    component, kept = component_holding(network, first + second, "resistance")
    current = (first - second)[kept]
    return float(np.sqrt(per_network(Resistance)(component).energy_of(current)))


def component_holding(
    network: Network, mass: Floats, distance: DistanceLike
) -> tuple[Network, Mask]:
    """Return the part of the graph on which the mass is measured, and which nodes it has."""
    if not follows_links(distance) or network.component_count == 1:
        return network, np.ones(len(network), dtype=bool)
    ranks = component_ranks(network)
    touched = np.unique(ranks[mass > 0])
    if len(touched) > 1:
        raise _across_components(f"The distribution lies in {len(touched):,}")
    return network.component(int(touched[0])), ranks == touched[0]


def distribution_on_component(
    graph: GraphLike, p: Distribution, distance: DistanceLike
) -> tuple[Network, Floats]:
    network = as_network(graph)
    mass = as_distribution(network, p)
    component, kept = component_holding(network, mass, distance)
    return component, mass[kept]


def _across_components(start: str) -> DisconnectedError:
    return DisconnectedError(
        f"{start} components, and the distance between components is infinite. "
        "Keep it within one, such as the largest."
    )
