"""Maximum variance under any distance: solve on some nodes, and add those that violate C3."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphvar.distances import Distance
from graphvar.distances.given import Given
from graphvar.graph.network import Network, is_path
from graphvar.measures.maxvar.convex import NOISE, is_concave, solve_with_cvxpy
from graphvar.measures.maxvar.local import climb_from_everywhere
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.progress import report, reporting_to

ALL_NODES_UP_TO, LANDMARKS, NEW_CANDIDATES, MAX_STEPS = 300, 48, 16, 40
# To show that the variance is concave takes the eigenvalues of all of D.
MAX_NODES_TO_PROVE = 5_000


class Found(NamedTuple):
    p: Floats
    #: None if the variance is concave. Otherwise, a variance that no distribution exceeds.
    ceiling: float | None = None
    cause: str = ""


def search_among_candidates(network: Network, distance: Distance) -> Found:
    size = len(network)
    with reporting_to(None):
        nodes, longest = _landmarks(distance, size)
    # Distances between points are concave, and so are those along a path.
    flat = distance.coordinates() is not None or (distance.follows_links and is_path(network))
    cause = "" if flat else _doubt(distance, nodes, size)
    if isinstance(distance, Given):
        # The user's distances need not obey the triangle inequality.
        longest = float(distance.squared.max())
    if not cause:
        return Found(_widen(distance, nodes, size, solve_with_cvxpy, MAX_NODES_TO_PROVE))
    p = _widen(distance, nodes, size, climb_from_everywhere, ALL_NODES_UP_TO)
    return Found(p, longest * (1 - 1 / size) / 2, cause)


def _landmarks(distance: Distance, size: int) -> tuple[Indices, float]:
    """Return nodes that lie far apart, and a bound on the largest squared distance."""
    if size <= ALL_NODES_UP_TO:
        return np.arange(size), float(distance.among(np.arange(size)).max())
    nodes, nearest, furthest, radius = {0}, np.full(size, np.inf), np.zeros(size), np.inf
    node = 0
    for step in range(LANDMARKS):
        row = distance.times((np.arange(size) == node).astype(float))
        nodes |= {node, int(row.argmax())}
        nearest, furthest = np.minimum(nearest, row), np.maximum(furthest, row)
        radius = min(radius, row.max())
        # Now and then a central node: no two nodes are further apart than twice its radius.
        node = int(furthest.argmin() if step % 16 == 15 else nearest.argmax())
    return np.array(sorted(nodes)), 4 * float(radius)


def _doubt(distance: Distance, landmarks: Indices, size: int) -> str:
    """Return why the variance cannot be taken to be concave, or nothing if it is."""
    # A few nodes nearly always show that it is not.
    concave = is_concave(distance.among(landmarks))
    if concave and size > MAX_NODES_TO_PROVE:
        return "cannot be shown to be concave on so large a graph"
    if concave and (len(landmarks) == size or is_concave(distance.among(np.arange(size)))):
        return ""
    return "is not concave on this graph"


def _widen(
    distance: Distance, nodes: Indices, size: int, solve: Callable[[Floats], Floats], enough: int
) -> Floats:
    """Add candidates until none is wanted, or there are more than ``enough``."""
    best, most = np.zeros(size), -np.inf
    for _ in range(MAX_STEPS):
        report("Finding the boundary")
        p = np.zeros(size)
        with reporting_to(None):
            p[nodes] = solve(distance.among(nodes))
            products = distance.times(p)
        if (mean := float(p @ products)) > most * (1 + NOISE):
            best, most = p, mean
        products[nodes] = 0
        violators = np.flatnonzero(products > mean * (1 + NOISE))
        if not len(violators) or len(nodes) > enough:
            break
        # Where most candidates stay in the support, their number doubles each time.
        count = max(NEW_CANDIDATES, np.count_nonzero(p))
        nodes = np.union1d(nodes, violators[np.argsort(-products[violators])[:count]])
    return p if mean >= most * (1 - NOISE) else best
