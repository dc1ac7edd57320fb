"""Choose the links to draw, where there are too many for a picture."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.graph.network import Network, link_list
from graphvar.utils.arrays import Floats, Indices


def links_to_draw(network: Network, most: int) -> tuple[Indices, Indices, Floats, list[str]]:
    """Return the ends and weights of about that many links, and a note if there are more."""
    sources, targets, weights = link_list(network)
    if len(weights) <= (most := max(most, len(network) - 1)):
        return sources, targets, weights, []
    which = "the heaviest" if np.ptp(weights) else "a random sample"
    note = (
        f"{most:,} of its {len(weights):,} links are drawn: a spanning tree, and {which} of "
        "the rest. The numbers use them all."
    )
    kept = _thinned(len(network), sources, targets, weights, most)
    return sources[kept], targets[kept], weights[kept], [note]


def _thinned(size: int, sources: Indices, targets: Indices, weights: Floats, most: int) -> Indices:
    shuffled = np.random.default_rng(0).permutation(len(weights))
    by_turn = shuffled[np.argsort(-weights[shuffled], kind="stable")]
    turns = np.arange(1.0, len(weights) + 1), (sources[by_turn], targets[by_turn])
    tree = csgraph.minimum_spanning_tree(sparse.csr_array(turns, shape=(size, size)))
    spare = np.ones(len(weights), dtype=bool)
    spare[tree.data.astype(int) - 1] = False
    return np.sort(np.concatenate([by_turn[~spare], by_turn[spare]])[:most])
