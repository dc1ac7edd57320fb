"""Small changes to a graph. Each returns a new Network."""

from collections.abc import Hashable

import numpy as np
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.links import HEAVIEST, LIGHTEST, SimpleLinks, restricted
from graphvar.graph.network import Network, simple_links
from graphvar.utils.arrays import Floats, Sparse
from graphvar.utils.wording import quoted


def with_link(network: Network, a: Hashable, b: Hashable, weight: float) -> Network:
    """Link two nodes, or change the weight of their link, which is then 1/weight long."""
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
    weights, shortest = simple_links(network)
    return Network(
        SimpleLinks(_padded(weights), None if shortest is None else _padded(shortest)),
        nodes=[*network.nodes, node],
        positions=np.vstack([network.positions, position]) if placed else None,  # type: ignore[list-item]
        attributes={name: [*column, None] for name, column in network.attributes.items()},
    )


def without_node(network: Network, node: Hashable) -> Network:
    index = network.index(node)
    if len(network) == 1:
        raise InputError("The last node cannot be removed.")
    return network.subgraph(network.nodes[:index] + network.nodes[index + 1 :])


def with_weights(network: Network, weights: Sparse) -> SimpleLinks:
    """Return new links for the same nodes. Those whose weight is unchanged keep their length."""
    before, shortest = simple_links(network)
    if shortest is None:
        return SimpleLinks(weights)
    changed = restricted(shortest, weights != before)
    return SimpleLinks(weights, shortest if changed is None else shortest - changed)


def _padded(matrix: Sparse) -> Sparse:
    return sparse.block_diag([matrix, sparse.csr_array((1, 1))], format="csr")


def _reweighted(network: Network, a: Hashable, b: Hashable, weight: float) -> Network:
    if a == b:
        raise InputError("A link needs two different nodes.")
    ends = [network.index(a), network.index(b)]
    link = sparse.csr_array((np.ones(2), (ends, ends[::-1])), shape=network.weights.shape)
    return Network(
        with_weights(network, network.weights - network.weights.multiply(link) + weight * link),
        nodes=network.nodes,
        positions=network.positions,
        attributes=network.attributes,
    )
