"""The effective resistance taken as the distance itself, so that ``D`` is its square.

This is what Coscia's code and netneurotools' example compute.
"""

import numpy as np

from graphvar.distances.base import CELLS_AT_ONCE
from graphvar.distances.resistance import Resistance
from graphvar.distances.row_wise import RowWise
from graphvar.graph.network import Network, per_network
from graphvar.laplacian import ResistanceOperator
from graphvar.utils.arrays import Floats

# Below this fraction of the resistances to the ground, half of the digits have cancelled.
CANCELLATION_LIMIT = 1e-8


class SquaredResistance(RowWise):
    def __init__(self, network: Network) -> None:
        self._resistance = per_network(Resistance)(network)
        super().__init__(len(network), CELLS_AT_ONCE // len(network), "Finding resistances")

    def _find_rows(self, nodes: list[int]) -> Floats:
        operator, own = self._resistance.operator, np.arange(len(nodes))
        units = np.zeros((self._size, len(nodes)))
        units[nodes, own] = 1
        scale = operator.to_ground[nodes, None] + operator.to_ground
        omega = scale - 2 * operator.inverse.solve(units).T
        cancelled = omega < CANCELLATION_LIMIT * scale
        omega[own, nodes], cancelled[own, nodes] = 0, False
        # A node far nearer to another than to the ground becomes the ground itself.
        for row in np.flatnonzero(cancelled.any(axis=1)).tolist():
            omega[row] = ResistanceOperator(operator.solver, np.array([nodes[row]])).to_ground
        return omega**2
