"""The squared distances ``D`` between nodes, each able to multiply a vector without forming D."""

from abc import ABC, abstractmethod

import numpy as np
from scipy.sparse import csgraph

from graphvar.arrays import Floats, Indices
from graphvar.errors import InputError, TooLargeError
from graphvar.laplacian import Resistances, elimination_ranks
from graphvar.network import GraphLike, Network, as_network, per_network, require_connected
from graphvar.wording import listed, quoted

MOST_NODES_FOR_A_MATRIX = 15_000


class Distance(ABC):
    """A matrix of squared distances on one network."""

    follows_links = True

    @abstractmethod
    def __init__(self, network: Network) -> None: ...

    @abstractmethod
    def times(self, p: Floats) -> Floats:
        """Return ``D @ p`` for a distribution: each node's mean squared distance to it."""

    @abstractmethod
    def matrix(self) -> Floats:
        """Return all of ``D``."""


class Resistance(Distance):
    """The effective resistance, which is already a squared distance."""

    def __init__(self, network: Network) -> None:
        require_connected(network, "The resistance distance")
        self._weights = network.weights
        self.resistances = Resistances(self._weights, elimination_ranks(self._weights))

    def times(self, p: Floats) -> Floats:
        products = self.resistances.times(p)
        if np.count_nonzero(p) == 1:
            return np.where(p > 0, 0, np.maximum(products, 0))
        if p @ products >= 1e-5 * (p @ self.resistances.to_ground):
            return products
        # The mass is so tight, and so far from the ground, that five digits or more cancelled.
        # Nothing cancels with the ground on the heaviest node.
        return Resistances(self._weights, self.resistances.ranks, np.array([p.argmax()])).times(p)

    def matrix(self) -> Floats:
        return self.resistances.matrix()


class Geodesic(Distance):
    """The squared length of the shortest path, a link of weight c being 1/c long."""

    MOST_CELLS = 25_000_000

    def __init__(self, network: Network) -> None:
        require_connected(network, "The geodesic distance")
        self._lengths = network.weights.copy()
        self._lengths.data = 1 / self._lengths.data
        self._size = len(network)
        self._kept: dict[int, Floats] = {}

    def times(self, p: Floats) -> Floats:
        carriers = np.flatnonzero(p)
        batches = np.array_split(carriers, 1 + len(carriers) * self._size // 2_000_000)
        products = np.zeros(self._size)
        for batch in batches:
            if len(batch):
                products += p[batch] @ self._rows(batch)
        return products

    def matrix(self) -> Floats:
        rows = self._rows(np.arange(self._size))
        return np.minimum(rows, rows.T)

    def _rows(self, nodes: Indices) -> Floats:
        missing = [node for node in nodes.tolist() if node not in self._kept]
        paths = csgraph.dijkstra(self._lengths, indices=missing) ** 2 if missing else []
        found = dict(zip(missing, paths, strict=True))
        if (len(self._kept) + len(found)) * self._size <= self.MOST_CELLS:
            self._kept.update(found)
        return np.array([found[n] if n in found else self._kept[n] for n in nodes.tolist()])


class Euclidean(Distance):
    """The squared distance between node positions, which gives the ordinary variance."""

    follows_links = False

    def __init__(self, network: Network) -> None:
        if network.positions is None:
            raise InputError("The Euclidean distance needs node positions; this graph has none.")
        self.points = network.positions

    def times(self, p: Floats) -> Floats:
        nearby = self.points - self.points[p.argmax()]
        to_mean = ((nearby - p @ nearby) ** 2).sum(axis=1)
        return to_mean + p @ to_mean

    def matrix(self) -> Floats:
        from scipy.spatial.distance import cdist

        return cdist(self.points, self.points, "sqeuclidean")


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


def resistances_of(network: Network) -> Resistances:
    """Return the factorisation behind the resistance distance."""
    return per_network(Resistance)(network).resistances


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
    return distance_on(network, distance).matrix()
