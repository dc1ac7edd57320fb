"""The dense arithmetic: remove a few dozen nodes from a full matrix of links, and put them back.

Each direction has a recurrence, node by node, that is accurate for any weights, and a much quicker
block form. The block form subtracts, so it is used only where it is seen to have lost nothing.
"""

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.blas import product

MAX_NODES = 96
# On fewer nodes, the recurrence is as quick as the block form.
MIN_FOR_BLOCKS = 12
# How far Cholesky's pivot, found by subtraction, may be from the sum of the node's links.
PIVOT_ERROR = 24 * np.finfo(float).eps
# How much larger than a node's least resistance the terms of the block form may be.
MAX_CANCELLATION = 24


class Panel:
    """The removal of the places ``start`` to ``stop``, whose neighbours all lie in ``nodes``.

    ``nodes`` starts with those places, and ``links`` has their rows, with a column for each of
    ``nodes``. The rows are overwritten by the links that each node has when its turn comes.
    """

    __slots__ = ("_degrees", "_onward", "_rest", "_within", "nodes", "shares", "start", "stop")

    def __init__(self, nodes: Indices, links: Floats, pivots: Floats) -> None:
        width = len(links)
        self.nodes, self.start, self.stop = nodes, int(nodes[0]), int(nodes[0]) + width
        _diagonal(links)[:] = 0
        self._degrees = links.sum(axis=1)
        own = pivots[self.start : self.stop]
        quick = _remove_in_one_go(links, self._degrees, own) if width >= MIN_FOR_BLOCKS else None
        #: What reaches each node of the panel from each earlier one, by any route within it.
        self._within = _remove_one_by_one(links, own) if quick is None else quick
        #: The fraction of each node's degree that goes to each later node.
        self.shares = links / own[:, None]
        self._rest, self._onward = nodes[width:], self.shares[:, width:]

    def put_back(self, omega: Floats, pivots: Floats) -> None:
        """Complete the resistances among ``nodes``, given those among the later ones."""
        width, own = self.stop - self.start, pivots[self.start : self.stop]
        if width < MIN_FOR_BLOCKS or not self._put_back_in_one_go(omega, own):
            _put_back_one_by_one(omega, self.shares, own)
        omega[width:, :width] = omega[:width, width:].T

    def _put_back_in_one_go(self, omega: Floats, pivots: Floats) -> bool:
        width = len(pivots)
        green = (self._within / pivots) @ self._within.T
        if not (self._degrees * green.diagonal()).max() <= MAX_CANCELLATION:
            return False
        exits = self._within @ self._onward
        exits /= exits.sum(axis=1, keepdims=True)
        to_rest = product(exits, omega[width:, width:])
        among = to_rest @ exits.T
        if not (self._degrees * among.diagonal()).max() <= MAX_CANCELLATION:
            return False
        offset = green.diagonal() - among.diagonal() / 2
        np.add(to_rest, offset[:, None], out=omega[:width, width:])
        among -= 2 * green
        among += offset
        np.add(among, offset[:, None], out=omega[:width, :width])
        _diagonal(omega[:width])[:] = 0
        return True

    def push(self, held: Floats) -> None:
        held[self.start : self.stop] = own = self._within.T @ held[self.start : self.stop]
        held[self._rest] += self._onward.T @ own

    def pull(self, raised: Floats) -> None:
        own = raised[self.start : self.stop]
        own[:] = self._within @ (own + self._onward @ raised[self._rest])

    def reach(self, reached: Mask) -> bool:
        """Mark the nodes that marked ones pass mass to, and return whether there are any."""
        if touched := bool(np.count_nonzero(reached[self.start : self.stop])):
            reached[self.nodes] = True
        return touched

    def push_among(self, held: Floats, reached: Mask, row: Indices) -> None:
        """Push, where ``held`` has a row only for each node that is reached."""
        own = held[row[self.start] : row[self.stop - 1] + 1]
        used = np.flatnonzero(own.any(axis=0))
        if 3 * len(used) > held.shape[1]:
            own[:] = self._within.T @ own
            held[row[self._rest]] += self._onward.T @ own
        else:
            own[:, used] = part = self._within.T @ own[:, used]
            held[row[self._rest][:, None], used] += self._onward.T @ part

    def entries(self) -> tuple[Indices, Indices, Floats]:
        """Return who passes on which share to whom."""
        rows, columns = np.nonzero(self.shares)
        return self.start + rows, self.nodes[columns], self.shares[rows, columns]


def _diagonal(rows: Floats) -> Floats:
    """Return a view that can be written to."""
    return np.einsum("ii->i", rows[:, : len(rows)])


def _remove_one_by_one(links: Floats, pivots: Floats) -> Floats:
    width = len(links)
    shares = np.zeros((width, width))
    for i in range(width):
        row = links[i, i + 1 :]
        row += shares[:i, i] @ links[:i, i + 1 :]
        pivots[i] = degree = np.add.reduce(row)
        np.divide(row[: width - i - 1], degree, out=shares[i, i + 1 :])
        links[i, :i] = 0
    return _routes(np.eye(width) - shares)


def _remove_in_one_go(links: Floats, degrees: Floats, pivots: Floats) -> Floats | None:
    width = len(links)
    laplacian = -links[:, :width]
    laplacian.ravel()[:: width + 1] = degrees
    lower, failed = dpotrf(laplacian.T, lower=1, clean=1, overwrite_a=1)
    if failed:
        return None
    upper = lower.T
    roots = upper.diagonal()[:, None].copy()
    within = _routes(upper / roots)
    upper *= -roots
    upper.ravel()[:: width + 1] = 0
    onward = within.T @ links[:, width:]
    pivots[:] = upper.sum(axis=1) + onward.sum(axis=1)
    if not abs(pivots / roots[:, 0] ** 2 - 1).max() <= PIVOT_ERROR:
        return None
    links[:, :width], links[:, width:] = upper, onward
    return within


def _routes(steps: Floats) -> Floats:
    """Return the inverse of ``I − shares``. Its terms all have one sign, so nothing cancels."""
    return dtrtri(steps.T, lower=1, unitdiag=1, overwrite_c=1)[0].T


def _put_back_one_by_one(omega: Floats, shares: Floats, pivots: Floats) -> None:
    width = len(shares)
    # The large part of each product Ωa is known beforehand, and is taken in one go.
    omega[:width, width:] = product(shares[:, width:], omega[width:, width:])
    for i in reversed(range(width)):
        share, row, inside = shares[i, i + 1 :], omega[i, i + 1 :], width - i - 1
        row[:inside] = omega[i + 1 : width, i + 1 :] @ share
        row[inside:] += share[:inside] @ omega[i + 1 : width, width:]
        row += 1 / pivots[i] - (share @ row) / 2
        omega[i, i], omega[i + 1 : width, i] = 0, row[:inside]
