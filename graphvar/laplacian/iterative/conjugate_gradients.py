"""Conjugate gradients on a connected graph's Laplacian, for a block of currents at once.

The block is treated as one long vector, so each step is one sparse product and a few passes over
contiguous memory. The steps run in single precision where that helps. Iterative refinement around
them works on the true residual in double precision, and alone decides when a solve is done.

References
----------
Jbilou, Messaoudi and Sadok, Global FOM and GMRES algorithms for matrix equations, Applied Numerical
Mathematics 31(1), 1999.

Higham, Accuracy and Stability of Numerical Algorithms, second edition, 2002, chapter 12.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from graphvar.errors import GraphvarError
from graphvar.laplacian.iterative.spanning_tree import SpanningTree
from graphvar.utils.arrays import Floats, Sparse, link_ends
from graphvar.utils.progress import report
from graphvar.utils.threads import Lazy

# A system that takes more steps than the second number is too ill-conditioned for single precision.
MAX_STEPS, MAX_SINGLE_STEPS = 3_000, 300
# The most that one pass can reduce the squared residual, by the bytes of its precision.
MAX_GAIN = {4: 1e12, 8: 1e26}
# A pass aims this far below the tolerance.
MARGIN = 3
# A further pass reduces the residual by at least the first factor. It has stalled if the bound on
# the error, which is another norm, does not fall by the second.
MIN_AIM, MIN_GAIN = 30, 2
# Where rounding allows no better, the bound may exceed the tolerance by this factor.
MAX_EXCESS = 100
# Weights that differ by more than this factor are graded.
MAX_EVEN_RATIO = 1e3


class ConvergenceError(GraphvarError):
    """A solve did not reach its tolerance."""


class Solved(NamedTuple):
    """A column for each current, and then a number for each."""

    potentials: Floats
    residuals: Floats
    #: The true energy exceeds this by the error, which is at most ``errors``.
    energies: Floats
    errors: Floats
    steps: int


def is_graded(weights: Sparse) -> bool:
    """Return whether the weights range too widely for single precision and Jacobi's scaling."""
    least, most = weights.data.min(), weights.data.max()
    return bool(most > MAX_EVEN_RATIO * least or not 1e-15 < most < 1e15)


def incidence(weights: Sparse) -> tuple[Sparse, Floats]:
    """Return a row for each link, with 1 and −1 at its ends, and the links' weights."""
    rows, columns = link_ends(weights)
    once = np.flatnonzero(rows < columns)
    ends = np.column_stack([rows[once], columns[once]]).astype(columns.dtype).ravel()
    entries = (
        np.tile([1.0, -1.0], len(once)),
        ends,
        np.arange(0, len(ends) + 1, 2, dtype=ends.dtype),
    )
    return sparse.csr_array(entries, shape=(len(once), weights.shape[0])), weights.data[once]


