"""Effective resistances from an elimination, without the full matrix.

The nodes are put back in reverse order. If x had degree k and shares ``a`` when it was removed,
its resistance to any later node y is

    ω_xy = 1/k + (Ωa)_y − ½ aᵀΩa

This is selected inversion, written for resistances. The subtracted term is at most the number of
neighbours over k, while ω_xy is at least 1/k, so no range of weights can make it cancel badly.
"""

import functools

import numpy as np
from scipy import sparse

from graphvar.laplacian.elimination import Elimination
from graphvar.laplacian.fronts import put_fronts_back
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.blas import one_thread


class Resistances:
    """The resistance geometry of a connected graph, seen from a ground node.

    The ground is the node of highest rank, unless another is given. With one ground in each of
    several components, the curvature is right for them all.
    """

    @one_thread()
    def __init__(self, weights: Sparse, ranks: Indices, grounds: Indices | None = None) -> None:
        self.weights, self.ranks = weights, ranks
        self.grounds = np.array([ranks.argmax()]) if grounds is None else grounds
        removed = np.ones(len(ranks), dtype=bool)
        removed[self.grounds] = False
        self.elimination = elimination = Elimination(weights, ranks, removed)
        by_place = np.zeros(len(elimination.order) + 1)
        self._along_links = put_fronts_back(elimination.fronts, elimination.pivots, by_place)
        for step in reversed(elimination.rounds):
            self._along_links = step.put_back(self._along_links, by_place, elimination.pivots)
        self.to_ground = np.zeros(len(ranks))
        self.to_ground[elimination.order] = by_place[:-1]

    @functools.cached_property
    def curvature(self) -> Floats:
        """``1 − ½ Σ c_ij ω_ij``, in which each term lies between 0 and 1."""
        order, (earlier, later, weights) = self.elimination.order, self.elimination.links
        # Sums over a sparse matrix's rows are taken pairwise, which keeps a hub's error small.
        entries = weights * self._along_links, (earlier, later)
        terms = sparse.csr_array(entries, shape=(len(order) + 1,) * 2)
        sums = np.empty(len(self.ranks))
        sums[order] = (terms.sum(axis=1) + terms.T.tocsr().sum(axis=1))[:-1]
        at_grounds = self.weights[self.grounds]
        at_grounds.data = at_grounds.data * self.to_ground[at_grounds.indices]
        sums[self.grounds] = at_grounds.sum(axis=1)
        return 1 - sums / 2

    @functools.cached_property
    def along_links(self) -> Sparse:
        """The resistance between each link's ends, above the diagonal. It needs a single ground."""
        earlier, later, _ = self.elimination.links
        node = np.append(self.elimination.order, self.grounds)
        ends = np.sort([node[earlier], node[later]], axis=0)
        return sparse.csr_array((self._along_links, tuple(ends)), shape=self.weights.shape)

    @one_thread()
    def times(self, mass: Floats) -> Floats:
        """Return ``Ω @ mass``."""
        d = self.to_ground
        return d * mass.sum() + d @ mass - 2 * self.elimination.solve(mass)

    def among(self, nodes: Indices) -> Floats:
        """Return the rows and the columns of ``Ω`` for these nodes."""
        omega = self.elimination.inverse_among(nodes)
        own = omega.diagonal().copy()
        omega *= -2
        omega += own[:, None] + own
        return np.maximum(omega, 0, out=omega)

    def cells_among(self, nodes: Indices) -> int:
        """Return how many numbers `among` needs."""
        return len(nodes) * int(self.elimination.reached_from(nodes)[0].sum())
