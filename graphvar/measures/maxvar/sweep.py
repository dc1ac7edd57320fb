"""Maximum variance from the inside: sweep the curvature's negative mass outwards.

Removing nodes by the Schur complement moves their curvature to the nodes that remain. Remove
every node whose mass is not positive, and repeat. The mass of a remaining node can only fall, so
a removed node never returns, and what is left at the end satisfies C1-C3.
"""

from collections import deque
from collections.abc import Iterator

import numpy as np

from graphvar.laplacian.elimination import Elimination
from graphvar.laplacian.resistances import Resistances
from graphvar.utils.arrays import Floats, Mask
from graphvar.utils.progress import report

# A mass counts as zero only within the rounding error of the sum that made it: this fraction of
# the total size of its terms. Masses have no unit, so the scale of the weights plays no part.
ROUNDING = 64 * np.finfo(float).eps


def sweep_out_negative_mass(resistances: Resistances, outside: Mask | None = None) -> Floats:
    """Return the masses at the maximum, exactly zero outside its support.

    ``outside`` are nodes that are known not to be in the support.
    """
    return deque(sweep_steps(resistances, outside), maxlen=1).pop()


def sweep_steps(resistances: Resistances, outside: Mask | None = None) -> Iterator[Floats]:
    """Yield the curvature, and then the signed masses after each removal, zero where removed."""
    weights, curvature = resistances.weights, resistances.curvature
    # The second column is the size of the terms in 1 − ½ Σ cω, and is swept along with the mass.
    start = np.column_stack([curvature, 2 - curvature])
    removed, mass = np.zeros(len(curvature), dtype=bool), curvature
    # A tie (zero mass, zero slack) is outside the support.
    spent = (mass <= ROUNDING * start[:, 1]) | (removed if outside is None else outside)
    yield curvature.copy()
    while spent.any():
        report("Finding the boundary")
        removed |= spent
        potentials = Elimination(weights, resistances.ranks, removed).solve(start)
        mass, size = (start + weights @ potentials).T
        spent = ~removed & (mass <= ROUNDING * size)
        yield np.where(removed, 0, mass)
