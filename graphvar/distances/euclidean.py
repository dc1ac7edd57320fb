"""The squared distance between node positions, which gives the ordinary variance."""

import numpy as np
from scipy import sparse

from graphvar.distances.base import NamedDistance
from graphvar.errors import InputError
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends


class Euclidean(NamedDistance):
    title = "Euclidean"
    about = "Straight lines between the graph's own positions: the ordinary variance."
    needs_positions = True
    follows_links = False

    def __init__(self, network: Network) -> None:
        if network.positions is None:
            raise InputError("The Euclidean distance needs node positions; this graph has none.")
        self.points = network.positions

    def matvec(self, p: Floats) -> Floats:
        nearby = self.points - self.points[p.argmax()]
        to_mean = ((nearby - p @ nearby) ** 2).sum(axis=1)
        return to_mean + p @ to_mean

    def submatrix(self, nodes: Indices) -> Floats:
        from scipy.spatial.distance import cdist

        return cdist(self.points[nodes], self.points[nodes], "sqeuclidean")

    def variances(self, rows: Sparse) -> Floats:
        row, node = link_ends(rows)
        result = np.zeros(rows.shape[0])
        for axis in self.points.T:
            nearby = axis[node] - axis[node[rows.indptr[row]]]
            from_mean = nearby - np.bincount(row, rows.data * nearby)[row]
            result += np.bincount(row, rows.data * from_mean**2)
        return result

    def mean_over(self, pairs: Sparse) -> float:
        first, second = link_ends(pairs)
        return float(sum(pairs.data @ (axis[first] - axis[second]) ** 2 for axis in self.points.T))

    def coordinates(self) -> Sparse:
        return sparse.csr_array(self.points - self.points[0])
