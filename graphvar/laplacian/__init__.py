"""Linear algebra on the graph Laplacian: two solvers behind a protocol, and the heat kernel."""

from graphvar.laplacian.factory import make_solver
from graphvar.laplacian.fill import fills_in
from graphvar.laplacian.resistance_operator import ResistanceOperator
from graphvar.laplacian.solver import Factor, GroundedInverse, LaplacianSolver

__all__ = [
    "Factor",
    "GroundedInverse",
    "LaplacianSolver",
    "ResistanceOperator",
    "fills_in",
    "make_solver",
]
