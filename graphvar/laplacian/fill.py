"""Tell in a few passes over the links whether a graph's factor would fill in.

Every elimination order of a graph meets a front as large as its treewidth. That is small if the
graph has few cycles, or if breadth-first search moves through it as a narrow wave, as in a mesh.
Where neither holds, the graph is contracted to a few thousand connected cells, which cannot raise
its treewidth. The cells of a planar or tree-like graph have few neighbours, and an expander's many.

The answer only chooses a solver: a wrong one costs time, and never a wrong number.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.utils.arrays import Indices, Sparse

# A front of this many nodes takes a few seconds, and time grows with its cube.
LARGE_FRONT = 2_500
# Even a random graph has this many nodes, and independent cycles, for each node of its top front.
NODES_PER_FRONT_NODE, CYCLES_PER_FRONT_NODE = 2, 3
# Cells of a mesh in two dimensions have 6 neighbours on average.
MIN_CELL_NEIGHBOURS = 8


def fills_in(weights: Sparse) -> bool:
    """Return whether factorising would take far longer than conjugate gradients do."""
    size = weights.shape[0]
    cycles = weights.nnz // 2 - size
    if size < NODES_PER_FRONT_NODE * LARGE_FRONT or cycles < CYCLES_PER_FRONT_NODE * LARGE_FRONT:
        return False
    # With so many links, a few hundred solves cost as much as a dense factorisation.
    if weights.nnz > size**2 / 16:
        return False
    return _has_wide_wave(weights) and _cell_neighbours(weights) >= MIN_CELL_NEIGHBOURS


def _has_wide_wave(weights: Sparse) -> bool:
    """Return whether a search's queue is ever both long, and twice what it was three hops ago."""
    hub = int(np.diff(weights.indptr).argmax())
    order, parents = csgraph.breadth_first_order(weights, hub)
    parents[hub], turns = hub, np.arange(len(order))
    turn_of = np.empty(len(parents), dtype=np.intp)
    turn_of[order] = turns
    parent_turn = turn_of[parents[order]]
    queue = turns - parent_turn
    long = np.flatnonzero(queue >= LARGE_FRONT)
    return bool((queue[long] >= 2 * queue[parent_turn[parent_turn[parent_turn[long]]]]).any())


def _cell_neighbours(weights: Sparse) -> float:
    """Return the cells' mean number of neighbours, without the few that a front could just keep."""
    cells, count = _cells(weights), LARGE_FRONT + 1
    linked = np.zeros(count * count, dtype=bool)
    linked[np.repeat(cells * count, np.diff(weights.indptr)) + cells.take(weights.indices)] = True
    first, second = np.divmod(np.flatnonzero(linked), count)
    ordinary = np.ones(count, dtype=bool)
    ordinary[np.argsort(-np.bincount(first, minlength=count), kind="stable")[: count // 20]] = False
    return np.count_nonzero(ordinary[first] & ordinary[second] & (first != second)) / count


def _cells(weights: Sparse) -> Indices:
    """Number each node by the nearest of the best-linked nodes, or after them if there is none."""
    size = weights.shape[0]
    rank = np.diff(weights.indptr) + np.random.default_rng(0).random(size)
    seeds = np.argpartition(-rank, LARGE_FRONT)[:LARGE_FRONT]
    # The least linked go first, or the hubs would take every node within their reach.
    seeds = seeds[np.argsort(rank[seeds])].astype(weights.indices.dtype)
    indices = np.append(weights.indices, seeds)
    indptr = np.append(weights.indptr, len(indices)).astype(indices.dtype)
    with_source = sparse.csr_array((np.ones(len(indices)), indices, indptr), shape=(size + 1,) * 2)
    parents = csgraph.breadth_first_order(with_source, size)[1]
    parents[parents < 0], parents[seeds] = size, seeds
    while not np.array_equal(above := parents.take(parents), parents):
        parents = above
    numbers = np.full(size + 1, LARGE_FRONT, dtype=np.int32)
    numbers[seeds] = np.arange(LARGE_FRONT)
    return numbers.take(parents[:size])
