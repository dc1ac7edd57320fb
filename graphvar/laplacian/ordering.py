"""An order in which removing nodes adds few new links.

The order is given as a rank per node. Nodes with equal negative ranks go in one round, and the
others with equal ``rank // STRIDE`` form a run. Ranks that suit a graph suit its subgraphs.
"""

import importlib.util

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.laplacian.fronts import plan_fronts
from graphvar.laplacian.link_table import links_by_place
from graphvar.laplacian.rounds import plan_rounds
from graphvar.laplacian.runs import STRIDE, ranks_in_runs
from graphvar.utils.arrays import Indices, Sparse, induced, link_ends
from graphvar.utils.progress import report

# Up to this many nodes are removed as one full matrix, as is a graph with a quarter of all links.
DENSE_NODES = 160
# Minimum degree is the quicker way to a good order on a graph that is as narrow as a map is, but
# takes quadratic time on a small world. "Narrow" is a bandwidth of so many times √n.
NARROW = 4
# A band this thin, or with so few entries, is done sooner than a better order is found.
BAND, BAND_ENTRIES, BAND_RUN = 32, 400_000, 64
MAX_NODES_BY_DEGREE = 300_000
# Links beyond those of a tree. An expander with so many is well past the default memory limit.
CYCLES_IN_A_PART = 120_000


def elimination_ranks(weights: Sparse) -> Indices:
    """Return each node's rank."""
    if _is_dense(weights):
        return np.arange(weights.shape[0])
    report("Ordering the nodes")
    rounds, rest, pattern = plan_rounds(weights)
    ranks = np.empty(weights.shape[0], dtype=np.intp)
    for number, nodes in enumerate(rounds):
        ranks[nodes] = number - len(rounds)
    ranks[rest] = np.arange(len(rest)) if _is_dense(pattern) else _sparse_ranks(pattern)
    return ranks


def rounds_and_runs(ranks: Indices) -> tuple[list[int], list[int]]:
    """Return where each round starts among these sorted ranks, and each run; and where they end."""
    if len(ranks) <= DENSE_NODES:
        return [0], [0, len(ranks)] if len(ranks) else [0]
    groups = np.where(ranks < 0, ranks, ranks // STRIDE)
    bounds = [0, *(np.flatnonzero(np.diff(groups)) + 1).tolist(), len(ranks)]
    first_run = bounds.index(int(np.searchsorted(ranks, 0)))
    return bounds[: first_run + 1], bounds[first_run:]


def _is_dense(weights: Sparse) -> bool:
    return weights.shape[0] <= DENSE_NODES or weights.nnz > weights.shape[0] ** 2 / 4


def _sparse_ranks(weights: Sparse) -> Indices:
    size = weights.shape[0]
    # SciPy sorts a hub's neighbours in quadratic time, and a hub is not narrow in any case.
    order, place, bandwidth = np.arange(size), np.arange(size), size
    if np.diff(weights.indptr).max() <= NARROW * size**0.5:
        order = csgraph.reverse_cuthill_mckee(weights, symmetric_mode=True).astype(np.intp)
        place[order] = np.arange(size)
        rows, columns = link_ends(weights)
        bandwidth = (place[rows] - place[columns]).max(initial=0)
        if bandwidth <= max(BAND, min(BAND_ENTRIES / size, size / 4)):
            return place // BAND_RUN * STRIDE + place % BAND_RUN
    narrow = bandwidth <= NARROW * size**0.5
    # Neighbours that lie close in memory make both orderings quicker.
    moved = weights[order]
    ends = place[moved.indices].astype(np.int32), moved.indptr.astype(np.int32)
    pattern = sparse.csr_array((np.ones(weights.nnz), *ends), shape=weights.shape)
    if not narrow:
        _try_a_part(pattern)
    # PyMetis has no wheels for some systems.
    if (narrow and size <= MAX_NODES_BY_DEGREE) or not importlib.util.find_spec("pymetis"):
        rank, dense_chains = _by_minimum_degree(pattern), bandwidth > STRIDE
    else:
        rank, dense_chains = _by_nested_dissection(pattern), True
    return ranks_in_runs(pattern, rank, dense_chains)[place]


def _try_a_part(pattern: Sparse) -> None:
    """Refuse a huge graph before it is ordered, if its best-linked part alone would not fit."""
    size = pattern.shape[0]
    if pattern.nnz / 2 - size < 4 * CYCLES_IN_A_PART:
        return
    turn = np.argsort(np.argsort(-np.diff(pattern.indptr), kind="stable"))
    joining = np.maximum(*(turn[ends] for ends in link_ends(pattern)))
    cycles = np.cumsum(np.bincount(joining, minlength=size) / 2 - 1)
    part = plan_rounds(induced(pattern, turn <= (cycles >= CYCLES_IN_A_PART).argmax()))[2]
    if not _is_dense(part):
        ranks = _sparse_ranks(part)
        links = links_by_place(part, np.argsort(np.argsort(ranks)))
        plan_fronts(links, rounds_and_runs(np.sort(ranks))[1])


def _by_minimum_degree(pattern: Sparse) -> Indices:
    from scipy.sparse.linalg import spilu

    # SciPy offers SuperLU's ordering only with a factorisation, so ask for one that drops all.
    # It adds the transpose itself, so one triangle is enough.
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


def _by_nested_dissection(pattern: Sparse) -> Indices:
    import pymetis

    kind = pymetis.zero_copy_dtype()
    adjacency = pymetis.CSRAdjacency(pattern.indptr.astype(kind), pattern.indices.astype(kind))
    return np.asarray(pymetis.nested_dissection(adjacency)[1])
