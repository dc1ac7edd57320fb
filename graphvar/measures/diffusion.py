"""Let a distribution flow along the links: ``p_t = exp(−Qt) p``.

Early times take a Chebyshev series in Q. Late ones take a series in the shifted inverse of Q,
whose length does not depend on the time or on the weights.

References
----------
Van den Eshof and Hochbruck, Preconditioning Lanczos approximations to the matrix exponential, SIAM
Journal on Scientific Computing 27(4), 2006.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.distances import distance_on, resistance_operator
from graphvar.errors import InputError
from graphvar.graph.distributions import Distribution, as_distribution
from graphvar.graph.network import GraphLike, Network, as_network, per_network
from graphvar.laplacian import heat, make_solver
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget
from graphvar.utils.times import as_times

# Beyond so many products with Q, a factorisation and some dozens of solves are quicker.
MAX_PRODUCTS = 2500
# One shift σ serves the times t with σt in this range, by so many solves.
EARLIEST, LATEST, SOLVES = 4.0, 100.0, 90
LONGEST_TIME = 1e150


def diffuse(graph: GraphLike, p: Distribution, times: ArrayLike) -> Floats:
    """Return a distribution after it has diffused along the links for each of some times.

    At time t it is ``exp(−Qt) p``, with Q the Laplacian. Mass never leaves its component. The work
    is sparse, and is bounded however long a time is and however widely the weights range.

    Parameters
    ----------
    graph
        A graph, which may be disconnected. A link's weight is the rate of flow along it.
    p
        The start: node → mass, a list of masses in node order, a set of nodes (with equal masses),
        or the name of a node attribute. It is normalised.
    times
        One time or a list of them, from 0 to 1e150.

    Returns
    -------
    numpy.ndarray
        One row for each time, and one column for each node. Each mass is right to about 1e-12.

    Raises
    ------
    InputError
        If the graph, the distribution or a time is not valid.
    TooLargeError
        If the work would not fit in memory.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, SIAM Review 64(2), 2022, the appendix on diffusion.

    Examples
    --------
    >>> diffuse(nx.path_graph(2), {0: 1}, [0, 0.5, 100]).round(4).tolist()
    [[1.0, 0.0], [0.6839, 0.3161], [0.5, 0.5]]
    """
    network = as_network(graph)
    start, t = as_distribution(network, p), np.atleast_1d(as_times(times, LONGEST_TIME))
    Budget("Diffusion at so many times").require(3 * 8 * len(t) * len(network))
    flows, max_degree = np.empty((len(t), len(network))), network.degrees.max() or 1
    late = heat.term_count(max_degree * t) > MAX_PRODUCTS
    # Q = max_degree × (I − M), and M's eigenvalues lie between −1 and 1.
    step = (network.weights + sparse.diags_array(max_degree - network.degrees)).tocsr() / max_degree
    flows[~late] = heat.series(step.dot, start, heat.coefficients(max_degree * t[~late]))
    while late.any():
        shift = EARLIEST / t[late].min()
        band = late & (shift * t <= LATEST)
        flows[band] = _shift_and_invert(network, start, t[band], shift)
        late &= ~band
    flows[t == 0] = start
    flows = flows.clip(0)
    return flows / flows.sum(axis=1, keepdims=True)


def _shift_and_invert(network: Network, start: Floats, times: Floats, shift: float) -> Floats:
    """Expand in ``B = σ(Q + σI)⁻¹``, whose eigenvalues ``b = σ/(λ + σ)`` lie between 0 and 1."""
    from scipy.fft import dct

    solve = make_solver(network.weights).shifted(shift)
    b = (1 + np.cos(np.pi * (np.arange(SOLVES) + 0.5) / SOLVES)) / 2
    coefficients = dct(np.exp(-np.outer(shift * times, 1 / b - 1))) / SOLVES
    coefficients[:, 0] /= 2
    return heat.series(lambda v: 2 * solve(shift * v) - v, start, coefficients)


class DiffusionCurves(NamedTuple):
    """What each row of a diffusion measures, under the resistance distance."""

    variances: Floats
    #: The variance's rate of change, ``2‖p‖² − 2p0ᵀp``, with p0 the curvature.
    slopes: Floats
    #: ``−pᵀQ†p``, which never falls.
    evenness: Floats


def diffusion_curves(network: Network, flows: Floats) -> DiffusionCurves:
    operator = resistance_operator(network)
    deviations = np.ascontiguousarray(flows.T - 1 / len(network))
    return DiffusionCurves(
        distance_on(network, "resistance").variances(sparse.csr_array(flows)),
        2 * np.einsum("ij,ij->i", flows, flows - operator.curvature),
        0 - operator.inverse.energies(deviations),
    )


def falling_start(network: Network) -> Floats:
    """Return the distribution whose variance falls fastest: the nearest to half the curvature."""
    curvature = resistance_operator(network).curvature
    highest = np.sort(curvature / 2)[::-1]
    levels = (highest.cumsum() - 1) / np.arange(1, len(network) + 1)
    start = (curvature / 2 - levels[highest > levels][-1]).clip(0)
    if np.ptp(curvature) < 1e-9 / len(network):
        raise InputError(
            "Every node of this graph has the same curvature, so the variance never falls."
        )
    return start


@per_network
def slowest_mode(network: Network) -> tuple[float, Floats]:
    """Return roughly the algebraic connectivity and the Fiedler vector, by inverse iteration."""
    vector, rate = np.random.default_rng(0).standard_normal(len(network)), 1.0
    for _ in range(24 if len(network) > 1 else 0):
        vector = (vector - vector.mean()) / np.ptp(vector)
        vector = resistance_operator(network).inverse.solve(vector)
        rate = 1 / float(np.ptp(vector))
    return rate, vector


def log_time_grid(network: Network, count: int) -> Floats:
    """Return 0, and then times in geometric steps from the first change until equilibrium."""
    first = 0.03 / (network.degrees.max() or 1)
    return np.append(0, np.geomspace(first, 6 / slowest_mode(network)[0], count - 1))
