"""Choose a method for the maximum variance, and certify what it finds."""

import contextlib
import warnings
from functools import partial

import numpy as np

from graphvar.distances import (
    Distance,
    DistanceLike,
    Resistance,
    distance_on,
    follows_links,
    squared_distances,
)
from graphvar.errors import GraphvarWarning, InputError, TooLargeError
from graphvar.graph.network import GraphLike, Network, as_network, by_node, once, require_connected
from graphvar.measures.maxvar.active_set import resistance_maximiser
from graphvar.measures.maxvar.column_generation import general_maximiser
from graphvar.measures.maxvar.convex import solve_with_cvxpy
from graphvar.measures.maxvar.result import MaxVariance, Solution
from graphvar.measures.maxvar.sampled import (
    MAX_FAILURE_CHANCE,
    is_quicker_to_factorise,
    sampled_maximum,
)
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_seed
from graphvar.utils.wording import listed, quoted

METHODS = ["auto", "exact", "sampling", "cvxpy"]
# A result is exact if its gap is at most this fraction of its variance.
MAX_EXACT_GAP = 1e-9
MAX_NODES_FOR_CVXPY = 5_000


def max_variance(
    graph: GraphLike, distance: DistanceLike = "resistance", *, method: str = "auto", seed: int = 0
) -> MaxVariance:
    """Return the distribution that maximises the variance.

    It solves ``max ½ pᵀDp`` over all distributions p, with D the squared distances. Under the
    resistance distance the maximiser is unique, and is found by finitely many sparse solves. Under
    the others, cvxpy finds one where the variance is concave, as the Euclidean one always is. The
    geodesic one seldom is: the result is then a lower bound, with ``exact`` False.

    On a large social network, whose factorisation is slow or does not fit, the resistances among
    the likely nodes are solved for exactly, and random sampling proves that no other node was
    missed. The result's ``failure_chance`` then says so.

    Parameters
    ----------
    graph
        A graph, connected if the distance is resistance or geodesic. Weights are conductances.
    distance
        ``"resistance"``, ``"geodesic"``, ``"euclidean"``, a matrix or a partition, as for
        `variance`.
    method
        ``"auto"`` returns a lower bound where the variance is not concave, and ``"exact"`` raises
        an error there. ``"exact"`` never samples. ``"auto"`` factorises the graph, if that fits
        in memory, where sampling would be slower or leaves a gap. ``"sampling"`` returns the gap.
        ``"cvxpy"`` is as ``"exact"``, but gives the resistance distance to the convex solver too,
        as a slow second opinion.
    seed
        The seed for sampling.

    Returns
    -------
    MaxVariance
        The distribution, with its variance, its support and a bound on its error.

    Raises
    ------
    DisconnectedError
        If the graph has several components, and the distance is resistance or geodesic.
    InputError
        If an argument is not valid, or only a lower bound can be found and the method is
        ``"exact"`` or ``"cvxpy"``.
    TooLargeError
        If the work would not fit in memory, or ``"cvxpy"`` is asked for the resistance distance on
        more than 5,000 nodes.
    GraphvarError
        If cvxpy finds no solution.

    Warns
    -----
    GraphvarWarning
        If the result is not exact.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 5.

    Examples
    --------
    >>> best = max_variance(nx.path_graph(5))
    >>> round(best.variance, 9), best.support
    (1.0, [0, 4])
    """
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {listed(METHODS)}.")
    require_seed(seed)
    best, warning = maximum_with_warning(as_network(graph), distance, method, seed)
    if warning:
        warnings.warn(warning, GraphvarWarning, stacklevel=2)
    return best


def maximum_with_warning(
    network: Network, distance: DistanceLike = "resistance", method: str = "auto", seed: int = 0
) -> tuple[MaxVariance, str]:
    """Return the maximum, and the text of its warning, which is empty if it is exact."""
    if follows_links(distance):
        require_connected(network, "The maximum variance")
    prepared = distance_on(network, distance)
    inverse = prepared.iterative if isinstance(prepared, Resistance) else None
    if inverse and (
        method == "sampling" or (method == "auto" and not is_quicker_to_factorise(inverse, seed))
    ):
        sample = partial(sampled_maximum, inverse, seed, MAX_FAILURE_CHANCE)
        found = once(network, f"sampled maximum {seed}", sample)
        if found is not None:
            if not found.proved and method == "auto":
                with contextlib.suppress(TooLargeError):
                    return maximum_with_warning(network, distance, "exact")
            return _certified(network, found.p, found.variance, found.gap, proved=found.proved)
    by_cvxpy = method == "cvxpy" and isinstance(prepared, Resistance)
    solve = partial(_solve, network, prepared, by_cvxpy)
    if isinstance(distance, str):
        p, upper_bound, cause = once(network, f"maximum {distance} {by_cvxpy}", solve)
        cause = f"The {distance} variance {cause}"
    else:
        p, upper_bound, cause = solve()
        cause = f"The variance under this distance {cause}"
    if upper_bound is not None and method in ("exact", "cvxpy"):
        raise InputError(f"{cause}, so its maximum cannot be found exactly, only a lower bound.")
    products = prepared.matvec(p)
    variance = float((p * products).sum()) / 2
    gap = float(products.max()) - 2 * variance if upper_bound is None else upper_bound - variance
    return _certified(network, p, variance, gap, "" if upper_bound is None else cause)


def _certified(
    network: Network,
    p: Floats,
    variance: float,
    gap: float,
    cause: str = "",
    proved: bool | None = None,
) -> tuple[MaxVariance, str]:
    """``proved`` is what sampling found, and None without sampling."""
    gap, nodes = max(gap, 0.0), network.nodes
    chance = 0.0 if proved is None else MAX_FAILURE_CHANCE
    best = MaxVariance(
        variance=variance,
        support=[nodes[i] for i in np.flatnonzero(p > 0).tolist()],
        distribution=by_node(network, p),
        gap=gap,
        exact=gap <= MAX_EXACT_GAP * variance and proved is not False,
        failure_chance=chance,
    )
    bounds = f"lie between {variance:.12g} and {variance + gap:.12g}"
    if chance:
        bounds += f" (by sampling, with a chance of at most {chance:g} that this fails)"
    if cause:
        warning = f"{cause}, so this is a lower bound: the maximum is only known to {bounds}."
    else:
        warning = f"The maximum variance is only known to {bounds}, so its support may be wrong."
    return best, "" if best.exact else warning


def _solve(network: Network, prepared: Distance, by_cvxpy: bool) -> Solution:
    if by_cvxpy and len(network) > MAX_NODES_FOR_CVXPY:
        raise TooLargeError(
            f"The cvxpy method is limited to {MAX_NODES_FOR_CVXPY:,} nodes, and this graph has "
            f"{len(network):,}. Use the exact method."
        )
    if by_cvxpy:
        return Solution(solve_with_cvxpy(squared_distances(network)))
    if isinstance(prepared, Resistance):
        return Solution(resistance_maximiser(prepared.operator))
    return general_maximiser(network, prepared)
