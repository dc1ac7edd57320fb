"""Maximum variance from the support: solve on a few candidates, and add those that violate C3.

This keeps the one factorisation, so it is much the quicker way to a small support. But it works on
resistances that were found by subtraction. So it settles only what is clear by a wide margin, and
leaves ties, large supports and extreme weights to the sweep.
"""

import numpy as np
from scipy.linalg.lapack import dposv

from graphvar.laplacian.ordering import DENSE_NODES
from graphvar.laplacian.resistances import Resistances
from graphvar.measures.maxvar.sweep import sweep_out_negative_mass
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.blas import one_thread
from graphvar.utils.progress import report

NEW_CANDIDATES, MAX_CANDIDATES, MAX_STEPS, MAX_CELLS = 64, 1200, 12, 40_000_000
# An upper bound on the rounding error of Ωp, as a fraction of the maximum variance.
NOISE = 1e-12
# Masses are trusted if none is smaller than this, and no two nodes of the support are so close
# that the rounding of Ω is multiplied by more than that.
CLEAR_MASS, MAX_AMPLIFICATION = 1e-7, 1e3


@one_thread()
def maximum_of(resistances: Resistances, guess: Floats | None = None) -> Floats:
    """Return a connected graph's distribution of maximum variance, exactly zero off its support.

    A ``guess`` at it changes only the time that this takes.
    """
    outside = None
    if len(resistances.ranks) > DENSE_NODES:
        p, outside = _search(resistances, guess)
        if p is not None:
            return p
    mass = sweep_out_negative_mass(resistances, outside)
    return mass / mass.sum()


def _search(resistances: Resistances, guess: Floats | None) -> tuple[Floats | None, Mask | None]:
    """Return the maximum if it is clear, and the nodes that are proved to be off its support."""
    weights, d = resistances.weights, resistances.to_ground
    # Roughly the curvature. The support lies where that is positive, so look there first.
    hope = (d * (weights @ np.ones(len(d))) - weights @ d) / 2
    hope[resistances.grounds] += 1
    if hope.min() > -1e-6:
        return None, None
    p = hope.clip(0, 1) ** 2 if guess is None else guess
    p = p / p.sum()
    products = resistances.times(p)
    support: Indices = np.zeros(0, dtype=np.intp)
    most = min(MAX_CANDIDATES, 7 * len(d) ** 0.5)
    for _ in range(MAX_STEPS):
        report("Finding the boundary")
        count = max(NEW_CANDIDATES, 2 * len(support))
        candidates = np.union1d(support, _furthest(products, hope > -1e-6, support, count))
        if len(candidates) > most or _too_many_cells(resistances, candidates):
            break
        if (solved := _maximum_among(resistances.among(candidates))) is None:
            break
        kept, mass, amplification = solved
        support, p = candidates[kept], np.zeros(len(d))
        p[support] = mass
        products = resistances.times(p)
        if products.max() <= (p @ products) * (1 + NOISE):
            outside = _proved_outside(p, products)
            clear = mass.min() > CLEAR_MASS and amplification < MAX_AMPLIFICATION
            return p if clear and np.array_equal(outside, p == 0) else None, outside
    return None, _proved_outside(p, products)


def _too_many_cells(resistances: Resistances, nodes: Indices) -> bool:
    at_most = len(nodes) * len(resistances.ranks)
    return at_most > MAX_CELLS and resistances.cells_among(nodes) > MAX_CELLS


def _furthest(products: Floats, hopeful: Mask, known: Indices, count: int) -> Indices:
    hopeful[known] = False
    nodes = np.flatnonzero(hopeful)
    return nodes if len(nodes) <= count else nodes[np.argpartition(-products[nodes], count)[:count]]


def _maximum_among(omega: Floats) -> tuple[Indices, Floats, float] | None:
    """Sweep a full matrix of resistances. Return the support, its masses and their sensitivity."""
    kept = np.arange(len(omega))
    while len(kept) > 1:
        # With the first node as the origin, C2 is a positive definite system for the others.
        d = omega[0, 1:]
        factor, others, failed = dposv((d[:, None] + d - omega[1:, 1:]).T, d, overwrite_a=1)
        if failed:
            return None
        mass = np.append(1 - others.sum(), others)
        if mass.min() > 0:
            return kept, mass, float(d @ others / factor.diagonal().min() ** 2)
        positive = np.flatnonzero(mass > 0)
        kept, omega = kept[positive], omega.take(positive, axis=0).take(positive, axis=1)
    return None


def _proved_outside(p: Floats, products: Floats) -> Mask:
    """Return the nodes whose slack is too large to close between ``p`` and the maximum.

    The squared distance from p to the maximum is at most p's gap. That moves a difference of two
    entries of Ωp by at most ``2 √(ω gap)``, and no resistance exceeds four times the maximum.
    """
    top, mean = products.max(), p @ products
    gap = max(top - mean, 0) + NOISE * mean
    return products < top - 4 * np.sqrt((mean / 2 + gap) * gap)
