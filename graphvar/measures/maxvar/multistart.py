"""Multistart ascent, for a variance that is not concave.

Finding the global maximum is then as hard as finding a largest clique. So this runs pairwise
coordinate ascent from many starts, and keeps the best local maximum.

References
----------
Motzkin and Straus, Maxima for graphs and a new proof of a theorem of Turán, Canadian Journal of
Mathematics 17, 1965.
"""

import numpy as np

from graphvar.measures.maxvar.convex import NOISE, refine_on_support
from graphvar.utils.arrays import Floats

MAX_STEPS = 600


def multistart_ascent(squared: Floats) -> Floats:
    """Return the best local maximum from each node, the uniform start and some random ones."""
    size = len(squared)
    # Ties are common, and a start that favours nodes at random breaks them in many ways.
    random_starts = np.random.default_rng(0).dirichlet(np.full(size, 0.3), 32)
    maxima = _ascend(squared, np.vstack([np.eye(size), np.full(size, 1 / size), random_starts]))
    best = maxima[np.einsum("ij,ij->i", maxima @ squared, maxima).argmax()]
    refined = refine_on_support(squared, best)
    return refined if refined @ squared @ refined >= (best @ squared @ best) * (1 - NOISE) else best


def _ascend(squared: Floats, p: Floats) -> Floats:
    """Move mass from each row's worst node to its best, as far as that raises the variance."""
    products, rows = p @ squared, np.arange(len(p))
    for _ in range(MAX_STEPS):
        means = products[rows]
        best, worst = means.argmax(axis=1), np.where(p[rows] > 0, means, np.inf).argmin(axis=1)
        slope = products[rows, best] - products[rows, worst]
        rising = slope > 1e-9 * products[rows, best]
        rows, best, worst, slope = rows[rising], best[rising], worst[rising], slope[rising]
        if not len(rows):
            break
        # Between two nodes the variance is always a parabola that opens downwards.
        moved = np.minimum(slope / (2 * squared[best, worst]), p[rows, worst])
        p[rows, best] += moved
        p[rows, worst] -= moved
        products[rows] += moved[:, None] * (squared[best] - squared[worst])
    return p
