"""Maximum variance as the paper computes it: a dense quadratic program for a convex solver."""

import numpy as np

from graphvar.errors import GraphvarError
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import reserve

# An interior-point solver leaves a little mass everywhere, so its support needs a threshold.
# Where one threshold keeps a node that only nearly ties, the next is tried.
THRESHOLDS = [1e-9, 1e-7, 1e-5, 1e-3]
NOISE = 1e-12
FAULT, CVXPY_BYTES_PER_CELL = "Finding this maximum", 160


def is_concave(squared: Floats) -> bool:
    """Return whether the variance is concave: whether ``D`` is a Euclidean distance matrix."""
    reserve(FAULT, 3 * 8 * squared.size)
    # By Schoenberg's criterion, that is where the Gram matrix is positive semidefinite.
    spectrum = np.linalg.eigvalsh(_gram(squared))
    return bool(spectrum[0] >= -NOISE * spectrum[-1])


def solve_with_cvxpy(squared: Floats) -> Floats:
    """Return the maximiser of a concave variance, refined by solving C2 on its support."""
    if not squared.any():
        return np.full(len(squared), 1 / len(squared))
    import cvxpy as cp

    reserve(FAULT, CVXPY_BYTES_PER_CELL * squared.size)
    squared = squared / squared.max()
    p = cp.Variable(len(squared), nonneg=True)
    variance = squared[0] @ p - cp.quad_form(p, _gram(squared), assume_PSD=True)
    try:
        cp.Problem(cp.Maximize(variance), [cp.sum(p) == 1]).solve(solver=cp.CLARABEL)
    except cp.SolverError:
        p.value = None
    if p.value is None:
        raise GraphvarError("cvxpy found no solution for this graph.")
    found = []
    for threshold in THRESHOLDS:
        found.append(refine_on_support(squared, np.where(p.value > threshold, p.value, 0)))
        if _gap(squared, found[-1]) <= NOISE or threshold > p.value.max() / 1000:
            break
    return min(found, key=lambda refined: _gap(squared, refined))


def refine_on_support(squared: Floats, p: Floats) -> Floats:
    """Return the nearest distribution that satisfies C2 on p's support, or on a part of it."""
    support = np.flatnonzero(p)
    while len(support) > 1:
        block, mass = squared[np.ix_(support, support)], p[support]
        block = block / (block.max() or 1)
        ones = np.ones((len(support), 1))
        system = np.block([[block, ones], [ones.T, 0]])
        means = block @ mass
        change = np.linalg.lstsq(system, np.append(means.mean() - means, 1 - mass.sum()))[0]
        mass = mass + change[:-1]
        if (mass > THRESHOLDS[0]).all():
            return np.bincount(support, mass / mass.sum(), len(p)).astype(float)
        support = support[mass > THRESHOLDS[0]]
    return np.bincount(support, minlength=len(p)).astype(float)


def _gap(squared: Floats, p: Floats) -> float:
    products = squared @ p
    return float(products.max() - p @ products)


def _gram(squared: Floats) -> Floats:
    """With node 0 as the origin, the variance is ``D[0] @ p`` less this quadratic form."""
    return (squared[0][:, None] + squared[0] - squared) / 2
