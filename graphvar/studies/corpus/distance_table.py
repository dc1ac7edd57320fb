"""Measure many sets, real and virtual, with one look at the distances between their nodes."""

from collections.abc import Iterator

import numpy as np

from graphvar.distances import Distance, Geodesic, Resistance
from graphvar.distances.base import MAX_CELLS, variances_under
from graphvar.distances.resistance import TIGHT
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.progress import report

# Each is a fraction of a second.
PAIRS_AT_ONCE, CELLS_SOLVED_AT_ONCE = 10_000_000, 10_000_000


class DistanceTable:
    """Gives variances of distributions on some nodes, from a table of ``D`` if they are few."""

    def __init__(self, distance: Distance, nodes: Indices, size: int) -> None:
        self.distance, self._nodes, self._size = distance, nodes, size
        self._table = self._tabulated() if len(nodes) ** 2 <= MAX_CELLS else None

    def variances(self, mentions: Sparse, stage: str) -> Floats:
        """Return the variance of each row, with mass in proportion to its mentions."""
        rows, counts = mentions.astype(float), np.diff(mentions.indptr)
        rows.data /= np.repeat(rows.sum(axis=1), counts)
        result = np.zeros(rows.shape[0])
        for part in in_parts(self._shares_of_a_step(counts)):
            report(stage, part.start / len(result))
            result[part] = self._measured(rows[part])
        return np.where(counts > 1, result, 0)

    def _shares_of_a_step(self, counts: Indices) -> Floats:
        pairs = counts.astype(float) ** 2
        if self._table is not None:
            # Large sets are multiplied by the whole table, which costs far less for each entry.
            return np.minimum(pairs, self._table.size / 100 + counts) / PAIRS_AT_ONCE
        if isinstance(self.distance, Resistance):
            return np.full(len(counts), self._size / CELLS_SOLVED_AT_ONCE)
        # Each step would find the same paths again, and that search reports for itself.
        return counts * (not isinstance(self.distance, Geodesic)) / PAIRS_AT_ONCE

    def _measured(self, rows: Sparse) -> Floats:
        if self._table is None:
            return self.distance.variances(rows)
        result = variances_under(self._table, rows[:, self._nodes])
        if isinstance(self.distance, Resistance):
            # The table cannot resolve nodes that are much nearer each other than the ground.
            tight = result < TIGHT * (rows @ self.distance.resistances.to_ground)
            if len(unsure := np.flatnonzero(tight & (np.diff(rows.indptr) > 1))):
                result[unsure] = self.distance.variances(rows[unsure])
        return result

    def _tabulated(self) -> Floats:
        distance, nodes = self.distance, self._nodes
        report("Finding distances")
        if (
            not isinstance(distance, Resistance)
            or distance.resistances.cells_among(nodes) <= MAX_CELLS
        ):
            return distance.among(nodes)
        table = np.empty((len(nodes), len(nodes)))
        for row, node in enumerate(nodes.tolist()):
            report("Finding distances", row / len(nodes))
            table[row] = distance.times(np.eye(1, self._size, node)[0])[nodes]
        return table


def in_parts(shares: Floats) -> Iterator[slice]:
    """Yield runs of rows whose shares add up to about one.

    >>> [(part.start, part.stop) for part in in_parts(np.array([0.5, 0.25, 0.5, 3, 0.1]))]
    [(0, 2), (2, 3), (3, 5)]
    """
    starts = np.unique(np.cumsum(shares) // 1, return_index=True)[1].tolist()
    yield from map(slice, starts, [*starts[1:], len(shares)])
