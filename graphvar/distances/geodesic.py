"""The squared length of the shortest path. Paths are found only from nodes that carry mass."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csgraph

from graphvar.distances.base import MAX_CELLS, NamedDistance, in_batches, variances_under
from graphvar.graph.network import Network, link_lengths, require_connected
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.progress import report

# SciPy keeps other threads waiting while it searches, so it is given this much at a time.
LINKS_AT_ONCE = 2_000_000


class Geodesic(NamedDistance):
    title = "Geodesic"
    about = "Shortest paths, a link being as long as given, or else 1/weight."
    searches_from_support = True

    def __init__(self, network: Network) -> None:
        require_connected(network, "The geodesic distance")
        self.lengths = link_lengths(network)
        self._size = len(network)
        self._kept: dict[int, Floats] = {}

    def matvec(self, p: Floats) -> Floats:
        products = np.zeros(self._size)
        for nodes, rows in self._rows(np.flatnonzero(p)):
            products += np.einsum("i,ij->j", p[nodes], rows)
        return products

    def submatrix(self, nodes: Indices) -> Floats:
        squared = np.vstack([rows[:, nodes] for _, rows in self._rows(nodes)])
        return np.minimum(squared, squared.T)

    def variances(self, rows: Sparse) -> Floats:
        support = np.unique(rows.indices)
        if len(support) ** 2 <= MAX_CELLS:
            return variances_under(self.submatrix(support), rows[:, support])
        result, columns = np.zeros(rows.shape[0]), rows.T.tocsr()
        for nodes, squared in self._rows(support):
            touched = np.unique((held := columns[nodes]).indices)
            result[touched] += held[:, touched].T.multiply(rows[touched] @ squared.T).sum(axis=1)
        return result / 2

    def mean_over(self, pairs: Sparse) -> float:
        total = 0.0
        for nodes, squared in self._rows(np.flatnonzero(np.diff(pairs.indptr))):
            total += (held := pairs[nodes]).data @ squared[link_ends(held)]
        return float(total)

    def _rows(self, wanted: Indices) -> Iterator[tuple[Indices, Floats]]:
        """Yield some of the nodes at a time, with their rows of ``D``."""
        batches = in_batches(wanted, self.lengths.nnz + self._size, LINKS_AT_ONCE)
        for done, nodes in enumerate(batches):
            report("Finding paths", done / len(batches))
            missing = [node for node in nodes.tolist() if node not in self._kept]
            paths = csgraph.dijkstra(self.lengths, indices=missing) ** 2 if missing else []
            found = dict(zip(missing, paths, strict=True))
            if (len(self._kept) + len(found)) * self._size <= MAX_CELLS:
                self._kept.update(found)
            yield (
                nodes,
                np.array([found[n] if n in found else self._kept[n] for n in nodes.tolist()]),
            )
