"""Measure many sets, real and virtual, from one table of the distances between their nodes."""

from collections.abc import Iterator

import numpy as np

from graphvar.distances import Distance, Resistance
from graphvar.distances.base import MAX_CELLS, variances_under
from graphvar.distances.resistance import CANCELLATION_LIMIT, ITERATIVE_CANCELLATION_LIMIT
from graphvar.distances.row_wise import RowWise
from graphvar.laplacian.iterative.solver import unit_currents
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.progress import report
from graphvar.utils.threads import cached_property

# The work between two progress reports, which takes a fraction of a second.
PAIRS_AT_ONCE, CELLS_SOLVED_AT_ONCE = 10_000_000, 10_000_000


class DistanceTable:
    """Gives variances of distributions on some nodes, from a table of ``D`` if they are few."""

    def __init__(self, distance: Distance, nodes: Indices, size: int) -> None:
        self.distance, self._nodes, self._size = distance, nodes, size
        self._table = self._build_table() if len(nodes) ** 2 <= MAX_CELLS else None

    def variances(self, mentions: Sparse, stage: str) -> Floats:
        """Return the variance of each row, with mass in proportion to its mentions."""
        rows, counts = mentions.astype(float), np.diff(mentions.indptr)
        rows.data /= np.repeat(rows.sum(axis=1), counts)
        result = np.zeros(rows.shape[0])
        for part in in_parts(self._row_costs(counts)):
            report(stage, part.start / len(result))
            result[part] = self._variances(rows[part])
        return np.where(counts > 1, result, 0)

    def _row_costs(self, counts: Indices) -> Floats:
        """Return each row's work, as a fraction of that between two progress reports."""
        pairs = counts.astype(float) ** 2
        if self._table is not None:
            # Large sets are multiplied by the whole table, which costs far less for each entry.
            return np.minimum(pairs, self._table.size / 100 + counts) / PAIRS_AT_ONCE
        if isinstance(self.distance, Resistance):
            return np.full(len(counts), self._size / CELLS_SOLVED_AT_ONCE)
        # Under RowWise, all go in one part: each would repeat the searches, which report progress.
        return counts * (not isinstance(self.distance, RowWise)) / PAIRS_AT_ONCE

    def _variances(self, rows: Sparse) -> Floats:
        if self._table is None:
            return self.distance.variances(rows)
        result = variances_under(self._table, rows[:, self._nodes])
        if isinstance(self.distance, Resistance):
            cancelled = result < rows @ self._resolution
            if len(inexact := np.flatnonzero(cancelled & (np.diff(rows.indptr) > 1))):
                result[inexact] = self.distance.variances(rows[inexact])
        return result

    @cached_property
    def _resolution(self) -> Floats:
        """The table cannot resolve nodes that are much nearer each other than the ground."""
        assert isinstance(self.distance, Resistance)
        if (iterative := self.distance.iterative) is None or iterative.is_factorised:
            return CANCELLATION_LIMIT * self.distance.operator.to_ground
        # A rough solve gives the scale, where the exact diagonal would take a factorisation.
        scales = iterative.system().energies(unit_currents(self._nodes, self._size), 1)[0]
        limits = np.zeros(self._size)
        limits[self._nodes] = ITERATIVE_CANCELLATION_LIMIT * scales
        return limits

    def _build_table(self) -> Floats:
        distance, nodes = self.distance, self._nodes
        report("Finding distances")
        if (
            not isinstance(distance, Resistance)
            or distance.operator.inverse.submatrix_cells(nodes) <= MAX_CELLS
        ):
            return distance.submatrix(nodes)
        table = np.empty((len(nodes), len(nodes)))
        for row, node in enumerate(nodes.tolist()):
            report("Finding distances", row / len(nodes))
            table[row] = distance.matvec(np.eye(1, self._size, node)[0])[nodes]
        return table


def in_parts(costs: Floats) -> Iterator[slice]:
    """Yield slices of rows whose costs add up to about one.

    >>> [(part.start, part.stop) for part in in_parts(np.array([0.5, 0.25, 0.5, 3, 0.1]))]
    [(0, 2), (2, 3), (3, 5)]
    """
    starts = np.unique(np.cumsum(costs) // 1, return_index=True)[1].tolist()
    yield from map(slice, starts, [*starts[1:], len(costs)])
