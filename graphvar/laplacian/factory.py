"""The one place where a Laplacian solver is chosen and constructed."""

from graphvar.laplacian.direct import DirectSolver
from graphvar.laplacian.solver import LaplacianSolver
from graphvar.utils.arrays import Sparse


def make_solver(weights: Sparse) -> LaplacianSolver:
    """Return a solver for the graph with this symmetric weight matrix, connected or not."""
    return DirectSolver(weights)
