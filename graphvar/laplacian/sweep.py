"""The exact, finite method for maximum variance: sweep the curvature's negative mass outwards.

Removing nodes by the Schur complement moves their curvature to the nodes that remain. Remove
every node whose mass is not positive, and repeat. The mass of a remaining node can only fall, so
a removed node never returns, and what is left at the end satisfies C1-C3.
"""

import numpy as np
from scipy import sparse

from graphvar.arrays import Floats, Indices, Mask, Sparse
from graphvar.laplacian.blas import one_thread
from graphvar.laplacian.elimination import Elimination

# A mass counts as zero only within the rounding error of the sum that made it: this fraction of
# the total size of its terms. Masses have no unit, so the scale of the weights plays no part.
ROUNDING = 64 * np.finfo(float).eps

# The Schur complement is dense among the nodes that touch the removed ones. It is formed when
# those are few, since every later step then works on a much smaller graph.
FEW_NEIGHBOURS = 200
MOST_DENSE_CELLS = 20_000_000


@one_thread()
def sweep_out_negative_mass(weights: Sparse, ranks: Indices, curvature: Floats) -> Floats:
    """Return the distribution of maximum variance, exactly zero outside its support."""
    nodes = np.arange(len(curvature))
    # The second column is the size of the terms in 1 − ½ Σ cω, and is swept along with the mass.
    start = current = np.column_stack([curvature, 2 - curvature])
    removed = np.zeros(len(nodes), dtype=bool)
    # A tie (zero mass, zero slack) is outside the support.
    while (spent := ~removed & (current[:, 0] <= ROUNDING * current[:, 1])).any():
        removed |= spent
        elimination = Elimination(weights, ranks, removed)
        current = start + weights @ elimination.solve(start)
        rim = np.flatnonzero(~removed & (weights @ removed > 0))
        if len(rim) <= FEW_NEIGHBOURS and len(rim) * len(nodes) <= MOST_DENSE_CELLS:
            kept = ~removed
            weights = _schur_complement(weights, elimination, rim, kept)
            start = current = current[kept]
            nodes, ranks, removed = nodes[kept], ranks[kept], removed[kept]
    p = np.zeros(len(curvature))
    p[nodes[~removed]] = current[~removed, 0]
    return p / p.sum()


def _schur_complement(weights: Sparse, removal: Elimination, rim: Indices, kept: Mask) -> Sparse:
    """Return the graph on the kept nodes that has the same resistances among them."""
    held = removal.push(weights[rim].toarray().T[removal.order])
    through = np.triu((held / removal.pivots[:, None]).T @ held, 1)
    through += through.T
    place = (np.cumsum(kept) - 1)[rim]
    rows, columns = np.nonzero(through)
    direct = weights[kept][:, kept]
    entries = through[rows, columns], (place[rows], place[columns])
    return direct + sparse.csr_array(entries, shape=direct.shape)
