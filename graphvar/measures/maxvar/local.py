"""A high variance where the variance is not concave. Finding the highest is as hard as finding
a largest clique, so this climbs from many starts and keeps the best summit."""

import numpy as np

from graphvar.measures.maxvar.convex import NOISE, equalised
from graphvar.utils.arrays import Floats

MAX_STEPS = 600


def climb_from_everywhere(squared: Floats) -> Floats:
    """Return the best distribution that is reached from each node, and from the uniform one."""
    size = len(squared)
    # Ties are common, and a start that favours nodes at random breaks them in many ways.
    scattered = np.random.default_rng(0).dirichlet(np.full(size, 0.3), 32)
    summits = _climb(squared, np.vstack([np.eye(size), np.full(size, 1 / size), scattered]))
    best = summits[np.einsum("ij,ij->i", summits @ squared, summits).argmax()]
    exact = equalised(squared, best)
    return exact if exact @ squared @ exact >= (best @ squared @ best) * (1 - NOISE) else best


def _climb(squared: Floats, p: Floats) -> Floats:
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
