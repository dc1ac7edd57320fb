"""The squared length of the shortest path."""

from scipy.sparse import csgraph

from graphvar.distances.row_wise import RowWise
from graphvar.graph.network import Network, link_lengths, require_connected
from graphvar.utils.arrays import Floats

# SciPy keeps other threads waiting while it searches, so it is given this much at a time.
LINKS_AT_ONCE = 2_000_000


class Geodesic(RowWise):
    title = "Geodesic"
    about = "Shortest paths, a link being as long as given, or else 1/weight."

    def __init__(self, network: Network) -> None:
        require_connected(network, "The geodesic distance")
        self.lengths = link_lengths(network)
        size = len(network)
        super().__init__(size, LINKS_AT_ONCE // (self.lengths.nnz + size), "Finding paths")

    def _find_rows(self, nodes: list[int]) -> Floats:
        return csgraph.dijkstra(self.lengths, indices=nodes) ** 2
