"""Factorise a grounded Laplacian by removing nodes, with no loss from subtraction.

Removing node x of degree k links each two of its neighbours by ``c_xi c_xj / k``. Cholesky does
the same, but finds the new degrees by subtraction, which wipes out a weak link beside a strong
one. Here a degree is always summed afresh from the links, so every number keeps its relative
accuracy however widely the weights range.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse

from graphvar.laplacian.fronts import plan_fronts, remove_fronts
from graphvar.laplacian.link_table import links_by_place
from graphvar.laplacian.ordering import rounds_and_runs
from graphvar.laplacian.panels import Panel
from graphvar.laplacian.rounds import Round
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse
from graphvar.utils.blas import one_thread


class Elimination:
    """The ``removed`` nodes taken out by rank, with all other nodes merged into one ground.

    Inside, a node goes by its place in ``order``, and the ground comes last. ``pivots`` holds
    each node's degree when it was removed, and its *shares* are the fractions of that degree that
    went to each later node.
    """

    @one_thread()
    def __init__(self, weights: Sparse, ranks: Indices, removed: Mask) -> None:
        self.order = order = np.flatnonzero(removed)[np.argsort(ranks[removed], kind="stable")]
        self._place = np.full(len(removed), len(order))
        self._place[order] = np.arange(len(order))
        self.links = links = links_by_place(weights, self._place)
        self.pivots = np.empty(len(order))
        rounds, runs = rounds_and_runs(ranks[order])
        self.rounds = [Round(start, stop, len(order)) for start, stop in pairwise(rounds)]
        for step in self.rounds:
            links = step.remove(links, self.pivots)
        self.fronts = plan_fronts(links, runs)
        remove_fronts(self.fronts, links, self.pivots)
        self._steps: list[Round | Panel] = [*self.rounds]
        self._steps += [panel for front in self.fronts for panel in front.panels]

    @one_thread()
    def solve(self, currents: Floats) -> Floats:
        """Return the potentials that these currents raise, the ground being at zero.

        Rows go by node. ``currents`` is a vector, or has one column per problem.
        """
        raised = self._pushed(currents)
        raised[:-1].T[:] /= self.pivots
        raised[-1] = 0
        for step in reversed(self._steps):
            step.pull(raised)
        potentials = np.zeros(currents.shape)
        potentials[self.order] = raised[:-1]
        return potentials

    @one_thread()
    def energies(self, currents: Floats) -> Floats:
        """Return ``cᵀGc`` for each column, with G the grounded inverse: half of a solve."""
        return (1 / self.pivots) @ self._pushed(currents)[:-1] ** 2

    def reached_from(self, nodes: Indices) -> tuple[Mask, list[Round | Panel]]:
        """Return the places and the steps that currents at these nodes pass on their way."""
        reached = np.zeros(len(self.order) + 1, dtype=bool)
        reached[self._place[nodes]] = reached[-1] = True
        return reached, [step for step in self._steps if step.reach(reached)]

    @one_thread()
    def inverse_among(self, nodes: Indices) -> Floats:
        """Return the grounded inverse on these nodes. Only the places that they reach take part."""
        reached, steps = self.reached_from(nodes)
        row = np.cumsum(reached) - 1
        held = np.zeros((row[-1] + 1, len(nodes)))
        held[row[self._place[nodes]], np.arange(len(nodes))] = 1
        for step in steps:
            step.push_among(held, reached, row)
        held = held[:-1]
        held /= np.sqrt(self.pivots[reached[:-1], None])
        return held.T @ held

    def share_count(self) -> int:
        """Return the number of entries that `share_matrix` has in the fronts."""
        return sum(int(np.count_nonzero(p.shares)) for f in self.fronts for p in f.panels)

    def share_matrix(self) -> Sparse:
        """Return all shares as one sparse matrix, by place in ``order``, the ground last."""
        shape = len(self.order), len(self.order) + 1
        if not self._steps:
            return sparse.csr_array(shape)
        parts = zip(*(step.entries() for step in self._steps), strict=True)
        rows, columns, shares = map(np.concatenate, parts)
        return sparse.csr_array((shares, (rows, columns)), shape=shape)

    def _pushed(self, mass: Floats) -> Floats:
        """Return what each place holds when it is removed, each having passed on its mass."""
        held = np.zeros((len(self.order) + 1, *mass.shape[1:]))
        held[:-1] = mass[self.order]
        for step in self._steps:
            step.push(held)
        return held
