"""The joint distributions that can be asked for by name."""

import inspect
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.distributions import Distribution, as_distribution
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.joints.base import Joint
from graphvar.joints.factored import Independent, TwoDistinct
from graphvar.joints.listed import Listed
from graphvar.joints.walk import LONGEST_TIME, Walker
from graphvar.utils.arrays import Floats
from graphvar.utils.times import as_times
from graphvar.utils.wording import listed, quoted


def _link(network: Network) -> Joint:
    if not network.edge_count:
        raise InputError("This graph has no link to pick.")
    return Listed(network, network.weights)


def _walk(network: Network, time: float = 1.0) -> Joint:
    if (times := as_times(time, LONGEST_TIME)).ndim:
        raise InputError("The walker takes one time, not a list.")
    return Walker(network, float(times))


def _same(network: Network, p: Distribution | None = None) -> Joint:
    return Listed(network, sparse.diags_array(_or_uniform(network, p)))


def _independent(
    network: Network, p: Distribution | None = None, q: Distribution | None = None
) -> Joint:
    return Independent(
        network, _or_uniform(network, p), _or_uniform(network, p if q is None else q)
    )


def _leaves(network: Network) -> Joint:
    leaves = np.diff(network.weights.indptr) == 1
    if leaves.sum() < 2:
        raise InputError(
            "A leaf is a node with one link, and this graph has "
            f"{'only one' if leaves.any() else 'none'}. Every tree has two or more."
        )
    return TwoDistinct(network, leaves)


def _swap(network: Network, nodes: Iterable[Hashable] = ()) -> Joint:
    indices = [network.index(node) for node in nodes] if isinstance(nodes, Iterable) else []
    if len(indices) != 2 or indices[0] == indices[1]:
        raise InputError("A swapped pair needs two different nodes.")
    return TwoDistinct(network, np.isin(np.arange(len(network)), indices))


def _or_uniform(network: Network, p: Distribution | None) -> Floats:
    return as_distribution(network, np.ones(len(network)) if p is None else p)


class Kind(NamedTuple):
    title: str
    about: str
    build: Callable[..., Joint]


KINDS = {
    "link": Kind("Ends of a random link", "Pick a link by its weight, and take its ends.", _link),
    "walk": Kind(
        "A walker, now and later",
        "A random walker takes one step per unit of time, on average.",
        _walk,
    ),
    "same": Kind("The same node twice", "The covariance is then the variance.", _same),
    "independent": Kind(
        "Independent nodes", "One says nothing about the other: no covariance.", _independent
    ),
    "leaves": Kind("Two distinct leaves", "Any two different nodes with one link each.", _leaves),
    "swap": Kind("One swapped pair", "Two fixed nodes, in either order.", _swap),
}


def joint(graph: GraphLike, kind: str, **parameters: Any) -> Joint:
    """Return a joint distribution of two nodes by name, without forming its matrix.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one.
    kind
        ``"link"`` is the two ends of a link, picked by weight. ``"walk"`` is a stationary random
        walker, now and later. ``"same"`` is one node twice. ``"independent"`` is two independent
        nodes. ``"leaves"`` is any two different leaves. ``"swap"`` is two given nodes, in either
        order.
    **parameters
        ``"walk"`` takes ``time``, the mean number of steps (1 by default). ``"same"`` takes the
        distribution ``p`` (uniform). ``"independent"`` takes ``p`` (uniform) for the first node and
        ``q`` (equal to ``p``) for the second. ``"swap"`` needs its two ``nodes``.

    Returns
    -------
    Joint
        The distribution, for `covariance`, `correlation` and `null_test`.

    Raises
    ------
    InputError
        If the kind or a parameter is unknown or not valid, or the graph lacks the links or the
        leaves that the kind needs.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022.

    Examples
    --------
    >>> joint(nx.path_graph(3), "link").to_matrix().toarray().tolist()
    [[0.0, 0.25, 0.0], [0.25, 0.0, 0.25], [0.0, 0.25, 0.0]]
    >>> joint(nx.path_graph(3), "swap", nodes=[0, 2]).marginals[0].tolist()
    [0.5, 0.0, 0.5]
    """
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(
            f"There is no joint distribution {quoted(kind)}. Choose {listed(list(KINDS), 12)}."
        )
    known = list(inspect.signature(KINDS[kind].build).parameters)[1:]
    if unknown := [name for name in parameters if name not in known]:
        raise InputError(
            f"The joint distribution {kind!r} takes {listed(known) or 'no parameters'}, "
            f"not {listed(unknown)}."
        )
    return KINDS[kind].build(as_network(graph), **parameters)
