"""A fill-reducing elimination order: reverse Cuthill-McKee, minimum degree or nested dissection.

The order is given as a sort *key* for each node, which also groups the nodes. Those with the same
negative key are an independent set, and the others with the same ``key // supernodes.MAX_SIZE``
are a supernode. Unlike a permutation, keys stay valid on any induced subgraph.

References
----------
Cuthill and McKee, Reducing the bandwidth of sparse symmetric matrices, ACM National Conference,
1969.

Liu, Modification of the minimum-degree algorithm by multiple elimination, ACM Transactions on
Mathematical Software 11(2), 1985.

Karypis and Kumar, A fast and high quality multilevel scheme for partitioning irregular graphs, SIAM
Journal on Scientific Computing 20(1), 1998.
"""

import importlib.util

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.laplacian.direct import supernodes
from graphvar.laplacian.direct.independent_sets import find_independent_sets
from graphvar.laplacian.direct.link_table import link_table
from graphvar.laplacian.direct.multifrontal import symbolic_factorisation
from graphvar.utils.arrays import Indices, Sparse, induced, link_ends
from graphvar.utils.progress import report

# A graph of up to this many nodes is treated as dense, as is one with a quarter of all links.
MAX_DENSE_NODES = 160
# Minimum degree is the quicker way to a good order on a mesh, but takes quadratic time on a small
# world. A graph counts as a mesh if its bandwidth is at most this many times √n.
MESH_BANDWIDTH = 4
# A band this thin, or with so few entries, is factorised sooner than a better order is found.
MAX_BANDWIDTH, MAX_BAND_ENTRIES = 32, 400_000
BAND_SUPERNODE_SIZE = 64
MAX_NODES_FOR_MINIMUM_DEGREE = 300_000
# Links beyond those of a tree. An expander with so many is well past the default memory limit.
TRIAL_CYCLES = 120_000


def elimination_keys(weights: Sparse) -> Indices:
    """Return each node's key. Sorting by it gives the elimination order."""
    if _is_dense(weights):
        return np.arange(weights.shape[0])
    report("Ordering the nodes")
    sets, rest, pattern = find_independent_sets(weights)
    keys = np.empty(weights.shape[0], dtype=np.intp)
    for number, nodes in enumerate(sets):
        keys[nodes] = number - len(sets)
    keys[rest] = np.arange(len(rest)) if _is_dense(pattern) else _sparse_keys(pattern)
    return keys


def group_bounds(keys: Indices) -> tuple[list[int], list[int]]:
    """Return the boundaries of the independent sets, and of the supernodes, in sorted keys."""
    if len(keys) <= MAX_DENSE_NODES:
        return [0], [0, len(keys)] if len(keys) else [0]
    groups = np.where(keys < 0, keys, keys // supernodes.MAX_SIZE)
    bounds = [0, *(np.flatnonzero(np.diff(groups)) + 1).tolist(), len(keys)]
    first_supernode = bounds.index(int(np.searchsorted(keys, 0)))
    return bounds[: first_supernode + 1], bounds[first_supernode:]


def _is_dense(weights: Sparse) -> bool:
    return weights.shape[0] <= MAX_DENSE_NODES or weights.nnz > weights.shape[0] ** 2 / 4


def _sparse_keys(weights: Sparse) -> Indices:
    size = weights.shape[0]
    order, band_index, bandwidth = np.arange(size), np.arange(size), size
    # SciPy sorts a hub's neighbours in quadratic time, and a graph with a hub is no mesh.
    if np.diff(weights.indptr).max() <= MESH_BANDWIDTH * size**0.5:
        order = csgraph.reverse_cuthill_mckee(weights, symmetric_mode=True).astype(np.intp)
        band_index[order] = np.arange(size)
        rows, columns = link_ends(weights)
        bandwidth = (band_index[rows] - band_index[columns]).max(initial=0)
        if bandwidth <= max(MAX_BANDWIDTH, min(MAX_BAND_ENTRIES / size, size / 4)):
            supernode, offset = np.divmod(band_index, BAND_SUPERNODE_SIZE)
            return supernode * supernodes.MAX_SIZE + offset
    is_mesh = bandwidth <= MESH_BANDWIDTH * size**0.5
    # Neighbours that lie close in memory make both of the other orderings quicker.
    permuted = weights[order]
    ends = band_index[permuted.indices].astype(np.int32), permuted.indptr.astype(np.int32)
    pattern = sparse.csr_array((np.ones(weights.nnz), *ends), shape=weights.shape)
    if not is_mesh:
        _require_room_for_hubs(pattern)
    suits_minimum_degree = is_mesh and size <= MAX_NODES_FOR_MINIMUM_DEGREE
    # PyMetis has no wheels for some systems.
    if suits_minimum_degree or not importlib.util.find_spec("pymetis"):
        index, dense_chains = _minimum_degree(pattern), bandwidth > supernodes.MAX_SIZE
    else:
        index, dense_chains = _nested_dissection(pattern), True
    return supernodes.supernodal_keys(pattern, index, dense_chains)[band_index]


def _require_room_for_hubs(pattern: Sparse) -> None:
    """Refuse a huge graph before it is ordered, if its best-linked nodes alone would not fit."""
    size = pattern.shape[0]
    if pattern.nnz / 2 - size < 4 * TRIAL_CYCLES:
        return
    degree_rank = np.argsort(np.argsort(-np.diff(pattern.indptr), kind="stable"))
    # Take nodes by falling degree until they span enough cycles. A link counts at its later end.
    later_end = np.maximum(*(degree_rank[ends] for ends in link_ends(pattern)))
    cycles = np.cumsum(np.bincount(later_end, minlength=size) / 2 - 1)
    hubs = degree_rank <= (cycles >= TRIAL_CYCLES).argmax()
    trial = find_independent_sets(induced(pattern, hubs))[2]
    if not _is_dense(trial):
        keys = _sparse_keys(trial)
        links = link_table(trial, np.argsort(np.argsort(keys)))
        symbolic_factorisation(links, group_bounds(np.sort(keys))[1])


def _minimum_degree(pattern: Sparse) -> Indices:
    """Return each node's index under SuperLU's multiple minimum degree ordering."""
    from scipy.sparse.linalg import spilu

    # SciPy offers the ordering only with a factorisation, so ask for one that drops every entry.
    # SuperLU adds the transpose itself, so one triangle is enough.
    size, (rows, columns) = pattern.shape[0], link_ends(pattern)
    below, diagonal = np.flatnonzero(rows > columns), np.arange(size, dtype=np.int32)
    cells = np.append(rows[below].astype(np.int32), diagonal), np.append(columns[below], diagonal)
    entries = np.append(np.ones(len(below)), np.full(size, 2.0 * size))
    dominant = sparse.csc_array((entries, cells), shape=pattern.shape)
    return spilu(
        dominant,
        drop_tol=1,
        fill_factor=1,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        panel_size=1,
        relax=1,
        options={"SymmetricMode": True, "Equil": False},
    ).perm_c


def _nested_dissection(pattern: Sparse) -> Indices:
    """Return each node's index under METIS's nested dissection."""
    import pymetis

    kind = pymetis.zero_copy_dtype()
    adjacency = pymetis.CSRAdjacency(pattern.indptr.astype(kind), pattern.indices.astype(kind))
    return np.asarray(pymetis.nested_dissection(adjacency)[1])
