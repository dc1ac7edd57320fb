"""The squared distances ``D`` between nodes, each able to multiply a vector without forming D."""

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from graphvar.distances.base import Distance, NamedDistance
from graphvar.distances.euclidean import Euclidean
from graphvar.distances.geodesic import Geodesic
from graphvar.distances.given import given_distances
from graphvar.distances.partition import partition_of
from graphvar.distances.resistance import (
    Resistance,
    is_sampled,
    is_slow_to_factorise,
    resistance_operator,
)
from graphvar.distances.squared_resistance import SquaredResistance
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import GraphLike, Network, as_network, per_network
from graphvar.graph.pairs import NodeMatrix
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget
from graphvar.utils.wording import listed, quoted

__all__ = [
    "ALL_DISTANCES",
    "DISTANCES",
    "Distance",
    "DistanceLike",
    "Euclidean",
    "Geodesic",
    "Resistance",
    "distance_on",
    "follows_links",
    "is_sampled",
    "is_slow_to_factorise",
    "resistance_operator",
    "squared_distances",
]

MAX_NODES_FOR_A_MATRIX = 15_000

DISTANCES: dict[str, type[NamedDistance]] = {
    "resistance": Resistance,
    "geodesic": Geodesic,
    "euclidean": Euclidean,
}
#: The pages offer ``DISTANCES``. The library and the command also take one that is there only to
#: reproduce the numbers of other programs.
ALL_DISTANCES = ChainMap[str, type[NamedDistance]](
    {"squared_resistance": SquaredResistance}, DISTANCES
)

#: A name, a matrix of distances that are not yet squared, or a partition.
DistanceLike: TypeAlias = (
    "str | Distance | NodeMatrix | ArrayLike | Mapping[Any, Any] | Iterable[Set[Any]]"
)


def follows_links(distance: DistanceLike) -> bool:
    """Return whether a distance is infinite between components."""
    if isinstance(distance, str):
        return _named(distance).follows_links
    return isinstance(distance, Distance) and distance.follows_links


def distance_on(network: Network, distance: DistanceLike) -> Distance:
    """Return a distance on a network. One with a name is prepared only once."""
    if isinstance(distance, Distance):
        return distance
    if isinstance(distance, str) or not isinstance(distance, Iterable | NodeMatrix):
        return per_network(_named(distance))(network)
    given = list(distance) if isinstance(distance, Iterator) else distance
    return given_distances(network, given) if _is_matrix(given) else partition_of(network, given)


def _named(name: object) -> type[NamedDistance]:
    if not isinstance(name, str) or name not in ALL_DISTANCES:
        raise InputError(f"There is no distance {quoted(name)}. Choose {listed([*ALL_DISTANCES])}.")
    return ALL_DISTANCES[name]


def _is_matrix(given: Any) -> bool:
    """A matrix has rows, where a partition has labels or sets."""
    if isinstance(given, NodeMatrix) or hasattr(given, "ndim"):
        return getattr(given, "ndim", 2) != 1
    if isinstance(given, Mapping):
        return isinstance(next(iter(given.values()), None), Mapping)
    return isinstance(next(iter(given), None), list | tuple | np.ndarray)


def squared_distances(graph: GraphLike, distance: DistanceLike = "resistance") -> Floats:
    """Return the dense matrix D of squared distances.

    For ``"resistance"`` these are the effective resistances themselves. The variance does not need
    this matrix: it is for looking at small graphs.

    Parameters
    ----------
    graph
        A graph, connected if the distance is resistance or geodesic. Weights are conductances.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.

    Returns
    -------
    numpy.ndarray
        One row and one column for each node, in node order.

    Raises
    ------
    DisconnectedError
        If the graph has several components, and the distance is resistance or geodesic.
    InputError
        If the graph or the distance is not valid.
    TooLargeError
        If the graph has more than 15,000 nodes, or the matrix would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 2.3.

    Examples
    --------
    >>> squared_distances(nx.path_graph(3), "geodesic")[0].tolist()
    [0.0, 1.0, 4.0]
    """
    network = as_network(graph)
    if len(network) > MAX_NODES_FOR_A_MATRIX:
        raise TooLargeError(
            f"A full distance matrix is limited to {MAX_NODES_FOR_A_MATRIX:,} nodes, "
            f"and this graph has {len(network):,}."
        )
    Budget("A full distance matrix").require(3 * 8 * len(network) ** 2)
    return distance_on(network, distance).submatrix(np.arange(len(network)))
