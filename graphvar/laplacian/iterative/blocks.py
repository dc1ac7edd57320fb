"""The parts of a core on which conjugate gradients are slow, but a factorisation is cheap.

These are the long, thin parts, such as a mesh that hangs on the core, and where weights are graded,
the maximum spanning tree. The direct solver factorises them, with all other links led to a ground.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.graph.links import entries
from graphvar.laplacian.fill import fills_in
from graphvar.laplacian.solver import SolverFactory
from graphvar.utils.arrays import Floats, Mask, Sparse, induced, link_ends, pairs_at_one_node

# A level of a breadth-first search is narrow if it has at most this many times √n nodes. Fewer
# such levels than that slow nothing down.
NARROW_LEVEL, MIN_NARROW_LEVELS = 4, 8
# A search leaves an expander sooner than it fills it. A tail is at least this many times as long.
MIN_TAIL_RATIO = 2


def thin_part(weights: Sparse) -> Mask:
    """Return the long tail of a search from node 0, or if that fills in, its narrow levels."""
    order, parents = csgraph.breadth_first_order(weights, 0)
    parents[0], levels = 0, np.minimum(np.arange(len(order)), 1)
    while parents.any():
        levels, parents = levels + levels.take(parents), parents.take(parents)
    widths = np.bincount(levels)
    peak = int((np.diff(widths, append=0) < 0).argmax())
    is_long = len(widths) - peak - 2 >= max(MIN_NARROW_LEVELS, MIN_TAIL_RATIO * peak)
    if is_long and not fills_in(induced(weights, tail := levels > peak + 1)):
        return tail
    narrow = widths <= NARROW_LEVEL * len(order) ** 0.5
    narrow[: (widths.argmax() if narrow.all() else narrow.argmin()) + 1] = False
    return (narrow & (narrow.sum() >= MIN_NARROW_LEVELS))[levels]


class Block:
    """The inverse of the Laplacian's rows and columns for some nodes, with only some links kept.

    Every node keeps its full degree.
    """

    def __init__(self, weights: Sparse, nodes: Mask, kept: Sparse, direct: SolverFactory) -> None:
        self.nodes = np.flatnonzero(nodes)
        # These are sums of the links that are cut: a degree less its kept links would cancel.
        leaks = (weights - links_within(kept, nodes))[self.nodes].sum(axis=1)
        self._inverse = direct(induced(kept, nodes)).leaking(leaks)

    def solve(self, currents: Floats) -> Floats:
        """Return the potentials of the block's own nodes, given currents at all nodes."""
        return self._inverse.solve(currents[np.append(self.nodes, 0)])[:-1]

    def forms(self, currents: Sparse) -> Floats:
        """Return ``cᵀGc`` for each row c, whose entries have one sign and lie on a clique."""
        own, to_ground = currents[:, self.nodes], self._inverse.diagonal()[:-1]
        above = self._inverse.link_resistances()[:-1, :-1]
        # This follows from ω_ij = d_i + d_j − 2 G_ij.
        spread = off_diagonal_forms(own, sparse.csr_array(above + above.T)) / 2
        return own.sum(axis=1) * (own @ to_ground) - spread


def off_diagonal_forms(vectors: Sparse, matrix: Sparse) -> Floats:
    """Return ``vᵀAv`` for each row v with a few entries, and a symmetric A without a diagonal."""
    rows, columns = link_ends(vectors)
    first, second = pairs_at_one_node(rows)
    # A product with A would run through the whole row of every hub that a vector touches.
    ends = columns[first], columns[second]
    between = entries(matrix, np.maximum(*ends), np.minimum(*ends))
    terms = vectors.data[first] * between * vectors.data[second]
    return 2 * np.bincount(rows[first], terms, vectors.shape[0]).astype(float)


def links_within(weights: Sparse, nodes: Mask) -> Sparse:
    """Return the weight matrix without the links that leave these nodes."""
    rows, columns = link_ends(weights)
    inside = nodes[rows] & nodes[columns]
    return sparse.csr_array((weights.data[inside], (rows[inside], columns[inside])), weights.shape)
