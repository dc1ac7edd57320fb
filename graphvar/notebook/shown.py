"""The part of a graph that a picture shows, which is one component."""

import warnings

import numpy as np

from graphvar.errors import GraphvarWarning
from graphvar.graph.distributions import Distribution, as_distribution, within_component
from graphvar.graph.network import Network, by_node, component_ranks
from graphvar.utils.arrays import Floats


def shown_part(network: Network, p: Distribution | None) -> tuple[int, Floats | None]:
    """Return the rank of the component with the most mass, or else 1, and the masses on it."""
    if p is None:
        return 1, None
    mass, ranks = as_distribution(network, p), component_ranks(network)
    rank = int(np.bincount(ranks, mass).round(12).argmax())
    if mass[ranks != rank].any():
        _, (note,) = within_component(network, by_node(network, mass), rank)
        warnings.warn(note, GraphvarWarning, stacklevel=3)
    return rank, mass[ranks == rank] / mass[ranks == rank].sum()
