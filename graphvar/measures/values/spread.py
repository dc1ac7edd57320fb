"""The variances of many dense distributions, each a column of a matrix."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from graphvar.distances import Distance, Resistance
from graphvar.distances.resistance import CANCELLATION_LIMIT
from graphvar.graph.network import Network
from graphvar.laplacian.iterative import Sample
from graphvar.measures.estimates import Estimate, estimate_moments, estimate_variance, sample_of
from graphvar.measures.variance import moments_from
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.threads import cached_property

ESTIMATED = (
    "This graph is slow to factorise, so its variances were estimated by sampling. "
    "Polarisation, Moran's I and the distances between columns are exact."
)


class Spread:
    """Variances under one distance. Unless ``exact``, a graph that fills in gets estimates."""

    def __init__(self, network: Network, distance: Distance, exact: bool) -> None:
        self.network, self.distance, self.exact = network, distance, exact

    @cached_property
    def sample(self) -> Sample | None:
        may_sample = isinstance(self.distance, Resistance) and not self.exact
        return sample_of(self.network) if may_sample else None

    def variances(self, p: Floats) -> Floats:
        """Return each column's variance. Estimates share one sample, so they can be ranked."""
        if self.sample:
            return _sampled_variances(self.sample, p)
        variances, remaining = np.empty(p.shape[1]), np.arange(p.shape[1])
        if isinstance(self.distance, Resistance):
            to_ground = self.distance.operator.to_ground @ p
            variances = to_ground - self.distance.operator.inverse.energies(p)
            remaining = np.flatnonzero(variances <= CANCELLATION_LIMIT * to_ground)
        if len(remaining):
            variances[remaining] = self.distance.variances(sparse.csr_array(p[:, remaining].T))
        return variances

    def estimates(self, p: Floats) -> list[Estimate]:
        """Return each column's variance with its error."""
        if self.sample:
            return [estimate_variance(self.network, column) for column in p.T]
        return [Estimate(value, 0.0) for value in self.variances(p).tolist()]

    def moments(self, p: Floats) -> Iterator[tuple[Estimate, Indices]]:
        """Yield each column's variance, and the nodes at its centre."""
        if self.sample:
            for column in p.T:
                estimate, _, centre = estimate_moments(self.network, column)
                yield estimate, centre
            return
        for column, products in zip(p.T, self._products(p).T, strict=True):
            variance, _, centre = moments_from(column, products)
            yield Estimate(variance, 0.0), centre

    def _products(self, p: Floats) -> Floats:
        """Return ``Dp`` for each column p: each node's mean squared distance to it."""
        products, remaining = np.empty(p.shape), np.arange(p.shape[1])
        if isinstance(self.distance, Resistance):
            operator = self.distance.operator
            to_ground = operator.to_ground @ p
            products = operator.to_ground[:, None] + to_ground - 2 * operator.inverse.solve(p)
            variances = np.einsum("ij,ij->j", p, products) / 2
            remaining = np.flatnonzero(variances <= CANCELLATION_LIMIT * to_ground)
        for column in remaining.tolist():
            products[:, column] = self.distance.matvec(p[:, column])
        return products


def _sampled_variances(sample: Sample, p: Floats) -> Floats:
    """Return the mean of `Sample.variance_draws` for each column, by matrix products."""
    system, fields = sample.system, sample.fields.astype(float)
    diagonal = sample.local.diagonal + np.einsum("ij,ij->i", fields, fields) / fields.shape[1]
    local = np.square(system.outer.T @ p).sum(axis=0)
    local += sample.local.core_energies(system.extension.T @ p)
    return diagonal @ p - local - np.square(fields.T @ p).mean(axis=0)