class ConjugateGradients:
    """Solves ``Qx = c``. Whatever keeps c from summing to zero is taken to leave at the root.

    ``precondition`` approximates ``Q†`` on a block. By default it divides by the degrees.
    """

    def __init__(
        self,
        weights: Sparse,
        root: int,
        *,
        graded: bool = False,
        tree: Sparse | None = None,
        precondition: Callable[[Floats], Floats] | None = None,
        max_steps: int | None = None,
    ) -> None:
        self._root, self._precondition, self._max_steps = root, precondition, max_steps or MAX_STEPS
        self._tree = SpanningTree(weights if tree is None else tree, root)
        self._graded, self._links = graded, Lazy[tuple[Sparse, Floats]]()
        self._weights, self._ones = weights, np.ones(weights.shape[0])
        self.degrees = weights @ self._ones
        self._roots = np.sqrt(self.degrees)[:, None]
        # The steps use I − N, the Laplacian scaled to a unit diagonal.
        scales = 1 / self._roots[:, 0]
        data = weights.data * scales.take(weights.indices)
        data *= np.repeat(scales, np.diff(weights.indptr))
        self._normalised = sparse.csr_array((data, weights.indices, weights.indptr), weights.shape)
        self._single: Sparse | None = None
        # The tree's bound for a typical residual, over its squared length in the steps' own norm.
        probe = self._balanced(np.random.default_rng(0).standard_normal(self._roots.shape))
        self._stretch = self._tree.energies(probe * self._roots)[0] / np.square(probe).sum()

    def currents_of(self, potentials: Floats, careful: bool = False) -> Floats:
        """Return ``Q @ potentials``. Taking care costs more, and rounds less."""
        if not (careful or self._graded):
            currents = self._weights @ potentials
            return np.subtract(self.degrees[:, None] * potentials, currents, out=currents)
        # A degree has rounded its light links away, but link by link nothing is lost.
        ends, weights = self._links.get(lambda: incidence(self._weights))
        flows = ends @ potentials
        flows *= weights[:, None]
        return ends.T @ flows

    def solve(self, currents: Floats, relative: float, absolute: Floats | float = 0) -> Solved:
        """Solve until each error is proved to be at most ``relative × energy + absolute``."""
        currents = currents.copy()
        currents[self._root] = 0
        currents[self._root] = -(self._ones @ currents)
        potentials, residuals = np.zeros(currents.shape), currents
        # Single precision is no quicker for one column, where reading the matrix takes the time.
        # Nor is it with a preconditioner, which takes more of it.
        single = self._precondition is None and currents.shape[1] > 1
        steps, careful, excess, energies, errors = 0, False, np.inf, None, None
        while True:
            scaled = residuals / self._roots
            norms = _dots(scaled, scaled)
            # No eigenvalue of I − N exceeds 2.
            allowed = relative * (norms / 2 if energies is None else energies) + absolute
            expected = self._stretch * norms if errors is None else errors
            # Each column is scaled so that it is done when its squared length is one.
            aims = _ratios(allowed, MARGIN * expected).clip(None, 1 / MIN_AIM if steps else 1)
            goals = np.sqrt(norms * aims)
            goals = np.maximum(goals, np.sqrt(norms / MAX_GAIN[4 if single else 8]))
            scaled *= _ratios(1, goals)
            limit = min(MAX_SINGLE_STEPS if single else MAX_STEPS, self._max_steps - steps)
            change, taken = self._steps(self._balanced(scaled), single, limit)
            if single and taken == limit:
                single = False
                continue
            np.multiply(change, goals, out=scaled)
            potentials += np.divide(scaled, self._roots, out=scaled)
            steps, residuals = steps + taken, self.currents_of(potentials, careful)
            np.subtract(currents, residuals, out=residuals)
            energies = _dots(potentials, currents) + _dots(potentials, residuals)
            errors = self._tree.energies(residuals)
            allowed = relative * energies + absolute
            before, excess = excess, _ratios(errors, allowed).max()
            stalled = not excess * MIN_GAIN < before
            if (errors <= allowed * (MAX_EXCESS if stalled and careful else 1)).all():
                return Solved(potentials, residuals, energies, errors, steps)
            if steps >= self._max_steps or (stalled and careful) or not (energies >= 0).all():
                raise ConvergenceError("Conjugate gradients did not converge on this graph.")
            if stalled:
                # Rounding is in the way. Take it out of the residual, and out of the steps.
                single, careful, excess = False, True, np.inf
                residuals = currents - self.currents_of(potentials, careful)

    def _balanced(self, scaled: Floats) -> Floats:
        """Change the root's row so that the currents, before their scaling, sum to zero."""
        scaled[self._root] = 0
        scaled[self._root] = -(self._roots[:, 0] @ scaled) / self._roots[self._root]
        return scaled

    def _steps(self, start: Floats, single: bool, max_steps: int) -> tuple[NDArray[Any], int]:
        """Return an x for which ``start − (I − N)x`` has columns of mean squared length one."""
        if single and self._single is None:
            self._single = self._normalised.astype(np.float32)
        matrix = self._single if single and self._single is not None else self._normalised
        residual = start.astype(matrix.dtype)
        x, direction, previous = np.zeros_like(residual), np.zeros_like(residual), np.inf
        for step in range(max_steps):
            report("Solving")
            product = norm = float(np.vdot(residual, residual))
            if norm <= start.shape[1] and (step or not norm):
                return x, step
            guess = residual
            if self._precondition is not None:
                guess = (self._precondition(residual * self._roots) * self._roots).astype(x.dtype)
                product = float(np.vdot(residual, guess))
            direction *= product / previous
            direction += guess
            image = matrix @ direction
            np.subtract(direction, image, out=image)
            curvature = float(np.vdot(direction, image))
            if not (curvature > 0 and product > 0):
                return x, step + 1
            # The direction is left multiplied by the step's length, which saves a temporary.
            length = product / curvature
            image *= length
            residual -= image
            direction *= length
            x += direction
            previous = product * length
        return x, max_steps


def _dots(left: Floats, right: Floats) -> Floats:
    return np.einsum("ij,ij->j", left, right)


def _ratios(top: Floats | float, bottom: Floats) -> Floats:
    """Divide, with zero for a column that is empty."""
    return np.divide(top, bottom, out=np.zeros(len(bottom)), where=bottom > 0)
