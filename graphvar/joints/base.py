"""What every joint distribution can do."""

from abc import ABC, abstractmethod

import numpy as np
from scipy import sparse

from graphvar.distances import Distance, Resistance
from graphvar.graph.network import Network
from graphvar.laplacian.iterative import Sample
from graphvar.utils.arrays import Floats, Mask, Sparse
from graphvar.utils.memory import Budget
from graphvar.utils.wording import counted


class Joint(ABC):
    """A distribution on pairs of nodes, which is kept sparse or in factors.

    `joint` returns it. It is not constructed directly.

    Attributes
    ----------
    nodes
        The graph's nodes, in the order that the marginals and the matrix follow.
    marginals
        Two arrays: the distributions of the first node and of the second.

    Examples
    --------
    >>> from graphvar import joint
    >>> ends = joint(nx.path_graph(3), "link")
    >>> ends.nodes, ends.marginals[0].tolist()
    ((0, 1, 2), [0.25, 0.5, 0.25])
    """

    def __init__(self, network: Network, first: Floats, second: Floats) -> None:
        self.nodes = network.nodes
        self.marginals = first, second

    def __repr__(self) -> str:
        return f"<Joint distribution on {counted(len(self.nodes), 'node')}>"

    def to_matrix(self) -> Sparse:
        """Return the mass of each pair.

        Returns
        -------
        scipy.sparse.csr_array
            A row for each first node, and a column for each second. The entries sum to one.

        Raises
        ------
        TooLargeError
            If the matrix would not fit in memory.

        Examples
        --------
        >>> from graphvar import joint
        >>> joint(nx.path_graph(2), "same").to_matrix().toarray().tolist()
        [[0.5, 0.0], [0.0, 0.5]]
        """
        rows, columns = (
            sparse.eye_array(len(p), format="csr")[np.flatnonzero(p)] for p in self.marginals
        )
        Budget("The list of all pairs").require(48 * rows.shape[0] * columns.shape[0])
        return (rows.T @ sparse.csr_array(self._summed(rows, columns)) @ columns).tocsr()

    def _require_measurable(self, distance: Distance) -> None:  # noqa: B027
        """Raise now what `_covariance` would, before the distance has done any slow work."""

    @abstractmethod
    def _covariance(self, distance: Distance, to_second: Floats) -> float:
        """Return the covariance, given the product of ``D`` and the second marginal."""

    @abstractmethod
    def _covariance_draws(
        self, distance: Resistance, sample: Sample, independent: Floats
    ) -> Floats:
        """Return an unbiased estimate of the covariance for each such estimate of ``pᵀΩq``."""

    @abstractmethod
    def _summed(self, rows: Sparse, columns: Sparse) -> Floats:
        """Return ``rows @ P @ columns.T``."""

    @abstractmethod
    def _within(self, component: Network, kept: Mask) -> "Joint":
        """Return the same distribution on the component that holds all of its mass."""
