"""Let a distribution flow along the links: ``p_t = exp(−Qt) p``."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.distances import distance_on, resistances_of
from graphvar.errors import InputError
from graphvar.graph.distributions import Distribution, as_distribution
from graphvar.graph.network import GraphLike, Network, as_network, per_network
from graphvar.laplacian import Elimination, elimination_ranks, heat
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget
from graphvar.utils.times import as_times

# Beyond so many products with Q, a factorisation and some dozens of solves are quicker.
MAX_PRODUCTS = 2500
# One factorisation serves the times t with σt in this range, by so many solves.
EARLIEST, LATEST, SOLVES = 4.0, 100.0, 90
LONGEST_TIME = 1e150


def diffuse(graph: GraphLike, p: Distribution, times: ArrayLike) -> Floats:
    """Return ``exp(−Qt) p`` for each time t, one row each, in node order.

    The work is sparse, and does not grow with the time or with the range of the weights. Each
    mass is right to about 1e-12. Mass never leaves its component.

    >>> diffuse(nx.path_graph(2), {0: 1}, [0, 0.5, 100]).round(4).tolist()
    [[1.0, 0.0], [0.6839, 0.3161], [0.5, 0.5]]
    """
    network = as_network(graph)
    start, asked = as_distribution(network, p), np.atleast_1d(as_times(times, LONGEST_TIME))
    Budget("Diffusion at so many times").require(3 * 8 * len(asked) * len(network))
    flows, fastest = np.empty((len(asked), len(network))), network.degrees.max() or 1
    left = heat.term_count(fastest * asked) > MAX_PRODUCTS
    # Q = fastest × (I − M), and M's eigenvalues lie between −1 and 1.
    step = (network.weights + sparse.diags_array(fastest - network.degrees)).tocsr() / fastest
    flows[~left] = heat.series(step.dot, start, heat.coefficients(fastest * asked[~left]))
    while left.any():
        leak = EARLIEST / asked[left].min()
        band = left & (leak * asked <= LATEST)
        flows[band] = _by_solves(network, start, asked[band], leak)
        left &= ~band
    flows[asked == 0] = start
    flows = flows.clip(0)
    return flows / flows.sum(axis=1, keepdims=True)


def _by_solves(network: Network, start: Floats, times: Floats, leak: float) -> Floats:
    """Expand in ``B = σ(Q + σI)⁻¹``, whose eigenvalues ``b = σ/(λ + σ)`` lie between 0 and 1."""
    from scipy.fft import dct

    # Q + σI is the Laplacian of the graph with a link of weight σ from each node to a ground.
    size, ranks = len(network), elimination_ranks(network.weights)
    leaks = sparse.csr_array(np.full((size, 1), leak))
    grounded = sparse.block_array([[network.weights, leaks], [leaks.T, None]], format="csr")
    solve = Elimination(grounded, np.append(ranks, 0), np.arange(size + 1) < size).solve
    b = (1 + np.cos(np.pi * (np.arange(SOLVES) + 0.5) / SOLVES)) / 2
    weights = dct(np.exp(-np.outer(leak * times, 1 / b - 1))) / SOLVES
    weights[:, 0] /= 2
    return heat.series(lambda v: 2 * solve(np.append(leak * v, 0))[:size] - v, start, weights)


class Course(NamedTuple):
    """What each row of a diffusion measures, under the resistance distance."""

    variances: Floats
    #: The variance's rate of change, ``2‖p‖² − 2p0ᵀp``, with p0 the curvature.
    slopes: Floats
    #: ``−pᵀQ†p``, which never falls.
    evenness: Floats


def course_of(network: Network, flows: Floats) -> Course:
    resistances = resistances_of(network)
    uneven = np.ascontiguousarray(flows.T - 1 / len(network))
    return Course(
        distance_on(network, "resistance").variances(sparse.csr_array(flows)),
        2 * np.einsum("ij,ij->i", flows, flows - resistances.curvature),
        0 - resistances.elimination.energies(uneven),
    )


def falling_start(network: Network) -> Floats:
    """Return the distribution whose variance falls fastest: the nearest to half the curvature."""
    curvature = resistances_of(network).curvature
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
    """Return roughly the least rate at which unevenness decays, and the shape that does so."""
    shape, rate = np.random.default_rng(0).standard_normal(len(network)), 1.0
    for _ in range(24 if len(network) > 1 else 0):
        shape = (shape - shape.mean()) / np.ptp(shape)
        shape = resistances_of(network).elimination.solve(shape)
        rate = 1 / float(np.ptp(shape))
    return rate, shape


def log_time_grid(network: Network, count: int) -> Floats:
    """Return 0, and then times in geometric steps from the first stir until all is even."""
    first = 0.03 / (network.degrees.max() or 1)
    return np.append(0, np.geomspace(first, 6 / slowest_mode(network)[0], count - 1))
