"""The one place where a Laplacian solver is chosen and constructed."""

from graphvar.laplacian.direct import DirectSolver
from graphvar.laplacian.fill import fills_in
from graphvar.laplacian.iterative import IterativeSolver
from graphvar.laplacian.solver import LaplacianSolver
from graphvar.utils.arrays import Sparse


def make_solver(weights: Sparse) -> LaplacianSolver:
    """Return a solver for the graph with this symmetric weight matrix, connected or not."""
    return iterative_solver(weights) if prefers_iteration(weights) else direct_solver(weights)


def prefers_iteration(weights: Sparse) -> bool:
    return bool(weights.nnz) and fills_in(weights)


def direct_solver(weights: Sparse) -> LaplacianSolver:
    return DirectSolver(weights)


def iterative_solver(weights: Sparse) -> IterativeSolver:
    return IterativeSolver(weights, direct_solver, make_solver)
