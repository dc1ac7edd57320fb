"""Core layers: peel off the maximum-variance support again and again."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csgraph

from graphvar.errors import GraphvarError, InputError
from graphvar.graph.network import GraphLike, Network, as_network, by_node
from graphvar.laplacian import LaplacianSolver, ResistanceOperator, make_solver
from graphvar.laplacian.factory import direct_solver
from graphvar.laplacian.iterative import IterativeInverse
from graphvar.measures.maxvar.active_set import resistance_maximiser
from graphvar.measures.maxvar.sampled import (
    MAX_FAILURE_CHANCE,
    is_quicker_to_factorise,
    sampled_maximum,
)
from graphvar.measures.maxvar.sweep import sweep_out_negative_mass
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, induced
from graphvar.utils.progress import one_step, report
from graphvar.utils.wording import listed, quoted

METHODS = ["exact", "sampling"]
# A solver is reused on subgraphs until the graph has shrunk to this fraction.
REBUILD_AT = 0.75
# Smaller components are solved side by side, with one grounded inverse for them all.
MIN_NODES_ALONE = 200


class UnprovedLayerError(GraphvarError):
    """Sampling could not prove a layer."""


class _Proof(NamedTuple):
    """What each maximum by sampling may risk, and whether it may fall back on a factorisation."""

    chance: float
    factorise: bool


def core_layers(graph: GraphLike, *, method: str = "exact") -> dict[Hashable, int]:
    """Return each node's core layer, from 1 at the boundary to the innermost core.

    Layer 1 is the support of the maximum variance under the resistance distance. It is deleted,
    each component of the induced subgraph is solved alone, and so on. A lone node is its own
    support.

    Parameters
    ----------
    graph
        A graph, which may be disconnected. Weights are conductances.
    method
        ``"exact"`` proves every layer by a factorisation. ``"sampling"`` is much quicker on the
        outer layers of a large social network, which it proves as `max_variance` does there. The
        chance that any layer is then wrong is at most 1e-6.

    Returns
    -------
    dict
        Node → layer.

    Raises
    ------
    InputError
        If the graph or the method is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 5.2.

    Examples
    --------
    >>> core_layers(nx.path_graph(5))
    {0: 1, 1: 2, 2: 3, 3: 2, 4: 1}
    """
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {listed(METHODS)}.")
    network = as_network(graph)
    layers = np.zeros(len(network), dtype=int)
    for layer, members in enumerate(peel(network, method == "sampling"), start=1):
        layers[members] = layer
    return by_node(network, layers)


def peel(network: Network, sampling: bool = False, factorise: bool = True) -> Iterator[Indices]:
    """Yield the indices of each layer's nodes, outermost first, as they are found.

    With ``sampling``, a component that fills in is solved by sampling. If that leaves its layer
    unproved, it is factorised, or without ``factorise`` an `UnprovedLayerError` is raised.
    """
    return (members for members, _ in peel_with_masses(network, sampling, factorise))


def peel_with_masses(
    network: Network, sampling: bool = False, factorise: bool = True
) -> Iterator[tuple[Indices, Floats]]:
    """Yield what `peel` does, and each node's mass at the maximum of its component at that time."""
    masses = np.zeros(len(network))
    # A path's support is its ends, whatever the weights. So all its layers are known at once.
    known: defaultdict[int, list[Indices]] = defaultdict(list)
    remaining, weights = np.arange(len(network)), network.weights
    rebuild_at, guess = float(len(network)), np.zeros(len(network))
    # Each maximum takes at least one node away, so their chances add up to no more than the limit.
    proof = _Proof(MAX_FAILURE_CHANCE / len(network), factorise)
    layer = found = 0
    while found < len(network):
        if not len(remaining):
            report("Peeling layers", found / len(network))
        else:
            with one_step("Peeling layers", found / len(network)):
                if len(remaining) <= rebuild_at:
                    solver = make_solver(weights) if sampling else direct_solver(weights)
                    rebuild_at = REBUILD_AT * len(remaining)
                _, labels = csgraph.connected_components(weights, connection="strong")
                on_path, sizes = _on_a_path(weights, labels), np.bincount(labels)[labels]
                mass = _maximisers(solver, np.where(on_path, -1, labels), guess, proof)
            known[layer].append(remaining[mass > 0])
            masses[remaining] = mass
            for depth, members in enumerate(_from_the_ends(weights, on_path)):
                known[layer + depth].append(remaining[members])
                # Two ends share the mass, unless they have met in the middle.
                masses[remaining[members]] = np.where(sizes[members] == 2 * depth + 1, 1, 0.5)
            kept = ~on_path & (mass == 0)
            # The next boundary tends to lie beside this one.
            guess = (weights @ mass)[kept]
            remaining, solver = remaining[kept], solver.subgraph(kept)
            weights = solver.weights
        members = np.sort(np.concatenate(known.pop(layer)))
        layer, found = layer + 1, found + len(members)
        yield members, masses[members]


