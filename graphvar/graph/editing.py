"""Small changes to a graph. Each returns a new Network."""

from collections.abc import Hashable

import numpy as np
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.links import HEAVIEST, LIGHTEST
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import quoted


def with_link(network: Network, a: Hashable, b: Hashable, weight: float) -> Network:
    """Link two nodes, or change the weight of their link."""
    if not LIGHTEST <= weight <= HEAVIEST:
        raise InputError(f"A weight must be a number from {LIGHTEST:g} to {HEAVIEST:g}.")
    return _reweighted(network, a, b, weight)


def without_link(network: Network, a: Hashable, b: Hashable) -> Network:
    if not network.weights[network.index(a), network.index(b)]:
        raise InputError(f"There is no link between {quoted(a)} and {quoted(b)}.")
    return _reweighted(network, a, b, 0)


def with_node(network: Network, node: Hashable, position: Floats | None) -> Network:
    """Add a node without links. Unless it has a position, the graph loses its positions."""
    placed = network.positions is not None and position is not None
    return Network(
        sparse.block_diag([network.weights, sparse.csr_array((1, 1))], format="csr"),
        nodes=[*network.nodes, node],
        positions=np.vstack([network.positions, position]) if placed else None,  # type: ignore[list-item]
        attributes={name: [*column, None] for name, column in network.attributes.items()},
    )


def without_node(network: Network, node: Hashable) -> Network:
    index = network.index(node)
    if len(network) == 1:
        raise InputError("The last node cannot be removed.")
    return network.subgraph(network.nodes[:index] + network.nodes[index + 1 :])


def _reweighted(network: Network, a: Hashable, b: Hashable, weight: float) -> Network:
    if a == b:
        raise InputError("A link needs two different nodes.")
    ends = [network.index(a), network.index(b)]
    link = sparse.csr_array((np.ones(2), (ends, ends[::-1])), shape=network.weights.shape)
    return Network(
        network.weights - network.weights.multiply(link) + weight * link,
        nodes=network.nodes,
        positions=network.positions,
        attributes=network.attributes,
    )
