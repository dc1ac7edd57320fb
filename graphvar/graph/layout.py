"""Where to draw each node: at its own position, or by a layout that is the same every time.

The layout is stress majorisation on path lengths, started from pivot MDS. Each node keeps its
distance to its neighbours and to a limited number of pivots, so the cost grows with the links.
networkx's stress layout compares all pairs in each step, and takes many seconds at 1,000 nodes.

References
----------
Brandes and Pich, Eigensolver methods for progressive multidimensional scaling of large data, Graph
Drawing, 2006.

Ortmann, Klimenta and Brandes, A sparse stress model, Graph Drawing, 2016.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.graph.network import Network, is_path
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.memory import reserve

PIVOT_TERMS = 300_000
# The most steps, and the most work for all of them. A larger graph gets fewer.
MAX_STEPS, MAX_TERM_UPDATES = 120, 120_000_000
MAX_NUDGES, MAX_NODE_NUDGES = 60, 400_000
MAX_SMALL_NODES = 250
BYTES_PER_TERM = 120

# For each term of the stress: the node that it moves, its anchor, their distance, and its weight.
Terms = tuple[Indices, Indices, Floats, Floats]


def has_own_drawing(network: Network) -> bool:
    """Return whether the graph's positions make a picture: in a plane, and mostly distinct."""
    points = network.positions
    if points is None or points.shape[1] < 2 or np.ptp(points[:, 2:], axis=0).any():
        return False
    return len(np.unique(points[:, 0] + 1j * points[:, 1])) > len(network) / 2


def drawing_positions(network: Network) -> Floats:
    """Return a point in the plane for each node of a connected graph, y pointing up."""
    if network.positions is not None and has_own_drawing(network):
        return network.positions[:, :2]
    links, size = (network.weights > 0).astype(float), len(network)
    neighbours = np.diff(links.indptr)
    if is_path(network):
        return _winding_path(links)
    if neighbours.min() == size - 1:
        return on_a_circle(size)
    if network.edge_count == neighbours.max() <= 40:
        return np.insert(on_a_circle(size - 1), neighbours.argmax(), 0, axis=0)

    terms = size * _pivot_count(size) + links.nnz
    reserve("Laying out this graph", BYTES_PER_TERM * terms)
    if size <= MAX_SMALL_NODES:
        # A link in many triangles is drawn longer, which opens up cliques. On a large graph that
        # would blur the picture of a dense core inside a rim.
        links.data = np.sqrt((links @ links)[link_ends(links)] / 2).clip(1, 2.2)
    pivots, paths = _maxmin_pivots(links)
    points = _minimise_stress(_pivot_mds(paths), *_stress_terms(links, pivots, paths))
    return _remove_overlaps(_align_principal_axis(points))


def on_a_circle(count: int) -> Floats:
    """Return evenly spaced points on the unit circle, clockwise from the top."""
    angles = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.sin(angles), np.cos(angles)])


def _winding_path(links: Sparse) -> Floats:
    """Return a short path as a row, and a long one as rows that wind back and forth."""
    size = links.shape[0]
    step = csgraph.dijkstra(links, indices=np.diff(links.indptr).argmin())
    row, column = np.divmod(step, size if size <= 25 else np.ceil(np.sqrt(3 * size)))
    return np.column_stack([np.where(row % 2, column.max() - column, column), -2 * row])


