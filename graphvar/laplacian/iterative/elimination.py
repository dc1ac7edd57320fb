"""Eliminate the outer nodes exactly: those with few neighbours, an independent set at a time.

That takes away the tails on which conjugate gradients are slow, and on which most of a node's
resistance lies. The inverse then splits as ``outer outerᵀ + extension G extensionᵀ``, with G the
inverse on the core. As in the direct solver, nothing is subtracted, so any weights will do.

References
----------
Livne and Brandt, Lean algebraic multigrid (LAMG): fast graph Laplacian linear solver, SIAM Journal
on Scientific Computing 34(4), 2012.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.utils.arrays import Indices, Mask, Sparse, induced, link_ends
from graphvar.utils.progress import report

MAX_NEIGHBOURS = 4
# Each set costs a pass over all links, so it must have this fraction of the nodes, or so many that
# lie on paths, which shrink by a third each time.
MIN_SHARE, MIN_ON_PATHS = 0.01, 32


class Elimination(NamedTuple):
    #: The nodes of the core, the best linked first, and the Schur complement's weights among them.
    core: Indices
    weights: Sparse
    #: A row for each node: its potential as a mean of at most `MAX_NEIGHBOURS` in the core.
    extension: Sparse
    #: A row for each node, and a column for each eliminated one.
    outer: Sparse


def eliminate_outer_nodes(weights: Sparse) -> Elimination:
    """Return the core of a connected graph, which keeps at least two nodes."""
    size, rng = weights.shape[0], np.random.default_rng(0)
    nodes, scales = np.arange(size, dtype=np.int32), np.zeros(size)
    entries = [(np.zeros(0), nodes[:0], nodes[:0])]
    while True:
        report("Eliminating the outer nodes")
        chosen = _independent_set(weights, rng)
        neighbours = np.diff(weights.indptr)[chosen]
        pays = len(neighbours) >= MIN_SHARE * len(nodes) or (neighbours <= 2).sum() >= MIN_ON_PATHS
        if not pays or len(neighbours) > len(nodes) - 2:
            break
        spokes = weights[np.flatnonzero(chosen)][:, np.flatnonzero(~chosen)]
        gone, nodes = nodes[chosen], nodes[~chosen]
        pivots, (rows, columns) = spokes.sum(axis=1), link_ends(spokes)
        scales[gone] = pivots**-0.5
        entries.append((spokes.data / pivots[rows], gone[rows], nodes[columns]))
        spokes.data *= scales[gone][rows]
        fill = sparse.csr_array(spokes.T) @ spokes
        fill.data[np.equal(*link_ends(fill))] = 0
        weights = induced(weights, ~chosen) + fill
    # Rows of like length keep the processor's branches predictable, and the hubs stay in its cache.
    order = np.argsort(-np.diff(weights.indptr), kind="stable")
    multipliers, *ends = map(np.concatenate, zip(*entries, strict=True))
    reach = _geometric_series(sparse.csr_array((multipliers, ends), shape=(size, size)))
    outer = reach[:, np.flatnonzero(scales)]
    outer.data *= scales[scales > 0][outer.indices]
    core = nodes[order]
    return Elimination(core, weights[order][:, order].sorted_indices(), reach[:, core], outer)


def _independent_set(weights: Sparse, rng: np.random.Generator) -> Mask:
    neighbours = np.diff(weights.indptr)
    few = np.flatnonzero(neighbours <= MAX_NEIGHBOURS)
    rows = weights[few]
    # Of two linked nodes, the one with more neighbours stays. Ties are broken at random.
    cost, chosen = neighbours + rng.random(len(neighbours)), np.zeros(len(neighbours), dtype=bool)
    if len(few):
        chosen[few] = cost[few] < np.minimum.reduceat(cost[rows.indices], rows.indptr[:-1])
    return chosen


def _geometric_series(matrix: Sparse) -> Sparse:
    """Return ``I + M + M² + …`` for a nilpotent M."""
    total = sparse.eye_array(matrix.shape[0], format="csr") + matrix
    while (matrix := matrix @ matrix).nnz:
        total = total + matrix @ total
    return total
