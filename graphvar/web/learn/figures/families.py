"""Graphs whose boundary is known without a solver: trees, paths and symmetric graphs."""

from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import ArrayLike

from graphvar.errors import InputError
from graphvar.graph.layout import on_a_circle
from graphvar.graph.network import Network, link_list
from graphvar.utils.arrays import Floats
from graphvar.web.learn.figures.figure import (
    NOISE,
    Figure,
    Link,
    address,
    by_links,
    drawing,
    linked,
    maximum,
)

MAX_TREE_NODES, MAX_PATH_LINKS = 26, 9


def _ring(count: int, first: int = 0, stride: int = 1) -> list[Link]:
    return [(first + i, first + (i + stride) % count) for i in range(count)]


def _nested(outer: Floats, stride: int) -> tuple[list[Link], Floats]:
    """Return two rings, one inside the other, joined by spokes."""
    count = len(outer)
    spokes = [(i, count + i) for i in range(count)]
    return _ring(count) + spokes + _ring(count, count, stride), np.vstack([outer, outer / 2])


SYMMETRIC: dict[str, tuple[list[Link], Floats]] = {
    "cycle": (_ring(8), on_a_circle(8)),
    "complete": (list(combinations(range(5), 2)), on_a_circle(5)),
    "cube": _nested(on_a_circle(8)[1::2], 1),
    "petersen": _nested(on_a_circle(5)[:, ::-1], 2),
}


def on_a_tree(parents: Sequence[int]) -> Figure:
    """Node 0 is the root, and node ``i + 1`` hangs from ``parents[i]``, an earlier node."""
    if len(parents) >= MAX_TREE_NODES:
        raise InputError(f"This figure has room for {MAX_TREE_NODES} nodes. Start again for more.")
    if not parents or any(not 0 <= parent <= i for i, parent in enumerate(parents)):
        raise InputError("Each node of the tree must hang from an earlier one.")
    network = linked([(parent, i + 1) for i, parent in enumerate(parents)], _hanging(parents))
    figure, is_leaf = _solved(network), network.degrees == 1
    used = np.array(figure["p"]) > 0
    return {
        **figure,
        "leaves": int(is_leaf.sum()),
        "leavesUsed": int((used & is_leaf).sum()),
        "othersUsed": int((used & ~is_leaf).sum()),
    }


def on_a_path(weights: Sequence[float]) -> Figure:
    if not 1 <= len(weights) <= MAX_PATH_LINKS:
        raise InputError(f"The path takes from 1 to {MAX_PATH_LINKS} links.")
    along = np.cumsum([0, *(weight**-0.5 for weight in weights)])
    network = linked(list(pairwise(range(len(along)))), [(x, 0) for x in along], weights)
    return {**_solved(network), "formula": sum(1 / weight for weight in weights) / 4}


def on_a_symmetric_graph(name: str, weights: ArrayLike | None = None) -> Figure:
    """``weights`` follow the order of the drawing's links."""
    links, points = SYMMETRIC[name]
    network = linked(sorted((min(link), max(link)) for link in links), points, weights)
    figure = _solved(network)
    spectrum = np.linalg.eigvalsh(np.diag(network.degrees) - network.weights.toarray())
    return {
        **figure,
        "uniform": float((1 / spectrum[1:]).sum()) / len(network),
        "even": bool(np.ptp(figure["p"]) < NOISE),
        "unweighted": bool(np.ptp(link_list(network)[2]) == 0),
    }


def _solved(network: Network) -> Figure:
    p, max_variance = maximum(network)
    return {
        "graph": drawing(network),
        "p": p.tolist(),
        "maximum": max_variance,
        "support": int((p > 0).sum()),
        "address": address(by_links(network), paint="maximum", view="boundary"),
    }


def _hanging(parents: Sequence[int]) -> Floats:
    """Give each leaf a column of its own, and put every other node above its children."""
    points, columns = np.zeros((len(parents) + 1, 2)), iter(range(len(parents)))

    def place(node: int, depth: int) -> float:
        below = [place(i + 1, depth + 1) for i, parent in enumerate(parents) if parent == node]
        points[node] = (below[0] + below[-1]) / 2 if below else next(columns), -depth
        return points[node, 0]

    place(0, 0)
    return points
