"""A fill-reducing elimination order: reverse Cuthill-McKee, minimum degree or nested dissection.

The order is given as a sort *key* for each node, which also groups the nodes. Those with the same
negative key are an independent set, and the others with the same ``key // supernodes.MAX_SIZE``
are a supernode. Unlike a permutation, keys stay valid on any induced subgraph.

No graph may keep a native call busy for long, since that stops every other thread. METIS takes
nearly linear time on all of them. SciPy's two orderings do not, so each is given only graphs on
which it does, and without METIS the others go to `minimum_degree`, whose work is bounded.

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
import math

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.laplacian.direct import supernodes
from graphvar.laplacian.direct.independent_sets import find_independent_sets
from graphvar.laplacian.direct.link_table import link_table
from graphvar.laplacian.direct.minimum_degree import minimum_degree
from graphvar.laplacian.direct.multifrontal import symbolic_factorisation
from graphvar.utils.arrays import Indices, Sparse, induced, link_ends
from graphvar.utils.progress import report

# A graph of up to this many nodes is treated as dense, as is one with a quarter of all links.
MAX_DENSE_NODES = 160
# SuperLU's minimum degree is the quickest way to a good order on a mesh. Wherever a graph expands,
# it takes quadratic time, holds the interpreter lock and cannot be stopped. So it gets only graphs
# whose bandwidth is at most this many times that of a square, √n, or of a cube, n^⅔,
MESH_BANDWIDTH = 4
# and where the nodes within r steps of a node number about r to at most this power. That is tried
# around so many nodes, up to so many nodes each, unless the graph is too small for it to matter.
MAX_DIMENSION, BALLS, BALL_NODES, MAX_UNTRIED_NODES = 3.5, 64, 300, 5_000
# A band this thin, or with so few entries, is factorised sooner than a better order is found.
MAX_BANDWIDTH, MAX_BAND_ENTRIES = 32, 400_000
BAND_SUPERNODE_SIZE = 64
MAX_NODES_FOR_SUPERLU = 300_000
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
    # Neighbours that lie close in memory make the other orderings quicker.
    permuted = weights[order]
    ends = band_index[permuted.indices].astype(np.int32), permuted.indptr.astype(np.int32)
    pattern = sparse.csr_array((np.ones(weights.nnz), *ends), shape=weights.shape)
    is_flat = bandwidth <= MESH_BANDWIDTH * size**0.5
    if has_metis := _has_metis():
        is_thin = is_flat and size <= MAX_NODES_FOR_SUPERLU
    else:
        is_thin = bandwidth <= MESH_BANDWIDTH * size ** (2 / 3)
    if not is_flat:
        _require_room_for_hubs(pattern)
    if is_thin and _grows_like_a_mesh(pattern):
        index, dense_chains = _superlu_minimum_degree(pattern), bandwidth > supernodes.MAX_SIZE
    else:
        index, dense_chains = (_nested_dissection if has_metis else minimum_degree)(pattern), True
    return supernodes.supernodal_keys(pattern, index, dense_chains)[band_index]


def _has_metis() -> bool:
    """PyMetis has no wheels for some systems."""
    return importlib.util.find_spec("pymetis") is not None


def _grows_like_a_mesh(pattern: Sparse) -> bool:
    """Return whether neighbourhoods grow as in space. A chain of expanders has a thin band too."""
    size = pattern.shape[0]
    if size <= MAX_UNTRIED_NODES:
        return True
    # The end of a random link lies where the links are, and so where the work would be.
    centres = np.random.default_rng(0).choice(pattern.indices, BALLS)
    balls = sparse.eye_array(size, format="csr")[centres] + pattern[centres]
    for radius in range(2, math.isqrt(BALL_NODES)):
        before, balls = balls.nnz, balls + balls @ pattern
        if balls.nnz > before * ((radius + 0.5) / (radius - 0.5)) ** MAX_DIMENSION:
            return False
        if balls.nnz > BALLS * BALL_NODES:
            break
    return True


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


def _superlu_minimum_degree(pattern: Sparse) -> Indices:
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
