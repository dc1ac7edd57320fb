"""The dense kernel: the pivots and multipliers of a few dozen consecutive indices of a front.

The GTH recurrence, node by node, is accurate for any weights. LAPACK's Cholesky factorisation is
much quicker, but subtracts, so its result is kept only where its pivots pass a check.
"""

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from graphvar.utils.arrays import Floats, Indices, Mask

MAX_WIDTH = 96
# On a narrower block, the recurrences are as quick as LAPACK.
MIN_BLOCKED_WIDTH = 12
# How far Cholesky's pivot, found by subtraction, may be from the sum of the node's links.
MAX_PIVOT_ERROR = 24 * np.finfo(float).eps


class PivotBlock:
    """The elimination of the indices ``start`` to ``stop``, whose neighbours lie in ``indices``.

    ``indices`` begins with the block's own, and ``links`` has their rows, with a column for each
    of ``indices``. Each row is overwritten by the links that its node has when it is eliminated.
    """

    __slots__ = (
        "_later", "degrees", "indices", "multipliers", "off_diagonal", "start", "stop",
        "triangle_inverse",
    )  # fmt: skip

    def __init__(self, indices: Indices, links: Floats, pivots: Floats) -> None:
        width = len(links)
        self.indices, self.start, self.stop = indices, int(indices[0]), int(indices[0]) + width
        diagonal_view(links)[:] = 0
        #: Each node's degree before any of the block is eliminated.
        self.degrees = links.sum(axis=1)
        own = pivots[self.start : self.stop]
        inverse = _cholesky(links, self.degrees, own) if width >= MIN_BLOCKED_WIDTH else None
        #: The inverse of the block's unit triangle, which turns substitution into a product.
        self.triangle_inverse = _gth(links, own) if inverse is None else inverse
        self.multipliers = links / own[:, None]
        #: The multipliers towards the indices beyond the block.
        self.off_diagonal = self.multipliers[:, width:]
        self._later = indices[width:]

    def forward_substitute(self, x: Floats) -> None:
        x[self.start : self.stop] = own = self.triangle_inverse.T @ x[self.start : self.stop]
        x[self._later] += self.off_diagonal.T @ own

    def back_substitute(self, x: Floats) -> None:
        own = x[self.start : self.stop]
        own[:] = self.triangle_inverse @ (own + self.off_diagonal @ x[self._later])

    def extend_reach(self, reached: Mask) -> bool:
        """Mark the indices that the marked ones here update, and return whether there are any."""
        if touched := bool(np.count_nonzero(reached[self.start : self.stop])):
            reached[self.indices] = True
        return touched

    def forward_substitute_sparse(self, x: Floats, reached: Mask, row_of: Indices) -> None:
        """Substitute where ``x`` has a row only for each index that is reached."""
        own = x[row_of[self.start] : row_of[self.stop - 1] + 1]
        nonzero = np.flatnonzero(own.any(axis=0))
        if 3 * len(nonzero) > x.shape[1]:
            own[:] = self.triangle_inverse.T @ own
            x[row_of[self._later]] += self.off_diagonal.T @ own
        else:
            own[:, nonzero] = part = self.triangle_inverse.T @ own[:, nonzero]
            x[row_of[self._later][:, None], nonzero] += self.off_diagonal.T @ part

    def entries(self) -> tuple[Indices, Indices, Floats]:
        """Return the multipliers in coordinate format, by index."""
        rows, columns = np.nonzero(self.multipliers)
        return self.start + rows, self.indices[columns], self.multipliers[rows, columns]


def diagonal_view(rows: Floats) -> Floats:
    """Return the diagonal of a wide matrix, as a view that can be written to."""
    return np.einsum("ii->i", rows[:, : len(rows)])


def _gth(links: Floats, pivots: Floats) -> Floats:
    """Eliminate node by node, and return the inverse of the unit triangle."""
    width = len(links)
    multipliers = np.zeros((width, width))
    for i in range(width):
        row = links[i, i + 1 :]
        row += multipliers[:i, i] @ links[:i, i + 1 :]
        pivots[i] = degree = np.add.reduce(row)
        np.divide(row[: width - i - 1], degree, out=multipliers[i, i + 1 :])
        links[i, :i] = 0
    return _invert_unit_triangle(np.eye(width) - multipliers)


def _cholesky(links: Floats, degrees: Floats, pivots: Floats) -> Floats | None:
    """Do what `_gth` does by LAPACK, or leave the links and return None if that loses digits."""
    width = len(links)
    laplacian = -links[:, :width]
    laplacian.ravel()[:: width + 1] = degrees
    lower, failed = dpotrf(laplacian.T, lower=1, clean=1, overwrite_a=1)
    if failed:
        return None
    upper = lower.T
    roots = upper.diagonal()[:, None].copy()
    inverse = _invert_unit_triangle(upper / roots)
    upper *= -roots
    upper.ravel()[:: width + 1] = 0
    off_diagonal = inverse.T @ links[:, width:]
    pivots[:] = upper.sum(axis=1) + off_diagonal.sum(axis=1)
    if not abs(pivots / roots[:, 0] ** 2 - 1).max() <= MAX_PIVOT_ERROR:
        return None
    links[:, :width], links[:, width:] = upper, off_diagonal
    return inverse


def _invert_unit_triangle(upper: Floats) -> Floats:
    """Return the inverse of ``I − multipliers``. Its terms have one sign, so nothing cancels."""
    return dtrtri(upper.T, lower=1, unitdiag=1, overwrite_c=1)[0].T
