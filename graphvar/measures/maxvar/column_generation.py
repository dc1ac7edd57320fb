"""Maximum variance under any distance, by column generation.

It solves the problem on a working set of nodes, adds the worst violators of C3, and repeats. The
working set is given to cvxpy where the variance is concave, and to multistart ascent elsewhere.
"""

from collections.abc import Callable

import numpy as np

from graphvar.distances import Distance
from graphvar.distances.given import Given
from graphvar.graph.network import Network, is_path
from graphvar.measures.maxvar.convex import NOISE, is_concave, solve_with_cvxpy
from graphvar.measures.maxvar.multistart import multistart_ascent
from graphvar.measures.maxvar.result import Solution
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.progress import report, reporting_to

MAX_NODES_IN_FULL, LANDMARKS, MIN_NEW_NODES, MAX_STEPS = 300, 48, 16, 40
# To show that the variance is concave takes the eigenvalues of all of D.
MAX_NODES_TO_PROVE = 5_000


def general_maximiser(network: Network, distance: Distance) -> Solution:
    """Return a maximiser if the variance is concave, and otherwise the best local one found."""
    size = len(network)
    with reporting_to(None):
        nodes, max_squared = _landmarks(distance, size)
    # Distances between points are concave, and so are those along a path.
    euclidean = distance.coordinates() is not None or (distance.follows_links and is_path(network))
    cause = "" if euclidean else _why_not_concave(distance, nodes, size)
    if isinstance(distance, Given):
        # The user's distances need not obey the triangle inequality.
        max_squared = float(distance.squared.max())
    if not cause:
        p = _generate_columns(distance, nodes, size, solve_with_cvxpy, MAX_NODES_TO_PROVE)
        return Solution(p)
    p = _generate_columns(distance, nodes, size, multistart_ascent, MAX_NODES_IN_FULL)
    return Solution(p, max_squared * (1 - 1 / size) / 2, cause)


def _landmarks(distance: Distance, size: int) -> tuple[Indices, float]:
    """Return nodes by farthest-point sampling, and a bound on the largest squared distance."""
    if size <= MAX_NODES_IN_FULL:
        return np.arange(size), float(distance.submatrix(np.arange(size)).max())
    nodes, nearest, furthest, radius = {0}, np.full(size, np.inf), np.zeros(size), np.inf
    node = 0
    for step in range(LANDMARKS):
        row = distance.matvec((np.arange(size) == node).astype(float))
        nodes |= {node, int(row.argmax())}
        nearest, furthest = np.minimum(nearest, row), np.maximum(furthest, row)
        radius = min(radius, row.max())
        # Now and then a central node: no two nodes are further apart than twice its radius.
        node = int(furthest.argmin() if step % 16 == 15 else nearest.argmax())
    return np.array(sorted(nodes)), 4 * float(radius)


def _why_not_concave(distance: Distance, landmarks: Indices, size: int) -> str:
    """Return why the variance cannot be taken to be concave, or nothing if it is."""
    # Where it is not concave, the landmarks alone nearly always show that.
    concave = is_concave(distance.submatrix(landmarks))
    if concave and size > MAX_NODES_TO_PROVE:
        return "cannot be shown to be concave on so large a graph"
    if concave and (len(landmarks) == size or is_concave(distance.submatrix(np.arange(size)))):
        return ""
    return "is not concave on this graph"


def _generate_columns(
    distance: Distance, nodes: Indices, size: int, solve: Callable[[Floats], Floats], max_size: int
) -> Floats:
    """Grow the working set until no node violates C3, or it has more than ``max_size`` nodes."""
    best, best_mean = np.zeros(size), -np.inf
    for _ in range(MAX_STEPS):
        report("Finding the boundary")
        p = np.zeros(size)
        with reporting_to(None):
            p[nodes] = solve(distance.submatrix(nodes))
            products = distance.matvec(p)
        if (mean := float(p @ products)) > best_mean * (1 + NOISE):
            best, best_mean = p, mean
        products[nodes] = 0
        violators = np.flatnonzero(products > mean * (1 + NOISE))
        if not len(violators) or len(nodes) > max_size:
            break
        # Where most of the working set stays in the support, it doubles each time.
        count = max(MIN_NEW_NODES, np.count_nonzero(p))
        nodes = np.union1d(nodes, violators[np.argsort(-products[violators])[:count]])
    return p if mean >= best_mean * (1 - NOISE) else best
