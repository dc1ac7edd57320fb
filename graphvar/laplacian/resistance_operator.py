"""The matrix Ω of effective resistances as an operator, on top of any solver.

With G the grounded inverse and d its diagonal, ``ω_ij = d_i + d_j − 2 G_ij``.
"""

import numpy as np

from graphvar.laplacian.solver import LaplacianSolver
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.blas import one_thread
from graphvar.utils.threads import cached_property


class ResistanceOperator:
    """The effective resistances of a connected graph, computed from one ground node.

    The solver chooses the ground, unless one is given. On a graph in several components, give one
    ground in each: the curvature is then right for them all.
    """

    @one_thread()
    def __init__(self, solver: LaplacianSolver, grounds: Indices | None = None) -> None:
        self.solver = solver
        grounded = np.zeros(solver.weights.shape[0], dtype=bool)
        grounded[solver.ground_priority.argmax() if grounds is None else grounds] = True
        self.inverse = solver.grounded(grounded)

    def __len__(self) -> int:
        return len(self.inverse.grounds)

    @property
    def to_ground(self) -> Floats:
        """Each node's resistance to the ground. An iterative solver must factorise to find it."""
        return self.inverse.diagonal()

    @cached_property
    def curvature(self) -> Floats:
        """Each node's resistance curvature."""
        return self.inverse.curvature()

    @cached_property
    def link_resistances(self) -> Sparse:
        """The resistances of the links that are known without a solve, above the diagonal."""
        return self.inverse.link_resistances()

    @one_thread()
    def matvec(self, mass: Floats) -> Floats:
        """Return ``Ω @ mass``, by one solve."""
        d = self.to_ground
        return d * mass.sum() + d @ mass - 2 * self.inverse.solve(mass)

    def submatrix(self, nodes: Indices) -> Floats:
        """Return the rows and the columns of Ω for these nodes."""
        omega = self.inverse.submatrix(nodes)
        d = omega.diagonal().copy()
        omega *= -2
        omega += d[:, None] + d
        return np.maximum(omega, 0, out=omega)
