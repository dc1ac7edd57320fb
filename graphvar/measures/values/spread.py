"""The variances of many dense distributions, each a column of a matrix."""

import numpy as np
from scipy import sparse

from graphvar.distances import Distance, Resistance
from graphvar.distances.resistance import CANCELLATION_LIMIT
from graphvar.utils.arrays import Floats


def products_with(distance: Distance, p: Floats) -> Floats:
    """Return ``Dp`` for each column p: each node's mean squared distance to it."""
    products, remaining = np.empty(p.shape), np.arange(p.shape[1])
    if isinstance(distance, Resistance):
        to_ground = distance.operator.to_ground
        products = to_ground[:, None] + to_ground @ p - 2 * distance.operator.inverse.solve(p)
        variances = np.einsum("ij,ij->j", p, products) / 2
        remaining = np.flatnonzero(variances <= CANCELLATION_LIMIT * (to_ground @ p))
    for column in remaining.tolist():
        products[:, column] = distance.matvec(p[:, column])
    return products


def variances_of(distance: Distance, p: Floats) -> Floats:
    """Return the variance of each column p."""
    variances, remaining = np.empty(p.shape[1]), np.arange(p.shape[1])
    if isinstance(distance, Resistance):
        to_ground = distance.operator.to_ground @ p
        variances = to_ground - distance.operator.inverse.energies(p)
        remaining = np.flatnonzero(variances <= CANCELLATION_LIMIT * to_ground)
    if len(remaining):
        variances[remaining] = distance.variances(sparse.csr_array(p[:, remaining].T))
    return variances
