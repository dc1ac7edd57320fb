"""The strict upper triangle of a weight matrix in elimination order, in coordinate format."""

from typing import NamedTuple

import numpy as np

from graphvar.utils.arrays import Floats, Indices, Sparse

_BITS = 32


class LinkTable(NamedTuple):
    """Each link once, by the indices of its ends, sorted by the earlier and then the later."""

    earlier: Indices
    later: Indices
    weights: Floats


def sum_duplicates(earlier: Indices, later: Indices, weights: Floats) -> tuple[LinkTable, Indices]:
    """Return these links with the parallel ones added up, and the row that each went to."""
    packed, rows = np.unique(earlier.astype(np.int64) << _BITS | later, return_inverse=True)
    sums = np.bincount(rows, weights).astype(float, copy=False)
    return LinkTable(packed >> _BITS, packed & (2**_BITS - 1), sums), rows


def link_table(weights: Sparse, index: Indices) -> LinkTable:
    """Return a graph's links, given each node's index. Nodes with the same index are merged."""
    earlier, later = np.repeat(index, np.diff(weights.indptr)), index[weights.indices]
    upper = np.flatnonzero(earlier < later)
    return sum_duplicates(earlier[upper], later[upper], weights.data[upper])[0]
