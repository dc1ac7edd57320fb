"""A minimum-degree order by multiple elimination, in a bounded number of vectorised rounds.

Each round eliminates an independent set of nodes of nearly the least degree, forms the fill by one
sparse product, and merges the nodes that have become indistinguishable into *supervariables*. On a
mesh, that keeps the graph small to the end. The core of a small world fills in instead, and then
hardly any order of it is better than another, so the rounds stop, and the rest goes by levels.

References
----------
Liu, Modification of the minimum-degree algorithm by multiple elimination, ACM Transactions on
Mathematical Software 11(2), 1985.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, induced, link_ends
from graphvar.utils.progress import report

# A round takes nodes of up to this many times the least degree, or else this share of all nodes.
DEGREE_TOLERANCE, MIN_SHARE = 1.3, 0.1
MAX_ROUNDS = 150
# The graph may grow to this many entries, or to this many times its own.
MAX_ENTRIES, MAX_GROWTH = 6_000_000, 3
# One product may take this many steps for each entry that the graph may have.
STEPS_PER_ENTRY = 2


def minimum_degree(pattern: Sparse) -> Indices:
    """Return each node's index in the order."""
    size, rng = pattern.shape[0], np.random.default_rng(0)
    graph = sparse.csr_array(pattern.astype(bool) + sparse.eye_array(size, dtype=bool))
    max_entries = max(MAX_ENTRIES, MAX_GROWTH * graph.nnz)
    # Each row of the graph is a supervariable: `leaders` has its first node, `sizes` their number.
    leaders, sizes = np.arange(size), np.ones(size)
    merged_into, turn, done = np.arange(size), np.empty(size, dtype=np.intp), 0
    for _ in range(MAX_ROUNDS):
        if graph.nnz >= min(max_entries, len(sizes) ** 2 / 4):
            break
        report("Ordering the nodes")
        chosen = _pivots(graph, graph @ sizes - sizes, STEPS_PER_ENTRY * max_entries, rng)
        if not chosen.any():
            break
        turn[leaders[chosen]] = done + np.arange(count := int(chosen.sum()))
        done += count
        graph, leaders, sizes = _eliminated(graph, chosen), leaders[~chosen], sizes[~chosen]
        twin = _first_twins(graph, rng)
        merged_into[leaders], first = leaders[twin], twin == np.arange(len(twin))
        graph, leaders = induced(graph, first), leaders[first]
        sizes = np.bincount(twin, sizes, len(twin))[first]
    turn[leaders[_towards_the_hubs(graph, graph @ sizes)]] = done + np.arange(len(sizes))
    while (merged_into != (further := merged_into[merged_into])).any():
        merged_into = further
    return np.argsort(np.argsort(turn[merged_into], kind="stable"))


def _pivots(graph: Sparse, degrees: Floats, max_steps: int, rng: np.random.Generator) -> Mask:
    """Return a maximal independent set of the nodes of low degree, cut to the steps allowed."""
    limit = max(DEGREE_TOLERANCE * degrees.min(), np.quantile(degrees, MIN_SHARE))
    low = np.flatnonzero(degrees <= limit)
    low = low[np.argsort(degrees[low] + rng.random(len(low)))]
    later, earlier = link_ends(sparse.tril(graph[low][:, low], -1, format="csr"))
    # Luby's method: a node joins when all its earlier neighbours are ruled out.
    ruled_out = np.zeros(len(low), dtype=bool)
    while len(later):
        waits = np.zeros(len(low), dtype=bool)
        waits[later] = True
        ruled_out[later[~waits[earlier]]] = True
        undecided = ~(ruled_out[later] | ruled_out[earlier])
        later, earlier = later[undecided], earlier[undecided]
    independent = low[~ruled_out]
    steps = np.cumsum(np.diff(graph.indptr)[independent].astype(float) ** 2)
    chosen = np.zeros(len(degrees), dtype=bool)
    chosen[independent[steps <= max_steps]] = True
    return chosen


def _eliminated(graph: Sparse, chosen: Mask) -> Sparse:
    """Return the graph on the other nodes, where each chosen node's neighbours are a clique."""
    cliques = graph[np.flatnonzero(chosen)][:, np.flatnonzero(~chosen)]
    return induced(graph, ~chosen) + cliques.T.tocsr() @ cliques


def _first_twins(graph: Sparse, rng: np.random.Generator) -> Indices:
    """Return the first node with the same row as each node. A false match costs only fill."""
    hashes = graph @ rng.integers(2**63, size=graph.shape[0], dtype=np.uint64)
    _, first, which = np.unique(hashes, return_index=True, return_inverse=True)
    return first[which]


def _towards_the_hubs(graph: Sparse, degrees: Floats) -> Indices:
    """Return the nodes by falling steps from the hub of their component, and then by degree."""
    by_degree = np.argsort(-degrees, kind="stable")
    labels = csgraph.connected_components(graph, connection="strong")[1]
    hubs = by_degree[np.unique(labels[by_degree], return_index=True)[1]]
    steps = csgraph.dijkstra(graph, indices=hubs, unweighted=True, min_only=True)
    # In a small world all nodes are within two steps, and their degrees say more.
    return np.lexsort([degrees, -np.maximum(steps, 2)])
