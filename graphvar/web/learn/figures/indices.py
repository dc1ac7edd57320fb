"""Three classical numbers, each by its own definition and as a variance or a covariance."""

import numpy as np
from numpy.typing import ArrayLike

from graphvar.graph.network import Network
from graphvar.joints import joint
from graphvar.measures.covariance import covariance
from graphvar.measures.variance import variance
from graphvar.web.learn.figures.figure import (
    Figure,
    address,
    by_links,
    by_name,
    drawing,
    linked,
    one_each,
    tidy,
)

_WEST = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
_EAST = [(5, 6), (5, 7), (6, 7), (6, 8), (7, 8), (7, 9), (8, 9)]
#: The links that a student can switch on and off: two towns, and three bridges.
ROADS = [*_WEST, *_EAST, (4, 5), (3, 6), (0, 9)]
_WEST_POINTS = [(-3, -1.1), (-3.2, 0.7), (-2, -0.1), (-1.6, 1.3), (-0.7, -0.1)]
_POINTS = _WEST_POINTS + [(-x, y) for x, y in (_WEST_POINTS[i] for i in (4, 3, 2, 1, 0))]
NODES = len(_POINTS)


def towns(roads: ArrayLike) -> Network:
    return linked(ROADS, _POINTS, roads)


def kirchhoff(roads: ArrayLike) -> Figure:
    network = towns(roads)
    inverse = np.linalg.pinv(np.diag(network.degrees) - network.weights.toarray(), 1e-12)
    omega = inverse.diagonal()[:, None] + inverse.diagonal() - 2 * inverse
    return {
        **_compared(network, np.triu(omega).sum(), len(network) ** 2, np.ones(len(network))),
        "totals": omega.sum(axis=1).tolist(),
        "address": address(by_links(network), paint="uniform"),
    }


def kemeny(roads: ArrayLike, start: int) -> Figure:
    """Time a walker from ``start`` to each target, by solving the first-step equations."""
    network = towns(roads)
    k, size = network.degrees, len(network)
    walk, times = np.eye(size) - network.weights.toarray() / k[:, None], np.zeros((size, size))
    for target in range(size):
        rest = np.arange(size) != target
        times[rest, target] = np.linalg.solve(walk[np.ix_(rest, rest)], np.ones(size - 1))
    return {
        **_compared(network, times[start] @ k / k.sum(), k.sum(), k),
        "times": times[start].tolist(),
        "address": address(by_links(network), paint="stationary"),
    }


def modularity(roads: ArrayLike, groups: ArrayLike) -> Figure:
    network = towns(roads)
    numbers, k = one_each(groups, len(network), "node").astype(int), network.degrees
    together = numbers[:, None] == numbers
    inside = network.weights.toarray()[together].sum() / k.sum()
    expected = np.outer(k, k)[together].sum() / k.sum() ** 2
    moment = covariance(network, joint(network, "link"), numbers.tolist())
    return {
        **_figure(network, inside - expected, 2, moment),
        "inside": inside,
        "expected": expected,
        "address": address(
            by_links(network), "covariance", view="groups", groups=by_name(network, numbers + 1)
        ),
    }


def _compared(network: Network, classical: float, factor: float, mass: ArrayLike) -> Figure:
    return _figure(network, classical, factor, variance(network, np.asarray(mass)))


def _figure(network: Network, classical: float, factor: float, moment: float) -> Figure:
    return {
        "graph": drawing(network),
        "roads": ROADS,
        "classical": tidy(classical),
        "factor": factor,
        "moment": tidy(moment),
        "product": tidy(factor * moment),
    }
