"""Random joint distributions with the same marginals."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report

BYTES_PER_ENTRY = 200
# A matrix that was computed, such as a walker's, is symmetric only up to rounding.
ASYMMETRY = 1e-12


class Shuffler:
    """Pairs up the entries, and moves mass from (i,j) and (i',j') to (i,j') and (i',j).

    The moves are made in turn, and each takes a uniform share of the smaller entry as it then is.
    A symmetric matrix has each move mirrored, so an entry and its mirror image form one *cell*.
    """

    def __init__(self, joint: Sparse) -> None:
        Budget("Shuffling this joint distribution").require(BYTES_PER_ENTRY * joint.nnz)
        self._size, stored = joint.shape[0], joint.data > 0
        self._rows, self._columns = (ends[stored].astype(np.int64) for ends in link_ends(joint))
        self._mirrored = abs(joint - joint.T).max() <= ASYMMETRY * joint.max()
        cells = self._cell(self._rows, self._columns)
        self._cells, self._cell_of = np.unique(cells, return_inverse=True)
        self._masses = np.bincount(self._cell_of, joint.data[stored])

    def shuffled(self, rng: np.random.Generator) -> Sparse:
        """Return one draw. Of an odd number of entries, one sits out."""
        count = len(self._rows) // 2
        pairs = rng.permutation(len(self._rows))[: 2 * count].reshape(2, count)
        reached = self._cell(self._rows[pairs], self._columns[pairs[::-1]])
        cells, indices = np.unique(np.append(self._cells, reached), return_inverse=True)
        own, to = indices[: len(self._cells)], indices[len(self._cells) :].reshape(2, count)
        masses = np.zeros(len(cells))
        masses[own] = self._masses
        _move(masses, own[self._cell_of[pairs]], to, rng.random(count))
        result = sparse.csr_array((masses, np.divmod(cells, self._size)), shape=(self._size,) * 2)
        return (result + result.T) / 2 if self._mirrored else result

    def _cell(self, rows: Indices, columns: Indices) -> Indices:
        if self._mirrored:
            rows, columns = np.minimum(rows, columns), np.maximum(rows, columns)
        return rows * self._size + columns


def _move(masses: Floats, sources: Indices, targets: Indices, fractions: Floats) -> None:
    """Make the moves, of which each has a column of two sources and one of two targets."""
    for moves in _rounds(sources, targets, len(masses)):
        one, other = sources[:, moves]
        # An entry that is paired with its own mirror image pays twice.
        movable = np.minimum(masses[one], masses[other]) / np.where(one == other, 2, 1)
        moved = fractions[moves] * movable
        masses[one] -= moved
        masses[other] -= moved
        for target in targets[:, moves]:
            np.add.at(masses, target, moved)


def _rounds(sources: Indices, targets: Indices, cells: int) -> Iterator[Indices]:
    """Yield the moves that can be made at once, with the same result as in turn."""
    count = sources.shape[1]
    waiting = np.arange(count)
    while len(waiting):
        report("Shuffling", 1 - len(waiting) / count)
        taken, given = sources.take(waiting, axis=1), targets.take(waiting, axis=1)
        first_taker, first_giver = np.full((2, cells), count)
        for side in 0, 1:
            np.minimum.at(first_taker, taken[side], waiting)
            np.minimum.at(first_giver, given[side], waiting)
        earliest = np.vstack([first_taker[taken], first_giver[taken], first_taker[given]])
        ready = earliest.min(axis=0) == waiting
        yield waiting[ready]
        waiting = waiting[~ready]
