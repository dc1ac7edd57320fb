"""How much of a graph is drawn, and by what."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.graph.network import Network, link_list
from graphvar.utils.arrays import Floats, Indices

CYTOSCAPE_NODES, CYTOSCAPE_LINKS = 10_000, 40_000
WEBGL_LINKS = 250_000


def drawing_of(network: Network) -> dict[str, Any]:
    """Return the renderer, the links that it gets, and a sentence if either is not the usual."""
    by_webgl = len(network) > CYTOSCAPE_NODES
    sources, targets, weights = link_list(network)
    notes = ["This graph is too large for Cytoscape, so it is a WebGL plot."] * by_webgl
    if len(weights) > (most := WEBGL_LINKS if by_webgl else CYTOSCAPE_LINKS):
        which = "the heaviest" if np.ptp(weights) else "a random sample"
        notes.append(
            f"{most:,} of its {len(weights):,} links are drawn: a spanning tree, and {which} of "
            "the rest. The numbers use them all."
        )
        kept = _thinned(len(network), sources, targets, weights, most)
        sources, targets, weights = sources[kept], targets[kept], weights[kept]
    return {
        "renderer": "webgl" if by_webgl else "cytoscape",
        "links": {"from": sources.tolist(), "to": targets.tolist(), "weight": weights.tolist()},
        "linkCount": network.edge_count,
        "drawingNote": " ".join(notes),
    }


def _thinned(size: int, sources: Indices, targets: Indices, weights: Floats, most: int) -> Indices:
    shuffled = np.random.default_rng(0).permutation(len(weights))
    by_turn = shuffled[np.argsort(-weights[shuffled], kind="stable")]
    turns = np.arange(1.0, len(weights) + 1), (sources[by_turn], targets[by_turn])
    tree = csgraph.minimum_spanning_tree(sparse.csr_array(turns, shape=(size, size)))
    spare = np.ones(len(weights), dtype=bool)
    spare[tree.data.astype(int) - 1] = False
    return np.sort(np.concatenate([by_turn[~spare], by_turn[spare]])[:most])
