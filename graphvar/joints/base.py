"""What every joint distribution can do."""

from abc import ABC, abstractmethod

import numpy as np
from scipy import sparse

from graphvar.distances import Distance
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Mask, Sparse
from graphvar.utils.memory import Budget
from graphvar.utils.wording import counted


class Joint(ABC):
    """A distribution on pairs of nodes, as `joint` returns it. It is kept sparse or in factors.

    Rows stand for the first node and columns for the second, both in the order of ``nodes``.
    """

    def __init__(self, network: Network, first: Floats, second: Floats) -> None:
        self.nodes = network.nodes
        #: The distributions of the first node and of the second.
        self.marginals = first, second

    def __repr__(self) -> str:
        return f"<Joint distribution on {counted(len(self.nodes), 'node')}>"

    def to_matrix(self) -> Sparse:
        """Return the mass of each pair. Raises TooLargeError if that would not fit in memory."""
        rows, columns = (
            sparse.eye_array(len(p), format="csr")[np.flatnonzero(p)] for p in self.marginals
        )
        Budget("The list of all pairs").require(48 * rows.shape[0] * columns.shape[0])
        return (rows.T @ sparse.csr_array(self._summed(rows, columns)) @ columns).tocsr()

    @abstractmethod
    def _covariance(self, distance: Distance, to_second: Floats) -> float:
        """Return the covariance, given the product of ``D`` and the second marginal."""

    @abstractmethod
    def _summed(self, rows: Sparse, columns: Sparse) -> Floats:
        """Return ``rows @ P @ columns.T``."""

    @abstractmethod
    def _within(self, component: Network, kept: Mask) -> "Joint":
        """Return the same distribution on the component that holds all of its mass."""
