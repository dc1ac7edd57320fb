"""The distribution of maximum variance, its support, and the curvature that it starts from."""

import warnings
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field

from graphvar.arrays import Floats
from graphvar.distances import resistances_of
from graphvar.errors import GraphvarWarning, InputError
from graphvar.laplacian import maximum_of
from graphvar.maxvar_cvxpy import solve_with_cvxpy
from graphvar.network import GraphLike, Network, as_network, by_node, per_network, require_connected
from graphvar.wording import listed, quoted

TINY_GAP = 1e-9


@dataclass(frozen=True, kw_only=True)
class MaxVariance:
    """The most spread-out distribution on a graph, under the resistance distance."""

    variance: float
    #: The nodes with positive mass, in node order: the graph's boundary.
    support: list[Hashable]
    #: Every node's mass, exactly zero outside the support.
    distribution: dict[Hashable, float] = field(repr=False)
    #: The certificate ``max(Ωp) − pᵀΩp``: no distribution beats ``variance`` by more than this.
    gap: float


@per_network
def _solve_exactly(network: Network) -> Floats:
    return maximum_of(resistances_of(network))


METHODS: dict[str, Callable[[Network], Floats]] = {
    "exact": _solve_exactly,
    "cvxpy": solve_with_cvxpy,
}


def max_variance(graph: GraphLike, *, method: str = "exact") -> MaxVariance:
    """Return the distribution that maximises the variance under the resistance distance.

    ``"exact"`` ends after finitely many sparse solves. ``"cvxpy"`` gives the dense quadratic
    program to a convex solver, as the paper does: a slow second opinion.

    Raises DisconnectedError for a graph in several components, and warns with GraphvarWarning
    if the certificate's gap is not tiny.

    >>> best = max_variance(nx.path_graph(5))
    >>> round(best.variance, 9), best.support
    (1.0, [0, 4])

    See Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, section 5.
    """
    if method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {listed(list(METHODS))}.")
    network = as_network(graph)
    require_connected(network, "The maximum variance")
    p = METHODS[method](network)
    products = resistances_of(network).times(p)
    variance = float(p @ products) / 2
    gap = max(float(products.max()) - 2 * variance, 0.0)
    if gap > TINY_GAP * variance:
        warnings.warn(
            f"The maximum variance is only known to lie between {variance:.12g} and "
            f"{variance + gap:.12g}, so its support may be wrong.",
            GraphvarWarning,
            stacklevel=2,
        )
    distribution = by_node(network, p)
    support = [node for node, mass in distribution.items() if mass > 0]
    return MaxVariance(variance=variance, support=support, distribution=distribution, gap=gap)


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
