"""An active-set method for the maximum variance under the resistance distance.

It solves the problem on a working set of nodes, keeps the support, adds the worst violators of C3,
and repeats. All steps share one grounded inverse, so it is much the quickest way to a small
support. But it works on resistances that were found by subtraction. So it accepts only a result
that is clear by a wide margin, and leaves ties, large supports and extreme weights to the sweep.

References
----------
Nocedal and Wright, Numerical Optimization, second edition, 2006, chapter 16.
"""

import numpy as np
from scipy.linalg.lapack import dposv

from graphvar.laplacian import ResistanceOperator
from graphvar.measures.maxvar.sweep import sweep_out_negative_mass
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.blas import one_thread
from graphvar.utils.progress import report

# On up to this many nodes, the sweep is used from the start.
MAX_NODES_TO_SWEEP = 160
MIN_NEW_NODES, MAX_WORKING_SET, MAX_STEPS, MAX_CELLS = 64, 1200, 12, 40_000_000
# An upper bound on the rounding error of Ωp, as a fraction of the maximum variance.
NOISE = 1e-12
# An approximate curvature above minus this may truly be positive.
CURVATURE_NOISE = 1e-6
# Masses are trusted if none is smaller than this, and no two nodes of the support are so close
# that the rounding of Ω is multiplied by more than that.
MIN_MASS, MAX_AMPLIFICATION = 1e-7, 1e3


@one_thread()
def resistance_maximiser(operator: ResistanceOperator, guess: Floats | None = None) -> Floats:
    """Return a connected graph's distribution of maximum variance, exactly zero off its support.

    A ``guess`` at it is a warm start, which changes only the time that this takes.
    """
    outside = None
    if len(operator) > MAX_NODES_TO_SWEEP:
        p, outside = _active_set(operator, guess)
        if p is not None:
            return p
    mass = sweep_out_negative_mass(operator, outside)
    return mass / mass.sum()


def _active_set(
    operator: ResistanceOperator, guess: Floats | None
) -> tuple[Floats | None, Mask | None]:
    """Return the maximiser if it is clear, and the nodes that are proved to be off its support."""
    size, curvature = len(operator), _approximate_curvature(operator)
    # The support lies where the curvature is positive. If that is everywhere, it is not small.
    eligible = curvature > -CURVATURE_NOISE
    if eligible.all():
        return None, None
    p = curvature.clip(0, 1) ** 2 if guess is None else guess
    p = p / p.sum()
    products = operator.matvec(p)
    support: Indices = np.zeros(0, dtype=np.intp)
    max_size = min(MAX_WORKING_SET, 7 * size**0.5)
    for _ in range(MAX_STEPS):
        report("Finding the boundary")
        count = max(MIN_NEW_NODES, 2 * len(support))
        working_set = np.union1d(support, _worst_violators(products, eligible, support, count))
        if len(working_set) > max_size or _too_many_cells(operator, working_set):
            break
        if (solved := solve_subproblem(operator.submatrix(working_set))) is None:
            break
        kept, mass, amplification = solved
        support, p = working_set[kept], np.zeros(size)
        p[support] = mass
        products = operator.matvec(p)
        if products.max() <= (p @ products) * (1 + NOISE):
            outside = _proved_outside(p, products)
            clear = mass.min() > MIN_MASS and amplification < MAX_AMPLIFICATION
            return p if clear and np.array_equal(outside, p == 0) else None, outside
    return None, _proved_outside(p, products)


def _approximate_curvature(operator: ResistanceOperator) -> Floats:
    """Return ``½ Qd + e_g`` for the resistances d to the ground g. It is cheap, but it cancels."""
    weights, d = operator.solver.weights, operator.to_ground
    curvature = (d * (weights @ np.ones(len(d))) - weights @ d) / 2
    curvature[operator.inverse.grounds] += 1
    return curvature


def _too_many_cells(operator: ResistanceOperator, nodes: Indices) -> bool:
    at_most = len(nodes) * len(operator)
    return at_most > MAX_CELLS and operator.inverse.submatrix_cells(nodes) > MAX_CELLS


def _worst_violators(products: Floats, eligible: Mask, support: Indices, count: int) -> Indices:
    """Return the eligible nodes off the support with the largest ``Ωp``."""
    off_support = eligible.copy()
    off_support[support] = False
    nodes = np.flatnonzero(off_support)
    return nodes if len(nodes) <= count else nodes[np.argpartition(-products[nodes], count)[:count]]


def solve_subproblem(omega: Floats, tie: float = 0) -> tuple[Indices, Floats, float] | None:
    """Sweep a dense matrix of resistances. Return the support, its masses and their sensitivity.

    A mass of at most ``tie`` counts as zero.
    """
    kept = np.arange(len(omega))
    while len(kept) > 1:
        # With the first node as the origin, C2 is a positive definite system for the others.
        d = omega[0, 1:]
        factor, others, failed = dposv((d[:, None] + d - omega[1:, 1:]).T, d, overwrite_a=1)
        if failed:
            return None
        mass = np.append(1 - others.sum(), others)
        if mass.min() > tie:
            return kept, mass, float(d @ others / factor.diagonal().min() ** 2)
        positive = np.flatnonzero(mass > tie)
        kept, omega = kept[positive], omega.take(positive, axis=0).take(positive, axis=1)
    return None


def _proved_outside(p: Floats, products: Floats) -> Mask:
    """Return the nodes whose slack is too large to close between ``p`` and the maximiser.

    The squared distance from p to the maximiser is at most p's gap. That moves a difference of two
    entries of Ωp by at most ``2 √(ω gap)``, and no resistance exceeds four times the maximum.
    """
    top, mean = products.max(), p @ products
    gap = max(top - mean, 0) + NOISE * mean
    return products < top - 4 * np.sqrt((mean / 2 + gap) * gap)
