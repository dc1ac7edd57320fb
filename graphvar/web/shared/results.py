"""A graph's own numbers, as the page takes them. They need more work than its drawing does."""

from typing import Any

import numpy as np

import graphvar as gv
from graphvar.distances import DISTANCES
from graphvar.errors import TooLargeError
from graphvar.graph.network import Network
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.measures.views import node_measures
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted

# Some distances take a search or a solve for each node with mass. This many links are ten seconds.
MAX_LINKS_SEARCHED = 750_000_000


def indices_of(network: Network) -> dict[str, Any]:
    """Return the values of each view that is a measure, by its name, and two classical indices."""
    return {
        **{
            name: [0 if abs(value) < measure.noise else value for value in measure.values(network)]
            for name, measure in node_measures().items()
        },
        "kirchhoff": gv.kirchhoff_index(network),
        "kemeny": gv.kemeny_constant(network),
    }


def maximum_of(network: Network, distance: str) -> dict[str, Any]:
    best, warning = maximum_with_warning(network, distance)
    return {
        "variance": best.variance,
        "gap": best.gap,
        "exact": best.exact,
        "doubt": warning,
        "support": [network.index(node) for node in best.support],
        "masses": [best.distribution[node] for node in best.support],
    }


def uniform_variance(network: Network, distance: str) -> float | None:
    """Return None where it would take long: nobody has asked for it."""
    if _searches(distance) and len(network) > _max_support(network) / 3:
        return None
    return gv.variance(network, np.ones(len(network)), distance)


def require_measurable(network: Network, p: Floats, distance: str) -> None:
    if _searches(distance) and (count := int(np.count_nonzero(p))) > _max_support(network):
        raise TooLargeError(
            f"On a graph of this size, the page finds these distances from up to "
            f"{counted(_max_support(network), 'painted node')}, and {count:,} are painted. "
            "Erase some, choose another distance, or use the command 'graphvar variance'."
        )


def _searches(distance: str) -> bool:
    return distance in DISTANCES and DISTANCES[distance].searches_from_support


def _max_support(network: Network) -> int:
    return MAX_LINKS_SEARCHED // (network.edge_count + len(network))
