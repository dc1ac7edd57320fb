"""A graph's own numbers, as the page takes them. They need more work than its drawing does."""

from typing import Any

import numpy as np

import graphvar as gv
from graphvar.distances import DISTANCES, is_sampled, is_slow_to_factorise
from graphvar.errors import TooLargeError
from graphvar.graph.network import Network
from graphvar.measures.estimates import estimate_moments
from graphvar.measures.indices import estimate_indices
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.measures.variance import moments_of
from graphvar.measures.views import node_measures
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import counted

# Some distances take a search or a solve for each node with mass. This many links are ten seconds.
MAX_LINKS_SEARCHED = 750_000_000


def is_estimated(network: Network, distance: str, exact: bool) -> bool:
    """A graph that fills in is factorised only if the visitor has asked for ``exact`` numbers."""
    return distance == "resistance" and not exact and is_sampled(network)


def is_sampling(network: Network, exact: bool) -> bool:
    """Unlike `is_estimated`, this never tries whether a factorisation fits, and so is quick."""
    return not exact and is_slow_to_factorise(network)


def maximum_method(distance: str, exact: bool) -> str:
    return "exact" if exact and distance == "resistance" else "sampling"


def variance_of(network: Network, p: Floats, distance: str, exact: bool) -> gv.Estimate:
    if is_estimated(network, distance, exact):
        return gv.estimate_variance(network, p)
    return gv.Estimate(gv.variance(network, p, distance), 0.0)


def measure_of(network: Network, p: Floats, distance: str, exact: bool) -> dict[str, Any]:
    """Return a painting's numbers. If ``sampled``, its gain and its centre are estimates."""
    require_measurable(network, p, distance)
    if sampled := is_estimated(network, distance, exact):
        found, gain, centre = estimate_moments(network, p)
    else:
        value, gain, centre = moments_of(network, p, distance)
        found = gv.Estimate(value, 0.0)
    numbers = {"variance": found.value, "error": found.error, "sampled": sampled}
    return {**numbers, "gain": gain, "centre": centre.tolist()}


def indices_of(network: Network, exact: bool = False) -> dict[str, Any]:
    """Return the values of each view that is a measure, by its name, and two classical indices.

    Those that are estimates have their standard errors under ``errors``, by the same names.
    """
    found: dict[str, Any] = {}
    errors: dict[str, Any] = {}
    estimated = is_estimated(network, "resistance", exact)
    for name, measure in node_measures().items():
        if estimated and measure.estimate:
            values, errors[name] = (array.tolist() for array in measure.estimate(network))
        else:
            values = measure.values(network)
        found[name] = [0 if abs(value) < measure.noise else value for value in values]
    if estimated:
        for name, index in estimate_indices(network).items():
            found[name], errors[name] = index.value, index.error
    else:
        found |= {"kirchhoff": gv.kirchhoff_index(network), "kemeny": gv.kemeny_constant(network)}
    return {**found, "errors": errors}


def maximum_of(network: Network, distance: str, exact: bool = False) -> dict[str, Any]:
    best, warning = maximum_with_warning(network, distance, maximum_method(distance, exact))
    return {
        "variance": best.variance,
        "gap": best.gap,
        "exact": best.exact,
        "failureChance": best.failure_chance,
        "doubt": warning,
        "support": [network.index(node) for node in best.support],
        "masses": [best.distribution[node] for node in best.support],
    }


def uniform_variance(network: Network, distance: str, exact: bool) -> gv.Estimate | None:
    """Return None where it would take long: nobody has asked for it."""
    if _searches(distance) and len(network) > _max_support(network) / 3:
        return None
    return variance_of(network, np.ones(len(network)), distance, exact)


def require_consent(network: Network, distance: str, exact: bool) -> None:
    """Refuse work that has no estimate, until the visitor has asked for a factorisation."""
    if distance == "resistance" and is_sampling(network, exact):
        raise TooLargeError("To run this on so well connected a graph, press “Compute exactly”.")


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
