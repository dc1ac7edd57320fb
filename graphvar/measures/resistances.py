"""The effective resistance between chosen nodes or along every link, and each link's curvature."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from graphvar.distances import Resistance
from graphvar.distances.resistance import CANCELLATION_LIMIT
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.links import entries
from graphvar.graph.network import (
    GraphLike,
    Network,
    as_network,
    component_ranks,
    link_list,
    per_network,
)
from graphvar.laplacian.iterative import Sample
from graphvar.measures.estimates import standard_errors
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse
from graphvar.utils.memory import Budget
from graphvar.utils.progress import one_step
from graphvar.utils.wording import quoted

Pair: TypeAlias = tuple[Hashable, Hashable]

# A table of resistances has up to twice this many nodes, and its work array this many cells.
TABLE_BLOCK, MAX_WORK_CELLS = 256, 25_000_000
_WITHOUT_A_FACTOR = (
    "effective_resistances still takes chosen pairs, and `graphvar export` estimates every link."
)


def effective_resistances(
    graph: GraphLike, pairs: Iterable[Pair] | None = None
) -> dict[Pair, float]:
    """Return the effective resistance between the two nodes of each pair.

    It is the voltage that drives a unit current from one node to the other. The values are exact.
    All links together cost one factorisation, and their resistances times their weights sum to the
    number of nodes less the number of components (Foster's theorem). On a large social network,
    which is slow to factorise, up to some hundreds of pairs are solved for without that.

    Parameters
    ----------
    graph
        A graph, which may be disconnected. Weights are conductances.
    pairs
        Pairs of nodes, linked or not. None takes every link.

    Returns
    -------
    dict
        Pair → resistance, which is infinite between components. A pair is a tuple in the order in
        which it was given. A link is there once, with its ends in the order of the graph's nodes.

    Raises
    ------
    InputError
        If the graph is not valid, or a pair is not two of its nodes.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Klein and Randić, Resistance distance, Journal of Mathematical Chemistry 12, 1993.

    Examples
    --------
    >>> effective_resistances(nx.path_graph("abc"))
    {('a', 'b'): 1.0, ('b', 'c'): 1.0}
    >>> effective_resistances(nx.Graph(["ab", "bc", "xy"]), [("c", "a"), ("a", "x")])
    {('c', 'a'): 2.0, ('a', 'x'): inf}
    """
    network = as_network(graph)
    if pairs is None:
        return _by_link(network, link_resistances(network))
    listed = _checked(pairs)
    ends = np.array([network.index(node) for pair in listed for node in pair], dtype=np.intp)
    first, second = ends[::2], ends[1::2]
    ranks = component_ranks(network)
    values = np.where(ranks[first] == ranks[second], 0, np.inf)
    for part, index, among in _connected_parts(network, first, (values == 0) & (first != second)):
        values[among] = _between(part, index[first[among]], index[second[among]])
    return dict(zip(listed, values.tolist(), strict=True))


def link_curvature(graph: GraphLike) -> dict[Pair, float]:
    """Return the resistance curvature of each link.

    For the link between i and j it is ``2 (p_i + p_j) / ω_ij``, with p the nodes' `curvature` and
    ω the effective resistance. It is negative on bridges between hubs, and positive in dense
    groups and at tips.

    Parameters
    ----------
    graph
        A graph, which may be disconnected. Weights are conductances.

    Returns
    -------
    dict
        Link → curvature. A link is there once, with its ends in the order of the graph's nodes.

    Raises
    ------
    InputError
        If the graph is not valid.
    TooLargeError
        If the factorisation would not fit in memory.

    References
    ----------
    Devriendt and Lambiotte, Discrete curvature on graphs from the effective resistance, Journal of
    Physics: Complexity 3(2), 2022.

    Examples
    --------
    >>> link_curvature(nx.path_graph(4))
    {(0, 1): 1.0, (1, 2): 0.0, (2, 3): 1.0}
    """
    network = as_network(graph)
    return _by_link(network, link_curvatures(network))


def link_resistances(network: Network) -> Floats:
    """Return each link's resistance, in the order of `link_list`."""
    first, second, _ = link_list(network)
    values = np.empty(len(first))
    for part, index, among in _connected_parts(network, first, np.ones(len(first), dtype=bool)):
        try:
            values[among] = _along_links(part, index[first[among]], index[second[among]])
        except TooLargeError as error:
            raise TooLargeError(f"{error} {_WITHOUT_A_FACTOR}") from None
    return values


def link_curvatures(network: Network) -> Floats:
    """Return each link's curvature, in the order of `link_list`."""
    (first, second, weights), resistances = link_list(network), link_resistances(network)
    terms = sparse.csr_array((weights * resistances, (first, second)), shape=network.weights.shape)
    curvature = 1 - (terms + terms.T).sum(axis=1) / 2
    return 2 * (curvature[first] + curvature[second]) / resistances


def estimate_link_curvatures(network: Network, sample: Sample) -> tuple[Floats, Floats]:
    """Return each link's curvature and its standard error, which is by the delta method."""
    first, second, _ = link_list(network)
    Budget("Estimating each link's curvature").require(8 * sample.fields.size)
    at_nodes = np.empty(sample.fields.shape)
    for nodes, draws in sample.curvature_draws(network.weights):
        at_nodes[nodes] = draws
    values, errors = np.empty((2, len(first)))
    for links, resistances in sample.resistance_draws(first, second):
        sums, means = 2 * (at_nodes[first[links]] + at_nodes[second[links]]), resistances.mean(1)
        values[links] = sums.mean(axis=1) / means
        errors[links] = standard_errors(sums - values[links, None] * resistances) / means
    return values, errors


def halves(first: Indices, second: Indices, size: int) -> Sparse:
    """Return a distribution on each pair. Its variance is a quarter of the squared distance."""
    cells = np.arange(len(first)).repeat(2), np.column_stack([first, second]).ravel()
    return sparse.csr_array((np.full(2 * len(first), 0.5), cells), shape=(len(first), size))


def _checked(pairs: Any) -> list[Pair]:
    if isinstance(pairs, str) or not isinstance(pairs, Iterable):
        raise InputError(f"The pairs must be a list such as [('a', 'b')], not {quoted(pairs)}.")
    listed: list[Any] = []
    for given in pairs.tolist() if isinstance(pairs, np.ndarray) else pairs:
        pair = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else ()
        if len(pair) != 2 or not all(isinstance(node, Hashable) for node in pair):
            raise InputError(
                f"The pairs must be a list such as [('a', 'b')], but {quoted(given)} is no pair."
            )
        listed.append(pair)
    return listed


def _by_link(network: Network, values: Floats) -> dict[Pair, float]:
    nodes, ends = network.nodes, (side.tolist() for side in link_list(network)[:2])
    return {(nodes[i], nodes[j]): v for i, j, v in zip(*ends, values.tolist(), strict=True)}


def _connected_parts(
    network: Network, first: Indices, wanted: Mask
) -> Iterator[tuple[Network, Indices, Mask]]:
    """Yield connected graphs, each with the nodes' indices in it, and the wanted pairs it holds."""
    in_largest = component_ranks(network) == 1
    if (among := wanted & in_largest[first]).any():
        yield network.largest_component(), in_largest.cumsum() - 1, among
    if (among := wanted & ~in_largest[first]).any():
        yield *_other_components(network), among


@per_network
def _other_components(network: Network) -> tuple[Network, Indices]:
    """Join all but the largest component at one node, which changes no resistance within them.

    There may be thousands, and so they share one factorisation.
    """
    ranks, (first, second, weights) = component_ranks(network), link_list(network)
    by_degree = np.argsort(-network.degrees, kind="stable")
    own = ranks > 1
    own[by_degree[np.unique(ranks[by_degree], return_index=True)[1]]] = False
    index, kept, size = np.where(own, own.cumsum(), 0), ranks[first] > 1, int(own.sum()) + 1
    ends = index[first[kept]], index[second[kept]]
    one_way = sparse.csr_array((weights[kept], ends), shape=(size, size))
    return Network(one_way + one_way.T), index


def _along_links(network: Network, first: Indices, second: Indices) -> Floats:
    """Return the resistances that the solver knows without a solve, and solve for the others."""
    known = per_network(Resistance)(network).operator.link_resistances
    values = entries(known, np.minimum(first, second), np.maximum(first, second))
    rest = np.flatnonzero(values == 0)
    values[rest] = _from_tables(network, first[rest], second[rest])
    return values


def _between(network: Network, first: Indices, second: Indices) -> Floats:
    distance = per_network(Resistance)(network)
    if distance.solves_for(len(np.union1d(first, second))):
        return 4 * distance.variances(halves(first, second, len(network)))
    try:
        return _along_links(network, first, second)
    except TooLargeError:
        parts = np.array_split(np.arange(len(first)), -(-len(first) // TABLE_BLOCK))
        rows = (halves(first[part], second[part], len(network)) for part in parts)
        return 4 * np.concatenate([distance.variances(part) for part in rows])


def _from_tables(network: Network, first: Indices, second: Indices) -> Floats:
    """Return resistances from small tables, which need only a part of the factor each."""
    distance, values = per_network(Resistance)(network), np.empty(len(first))
    if not len(first):
        return values
    nodes, ends = np.unique([first, second], return_inverse=True)
    low, high = np.sort(ends.reshape(2, -1), axis=0)
    # Pairs that share nodes come together, so that all pairs of a few nodes take few tables.
    waiting = [np.lexsort([high // TABLE_BLOCK, low // TABLE_BLOCK])]
    done = 0
    while waiting:
        part = waiting.pop()
        used, at = np.unique([low[part], high[part]], return_inverse=True)
        if len(part) > 1 and not _fits(distance, nodes[used]):
            waiting += np.array_split(part, 2)
            continue
        with one_step("Finding resistances", done / len(first)):
            values[part] = distance.submatrix(nodes[used])[tuple(at.reshape(2, -1))]
        done += len(part)
    # A table cannot resolve nodes that are much nearer each other than the ground.
    close = np.flatnonzero(values < 4 * CANCELLATION_LIMIT * distance.operator.to_ground[first])
    if len(close):
        values[close] = 4 * distance.variances(halves(first[close], second[close], len(network)))
    return values


def _fits(distance: Resistance, nodes: Indices) -> bool:
    inverse = distance.operator.inverse
    return len(nodes) <= 2 * TABLE_BLOCK and inverse.submatrix_cells(nodes) <= MAX_WORK_CELLS
