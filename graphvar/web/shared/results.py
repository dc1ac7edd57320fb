"""A graph's own numbers, as the page takes them. They need more work than its drawing does."""

from typing import Any

import numpy as np

import graphvar as gv
from graphvar.errors import TooLargeError
from graphvar.graph.network import Network
from graphvar.measures.cores import peel
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted
from graphvar.web.jobs import Events
from graphvar.web.jobs.courtesy import give_way
from graphvar.web.parameters import Asked
from graphvar.web.store import current_store

# Curvature is a difference of terms near 1, so less than this is shown as zero.
ROUNDING = 1e-12
# Geodesics take one search for each node with mass. This many links are ten seconds or so.
MAX_LINKS_SEARCHED = 750_000_000


def indices_of(network: Network) -> dict[str, Any]:
    curvature = gv.curvature(network).values()
    return {
        "curvature": [0 if abs(value) < ROUNDING else value for value in curvature],
        "kirchhoff": gv.kirchhoff_index(network),
        "kemeny": gv.kemeny_constant(network),
    }


def maximum_of(network: Network, distance: str) -> dict[str, Any]:
    best, doubt = maximum_with_warning(network, distance)
    return {
        "variance": best.variance,
        "gap": best.gap,
        "exact": best.exact,
        "doubt": doubt,
        "support": [network.index(node) for node in best.support],
        "masses": [best.distribution[node] for node in best.support],
    }


def uniform_variance(network: Network, distance: str) -> float | None:
    """Return None where it would take long: nobody has asked for it."""
    if distance == "geodesic" and len(network) > _most_carriers(network) / 3:
        return None
    return gv.variance(network, np.ones(len(network)), distance)


def require_measurable(network: Network, p: Floats, distance: str) -> None:
    if distance == "geodesic" and (count := int(np.count_nonzero(p))) > _most_carriers(network):
        raise TooLargeError(
            f"On a graph of this size, the page finds shortest paths from up to "
            f"{counted(_most_carriers(network), 'painted node')}, and {count:,} are painted. "
            "Erase some, choose another distance, or use the command 'graphvar variance'."
        )


def _most_carriers(network: Network) -> int:
    return MAX_LINKS_SEARCHED // (network.edge_count + len(network))


def layer_events(network: Network, asked: Asked) -> Events:
    """Yield the places of each layer's nodes. Work that is stopped goes on where it left off."""
    store, graph_id = current_store(), asked.text("graph")
    found = store.result(graph_id, "layers") or []
    yield from ({"layer": members} for members in found)
    left = np.ones(len(network), dtype=bool)
    left[[node for members in found for node in members]] = False
    if not left.any():
        return
    places, nodes = np.flatnonzero(left), network.nodes
    try:
        for members in peel(network.subgraph(nodes[i] for i in places) if found else network):
            found.append(places[members].tolist())
            yield {"layer": found[-1]}
            # Every new graph sets this off, asked for or not.
            give_way()
    finally:
        if len(found) > len(store.result(graph_id, "layers") or []):
            store.keep_result(graph_id, "layers", found)


def layers_are_known(network: Network, asked: Asked) -> bool:
    return sum(map(len, current_store().result(asked.text("graph"), "layers") or [])) == len(
        network
    )
