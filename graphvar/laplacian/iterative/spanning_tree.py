"""Bound a solve's error by sending its residual along a spanning tree.

Potentials with the residual r are off by the energy ``rᵀQ†r``. By Thomson's principle, no flow that
carries r has less energy than that. On a tree there is one such flow, and it is quick to find.

References
----------
Doyle and Snell, Random Walks and Electric Networks, 1984, section 1.3.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.utils.arrays import Floats, Sparse


class SpanningTree:
    """The breadth-first tree of a connected graph."""

    def __init__(self, weights: Sparse, root: int) -> None:
        size = weights.shape[0]
        parents = csgraph.breadth_first_order(weights, root)[1]
        upward = np.flatnonzero(weights.indices == np.repeat(parents, np.diff(weights.indptr)))
        self._resistances = np.insert(1 / weights.data[upward], root, 0)
        # These move currents up by 1, 2, 4... links, so a deep tree takes few steps.
        self._jumps: list[sparse.csc_array] = []
        parents[root] = root
        while (moving := parents != root).any():
            starts = np.append(0, moving.cumsum()).astype(parents.dtype)
            entries = np.ones(starts[-1]), parents[moving], starts
            self._jumps.append(sparse.csc_array(entries, shape=(size, size)))
            parents = parents.take(parents)

    def energies(self, currents: Floats) -> Floats:
        """Return the energy of the flow that takes each column of currents to the root."""
        flows = currents
        for jump in self._jumps:
            arriving = jump @ flows
            flows = np.add(arriving, flows, out=arriving)
        return self._resistances @ np.square(flows)


def heaviest_tree(weights: Sparse) -> Sparse:
    """Return the links of a maximum spanning tree, as a symmetric weight matrix."""
    tree = -csgraph.minimum_spanning_tree(-sparse.triu(weights, format="csr"), overwrite=True)
    return sparse.csr_array(tree + tree.T)
