"""The variance of a distribution on a graph, its centre, and where it would grow."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from graphvar.arrays import Floats, Indices, link_ends
from graphvar.distances import distance_on, distance_type
from graphvar.distributions import Distribution, Distributions, as_distribution, as_distributions
from graphvar.errors import DisconnectedError
from graphvar.network import GraphLike, Network, as_network, by_node, component_ranks

# Nodes whose mean squared distances agree to this fraction share the centre.
CENTRE_TIE = 1e-10


class Moments(NamedTuple):
    variance: float
    gain: Floats
    #: The places of the nodes that share the centre.
    centre: Indices


def moments_of(network: Network, p: Floats, distance: str) -> Moments:
    """Return all that follows from the one product ``Dp``, for a normalised distribution."""
    products = distance_on(network, distance).times(p)
    mean, least = float((p * products).sum()), products.min()
    return Moments(
        variance=mean / 2 if np.count_nonzero(p) > 1 else 0.0,
        gain=products - mean,
        centre=np.flatnonzero(products <= least + CENTRE_TIE * abs(least)),
    )


def variance(graph: GraphLike, p: Distribution, distance: str = "resistance") -> float:
    """Return ``½ pᵀDp``: half the mean squared distance between two nodes drawn from ``p``.

    ``p`` maps node to mass, or lists masses in node order, and is normalised. ``distance`` is
    ``"resistance"``, ``"geodesic"`` or ``"euclidean"``.

    Raises DisconnectedError if the mass lies in several components and the distance follows
    links, and InputError for an invalid graph or distribution.

    >>> variance(nx.path_graph(5), {0: 1, 4: 1})
    1.0
    >>> variance(nx.path_graph(5), {0: 1, 4: 1}, distance="geodesic")
    4.0
    """
    network, mass = _where_the_mass_is(graph, p, distance)
    return moments_of(network, mass, distance).variance


def variances(
    graph: GraphLike, distributions: Distributions, distance: str = "resistance"
) -> Floats:
    """Return the variance of each of many distributions, much faster than one at a time.

    ``distributions`` is a list of what `variance` takes, or a NumPy or SciPy matrix with one
    distribution in each row. Each must lie within one component, if the distance follows links.

    >>> variances(nx.path_graph(5), [{0: 1, 4: 1}, {0: 1, 1: 1}], distance="geodesic").tolist()
    [4.0, 0.25]
    """
    network = as_network(graph)
    rows = as_distributions(network, distributions)
    follows_links = distance_type(distance).follows_links
    result = np.zeros(rows.shape[0])
    if not len(result):
        return result
    if not follows_links or network.component_count == 1:
        return distance_on(network, distance).variances(rows)
    ranks, (row, node) = component_ranks(network), link_ends(rows)
    home = ranks[node[rows.indptr[:-1]]]
    for number in row[ranks[node] != home[row]][:1]:
        raise _across_components(f"Distribution {number:,} (counting from 0) lies in several")
    for rank in np.unique(home[np.diff(rows.indptr) > 1]).tolist():
        inside = rows[home == rank][:, ranks == rank]
        result[home == rank] = distance_on(network.component(rank), distance).variances(inside)
    return result


def centre(graph: GraphLike, p: Distribution, distance: str = "resistance") -> list[Hashable]:
    """Return the nodes that minimise ``Dp``, the mean squared distance to the distribution.

    It is the graph's counterpart of the mean. There is more than one only where they tie.

    >>> centre(nx.path_graph(5), {0: 1, 4: 1}, distance="geodesic")
    [2]
    """
    network, mass = _where_the_mass_is(graph, p, distance)
    nodes = network.nodes
    return [nodes[i] for i in moments_of(network, mass, distance).centre]


def variance_gain(
    graph: GraphLike, p: Distribution, distance: str = "resistance"
) -> dict[Hashable, float]:
    """Return how fast the variance changes as mass moves to each node: ``Dp − pᵀDp``.

    More mass raises the variance where this is positive. At the maximum it is positive nowhere.

    >>> variance_gain(nx.path_graph(3), {0: 1, 1: 1}, distance="geodesic")
    {0: 0.0, 1: 0.0, 2: 2.0}
    """
    network = as_network(graph)
    return by_node(network, moments_of(network, as_distribution(network, p), distance).gain)


def _where_the_mass_is(graph: GraphLike, p: Distribution, distance: str) -> tuple[Network, Floats]:
    """Return the component that holds all of the mass, and the distribution on it."""
    network = as_network(graph)
    mass = as_distribution(network, p)
    if not distance_type(distance).follows_links or network.component_count == 1:
        return network, mass
    ranks = component_ranks(network)
    touched = np.unique(ranks[mass > 0])
    if len(touched) > 1:
        raise _across_components(f"The distribution lies in {len(touched):,}")
    return network.component(int(touched[0])), mass[ranks == touched[0]]


def _across_components(start: str) -> DisconnectedError:
    return DisconnectedError(
        f"{start} components, and the distance between components is infinite. "
        "Keep it within one, such as the largest."
    )
