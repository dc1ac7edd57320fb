"""Random geometric graphs: points in a shape, linked when they are close."""

import math
from numbers import Integral, Real

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.errors import DisconnectedError, InputError
from graphvar.generators.domains import DomainLike, sample_points, shape_and_notes
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Sparse
from graphvar.utils.wording import counted, quoted

DRAWS = 20


def random_geometric(
    domain: DomainLike = "A", n: int = 500, *, radius: float | None = None, seed: int | None = None
) -> Network:
    """Return a connected random geometric graph on a domain in the plane.

    The nodes are points drawn uniformly from the domain, and two are linked, with weight 1, if
    they lie within a radius of each other.

    Parameters
    ----------
    domain
        ``"A"``, ``"disc"``, ``"square"``, ``"ring"``, ``"L"``, ``"star"`` or ``"dumbbell"``, each
        about 1 wide. Or your own: a shapely polygon, a list of corners, or a list of rings with the
        holes last.
    n
        The number of nodes.
    radius
        By default, one is chosen that connects the points. With a given radius, the points are
        drawn again until they are connected.
    seed
        A whole number from 0. Without one, each call gives another graph.

    Returns
    -------
    Network
        The graph on the nodes 0 to n − 1, with the points as its ``positions``. Its ``notes`` give
        the radius, the number of draws, and any repairs to the domain.

    Raises
    ------
    DisconnectedError
        If the given radius connects none of 20 draws.
    InputError
        If the domain, ``n``, the radius or the seed is not valid.

    References
    ----------
    Penrose, "Random Geometric Graphs", Oxford University Press, 2003.

    Examples
    --------
    >>> graph = random_geometric("ring", n=200, seed=1)
    >>> len(graph), graph.component_count, graph.positions.shape
    (200, 1, (200, 2))
    """
    shape, repairs = shape_and_notes(domain)
    if not isinstance(n, Integral) or n < 1:
        raise InputError(f"The number of nodes must be a whole number from 1, not {quoted(n)}.")
    if radius is not None and not (isinstance(radius, Real) and 0 < radius < math.inf):
        raise InputError(f"The radius must be a positive number, not {quoted(radius)}.")
    if seed is not None and (not isinstance(seed, Integral) or seed < 0):
        raise InputError(f"The seed must be a whole number from 0, not {quoted(seed)}.")
    rng = np.random.default_rng(seed)

    for draw in range(1, DRAWS + 1):
        points = sample_points(shape, n, rng)
        if radius:
            reach, links = radius, links_within(points, radius)
        else:
            reach, links = _connect(points, default_radius(shape.area, n))
        if not radius or _is_connected(links):
            notes = [*repairs, f"Points within {reach:g} of each other are linked."]
            if draw > 1:
                notes.append(f"It took {counted(draw, 'draw')} to get a connected graph.")
            return Network(links, positions=points, notes=notes)
    points = sample_points(shape, n, np.random.default_rng(seed))
    raise DisconnectedError(
        f"A radius of {radius:g} is too small to connect {n:,} points on this shape. "
        f"Try {connecting_radius(points, math.sqrt(shape.area / n)):g}, or give no radius."
    )


def default_radius(area: float, n: int) -> float:
    """Return the radius at which a point far from the rim has a suitable number of neighbours.

    A sparse graph has only a handful of support nodes, and a dense one hides its shape and is
    slow to draw. So aim at 32 neighbours around 500 nodes, and at 15 from 2,000 on.
    """
    neighbours = np.interp(n, [20, 100, 500, 2000], [6, 12, 32, 15])
    return math.sqrt(neighbours * area / (math.pi * n))


def connecting_radius(points: Floats, least: float) -> float:
    """Return a radius of three digits, from ``least`` upwards, that connects the points."""
    return _connect(points, least)[0]


def _connect(points: Floats, least: float) -> tuple[float, Sparse]:
    radius = float(f"{least:.3g}")
    while not _is_connected(links := links_within(points, radius)):
        radius = float(f"{radius * 1.05:.3g}")
    return radius, links


def links_within(points: Floats, radius: float) -> Sparse:
    from scipy.spatial import KDTree

    pairs = KDTree(points).query_pairs(radius, output_type="ndarray")
    one_way = sparse.csr_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(points),) * 2)
    return one_way + one_way.T


def _is_connected(links: Sparse) -> bool:
    # The matrix is symmetric, and for strong components SciPy does not transpose it.
    return csgraph.connected_components(links, connection="strong")[0] == 1
