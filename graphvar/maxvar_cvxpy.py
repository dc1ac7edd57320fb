"""Maximum variance as the paper computes it: a dense quadratic program for a convex solver."""

import numpy as np

from graphvar.arrays import Floats, Indices
from graphvar.distances import squared_distances
from graphvar.errors import GraphvarError, TooLargeError
from graphvar.network import Network

MOST_NODES = 5_000
# An interior-point solver leaves a little mass everywhere, so its support needs a threshold.
THRESHOLD = 1e-9


def solve_with_cvxpy(network: Network) -> Floats:
    """Return the maximiser that cvxpy finds, refined by solving C2 on the nodes that it uses."""
    if len(network) > MOST_NODES:
        raise TooLargeError(
            f"The cvxpy method is limited to {MOST_NODES:,} nodes, and this graph has "
            f"{len(network):,}. Use the exact method."
        )
    if len(network) == 1:
        return np.ones(1)
    import cvxpy as cp

    omega = squared_distances(network)
    omega /= omega.max()
    # With node 0 as the origin, the variance is a linear term less a positive quadratic form.
    gram = (omega[0][:, None] + omega[0] - omega) / 2
    p = cp.Variable(len(network), nonneg=True)
    variance = omega[0] @ p - cp.quad_form(p, gram, assume_PSD=True)
    try:
        cp.Problem(cp.Maximize(variance), [cp.sum(p) == 1]).solve(solver=cp.CLARABEL)
    except cp.SolverError:
        p.value = None
    if p.value is None:
        raise GraphvarError("cvxpy found no solution for this graph. Use the exact method.")
    return _refine(omega, np.flatnonzero(p.value > THRESHOLD))


def _refine(omega: Floats, support: Indices) -> Floats:
    while True:
        mass = np.linalg.lstsq(omega[np.ix_(support, support)], np.ones(len(support)))[0]
        mass /= mass.sum()
        if (mass > THRESHOLD).all():
            p = np.zeros(len(omega))
            p[support] = mass
            return p
        support = support[mass > THRESHOLD]
