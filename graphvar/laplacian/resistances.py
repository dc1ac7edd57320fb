"""Effective resistances from an elimination, without the full matrix.

The nodes are put back in reverse order. If x had degree k and shares ``a`` when it was removed,
its resistance to any later node y is

    ω_xy = 1/k + (Ωa)_y − ½ aᵀΩa

This is selected inversion, written for resistances. The subtracted term is at most the number of
neighbours over k, while ω_xy is at least 1/k, so no range of weights can make it cancel badly.
"""

import numpy as np
from scipy import sparse

from graphvar.arrays import Floats, Indices, Sparse
from graphvar.laplacian.blas import one_thread
from graphvar.laplacian.elimination import Elimination


class Resistances:
    """The resistance geometry of a connected graph, seen from a ground node.

    The ground is the node of highest rank, unless another is given.
    """

    def __init__(self, weights: Sparse, ranks: Indices, ground: int | None = None) -> None:
        self.ranks = ranks
        self.ground = int(ranks.argmax()) if ground is None else ground
        size = len(ranks)
        self.elimination = Elimination(weights, ranks, np.arange(size) != self.ground)
        order, links = self.elimination.order, self.elimination.links
        self.to_ground = np.zeros(size)
        self.to_ground[order], along_links = _put_nodes_back(self.elimination)

        # The curvature is 1 − ½ Σ c_ij ω_ij, and each term lies between 0 and 1. Sums over rows
        # are taken pairwise, which keeps the error small at a hub.
        terms = sparse.csr_array(
            (links.data * along_links, links.indices, links.indptr), links.shape
        )
        self.curvature = np.empty(size)
        self.curvature[np.append(order, self.ground)] = 1 - terms.T.tocsr().sum(axis=1) / 2
        self.curvature[order] -= terms.sum(axis=1) / 2

    def times(self, mass: Floats) -> Floats:
        """Return ``Ω @ mass``."""
        d = self.to_ground
        return d * mass.sum() + d @ mass - 2 * self.elimination.solve(mass)

    def matrix(self) -> Floats:
        """Return all of ``Ω``."""
        green = self.elimination.solve(np.eye(len(self.ranks)))
        own = green.diagonal()
        return np.maximum(own[:, None] + own - (green + green.T), 0)


@one_thread()
def _put_nodes_back(elimination: Elimination) -> tuple[Floats, Floats]:
    """Return each node's resistance to the ground, and the resistance along each link."""
    to_ground, along_links = np.empty(len(elimination.order)), np.empty(elimination.links.nnz)
    known: dict[int, Floats] = {}
    for number, front in reversed(list(enumerate(elimination.fronts))):
        among_rest = known.pop(number, np.zeros((1, 1)))
        pivots = elimination.pivots[front.start : front.stop]
        omega = _extend(among_rest, elimination.shares[number], pivots)
        to_ground[front.start : front.stop] = omega[: front.width, -1]
        stored, cells = elimination.links_of(front)
        along_links[stored] = omega[cells]
        for child in front.children:
            known[child] = omega[elimination.cells_of(child, front)]
    return to_ground, along_links


def _extend(among_rest: Floats, shares: Floats, pivots: Floats) -> Floats:
    """Return the resistances within a whole front, given those among its later nodes."""
    width, size = shares.shape
    omega = np.zeros((size, size))
    omega[width:, width:] = among_rest
    # The large part of each product Ωa is known beforehand, and is taken in one go.
    omega[:width, width:] = shares[:, width:] @ among_rest
    for i in reversed(range(width)):
        share, row, inside = shares[i, i + 1 :], omega[i, i + 1 :], width - i - 1
        row[:inside] = omega[i + 1 : width, i + 1 :] @ share
        row[inside:] += share[:inside] @ omega[i + 1 : width, width:]
        row += 1 / pivots[i] - (share @ row) / 2
        omega[i + 1 : width, i] = row[:inside]
    omega[width:, :width] = omega[:width, width:].T
    return omega
