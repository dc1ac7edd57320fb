"""Joint distributions that are full matrices, but follow from their marginals."""

import numpy as np

from graphvar.distances import Distance, Resistance
from graphvar.graph.network import Network
from graphvar.joints.base import Joint
from graphvar.laplacian.iterative import Sample
from graphvar.utils.arrays import Floats, Mask, Sparse


class Independent(Joint):
    """``P = p qᵀ``."""

    def _covariance(self, distance: Distance, to_second: Floats) -> float:
        return 0.0

    def _covariance_draws(
        self, distance: Resistance, sample: Sample, independent: Floats
    ) -> Floats:
        return np.zeros(len(independent))

    def _summed(self, rows: Sparse, columns: Sparse) -> Floats:
        return np.outer(rows @ self.marginals[0], columns @ self.marginals[1])

    def _within(self, component: Network, kept: Mask) -> Joint:
        return Independent(component, *(p[kept] for p in self.marginals))


class TwoDistinct(Joint):
    """Any two different nodes of a set of ℓ: ``P = (uuᵀ − I) / ℓ(ℓ − 1)`` on that set."""

    def __init__(self, network: Network, members: Mask) -> None:
        self._members, self._count = members, int(members.sum())
        super().__init__(network, members / self._count, members / self._count)

    def _covariance(self, distance: Distance, to_second: Floats) -> float:
        return -float(self.marginals[0] @ to_second) / 2 / (self._count - 1)

    def _covariance_draws(
        self, distance: Resistance, sample: Sample, independent: Floats
    ) -> Floats:
        return -independent / 2 / (self._count - 1)

    def _summed(self, rows: Sparse, columns: Sparse) -> Floats:
        rows, columns = rows[:, self._members], columns[:, self._members]
        pairs = np.outer(rows.sum(axis=1), columns.sum(axis=1)) - (rows @ columns.T).toarray()
        return pairs / self._count / (self._count - 1)

    def _within(self, component: Network, kept: Mask) -> Joint:
        return TwoDistinct(component, self._members[kept])
