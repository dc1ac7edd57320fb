"""What the rest of the package may ask of a Laplacian solver.

The Laplacian Q is singular, so some nodes are *grounded*: held at potential zero. The *grounded
inverse* G is the inverse of Q without their rows and columns, padded with zeros in their stead.

A solver works in two phases. A `LaplacianSolver` holds what depends on the graph alone, such as an
elimination order or a preconditioner. It gives a `GroundedInverse` for each choice of grounds.
All arrays are in node order.
"""

from abc import abstractmethod
from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np
from scipy import sparse

from graphvar.utils.arrays import Floats, Indices, Mask, Sparse


class Factor(NamedTuple):
    """The grounded Laplacian as ``(I − M)ᵀ diag(pivots) (I − M)``, with M strictly upper."""

    #: The nodes that are not grounded, in elimination order. Rows and columns follow it.
    order: Indices
    pivots: Floats
    #: M, with one more column for the ground, so that each row sums to one.
    multipliers: Sparse


class GroundedInverse(Protocol):
    """The grounded inverse G of a Laplacian, as an operator.

    A class that inherits from this one needs only the abstract methods. The others follow from
    `solve`, and are there to be overridden by a solver that knows a cheaper way.
    """

    grounds: Mask

    @abstractmethod
    def solve(self, currents: Floats) -> Floats:
        """Return the potentials ``G @ currents``, for a vector or for each column of a matrix."""

    @abstractmethod
    def diagonal(self) -> Floats:
        """Return the diagonal of G, which is each node's resistance to the ground."""

    def diagonal_bound(self) -> Floats:
        """Return an upper bound on the diagonal, which may be very loose but is cheap."""
        return self.diagonal()

    @abstractmethod
    def curvature(self) -> Floats:
        """Return ``1 − ½ Σ_j c_ij ω_ij`` for each node. It needs one ground in each component."""

    def energies(self, currents: Floats) -> Floats:
        """Return the quadratic form ``cᵀGc`` for each column c."""
        return np.einsum("ij,ij->j", currents, self.solve(currents))

    def submatrix(self, nodes: Indices) -> Floats:
        """Return the rows and the columns of G for these nodes, as a new array."""
        units = np.zeros((len(self.grounds), len(nodes)))
        units[nodes, np.arange(len(nodes))] = 1
        return self.solve(units)[nodes]

    def submatrix_cells(self, nodes: Indices) -> int:
        """Return the size of the work array that `submatrix` needs."""
        return len(self.grounds) * len(nodes)

    def link_resistances(self) -> Sparse:
        """Return the resistances of the links that are known without a solve, above the diagonal.

        It needs a single ground. The caller solves for any link that is left out.
        """
        return sparse.csr_array((len(self.grounds),) * 2)

    def factor(self, max_entries: int) -> Factor | None:
        """Return an explicit factor, unless there is none or it has far more entries than this."""
        return None


class LaplacianSolver(Protocol):
    """A graph's Laplacian, prepared for solving. `make_solver` constructs it."""

    weights: Sparse
    #: Where any node would do as a component's ground, the one with the highest value serves best.
    ground_priority: Indices

    @abstractmethod
    def grounded(self, grounds: Mask) -> GroundedInverse:
        """Return the inverse with these nodes grounded: at least one in each component."""

    @abstractmethod
    def leaking(self, leaks: Floats) -> GroundedInverse:
        """Return the inverse of ``Q + diag(leaks)``, with one more row for its ground."""

    @abstractmethod
    def subgraph(self, kept: Mask) -> "LaplacianSolver":
        """Return a solver for an induced subgraph, which may reuse this one's preparation."""

    def shifted(self, shift: float) -> Callable[[Floats], Floats]:
        """Return the function that multiplies a vector by ``(Q + shift I)⁻¹``, for shift > 0."""
        inverse = self.leaking(np.full(self.weights.shape[0], shift))
        return lambda currents: inverse.solve(np.append(currents, 0))[:-1]

    def direct(self) -> "LaplacianSolver":
        """Return a solver for the same graph that is exact to rounding, as ties need it to be."""
        return self

    def flops(self, grounds: Mask) -> float:
        """Return the dense arithmetic that `grounded` would take, without doing it."""
        return 0


SolverFactory: TypeAlias = Callable[[Sparse], LaplacianSolver]


def with_ground(weights: Sparse, leaks: Floats) -> tuple[Sparse, Mask]:
    """Return the graph whose grounded Laplacian is ``Q + diag(leaks)``, and its last node."""
    spokes = sparse.csr_array(leaks[:, None])
    larger = sparse.block_array([[weights, spokes], [spokes.T, None]], format="csr")
    return larger, np.arange(len(leaks) + 1) == len(leaks)
