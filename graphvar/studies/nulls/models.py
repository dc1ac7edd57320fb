"""Each null model as a function from a random generator to a correlation."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from graphvar.distances import Distance, DistanceLike, follows_links
from graphvar.graph.network import Network, link_list
from graphvar.joints import Joint
from graphvar.measures.covariance import Comoments, comoments
from graphvar.studies.nulls.edge_swaps import can_be_rewired, rewired, swaps_wanted
from graphvar.studies.nulls.shuffle import Shuffler

#: Returns a correlation, and the notes on all draws so far.
Draw: TypeAlias = Callable[[np.random.Generator], tuple[float, list[str]]]


class Model(NamedTuple):
    title: str
    description: str
    prepare: Callable[[Network, Joint, Distance, Comoments], Draw]


def why_inapplicable(network: Network, model: str, distance: DistanceLike) -> str | None:
    """Return why a model does not apply to a connected graph, if it does not."""
    if model != "rewire":
        return None
    if not follows_links(distance):
        return "Rewiring tests nothing here, because this distance does not follow the links."
    if not can_be_rewired(network):
        return "This graph cannot be rewired: no other connected graph has the same degrees."
    return None


def _rewiring(network: Network, joint: Joint, distance: Distance, _: Comoments) -> Draw:
    measure: Any = type(distance)
    wanted = fewest = swaps_wanted(network)
    weighted = bool(np.ptp(link_list(network)[2]))

    def draw(rng: np.random.Generator) -> tuple[float, list[str]]:
        nonlocal fewest
        other, swaps = rewired(network, rng)
        fewest, notes = min(fewest, swaps), []
        if weighted:
            notes.append("Weights move with their links, so each node's total weight changes.")
        if fewest < wanted:
            notes.append(
                f"This graph is hard to rewire: a draw made only {fewest:,} of {wanted:,} swaps, "
                "so the draws stay close to it."
            )
        return comoments(other, joint, measure(other)).correlation or 0.0, notes

    return draw


def _shuffling(_: Network, joint: Joint, distance: Distance, observed: Comoments) -> Draw:
    shuffler = Shuffler(pairs := joint.to_matrix())
    # The marginals stay, so of the whole formula only Σ P∘D changes.
    independent = 2 * observed.covariance + distance.mean_over(pairs)
    scale = 2 * math.prod(map(math.sqrt, observed.variances))
    return lambda rng: ((independent - distance.mean_over(shuffler.shuffled(rng))) / scale, [])


MODELS = {
    "rewire": Model(
        "Rewired graph",
        "Links swap ends at random, while the graph stays connected and keeps its degrees.",
        _rewiring,
    ),
    "shuffle": Model(
        "Shuffled pairs",
        "Mass moves between pairs at random, while the graph and both marginals stay the same.",
        _shuffling,
    ),
}
