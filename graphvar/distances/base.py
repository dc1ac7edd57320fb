"""What every distance can do."""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np

from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Indices, Sparse

# The most numbers in a matrix that is kept, and in one that is a step of a longer piece of work.
MAX_CELLS, CELLS_AT_ONCE = 25_000_000, 2_000_000


class Distance(ABC):
    """A matrix of squared distances on one network."""

    follows_links = True

    @abstractmethod
    def matvec(self, p: Floats) -> Floats:
        """Return ``D @ p`` for a distribution: each node's mean squared distance to it."""

    @abstractmethod
    def submatrix(self, nodes: Indices) -> Floats:
        """Return the rows and the columns of ``D`` for these nodes."""

    def variance(self, p: Floats) -> float:
        """Return ``½ pᵀDp`` for a distribution."""
        return variance_from(p, self.matvec(p))

    @abstractmethod
    def variances(self, rows: Sparse) -> Floats:
        """Return the variance of the distribution in each row."""

    @abstractmethod
    def mean_over(self, pairs: Sparse) -> float:
        """Return ``Σ P∘D`` for a joint distribution: the mean squared distance within a pair."""

    def coordinates(self) -> Sparse | None:
        """Return a point for each node such that these are their distances, if that is cheap."""
        return None


class NamedDistance(Distance):
    """A distance that the graph alone determines. Those in ``DISTANCES`` are chosen by name.

    The command, the pages, the exports and the workspace all follow from these declarations.
    """

    #: What the pages call it, and the sentence that they show below the choice.
    title: ClassVar[str]
    about: ClassVar[str]
    needs_positions: ClassVar[bool] = False
    #: Whether ``matvec`` walks the whole graph once for each node of the support.
    searches_from_support: ClassVar[bool] = False

    @abstractmethod
    def __init__(self, network: Network) -> None: ...


def variance_from(p: Floats, products: Floats) -> float:
    return float((p * products).sum()) / 2 if np.count_nonzero(p) > 1 else 0.0


def in_batches(items: Indices, cells_each: int, cells: int = CELLS_AT_ONCE) -> list[Indices]:
    count = max(1, cells // cells_each)
    return [items[start : start + count] for start in range(0, len(items), count)]


def variances_under(squared: Floats, rows: Sparse) -> Floats:
    """Return ``½ pᵀDp`` for each row p, given ``D`` in full."""
    counts, result = np.diff(rows.indptr), np.empty(rows.shape[0])
    # Picking a row's entries of D out costs far more for each than multiplying by them all.
    few = counts <= len(squared) / 10
    for batch in in_batches(np.flatnonzero(~few), len(squared)):
        p = rows[batch].toarray()
        result[batch] = np.einsum("ij,ij->i", p @ squared, p)
    for count in np.unique(counts[few]).tolist():
        for batch in in_batches(np.flatnonzero(counts == count), count**2):
            stored = rows.indptr[batch, None] + np.arange(count)
            nodes, p = rows.indices[stored], rows.data[stored]
            picked = squared[nodes[:, :, None], nodes[:, None, :]]
            result[batch] = np.einsum("ij,ij->i", np.einsum("ijk,ik->ij", picked, p), p)
    return result / 2
