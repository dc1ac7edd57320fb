"""How much of a graph is drawn, and by what."""

from typing import Any

from graphvar.graph.network import Network
from graphvar.graph.thinning import links_to_draw

CYTOSCAPE_NODES, CYTOSCAPE_LINKS = 10_000, 40_000
WEBGL_LINKS = 250_000


def drawing_of(network: Network) -> dict[str, Any]:
    """Return the renderer, the links that it gets, and a sentence if either is not the usual."""
    by_webgl = len(network) > CYTOSCAPE_NODES
    most = WEBGL_LINKS if by_webgl else CYTOSCAPE_LINKS
    sources, targets, weights, notes = links_to_draw(network, most)
    notes[:0] = ["This graph is too large for Cytoscape, so it is a WebGL plot."] * by_webgl
    # JSON has one kind of number, and whole ones are much quicker to write.
    written = [1] * len(weights) if (weights == 1).all() else weights.tolist()
    return {
        "renderer": "webgl" if by_webgl else "cytoscape",
        "links": {"from": sources.tolist(), "to": targets.tolist(), "weight": written},
        "linkCount": network.edge_count,
        "drawingNote": " ".join(notes),
    }
