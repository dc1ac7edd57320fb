"""Linear algebra on the graph Laplacian: a solver behind a protocol, and the heat kernel."""

from graphvar.laplacian.factory import make_solver
from graphvar.laplacian.resistance_operator import ResistanceOperator
from graphvar.laplacian.solver import Factor, GroundedInverse, LaplacianSolver

__all__ = ["Factor", "GroundedInverse", "LaplacianSolver", "ResistanceOperator", "make_solver"]
