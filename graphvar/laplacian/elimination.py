"""Factorise a grounded Laplacian by removing nodes, without ever subtracting.

Removing node x of degree k links each two of its neighbours by ``c_xi c_xj / k``. Cholesky does
the same, but finds the new degrees by subtraction, which wipes out a weak link beside a strong
one. Here a degree is always summed afresh from the links, so every number keeps its relative
accuracy however widely the weights range.
"""

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dtrsm

from graphvar.arrays import Floats, Indices, Mask, Sparse, link_ends
from graphvar.laplacian.blas import one_thread
from graphvar.laplacian.fronts import Front, plan_fronts
from graphvar.laplacian.ordering import runs_of


class Elimination:
    """The ``removed`` nodes taken out by rank, with all other nodes merged into one ground.

    Inside, a node goes by its place in ``order``, and the ground comes last. ``pivots`` holds
    each node's degree when it was removed, and ``shares`` holds, front by front, the fraction of
    that degree that went to each later node.
    """

    @one_thread()
    def __init__(self, weights: Sparse, ranks: Indices, removed: Mask) -> None:
        self.order = order = np.flatnonzero(removed)[np.argsort(ranks[removed])]
        self.links = _links_to_later_nodes(weights, order)
        self.fronts = plan_fronts(self.links, runs_of(ranks[order]))
        self.pivots = np.empty(len(order))
        self.shares: list[Floats] = []
        new_links: dict[int, Floats] = {}
        for number, front in enumerate(self.fronts):
            block = np.zeros((len(front.nodes), len(front.nodes)))
            stored, cells = self.links_of(front)
            block[cells] = self.links.data[stored]
            for child in front.children:
                block[self.cells_of(child, front)] += new_links.pop(child)
            new_links[number] = self._remove(front, block)

    def links_of(self, front: Front) -> tuple[slice, tuple[Indices, Indices]]:
        """Return where a front's own links lie in ``links.data``, and in the front's matrix."""
        bounds = self.links.indptr[front.start : front.stop + 1]
        stored = slice(bounds[0], bounds[-1])
        rows = np.repeat(np.arange(front.width), np.diff(bounds))
        return stored, (rows, np.searchsorted(front.nodes, self.links.indices[stored]))

    def cells_of(self, child: int, front: Front) -> tuple[Indices, Indices] | tuple[slice, slice]:
        """Return where the later nodes of a child lie in a front's matrix."""
        rest = self.fronts[child].rest
        if len(rest) == len(front.nodes):
            return slice(None), slice(None)
        places = np.searchsorted(front.nodes, rest)
        return places[:, None], places

    def _remove(self, front: Front, block: Floats) -> Floats:
        """Remove a front's nodes, and return the links among the rest (above the diagonal)."""
        width = front.width
        links, shares = block[:width], np.zeros((width, len(block)))
        for i in range(width):
            row = links[i, i + 1 :]
            row += shares[:i, i] @ links[:i, i + 1 :]
            self.pivots[front.start + i] = degree = np.add.reduce(row)
            np.divide(row, degree, out=shares[i, i + 1 :])
        self.shares.append(shares)
        rest = shares[:, width:].T @ links[:, width:]
        rest += block[width:, width:]
        return rest

    @one_thread()
    def push(self, mass: Floats) -> Floats:
        """Return what each node holds when it is removed, each having passed on its mass.

        Rows go by place in ``order``, and each column is one assignment of mass.
        """
        held = np.vstack([mass, np.zeros((1, mass.shape[1]))])
        for front, shares in zip(self.fronts, self.shares, strict=True):
            own = slice(front.start, front.stop)
            held[own] = dtrsm(1.0, -shares[:, : front.width], held[own], trans_a=1, diag=1)
            held[front.rest] += shares[:, front.width :].T @ held[own]
        return held[:-1]

    @one_thread()
    def solve(self, currents: Floats) -> Floats:
        """Return the potentials that these currents raise, the ground being at zero.

        Rows go by node. ``currents`` is a vector, or has one column per problem.
        """
        columns = currents.reshape(len(currents), -1)
        raised = self.push(columns[self.order]) / self.pivots[:, None]
        raised = np.vstack([raised, np.zeros((1, columns.shape[1]))])
        for front, shares in zip(self.fronts[::-1], self.shares[::-1], strict=True):
            own = slice(front.start, front.stop)
            known = raised[own] + shares[:, front.width :] @ raised[front.rest]
            raised[own] = dtrsm(1.0, -shares[:, : front.width], known, diag=1)
        potentials = np.zeros(columns.shape)
        potentials[self.order] = raised[:-1]
        return potentials.reshape(currents.shape)

    def share_matrix(self) -> Sparse:
        """Return all shares as one sparse matrix, by place in ``order``, the ground last."""
        shape = self.links.shape
        if not self.fronts:
            return sparse.csr_array(shape)
        parts = []
        for front, shares in zip(self.fronts, self.shares, strict=True):
            rows, columns = np.nonzero(shares)
            parts.append((shares[rows, columns], rows + front.start, front.nodes[columns]))
        values, rows, columns = map(np.concatenate, zip(*parts, strict=True))
        return sparse.csr_array((values, (rows, columns)), shape=shape)


def _links_to_later_nodes(weights: Sparse, order: Indices) -> Sparse:
    ground = len(order)
    place = np.full(weights.shape[0], ground)
    place[order] = np.arange(ground)
    rows, columns = (place[ends] for ends in link_ends(weights))
    once = rows < columns
    entries = weights.data[once], (rows[once], columns[once])
    return sparse.csr_array(entries, shape=(ground, ground + 1))
