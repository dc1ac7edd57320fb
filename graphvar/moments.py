"""The variance of a distribution on a graph, its centre, and where it would grow."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from graphvar.arrays import Floats, Indices
from graphvar.distances import distance_on, distance_type
from graphvar.distributions import Distribution, as_distribution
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
    mean, least = float(p @ products), products.min()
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
        raise DisconnectedError(
            f"The distribution lies in {len(touched):,} components, and the distance between "
            "components is infinite. Keep it within one, such as the largest."
        )
    return network.component(int(touched[0])), mass[ranks == touched[0]]
