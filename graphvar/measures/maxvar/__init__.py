"""The distribution of maximum variance, its support, and the curvature that it starts from."""

import warnings
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import partial

from graphvar.distances import (
    Distance,
    DistanceLike,
    Resistance,
    distance_on,
    follows_links,
    resistances_of,
    squared_distances,
)
from graphvar.errors import GraphvarWarning, InputError, TooLargeError
from graphvar.graph.network import GraphLike, Network, as_network, by_node, once, require_connected
from graphvar.measures.maxvar.active_set import maximum_of
from graphvar.measures.maxvar.candidates import Found, search_among_candidates
from graphvar.measures.maxvar.convex import solve_with_cvxpy
from graphvar.utils.wording import listed, quoted

METHODS = ["auto", "exact", "cvxpy"]
TINY_GAP = 1e-9
MAX_NODES_FOR_CVXPY = 5_000


@dataclass(frozen=True, kw_only=True)
class MaxVariance:
    """The most spread-out distribution on a graph, or the most spread-out one that was found."""

    variance: float
    #: The nodes with positive mass, in node order: the graph's boundary.
    support: list[Hashable]
    #: Every node's mass, exactly zero outside the support.
    distribution: dict[Hashable, float] = field(repr=False)
    #: No distribution beats ``variance`` by more than this. Where the variance is concave, it is
    #: the certificate ``max(Dp) − pᵀDp``.
    gap: float
    #: Whether the gap is tiny. If not, ``variance`` is only a lower bound on the maximum.
    exact: bool


def max_variance(
    graph: GraphLike, distance: DistanceLike = "resistance", *, method: str = "auto"
) -> MaxVariance:
    """Return the distribution that maximises the variance.

    Under the resistance distance it is unique, and found by finitely many sparse solves. Under
    the others, cvxpy finds one where the variance is concave, as the Euclidean one always is.
    The geodesic one seldom is: the result is then a lower bound, with ``exact`` False.

    ``method="exact"`` raises InputError rather than return such a bound. So does ``"cvxpy"``,
    which also gives the resistance distance to the convex solver, as a slow second opinion.

    Raises DisconnectedError for a graph in several components, unless the distance is Euclidean,
    and warns with GraphvarWarning whenever the result is not exact.

    >>> best = max_variance(nx.path_graph(5))
    >>> round(best.variance, 9), best.support
    (1.0, [0, 4])

    See Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 5.
    """
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {listed(METHODS)}.")
    best, doubt = maximum_with_warning(as_network(graph), distance, method)
    if doubt:
        warnings.warn(doubt, GraphvarWarning, stacklevel=2)
    return best


def maximum_with_warning(
    network: Network, distance: DistanceLike = "resistance", method: str = "auto"
) -> tuple[MaxVariance, str]:
    """Return the maximum, and a sentence on it if it is not exact."""
    if follows_links(distance):
        require_connected(network, "The maximum variance")
    prepared = distance_on(network, distance)
    by_cvxpy = method == "cvxpy" and isinstance(prepared, Resistance)
    find = partial(_find, network, prepared, by_cvxpy)
    if isinstance(distance, str):
        p, ceiling, cause = once(network, f"maximum {distance} {by_cvxpy}", find)
        cause = f"The {distance} variance {cause}"
    else:
        p, ceiling, cause = find()
        cause = f"The variance under this distance {cause}"
    if ceiling is not None and method != "auto":
        raise InputError(f"{cause}, so its maximum cannot be found exactly, only a lower bound.")
    products = prepared.times(p)
    variance = float((p * products).sum()) / 2
    gap = max(float(products.max()) - 2 * variance if ceiling is None else ceiling - variance, 0.0)
    best = MaxVariance(
        variance=variance,
        support=[node for node, mass in zip(network.nodes, p.tolist(), strict=True) if mass > 0],
        distribution=by_node(network, p),
        gap=gap,
        exact=gap <= TINY_GAP * variance,
    )
    bounds = f"lie between {variance:.12g} and {variance + gap:.12g}"
    if ceiling is not None:
        doubt = f"{cause}, so this is a lower bound: the maximum is only known to {bounds}."
    else:
        doubt = f"The maximum variance is only known to {bounds}, so its support may be wrong."
    return best, "" if best.exact else doubt


def _find(network: Network, prepared: Distance, by_cvxpy: bool) -> Found:
    if by_cvxpy and len(network) > MAX_NODES_FOR_CVXPY:
        raise TooLargeError(
            f"The cvxpy method is limited to {MAX_NODES_FOR_CVXPY:,} nodes, and this graph has "
            f"{len(network):,}. Use the exact method."
        )
    if by_cvxpy:
        return Found(solve_with_cvxpy(squared_distances(network)))
    if isinstance(prepared, Resistance):
        return Found(maximum_of(prepared.resistances))
    return search_among_candidates(network, prepared)


def curvature(graph: GraphLike) -> dict[Hashable, float]:
    """Return the resistance curvature ``1 − ½ Σ_j c_ij ω_ij`` of each node.

    It sums to one, and is the distribution that would have the most variance if mass could be
    negative. Raises DisconnectedError for a graph in several components.

    >>> curvature(nx.star_graph(3))
    {0: -0.5, 1: 0.5, 2: 0.5, 3: 0.5}
    """
    network = as_network(graph)
    require_connected(network, "The curvature")
    return by_node(network, resistances_of(network).curvature)
