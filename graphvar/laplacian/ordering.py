"""An order in which removing nodes adds few new links, cut into runs that are removed together.

The order is given as a rank per node, and nodes with equal ``rank // STRIDE`` form a run. Ranks
that suit a graph suit its subgraphs, so they are found only once.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.arrays import Indices, Sparse, link_ends

# The most nodes in a run. Longer runs do more in BLAS, but treat more zeros as links.
STRIDE = 64


def elimination_ranks(weights: Sparse) -> Indices:
    """Return each node's rank, by minimum degree."""
    size = weights.shape[0]
    if size <= 2 * STRIDE or weights.nnz > size**2 / 4:
        return np.arange(size)
    rank = _minimum_degree_rank(weights)
    return _ranks_in_runs(_elimination_tree(weights, rank))[rank]


def runs_of(ranks: Indices) -> list[int]:
    """Return where each run starts among these sorted ranks, and where the last one stops."""
    if len(ranks) <= 2 * STRIDE:
        return [0, len(ranks)] if len(ranks) else [0]
    return [0, *(np.flatnonzero(np.diff(ranks // STRIDE)) + 1).tolist(), len(ranks)]


def _minimum_degree_rank(weights: Sparse) -> Indices:
    from scipy.sparse.linalg import spilu

    # SciPy offers SuperLU's ordering only with a factorisation, so ask for one that drops all.
    size = weights.shape[0]
    pattern = sparse.csc_array(
        (np.ones(weights.nnz), weights.indices.astype(np.int32), weights.indptr.astype(np.int32)),
        shape=weights.shape,
    )
    dominant = (pattern + 2.0 * size * sparse.eye_array(size)).tocsc()
    return spilu(
        dominant,
        drop_tol=1,
        fill_factor=1,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    ).perm_c


def _elimination_tree(weights: Sparse, rank: Indices) -> list[int]:
    """Return, by rank, the first later node that each node is linked to when it is removed."""
    size = weights.shape[0]
    early, late = (rank[ends] for ends in link_ends(weights))
    once = early < late
    # Only a link that joins two groups matters, and those form a minimum spanning tree.
    joins = csgraph.minimum_spanning_tree(
        sparse.csr_array((late[once].astype(float), (late[once], early[once])), shape=(size, size))
    ).tocoo()
    parent, leader = [size] * size, list(range(size))
    for later, node in zip(joins.row.tolist(), joins.col.tolist(), strict=True):
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        parent[node] = leader[node] = later
    return parent


def _ranks_in_runs(parent: list[int]) -> Indices:
    """Cut the tree into pieces that each hang from one node, and so share their neighbours."""
    size = len(parent)
    runs: list[list[int]] = []
    waiting: dict[int, list[int]] = {}
    for node in _postorder(parent).tolist():
        siblings = waiting.setdefault(parent[node], [])
        siblings += waiting.pop(node, [])
        siblings.append(node)
        if len(siblings) >= STRIDE // 2:
            runs.append(waiting.pop(parent[node]))
    ranks = np.empty(size, dtype=np.intp)
    for number, run in enumerate([*runs, *waiting.values()]):
        ranks[run] = number * STRIDE + np.arange(len(run))
    return ranks


def _postorder(parent: list[int]) -> Indices:
    """Return the nodes of a forest so that each subtree is one run, which ends in its root."""
    size = len(parent)
    descendants = [1] * (size + 1)
    for node, above in enumerate(parent):
        descendants[above] += descendants[node]
    place, last_free = [0] * size, [0] * size + [size - 1]
    for node in reversed(range(size)):
        place[node] = last_free[parent[node]]
        last_free[parent[node]] -= descendants[node]
        last_free[node] = place[node] - 1
    return np.argsort(place)
