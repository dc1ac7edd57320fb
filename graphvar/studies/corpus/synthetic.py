"""A synthetic corpus on any connected graph, as coherent as one likes."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.errors import InputError
from graphvar.graph.network import Network, link_lengths, per_network, require_connected
from graphvar.graph.sets import Sets
from graphvar.utils.arrays import Floats, Indices, link_ends
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.wording import counted, quoted

#: Each group, with how fast its sets' liking for a node falls with the node's rank in nearness.
GROUPS = {"specialists": 2.6, "neighbours": 1.9, "explorers": 1.3, "generalists": 0.7}
SIZES = {3: 0.27, 4: 0.23, 5: 0.18, 6: 0.14, 7: 0.1, 8: 0.08}
# Only so many nodes are ever mentioned, which keeps the study quick on a large graph.
MAX_MENTIONED = 400
POPULARITY_SIGMA = 0.6


def generate_corpus(network: Network, coherence: float, count: int = 3000, seed: int = 1) -> Sets:
    """Return sets that each start at a node, and prefer its surroundings for their other nodes.

    At coherence 0 they are virtual sets. One seed uses the same random numbers at any coherence,
    so the corpus changes smoothly.
    """
    if not isinstance(coherence, int | float) or not 0 <= coherence <= 1:
        raise InputError(f"The coherence must be a number from 0 to 1, not {quoted(coherence)}.")
    require_whole(count, "The number of sets", 1)
    require_seed(seed)
    require_connected(network, "A generated corpus")
    if len(network) < 2:
        raise InputError("A generated corpus needs a graph of two nodes or more.")
    nodes, log_ranks = _vocabulary(network)
    rng = np.random.default_rng(seed)
    popularity = rng.lognormal(0, POPULARITY_SIGMA, len(nodes)).astype(np.float32)
    sizes = rng.choice(list(SIZES), count, p=list(SIZES.values())).clip(2, max(2, len(nodes) // 2))
    groups = rng.integers(len(GROUPS), size=count)
    falls = (coherence * np.array(list(GROUPS.values()), dtype=np.float32))[groups, None]
    # The first nodes to arrive in a race are a draw without replacement.
    times = rng.standard_exponential((count, len(nodes)), dtype=np.float32) / popularity
    times *= np.exp(falls * log_ranks[times.argmin(axis=1)])
    first = np.argpartition(times, sizes.max() - 1, axis=1)[:, : sizes.max()]
    first = np.take_along_axis(first, np.take_along_axis(times, first, 1).argsort(axis=1), 1)
    columns = first[np.arange(sizes.max()) < sizes[:, None]]
    mentions = sparse.csr_array(
        (np.ones(len(columns)), columns, np.append(0, sizes.cumsum())), shape=times.shape
    )
    names, titles = network.nodes, list(GROUPS)
    return Sets(
        names=[f"set {number}" for number in range(1, count + 1)],
        members=[names[node] for node in nodes.tolist()],
        mentions=mentions.sorted_indices(),
        groups=[titles[group] for group in groups.tolist()],
        notes=[f"This corpus is generated: {counted(count, 'set')} of coherence {coherence:g}."],
    )


@per_network
def _vocabulary(network: Network) -> tuple[Indices, Floats]:
    """Return the nodes to mention, and the logarithm of each one's rank in nearness to each."""
    rng = np.random.default_rng(0)
    nodes = np.sort(rng.permutation(len(network))[:MAX_MENTIONED])
    lengths = link_lengths(network)
    # Each node joins the region of the nearest mentioned one, and paths run from region to region.
    depths, _, nearest = csgraph.dijkstra(
        lengths, indices=nodes, min_only=True, return_predecessors=True
    )
    regions, (starts, ends) = np.searchsorted(nodes, nearest), link_ends(lengths)
    between = np.full((len(nodes), len(nodes)), np.inf)
    through = depths[starts] + lengths.data + depths[ends]
    np.minimum.at(between, (regions[starts], regions[ends]), through)
    borders = np.nonzero(np.isfinite(between))
    paths = csgraph.dijkstra(sparse.csr_array((between[borders], borders), shape=between.shape))
    ranks = np.lexsort([rng.random(paths.shape), paths]).argsort(axis=1)
    return nodes, np.log1p(ranks).astype(np.float32)
