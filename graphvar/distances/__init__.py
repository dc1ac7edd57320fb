"""The squared distances ``D`` between nodes, each able to multiply a vector without forming D."""

import numpy as np

from graphvar.arrays import Floats
from graphvar.distances.base import Distance
from graphvar.distances.euclidean import Euclidean
from graphvar.distances.geodesic import Geodesic
from graphvar.distances.resistance import Resistance, resistances_of
from graphvar.errors import InputError, TooLargeError
from graphvar.memory import Budget
from graphvar.network import GraphLike, Network, as_network, per_network
from graphvar.wording import listed, quoted

__all__ = [
    "DISTANCES",
    "Distance",
    "Euclidean",
    "Geodesic",
    "Resistance",
    "distance_on",
    "distance_type",
    "resistances_of",
    "squared_distances",
]

MOST_NODES_FOR_A_MATRIX = 15_000

DISTANCES: dict[str, type[Distance]] = {
    "resistance": Resistance,
    "geodesic": Geodesic,
    "euclidean": Euclidean,
}


def distance_type(name: str) -> type[Distance]:
    """Return the class of a distance, or say which there are."""
    if not isinstance(name, str) or name not in DISTANCES:
        raise InputError(f"There is no distance {quoted(name)}. Choose {listed(list(DISTANCES))}.")
    return DISTANCES[name]


def distance_on(network: Network, name: str) -> Distance:
    """Return a distance on a network, prepared once."""
    return per_network(distance_type(name))(network)


def squared_distances(graph: GraphLike, distance: str = "resistance") -> Floats:
    """Return the dense matrix ``D`` of squared distances, in node order.

    For ``"resistance"`` these are the effective resistances themselves. No measure needs this
    matrix: it is for looking at small graphs.

    >>> squared_distances(nx.path_graph(3), "geodesic")[0].tolist()
    [0.0, 1.0, 4.0]
    """
    network = as_network(graph)
    if len(network) > MOST_NODES_FOR_A_MATRIX:
        raise TooLargeError(
            f"A full distance matrix is limited to {MOST_NODES_FOR_A_MATRIX:,} nodes, "
            f"and this graph has {len(network):,}."
        )
    Budget("A full distance matrix").require(3 * 8 * len(network) ** 2)
    return distance_on(network, distance).among(np.arange(len(network)))