def _on_a_path(weights: Sparse, labels: Indices) -> Mask:
    """Return the nodes whose component is a path. A lone node is one."""
    neighbours = np.diff(weights.indptr)
    forks, ends = np.bincount(labels, neighbours > 2), np.bincount(labels, neighbours <= 1)
    return ((forks == 0) & (ends > 0))[labels]


def _from_the_ends(weights: Sparse, on_path: Mask) -> list[Indices]:
    """Return the nodes of the paths, grouped by their number of steps to the nearer end."""
    nodes = np.flatnonzero(on_path)
    ends = np.flatnonzero(np.diff(weights.indptr)[nodes] <= 1)
    if len(ends) == len(nodes):
        return [nodes]
    paths = induced(weights, on_path)
    steps = csgraph.dijkstra(paths, indices=ends, unweighted=True, min_only=True).astype(int)
    return np.split(nodes[np.argsort(steps)], np.cumsum(np.bincount(steps))[:-1])


def _maximisers(solver: LaplacianSolver, labels: Indices, guess: Floats, proof: _Proof) -> Floats:
    """Return each component's distribution of maximum variance. The label -1 is left out."""
    mass, sizes = np.zeros(len(labels)), np.bincount(labels[labels >= 0])
    together = labels >= 0
    for label in np.flatnonzero(sizes >= MIN_NODES_ALONE):
        members = labels == label
        mass[members] = _maximiser(solver.subgraph(members), guess[members], proof)
        together &= ~members
    if together.any():
        small = solver.subgraph(together).direct()
        by_priority = np.argsort(-small.ground_priority, kind="stable")
        grounds = by_priority[np.unique(labels[together][by_priority], return_index=True)[1]]
        operator = ResistanceOperator(small, grounds)
        mass[together] = sweep_out_negative_mass(operator)
    return mass


def _maximiser(solver: LaplacianSolver, guess: Floats, proof: _Proof) -> Floats:
    operator = ResistanceOperator(solver)
    inverse = operator.inverse
    if isinstance(inverse, IterativeInverse) and not (
        proof.factorise and is_quicker_to_factorise(inverse, 0)
    ):
        found = sampled_maximum(inverse, 0, proof.chance)
        if found is not None and found.proved:
            return found.p
        if not proof.factorise:
            raise UnprovedLayerError(
                "The next layer has too many near ties to be proved by sampling. It needs a "
                "factorisation, which is slow on a graph as well connected as this."
            )
    return resistance_maximiser(operator, guess if guess.any() else None)


def k_core_numbers(network: Network) -> Indices:
    """Return the classical core number of each node, which ignores weights."""
    # This is the bucket algorithm of Batagelj and Zaveršnik (2003). networkx has it too, but
    # building its graph takes seconds on a large one.
    weights = network.weights
    starts, degree = weights.indptr.tolist(), np.diff(weights.indptr).tolist()
    buckets: list[list[int]] = [[] for _ in range(max(degree) + 1)]
    for node, count in enumerate(degree):
        buckets[count].append(node)
    for k, nodes in enumerate(buckets):
        # The list grows meanwhile, and keeps nodes whose degree has since fallen further.
        for node in nodes:
            if degree[node] == k:
                for other in weights.indices[starts[node] : starts[node + 1]].tolist():
                    if degree[other] > k:
                        degree[other] -= 1
                        buckets[degree[other]].append(other)
    return np.array(degree)
