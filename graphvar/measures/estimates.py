"""Estimates with standard errors, for graphs whose exact resistances take a slow factorisation.

On any other graph, each function here returns the exact value, with an error of zero.
"""

import contextlib
import math
from dataclasses import dataclass

import numpy as np

from graphvar.distances import Resistance
from graphvar.graph.distributions import Distribution
from graphvar.graph.network import GraphLike, Network, link_list, per_network
from graphvar.laplacian.iterative import ConvergenceError, Sample
from graphvar.laplacian.iterative.probing import Probing
from graphvar.laplacian.iterative.solver import FEW_SOLVES
from graphvar.measures.variance import distribution_on_component, moments_of
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.checks import require_seed
from graphvar.utils.tabular import Tabular

# A variance is refined until four standard errors are within 1% of it.
MAX_RELATIVE_ERROR = 0.0025
# Exact solves for so few nodes cost little more than refining an estimate would.
MAX_NODES_TO_SOLVE = FEW_SOLVES
# The rounding error of a variance, as a fraction of the terms whose difference it is.
ROUNDING = 1e-14
# No estimate claims more digits than an exact solve has.
MIN_RELATIVE_ERROR = 1e-11


@dataclass(frozen=True)
class Estimate(Tabular):
    """A number that may have been found by sampling, with its standard error.

    `estimate_variance` returns it. As text it is ``≈ value ± error``, or the value if it is exact.

    Attributes
    ----------
    value
        The estimate.
    error
        One standard error, or zero if the value is exact. The true value lies within one error
        about 68 times in 100, and within two errors 95 times.

    Examples
    --------
    >>> print(Estimate(0.334897, 0.000014))
    ≈ 0.334897 ± 0.000014
    >>> print(Estimate(0.25, 0.0))
    0.25
    """

    value: float
    error: float

    def __str__(self) -> str:
        if not self.error:
            return f"{self.value:.12g}"
        # Two digits of the error, and the value to the same place.
        place = math.floor(math.log10(self.error)) - 1
        size = math.floor(math.log10(max(abs(self.value), self.error)))
        if -12 <= place <= 0 and size >= -4:
            return f"≈ {self.value:.{-place}f} ± {self.error:.{-place}f}"
        return f"≈ {self.value:.{min(size - place, 15)}e} ± {self.error:.1e}"


def mean_of(draws: Floats) -> Estimate:
    """Return the estimate from independent, unbiased draws."""
    return Estimate(float(draws.mean()), float(standard_errors(draws)))


def estimate_variance(graph: GraphLike, p: Distribution, *, seed: int = 0) -> Estimate:
    """Return the variance of a distribution under the resistance distance, with its error.

    It is for large social networks, on which `variance` is slow or does not fit in memory. There
    it samples until the standard error is at most 0.25% of the value. A `Network` keeps its
    sample, so later distributions cost very little. Wherever the exact variance is cheap, as on a
    mesh, a small graph or a few nodes with mass, it returns that, with an error of zero.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    p
        Node → mass, a list of masses in node order, a set of nodes (with equal masses), or the name
        of a node attribute. It is normalised.
    seed
        The seed for sampling. Estimates with the same seed share a sample, so their errors are not
        independent.

    Returns
    -------
    Estimate
        The variance as ``value``, and one standard error as ``error``.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components.
    InputError
        If the graph, the distribution or the seed is not valid.
    TooLargeError
        If even the sample would not fit in memory.

    References
    ----------
    Spielman and Srivastava, Graph sparsification by effective resistances, SIAM Journal on
    Computing 40(6), 2011.

    Examples
    --------
    >>> estimate_variance(nx.path_graph(5), {0: 1, 4: 1})
    Estimate(value=1.0, error=0.0)
    >>> social = nx.barabasi_albert_graph(12_000, 4, seed=1)
    >>> found = estimate_variance(social, set(range(6_000)))
    >>> round(found.value, 2), 0 < found.error < 0.001
    (0.15, True)
    """
    require_seed(seed)
    return _estimate(*distribution_on_component(graph, p, "resistance"), seed)


def estimate_moments(network: Network, p: Floats) -> tuple[Estimate, Floats, Indices]:
    """Return what `moments_of` does. On a sampled graph, the gain and centre are estimates too."""
    if (sample := sample_of(network)) is None:
        value, gain, centre = moments_of(network, p, "resistance")
        return Estimate(value, 0.0), gain, centre
    distances = sample.squared_distances_to(p)
    return _estimate(network, p, 0), distances - p @ distances, np.array([distances.argmin()])


def estimate_curvature(network: Network) -> tuple[Floats, Floats]:
    """Return each node's curvature, and its standard error."""
    if (sample := sample_of(network)) is None:
        return per_network(Resistance)(network).operator.curvature, np.zeros(len(network))
    values, errors = np.empty((2, len(network)))
    for nodes, draws in sample.curvature_draws(network.weights):
        values[nodes], errors[nodes] = draws.mean(axis=1), standard_errors(draws)
    return values, errors


def estimate_link_resistances(network: Network) -> tuple[Floats, Floats]:
    """Return each link's resistance and its standard error, in the order of `link_list`."""
    first, second, _ = link_list(network)
    values, errors = np.zeros((2, len(first)))
    if (sample := sample_of(network)) is not None:
        for links, draws in sample.resistance_draws(first, second):
            values[links], errors[links] = draws.mean(axis=1), standard_errors(draws)
    elif len(first):
        values = per_network(Resistance)(network).operator.link_resistances[first, second]
    return values, errors


def sample_of(network: Network, seed: int = 0) -> Sample | None:
    """Return a connected graph's sample, unless it has no need of one or its solves fail."""
    if (inverse := per_network(Resistance)(network).iterative) is not None:
        with contextlib.suppress(ConvergenceError):
            return inverse.sample(seed)
    return None


def _estimate(network: Network, p: Floats, seed: int) -> Estimate:
    if np.count_nonzero(p) > MAX_NODES_TO_SOLVE and (sample := sample_of(network, seed)):
        found, rounding = Estimate(*sample.variance(p)), ROUNDING * (p @ sample.local.diagonal)
        if rounding < MAX_RELATIVE_ERROR * found.value / 10:
            with contextlib.suppress(ConvergenceError):
                found = found if _is_close(found) else _refined(sample, p)
                least = max(float(rounding), MIN_RELATIVE_ERROR * found.value)
                return Estimate(found.value, max(found.error, least))
    return Estimate(per_network(Resistance)(network).variance(p), 0.0)


def _refined(sample: Sample, p: Floats) -> Estimate:
    for value, error in Probing(sample, p).rounds():
        if _is_close(found := Estimate(value, error)):
            break
    return found


def _is_close(estimate: Estimate) -> bool:
    return estimate.error <= MAX_RELATIVE_ERROR * estimate.value


def standard_errors(draws: Floats) -> Floats:
    return draws.std(axis=-1, ddof=1) / np.sqrt(draws.shape[-1])
