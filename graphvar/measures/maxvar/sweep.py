"""The sweep: find the maximum variance by moving the curvature's negative mass outwards.

Eliminating nodes by the Schur complement moves their curvature to the nodes that remain. The sweep
eliminates every node whose mass is not positive, and repeats. The mass of a remaining node can
only fall, so an eliminated node never returns, and what is left at the end satisfies C1-C3.

Those conditions are a linear complementarity problem with an M-matrix, and this is
Chandrasekaran's method for it.

References
----------
Chandrasekaran, A special case of the complementary pivot problem, Opsearch 7, 1970.
"""

from collections import deque
from collections.abc import Iterator

import numpy as np

from graphvar.laplacian import ResistanceOperator
from graphvar.utils.arrays import Floats, Mask
from graphvar.utils.progress import report

# A mass counts as zero only within the rounding error of the sum that made it: this fraction of
# the total size of its terms. Masses have no unit, so the scale of the weights plays no part.
ROUNDING = 64 * np.finfo(float).eps


def sweep_out_negative_mass(operator: ResistanceOperator, outside: Mask | None = None) -> Floats:
    """Return the masses at the maximum, exactly zero outside its support.

    ``outside`` are nodes that are known not to be in the support.
    """
    return deque(sweep_steps(operator, outside), maxlen=1).pop()


def sweep_steps(operator: ResistanceOperator, outside: Mask | None = None) -> Iterator[Floats]:
    """Yield the curvature, and then the signed masses after each step, zero where eliminated."""
    solver, curvature = operator.solver.direct(), operator.curvature
    # The second column is the size of the terms in 1 − ½ Σ cω, and is swept along with the mass.
    start = np.column_stack([curvature, 2 - curvature])
    eliminated = np.zeros(len(curvature), dtype=bool)
    # A tie (zero mass, zero slack) is outside the support.
    leaving = (curvature <= ROUNDING * start[:, 1]) | (eliminated if outside is None else outside)
    yield curvature.copy()
    while leaving.any():
        report("Finding the boundary")
        eliminated |= leaving
        potentials = solver.grounded(~eliminated).solve(start)
        mass, term_size = (start + solver.weights @ potentials).T
        leaving = ~eliminated & (mass <= ROUNDING * term_size)
        yield np.where(eliminated, 0, mass)
