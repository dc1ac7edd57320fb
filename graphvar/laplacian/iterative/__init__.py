"""The iterative solver, for graphs whose factor fills in.

It eliminates the outer nodes exactly, and runs conjugate gradients on the *core* that remains.
Each solve ends on a proved bound of its error. The diagonal of the inverse is out of its reach, so
it estimates that by sampling, and leaves the exact one to a direct solver that it makes on demand.

The *energy* of a current c that sums to zero is ``cᵀQ†c``. That of potentials x is ``xᵀQx``, and
every error and tolerance in this package is an energy, so it is the square of a length.
"""

from graphvar.laplacian.iterative.conjugate_gradients import ConvergenceError
from graphvar.laplacian.iterative.sampling import Sample
from graphvar.laplacian.iterative.solver import IterativeInverse, IterativeSolver

__all__ = ["ConvergenceError", "IterativeInverse", "IterativeSolver", "Sample"]
