"""Names for the array types that the package passes around."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Sparse: TypeAlias = sparse.csr_array


def link_ends(weights: Sparse) -> tuple[Indices, Indices]:
    """Return the row and the column of each stored entry, in the order of ``weights.data``."""
    return np.repeat(np.arange(weights.shape[0]), np.diff(weights.indptr)), weights.indices


def induced(weights: Sparse, kept: Mask) -> Sparse:
    """Return the rows and the columns of these nodes."""
    if kept.all():
        return weights
    nodes = np.flatnonzero(kept)
    return weights[nodes][:, nodes]


def pairs_at_one_node(ends: Indices) -> tuple[Indices, Indices]:
    """Return every two rows that have the same node in this sorted column."""
    firsts = [np.flatnonzero(ends[1:] == ends[:-1])]
    while len(firsts[-1]):
        gap = len(firsts) + 1
        firsts.append(np.flatnonzero(ends[gap:] == ends[:-gap]))
    seconds = [first + gap for gap, first in enumerate(firsts, start=1)]
    return np.concatenate(firsts), np.concatenate(seconds)