def _pivot_count(size: int) -> int:
    return min(size, max(40, PIVOT_TERMS // size))


def _maxmin_pivots(links: Sparse) -> tuple[Indices, Floats]:
    """Return nodes that lie far apart, and each one's path lengths to all nodes."""
    size = links.shape[0]
    count = _pivot_count(size)
    pivots, paths = np.zeros(count, dtype=int), np.empty((count, size))
    # Ties are broken at random, or the pivots would crowd at the start of the node order.
    nearest, tiebreak = np.full(size, 1e9), np.random.default_rng(0).random(size) / 100
    for i in range(count):
        pivots[i] = (nearest + tiebreak).argmax()
        paths[i] = csgraph.dijkstra(links, indices=pivots[i])
        nearest = np.minimum(nearest, paths[i])
    return pivots, paths


def _pivot_mds(paths: Floats) -> Floats:
    centred = paths**2 - (paths**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    points = centred.T @ np.linalg.eigh(centred @ centred.T)[1][:, -2:]
    points *= paths.max() / np.ptp(points, axis=0).max()
    # Nodes with the same neighbours start on one spot, and need a nudge to part.
    return points + np.random.default_rng(0).normal(scale=0.05, size=points.shape)


def _stress_terms(links: Sparse, pivots: Indices, paths: Floats) -> Terms:
    size = links.shape[0]
    # A pivot pulls for all the nodes that it stands for, but only from afar.
    region = np.bincount(paths.argmin(axis=0), minlength=len(pivots))
    pivot, node = np.nonzero(paths)
    far = paths[pivot, node]
    stands_for = np.clip((far / links.data.mean()) ** 2, 1, region[pivot])
    terms: list[Terms] = [(node, pivots[pivot], far, stands_for)]
    if len(pivots) < size:
        terms.append((*link_ends(links), links.data, np.ones(links.nnz)))
        if (np.diff(links.indptr) ** 2).sum() < 2 * PIVOT_TERMS:
            terms.append(_two_steps_away(links))
    moved, anchor, length, count = map(np.concatenate, zip(*terms, strict=True))
    return moved, anchor, length, count / length**2


def _two_steps_away(links: Sparse) -> Terms:
    """Return the terms that keep a node's neighbours from falling on each other."""
    linked = (links > 0).astype(float)
    mean_length = (links @ linked + linked @ links) * (linked @ linked).power(-1)
    known = linked + sparse.eye_array(links.shape[0])
    apart = sparse.csr_array(mean_length - mean_length * known)
    apart.eliminate_zeros()
    return *link_ends(apart), apart.data, np.ones(apart.nnz)


def _minimise_stress(
    points: Floats, moved: Indices, anchor: Indices, length: Floats, strength: Floats
) -> Floats:
    size = len(points)
    z = (points[:, 0] + 1j * points[:, 1]).astype(np.complex64)
    share = (strength / np.bincount(moved, strength, size)[moved]).astype(np.float32)
    mean_by_node = sparse.csr_array(
        (share, (moved, np.arange(len(moved)))), shape=(size, len(moved))
    )
    wanted, velocity = length.astype(np.float32), np.zeros_like(z)
    for _ in range(np.clip(MAX_TERM_UPDATES // len(moved), 10, MAX_STEPS)):
        apart = z[moved] - z[anchor]
        correction = apart * (wanted / np.maximum(np.abs(apart), 1e-6) - 1)
        velocity = 0.8 * velocity + 0.8 * (mean_by_node @ correction)
        z += velocity
    return np.column_stack([z.real, z.imag]).astype(float)


def _align_principal_axis(points: Floats) -> Floats:
    """Turn the drawing so that its long axis is horizontal, as screens are."""
    centred = points - points.mean(axis=0)
    return centred @ np.linalg.eigh(centred.T @ centred)[1][:, ::-1]


def _remove_overlaps(points: Floats) -> Floats:
    """Push nodes apart until each can be seen and clicked."""
    from scipy.spatial import KDTree

    room = 0.55 * np.sqrt(np.prod(np.ptp(points, axis=0)) / len(points))
    for _ in range(np.clip(MAX_NODE_NUDGES // len(points), 2, MAX_NUDGES)):
        # Only the nearest few push: thousands of leaves can lie on one spot.
        gaps, others = KDTree(points).query(points, k=range(2, 8), distance_upper_bound=room)
        node, which = np.nonzero(np.isfinite(gaps))
        apart = points[node] - points[others[node, which]]
        np.add.at(points, node, apart * 0.4 * (room / gaps[node, which].clip(1e-9) - 1)[:, None])
    return points
