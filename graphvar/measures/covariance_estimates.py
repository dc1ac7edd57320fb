"""The covariance and the correlation with standard errors, on graphs that are slow to factorise."""

import contextlib
from typing import NamedTuple

import numpy as np

from graphvar.distances import Resistance
from graphvar.errors import InputError
from graphvar.graph.network import GraphLike, Network, per_network
from graphvar.joints import Joint, JointLike
from graphvar.laplacian.iterative import ConvergenceError, Sample
from graphvar.measures.covariance import UNDEFINED, Comoments, comoments, joint_on_component
from graphvar.measures.estimates import MAX_NODES_TO_SOLVE, Estimate, mean_of, sample_of
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_seed


class EstimatedComoments(NamedTuple):
    values: Comoments
    #: The standard error of each, or None if they are exact.
    errors: Comoments | None = None


def estimate_covariance(graph: GraphLike, P: JointLike, *, seed: int = 0) -> Estimate:
    """Return the covariance of two random nodes under the resistance distance, with its error.

    It is for large social networks, on which `covariance` is slow or does not fit in memory, and
    shares its sample with `estimate_variance`. Wherever the exact covariance is cheap, it returns
    that, with an error of zero.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    P
        A joint distribution, in any form that `covariance` takes.
    seed
        The seed for sampling.

    Returns
    -------
    Estimate
        The covariance as ``value``, and one standard error as ``error``.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components.
    InputError
        If the graph, the joint distribution or the seed is not valid.
    TooLargeError
        If even the sample would not fit in memory.

    References
    ----------
    Spielman and Srivastava, Graph sparsification by effective resistances, SIAM Journal on
    Computing 40(6), 2011.

    Examples
    --------
    >>> estimate_covariance(nx.path_graph(2), {(0, 1): 1, (1, 0): 1})
    Estimate(value=-0.25, error=0.0)
    """
    values, errors = estimate_comoments(*joint_on_component(graph, P, "resistance"), seed)
    return Estimate(values.covariance, errors.covariance if errors else 0.0)


def estimate_correlation(graph: GraphLike, P: JointLike, *, seed: int = 0) -> Estimate:
    """Return the correlation of two random nodes under the resistance distance, with its error.

    It is to `correlation` what `estimate_covariance` is to `covariance`. It is a ratio of
    estimates, whose error is by the delta method.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. Weights are conductances.
    P
        A joint distribution, in any form that `covariance` takes.
    seed
        The seed for sampling.

    Returns
    -------
    Estimate
        The correlation as ``value``, and one standard error as ``error``.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components.
    InputError
        If an argument is not valid, or one of the two nodes does not vary.
    TooLargeError
        If even the sample would not fit in memory.

    References
    ----------
    Spielman and Srivastava, Graph sparsification by effective resistances, SIAM Journal on
    Computing 40(6), 2011.

    Examples
    --------
    >>> estimate_correlation(nx.path_graph(2), {(0, 1): 1, (1, 0): 1})
    Estimate(value=-1.0, error=0.0)
    """
    values, errors = estimate_comoments(*joint_on_component(graph, P, "resistance"), seed)
    if values.correlation is None:
        raise InputError(UNDEFINED)
    return Estimate(values.correlation, (errors and errors.correlation) or 0.0)


def estimate_comoments(network: Network, joint: Joint, seed: int = 0) -> EstimatedComoments:
    require_seed(seed)
    is_wide = np.count_nonzero(np.add(*joint.marginals)) > MAX_NODES_TO_SOLVE
    if is_wide and (sample := sample_of(network, seed)):
        with contextlib.suppress(ConvergenceError):
            return _from_sample(per_network(Resistance)(network), sample, joint)
    return EstimatedComoments(comoments(network, joint, "resistance"))


def _from_sample(distance: Resistance, sample: Sample, joint: Joint) -> EstimatedComoments:
    """All draws are from the same fields, so the noise that they share cancels."""
    (p, q), count = joint.marginals, sample.fields.shape[1]
    first, second = (
        sample.variance_draws(side) if np.count_nonzero(side) > 1 else np.zeros(count)
        for side in (p, q)
    )
    one, other = mean_of(first), mean_of(second)
    variances, errors = (one.value, other.value), (one.error, other.error)
    if min(variances) <= 0:
        return EstimatedComoments(Comoments(0.0, variances, None), Comoments(0.0, errors, None))
    # pᵀΩq is the two variances, and the energy of the current from p to q.
    independent = first + second + (0 if np.array_equal(p, q) else distance.energy_of(p - q))
    draws = joint._covariance_draws(distance, sample, independent)
    covariance, scale = mean_of(draws), float(np.sqrt(variances).prod())
    correlation = covariance.value / scale
    linearised: Floats = (
        draws / scale - correlation * (first / one.value + second / other.value) / 2
    )
    error = mean_of(linearised).error
    return EstimatedComoments(
        Comoments(covariance.value, variances, correlation),
        # The same node twice has the correlation 1 in every draw, and what is left is rounding.
        Comoments(covariance.error, errors, error if error > 1e-14 else 0.0),
    )
