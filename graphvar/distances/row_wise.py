"""Distances that are found one row of ``D`` at a time, and only for the nodes that carry mass."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from graphvar.distances.base import MAX_CELLS, NamedDistance, in_batches, variances_under
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.memory import reserve
from graphvar.utils.progress import one_step


class RowWise(NamedDistance):
    searches_from_support = True

    def __init__(self, size: int, rows_at_once: int, stage: str) -> None:
        self._size, self._rows_at_once, self._stage = size, rows_at_once, stage
        self._kept: dict[int, Floats] = {}

    @abstractmethod
    def _find_rows(self, nodes: list[int]) -> Floats:
        """Return the rows of ``D`` for these nodes."""

    def matvec(self, p: Floats) -> Floats:
        products = np.zeros(self._size)
        for nodes, rows in self._rows(np.flatnonzero(p)):
            products += np.einsum("i,ij->j", p[nodes], rows)
        return products

    def submatrix(self, nodes: Indices) -> Floats:
        reserve(self._stage, 3 * 8 * len(nodes) ** 2)
        squared = np.vstack([rows[:, nodes] for _, rows in self._rows(nodes)])
        return np.minimum(squared, squared.T)

    def variances(self, rows: Sparse) -> Floats:
        support = np.unique(rows.indices)
        if len(support) ** 2 <= MAX_CELLS:
            return variances_under(self.submatrix(support), rows[:, support])
        result, columns = np.zeros(rows.shape[0]), rows.T.tocsr()
        for nodes, squared in self._rows(support):
            touched = np.unique((held := columns[nodes]).indices)
            result[touched] += held[:, touched].T.multiply(rows[touched] @ squared.T).sum(axis=1)
        return result / 2

    def mean_over(self, pairs: Sparse) -> float:
        total = 0.0
        for nodes, squared in self._rows(np.flatnonzero(np.diff(pairs.indptr))):
            total += (held := pairs[nodes]).data @ squared[link_ends(held)]
        return float(total)

    def _rows(self, wanted: Indices) -> Iterator[tuple[Indices, Floats]]:
        """Yield some of the nodes at a time, with their rows of ``D``."""
        new_rows = len(wanted) - sum(node in self._kept for node in wanted.tolist())
        kept = min(new_rows * self._size, MAX_CELLS - len(self._kept) * self._size)
        reserve(self._stage, 8 * (kept + 3 * min(len(wanted), self._rows_at_once) * self._size))
        batches = in_batches(wanted, 1, self._rows_at_once)
        for done, nodes in enumerate(batches):
            missing = [node for node in nodes.tolist() if node not in self._kept]
            with one_step(self._stage, done / len(batches)):
                found = dict(zip(missing, self._find_rows(missing) if missing else [], strict=True))
            if (len(self._kept) + len(found)) * self._size <= MAX_CELLS:
                self._kept.update(found)
            yield (
                nodes,
                np.array([found[n] if n in found else self._kept[n] for n in nodes.tolist()]),
            )
